// Package planning plans and optimises in the background, and fills the Scene tab.
package planning

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/planner"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// Icon stands for planning.
const Icon ui.Icon = "P 13.5 3 5 13.5 11.5 13.5 10.5 21 19 10.5 12.5 10.5"

// A Planner holds the choice of planner and the work under way.
type Planner struct {
	ui       *ui.Context
	actions  *action.Table
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	modes    *mode.Switch
	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	play     *player.Player
	opener   *opening.Opener

	Job *job.Job

	planner   int // in planner.All
	timeLimit int // in timeLimits
	seed      int

	// took is how long the schedule timed needed.
	took  time.Duration
	timed sim.Schedule
}

// New returns a planner set to the automatic choice.
func New(widgets *ui.Context, actions *action.Table, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner,
	modes *mode.Switch, doc *edit.Document, state *derived.State, edits *history.Recorder, play *player.Player,
	opener *opening.Opener) *Planner {
	return &Planner{
		ui: widgets, actions: actions, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes, doc: doc, derived: state,
		edits: edits, play: play, opener: opener,
	}
}

type timeLimit struct {
	label string
	limit time.Duration
}

func timeLimits() []timeLimit {
	return []timeLimit{{"None", 0}, {"5 seconds", 5 * time.Second}, {"30 seconds", 30 * time.Second}, {"5 minutes", 5 * time.Minute}}
}

// CanPlan is false in a talk, where a stray Enter must not replace the schedule.
func (p *Planner) CanPlan() bool {
	return !p.Job.Running() && !p.opener.Loading.Running() && !p.modes.Presenting
}

// StartPlan plans in the background from the configuration after the given number
// of steps, which are kept.
func (p *Planner) StartPlan(fromStep int) {
	p.Job.Cancel()
	p.derived.NoticeEdits()
	p.messages.Dismiss()
	snapshot, err := p.planRequest(fromStep)
	if err != nil {
		p.messages.Fail("Cannot plan: " + err.Error())
		return
	}
	snapshot.Seed = uint64(p.seed)
	request := planner.Request{Planner: planner.All()[p.planner].Name(), Problem: snapshot.Problem, Timeout: timeLimits()[p.timeLimit].limit}
	request.Seed = snapshot.Seed
	p.track(job.WithProgress(p.jobs, "Planning", func(ctx context.Context, report func(task.Progress)) (planner.Outcome, error) {
		request.Progress = report
		return planner.Run(ctx, request)
	}, func(outcome planner.Outcome, err error) {
		if err == nil {
			err = p.doc.AttachPlan(snapshot, outcome.Result)
		}
		switch {
		case errors.Is(err, edit.ErrStale):
			p.messages.Warn("The scene was edited while planning, so the result was dropped. Plan again.")
		case errors.Is(err, task.ErrImpossible) && fromStep == 0 && fit.Needed(snapshot.Problem):
			p.offerFit(err)
		case err != nil:
			p.messages.Fail(err.Error())
		default:
			p.took, p.timed = outcome.Elapsed, p.doc.Scene().Steps
			p.messages.Warn(outcome.Notices...)
			p.messages.Say(outcome.Summary())
			p.play.PlayAfresh(fromStep)
		}
	}))
}

// offerFit turns the commonest refusal, after a few clicks in the target, into
// one more click.
func (p *Planner) offerFit(refusal error) {
	var changes []string
	fitAndPlan := func() {
		p.track(p.edits.ChangeSlowly("Fit", func(scene scenes.Scene) (fitted scenes.Scene, err error) {
			fitted, changes, err = fit.Scene(scene)
			return fitted, err
		}, func() {
			p.StartPlan(0)
			p.messages.Warn(changes...)
		}))
	}
	p.dialogs.Ask("The shapes do not fit", "As they are, "+refusal.Error()+". Fitting bridges loose parts, and grows or trims the target to match the start. It can be undone.",
		dialog.Answer{Button: ui.Button{Label: "Cancel"}},
		dialog.Answer{Button: ui.Button{Label: "Fit and plan", Look: ui.Primary}, Run: fitAndPlan})
}

func (p *Planner) planRequest(fromStep int) (edit.PlanRequest, error) {
	p.derived.Refresh()
	if player := p.derived.Stage.Player(); fromStep > 0 && player != nil && player.Done() == fromStep {
		return p.doc.PlanRequestAt(player), nil // no need to replay the steps
	}
	return p.doc.PlanRequest(fromStep)
}

// track makes j the work under way, which an edit stops.
func (p *Planner) track(j *job.Job) {
	p.Job, j.Cancellable = j, true
	p.derived.StopOnEdit(j)
}

// CanOptimize reports whether there is a legal schedule, and time for it.
func (p *Planner) CanOptimize() bool {
	return p.CanPlan() && p.play.Makespan > 0 && len(p.derived.Violations()) == 0 && p.derived.Shortfall() == nil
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
