package app

import (
	"context"
	"fmt"
	"slices"

	"cubeflow/internal/edit"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
)

func (a *App) canOptimize() bool {
	return a.canPlan() && a.play.makespan > 0 && len(a.violations()) == 0
}

// startOptimize shortens the schedule in the background.
func (a *App) startOptimize() {
	p, before := &a.planning, a.doc.Scene()
	schedule := task.Result{Steps: before.Steps, Phases: before.Timing()}
	limit, seed := timeLimits()[p.timeLimit].limit, uint64(p.seed)
	p.job = withProgress(a, "Optimising", func(ctx context.Context, report func(task.Progress)) (task.Result, error) {
		if limit > 0 {
			var stop context.CancelFunc
			ctx, stop = context.WithTimeout(ctx, limit)
			defer stop()
		}
		return optimize.Shorten(ctx, before.Problem, schedule, task.Options{Seed: seed, Progress: report})
	}, func(result task.Result, err error) {
		now := a.doc.Scene()
		switch {
		case !edit.SameProblem(now.Problem, before.Problem) || !edit.Same(now.Steps, before.Steps) || !slices.Equal(now.Timing(), schedule.Phases):
			a.warn("The scene was edited while optimising, so the result was dropped.")
		case err != nil:
			a.fail("Cannot optimise: " + err.Error())
		case len(result.Steps) == len(before.Steps) && result.Steps.Moves() >= before.Steps.Moves():
			a.warn("Optimising found no shorter schedule.")
		default:
			a.doc.Do("Optimise", now.Retimed(result.Steps, result.Phases))
			a.warn(result.Notices...)
			a.say(fmt.Sprintf("Optimised from %s to %s, and from %s to %s", count(len(before.Steps)), plural(len(result.Steps), "step"),
				count(before.Steps.Moves()), plural(result.Steps.Moves(), "move")))
			a.playFrom(0)
		}
	})
	p.job.cancellable = true
}
