// Package planning plans and optimises in the background, and fills the Scene tab.
package planning

import (
	"context"
	"fmt"
	"slices"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// Icon stands for planning.
const Icon ui.Icon = "P 13.5 3 5 13.5 11.5 13.5 10.5 21 19 10.5 12.5 10.5"

// A Planner holds the choice of planner and the work under way.
type Planner struct {
	platform platform.Planning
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
	camera   *camera.Rig
	viewport *viewport.Viewport

	Job    *job.Job
	search *search // if Job is one

	planner   int // in planner.All
	timeLimit int // in timeLimits
	seed      int
	effort    task.Effort
	rules     rulesForm

	// took is how long the schedule timed needed.
	took  time.Duration
	timed sim.Schedule
}

// New returns a planner set to the automatic choice.
func New(host platform.Planning, widgets *ui.Context, actions *action.Table, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner,
	modes *mode.Switch, doc *edit.Document, state *derived.State, edits *history.Recorder, play *player.Player,
	opener *opening.Opener, rig *camera.Rig, view *viewport.Viewport) *Planner {
	return &Planner{
		platform: host, ui: widgets, actions: actions, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes, doc: doc, derived: state,
		edits: edits, play: play, opener: opener, camera: rig, viewport: view,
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

// track makes j the work under way, which an edit stops.
func (p *Planner) track(j *job.Job) {
	p.Job, p.search, j.Cancellable = j, nil, true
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
		return p.platform.Shorten(ctx, planner.Request{Problem: before.Posed(), Options: task.Options{Seed: seed, Progress: report}, Timeout: limit}, schedule)
	}, func(result task.Result, err error) {
		now := p.doc.Scene()
		switch {
		case !edit.SamePosed(now, before) || !edit.Same(now.Steps, before.Steps) || !slices.Equal(now.Timing(), schedule.Phases):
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
