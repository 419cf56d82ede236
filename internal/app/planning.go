package app

import (
	"context"
	"errors"
	"time"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// planning is the choice of planner and the work under way.
type planning struct {
	planner   int // in planner.All
	timeLimit int // in timeLimits
	seed      int
	job       *job

	// took is how long the schedule timed needed.
	took  time.Duration
	timed sim.Schedule
}

type timeLimit struct {
	label string
	limit time.Duration
}

func timeLimits() []timeLimit {
	return []timeLimit{{"None", 0}, {"5 seconds", 5 * time.Second}, {"30 seconds", 30 * time.Second}, {"5 minutes", 5 * time.Minute}}
}

// canPlan is false in a talk, where a stray Enter must not replace the schedule.
func (a *App) canPlan() bool {
	return !a.planning.job.running() && !a.playlist.loading.running() && !a.talk.presenting
}

// startPlan plans in the background from the configuration after the given number
// of steps, which are kept.
func (a *App) startPlan(fromStep int) {
	p := &a.planning
	p.job.cancel()
	a.noticeEdits()
	a.messages.notices = nil
	snapshot, err := a.planRequest(fromStep)
	if err != nil {
		a.fail("Cannot plan: " + err.Error())
		return
	}
	snapshot.Seed = uint64(p.seed)
	request := planner.Request{Planner: planner.All()[p.planner].Name(), Problem: snapshot.Problem, Timeout: timeLimits()[p.timeLimit].limit}
	request.Seed = snapshot.Seed
	p.job = withProgress(a, "Planning", func(ctx context.Context, report func(task.Progress)) (planner.Outcome, error) {
		request.Progress = report
		return planner.Run(ctx, request)
	}, func(outcome planner.Outcome, err error) {
		if err == nil {
			err = a.doc.AttachPlan(snapshot, outcome.Result)
		}
		switch {
		case errors.Is(err, edit.ErrStale):
			a.warn("The scene was edited while planning, so the result was dropped. Plan again.")
		case errors.Is(err, task.ErrImpossible) && fromStep == 0 && fit.Needed(snapshot.Problem):
			a.offerFit(err)
		case err != nil:
			a.fail(err.Error())
		default:
			p.took, p.timed = outcome.Elapsed, a.doc.Scene().Steps
			a.warn(outcome.Notices...)
			a.say(outcome.Summary())
			a.play.factor = 1
			a.playFrom(fromStep)
		}
	})
	p.job.cancellable = true
}

// offerFit turns the commonest refusal, after a few clicks in the target, into
// one more click.
func (a *App) offerFit(refusal error) {
	var changes []string
	fitAndPlan := func() {
		a.planning.job = a.changeSlowly("Fit", func(scene scenes.Scene) (fitted scenes.Scene, err error) {
			fitted, changes, err = fit.Scene(scene)
			return fitted, err
		}, func() {
			a.startPlan(0)
			a.warn(changes...)
		})
	}
	a.ask("The shapes do not fit", "As they are, "+refusal.Error()+". Fitting bridges loose parts, and grows or trims the target to match the start. It can be undone.",
		answer{button: ui.Button{Label: "Cancel"}},
		answer{ui.Button{Label: "Fit and plan", Look: ui.Primary}, fitAndPlan})
}

func (a *App) planRequest(fromStep int) (edit.PlanRequest, error) {
	a.refresh()
	if player := a.stage.Player(); fromStep > 0 && player != nil && player.Done() == fromStep {
		return a.doc.PlanRequestAt(player), nil // no need to replay the steps
	}
	return a.doc.PlanRequest(fromStep)
}
