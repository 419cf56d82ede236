package planning

import (
	"context"
	"fmt"
	"slices"

	"cubeflow/internal/app/job"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
)

// CanOptimize reports whether there is a legal schedule, and time for it.
func (p *Planner) CanOptimize() bool {
	return p.CanPlan() && p.play.Makespan > 0 && len(p.derived.Violations()) == 0
}

// StartOptimize shortens the schedule in the background.
func (p *Planner) StartOptimize() {
	before := p.doc.Scene()
	schedule := task.Result{Steps: before.Steps, Phases: before.Timing()}
	limit, seed := timeLimits()[p.timeLimit].limit, uint64(p.seed)
	p.track(job.WithProgress(p.jobs, "Optimising", func(ctx context.Context, report func(task.Progress)) (task.Result, error) {
		if limit > 0 {
			var stop context.CancelFunc
			ctx, stop = context.WithTimeout(ctx, limit)
			defer stop()
		}
		return optimize.Shorten(ctx, before.Problem, schedule, task.Options{Seed: seed, Progress: report})
	}, func(result task.Result, err error) {
		now := p.doc.Scene()
		switch {
		case !edit.SameProblem(now.Problem, before.Problem) || !edit.Same(now.Steps, before.Steps) || !slices.Equal(now.Timing(), schedule.Phases):
			p.messages.Warn("The scene was edited while optimising, so the result was dropped.")
		case err != nil:
			p.messages.Fail("Cannot optimise: " + err.Error())
		case len(result.Steps) == len(before.Steps) && result.Steps.Moves() >= before.Steps.Moves():
			p.messages.Warn("Optimising found no shorter schedule.")
		default:
			p.doc.Do("Optimise", now.Retimed(result.Steps, result.Phases))
			p.messages.Warn(result.Notices...)
			p.messages.Say(fmt.Sprintf("Optimised from %s to %s, and from %s to %s", words.Count(len(before.Steps)), words.Plural(len(result.Steps), "step"),
				words.Count(before.Steps.Moves()), words.Plural(result.Steps.Moves(), "move")))
			p.play.PlayFrom(0)
		}
	}))
}
