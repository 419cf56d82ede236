// Package snake is the O(A+h) algorithm of "Sliding Cubes in Parallel".
//
// It gathers a snake from the start, lays the snake over the rest as a
// scaffold, sweeps that down into solid towers, and makes the towers compact
// and then a cuboid. The target is treated in the same way. The schedule is the
// start's half, a change of cuboid, and the target's half in reverse. A shape
// that is compact already needs no snake.
package snake

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"cubeflow/planner/snake/internal/cuboid"
	"cubeflow/planner/snake/internal/gather"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/sim"
)

// Plan returns a schedule of O(A+h) steps, plus a constant number for each cell
// of distance between the start and the target. The problem must have passed
// [sim.Problem.Validate].
//
// It refuses a problem with [sim.Rules]. One too small to hold the paper's ball
// goes to the teleport planner, and the result says so. A larger one may have no
// fixed modules or obstacles.
func Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	switch {
	case problem.Rules != sim.Rules{}:
		return task.Result{}, fmt.Errorf("no schedule, %w: snake cannot obey a scene's rules (here: %v): "+
			"it needs free space, moves many modules at once and mixes them; try auto or flow, or drop the rules", task.ErrNotFound, problem.Rules)
	case len(sim.NewSet(problem.Start).Without(problem.Target)) == 0:
		return task.Result{}, nil
	case len(problem.Start) < gather.MinModules:
		return planSmall(ctx, problem, options)
	case len(problem.Fixed)+len(problem.Obstacles) > 0:
		return task.Result{}, fmt.Errorf("no schedule, %w: snake moves every module and needs free space, "+
			"so it takes no fixed modules or obstacles; try flow or teleport", task.ErrNotFound)
	}
	upright := frameFor(sim.AreaHeight(problem.Start, problem.Target).Axis)
	result, err := planUpright(ctx, upright.cells(problem.Start), upright.cells(problem.Target), options)
	switch {
	case ctx.Err() != nil && err != nil:
		return task.Result{}, ctx.Err()
	case err != nil:
		return task.Result{}, fmt.Errorf("no schedule, %w: snake: %w", task.ErrNotFound, err)
	}
	upright.inverse().turn(&result)
	return result, nil
}

// planSmall is the paper's answer for a constant number of modules.
func planSmall(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	teleported, err := teleport.Plan(ctx, problem, options)
	if err != nil {
		return task.Result{}, err
	}
	result := task.Result{Method: "teleport", Notices: append(teleported.Notices, fmt.Sprintf(
		"a snake needs a ball of %d modules and there are only %d, so %s", gather.MinModules, len(problem.Start), smallMethod(teleported)))}
	result.Append("teleport (too small for a snake)", teleported.Steps)
	return result, nil
}

// smallMethod says how the teleport planner came by a schedule.
func smallMethod(teleported task.Result) string {
	if slices.ContainsFunc(teleported.Phases, func(p sim.Phase) bool { return strings.HasSuffix(p.Name, "unwind") }) {
		return "the teleport planner ran; its teleports got stuck, and it fell back on unwinding both shapes into a line, in about n² moves"
	}
	return "the paper's teleport corollary was used"
}

// planUpright plans with z as the axis of the sweep.
func planUpright(ctx context.Context, start, target []sim.Cell, options task.Options) (task.Result, error) {
	const halvesShare = 0.9
	there, back, err := bothHalves(ctx, start, target, options.Within(0, halvesShare))
	if err != nil {
		return task.Result{}, err
	}
	result := there.Result
	result.Notices = append(result.Notices, back.Notices...)

	// Both go to the lowest corner of the two, and so stay within their common box.
	options.Report("travel", halvesShare)
	corner := sim.Bounds([]sim.Cell{there.stack.Origin, back.stack.Origin}).Min
	outward, err := cuboid.Travel(ctx, there.stack, corner)
	if err != nil {
		return task.Result{}, err
	}
	homeward, err := cuboid.Travel(ctx, back.stack, corner)
	if err != nil {
		return task.Result{}, err
	}
	result.Append("travel", outward)
	back.Append("travel", homeward)

	options.Report("reshape", halvesShare)
	reshaping, err := cuboid.Reshape(ctx, *there.stack, there.base, back.base)
	if err != nil {
		return task.Result{}, err
	}
	result.Append("reshape", reshaping)

	appendReversed(&result, back.Result)
	return result, nil
}
