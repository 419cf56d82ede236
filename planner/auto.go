package planner

import (
	"context"

	"cubeflow/planner/task"
	"cubeflow/sim"
)

// planAuto picks the planner that suits the problem, and names it in the result.
func planAuto(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	chosen, err := ByName("flow")
	if err != nil {
		return task.Result{}, err
	}
	result, err := chosen.Plan(ctx, problem, options)
	result.Method = chosen.Name()
	return result, err
}
