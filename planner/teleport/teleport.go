// Package teleport is the planner that always succeeds. It follows the paper's
// section "Teleport": a part of the target grows by one module at a time
// (the corollary), and each module gets there by walking or by a relay of others
// (the lemma). The trips are planned one after another and then overlapped
// in time, so that many modules travel at once.
package teleport

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"cubeflow/planner/internal/labeled"
	"cubeflow/planner/internal/memory"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// Plan solves any valid problem in open space, in an open plane or on a floor,
// if it has no fixed modules and no obstacles and its schedule fits in memory.
// With these, or other bounds, it may return [task.ErrNotFound].
func Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	if err := task.Validate(problem); err != nil {
		return task.Result{}, err
	}
	if problem.HasColorGoals() {
		return labeled.Plan(ctx, problem, options, labeled.ShapePlanner{Name: "teleport", Plan: Plan})
	}
	if err := memory.Foresee(problem, bytesPerMove, bytesPerCell); err != nil {
		return task.Result{}, err
	}
	forward := newBuilder(ctx, problem, options)
	backward := newBuilder(ctx, problem.Reverse(), options)
	unfilled, stuck := forward.reach(problem.Target)
	if stuck && forward.err == nil {
		// What cannot be filled can often be emptied, and steps are reversible.
		_, stuck = backward.reach(forward.modules.Cells())
	}
	if stuck && forward.err == nil && backward.err == nil {
		if len(problem.Fixed)+len(problem.Obstacles) > 0 {
			return task.Result{}, fmt.Errorf(
				"no schedule, %w: teleport cannot bring a module to %v past the fixed modules and obstacles", task.ErrNotFound, unfilled)
		}
		if !meetInLine(forward, backward, problem.Rules.Bounds) {
			return task.Result{}, fmt.Errorf(
				"no schedule, %w: teleport cannot bring a module to %v within the bounds (%v)", task.ErrNotFound, unfilled, problem.Rules.Bounds)
		}
	}
	return join(forward, backward)
}

// join returns the steps of one builder, then those of the other in reverse.
func join(forward, backward *builder) (task.Result, error) {
	if err := cmp.Or(forward.err, backward.err); err != nil {
		return task.Result{}, err
	}
	result := task.Result{Steps: forward.pipeline.schedule(), Phases: forward.phases}
	steps := backward.pipeline.schedule()
	for _, phase := range slices.Backward(backward.phases) {
		result.Append("un-"+phase.Name, steps[phase.Step-1:].Reverse())
		steps = steps[:phase.Step-1]
	}
	return result, nil
}
