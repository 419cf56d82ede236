// Package flow is the planner for short schedules. It moves whole rows through
// the inside of the body, and many modules over its surface, in every step.
package flow

import (
	"context"
	"math"
	"sync"

	"cubeflow/planner/internal/draft"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/sim"
)

// Plan solves any valid problem that teleport solves.
func Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	misplaced := len(sim.NewSet(problem.Target).Without(problem.Start))
	if misplaced == 0 {
		return task.Result{}, nil
	}
	r := recipe{style{0.5, 0.2, 0.3, 0.02, 1e9}, 1, -1, false}
	if misplaced > 3000 {
		r.leave = 0.05
	}
	var steps [2]sim.Schedule
	var ends [2][]sim.Cell
	var complete [2]bool
	var group sync.WaitGroup
	for i, p := range []sim.Problem{problem, problem.Reverse()} {
		a := attempt{recipe: r, problem: p, work: max(2e6, 500*misplaced), limit: math.MaxInt, report: func(fraction float64) {
			if i == 0 {
				options.Report("flow", fraction)
			}
		}}
		a.meter = draft.NewMeter(func(int) bool { return ctx.Err() != nil })
		group.Go(func() { steps[i], ends[i], complete[i] = a.run() })
	}
	group.Wait()
	var result task.Result
	switch {
	case complete[1] && (!complete[0] || len(steps[1]) < len(steps[0])):
		result.Append("flow", steps[1].Reverse())
	case complete[0]:
		result.Append("flow", steps[0])
	case ctx.Err() != nil:
		return result, ctx.Err()
	default:
		result.Append("flow", steps[0])
		problem.Start = ends[0]
		rest, err := teleport.Plan(ctx, problem, options)
		if err != nil {
			return task.Result{}, err
		}
		result.Append("teleport", rest.Steps)
	}
	return result, nil
}
