package planner

import (
	"cmp"
	"context"
	"errors"

	"cubeflow/planner/exact"
	"cubeflow/planner/flow"
	"cubeflow/planner/internal/memory"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// planAuto runs flow, and on a tiny scene gives exact a moment to do better or
// to prove that nothing can. The result names the one that made the steps.
func planAuto(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	if !exact.Tiny(problem) {
		return planFlow(ctx, problem, options)
	}
	// A schedule that is too long still helps the search.
	unlimited := options.Within(0, 0.1)
	unlimited.MaxSteps = 0
	known, err := planFlow(ctx, problem, unlimited)
	switch {
	case err == nil:
		return exact.Attempt(ctx, problem, &known, options)
	case errors.Is(err, task.ErrNotFound) && !errors.Is(err, memory.ErrShort):
		return exact.Attempt(ctx, problem, nil, options)
	}
	return task.Result{}, err
}

func planFlow(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	named := func(result task.Result) task.Result {
		result.Method = cmp.Or(result.Method, "flow")
		return result
	}
	if found := options.Found; found != nil {
		options.Found = func(result task.Result) { found(named(result)) }
	}
	result, err := flow.Plan(ctx, problem, options)
	return named(result), err
}
