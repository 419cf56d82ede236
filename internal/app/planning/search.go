package planning

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"cubeflow/internal/app/job"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes/fit"
)

// patience is how long a search must last before its first schedule is shown.
// A quicker one would only flicker.
const patience = 500 * time.Millisecond

// A search is a run of a planner, and what it has found so far.
type search struct {
	request edit.PlanRequest
	began   time.Time
	best    atomic.Pointer[task.Result]
	shown   *task.Result // the one in the document, or nil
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
	s := &search{request: snapshot, began: p.jobs.Now}
	request := planner.Request{Planner: planner.All()[p.planner].Name(), Problem: snapshot.Problem, Timeout: timeLimits()[p.timeLimit].limit}
	request.Seed, request.Effort = snapshot.Seed, p.effort
	request.Found = func(result task.Result) { s.best.Store(&result) }
	p.track(job.WithProgress(p.jobs, "Planning", func(ctx context.Context, report func(task.Progress)) (planner.Outcome, error) {
		request.Progress = report
		return p.platform.Plan(ctx, request)
	}, func(outcome planner.Outcome, err error) { p.conclude(s, outcome, err) }))
	p.search = s
	p.Job.Salvage = func() string {
		if best := s.best.Load(); best != nil && p.attach(s, best) == nil {
			return "Stopped, and kept the best schedule so far: " + words.Plural(len(best.Steps), "step")
		}
		return ""
	}
}

func (p *Planner) planRequest(fromStep int) (edit.PlanRequest, error) {
	p.derived.Refresh()
	if at := p.derived.Stage.Player(); fromStep > 0 && at != nil && at.Done() == fromStep {
		return p.doc.PlanRequestAt(at), nil // no need to replay the steps
	}
	return p.doc.PlanRequest(fromStep)
}

// Tick plays the first schedule of a search that goes on. Better ones wait for its
// end, so as not to restart what the user is watching.
func (p *Planner) Tick() {
	s := p.search
	if s == nil || !p.Job.Running() {
		p.search = nil
		return
	}
	if best := s.best.Load(); best != nil && s.shown == nil && p.jobs.Now.Sub(s.began) >= patience && p.modes.ID() == mode.Play && p.attach(s, best) == nil {
		p.messages.Say("This is the first schedule; the search for a shorter one goes on")
	}
}

// attach puts a schedule in the document and plays it, unless it is there already.
func (p *Planner) attach(s *search, result *task.Result) (err error) {
	if s.shown == result {
		return nil
	}
	if s.request, err = p.doc.AttachPlan(s.request, *result); err != nil {
		return err
	}
	same := s.shown != nil && edit.Same(s.shown.Steps, result.Steps)
	s.shown = result
	p.derived.StopOnEdit(nil) // this edit is the search's own
	p.derived.NoticeEdits()
	if p.derived.StopOnEdit(p.Job); !same {
		p.play.PlayAfresh(s.request.Kept)
	}
	return nil
}

func (p *Planner) conclude(s *search, outcome planner.Outcome, err error) {
	if err == nil {
		err = p.attach(s, &outcome.Result)
	}
	switch {
	case errors.Is(err, edit.ErrStale):
		p.messages.Warn("The scene was edited while planning, so the result was dropped. Plan again.")
	case errors.Is(err, task.ErrImpossible) && s.request.Kept == 0 && fit.Needed(s.request.Problem):
		p.offerFit(err)
	case err != nil:
		p.messages.Fail(err.Error())
	default:
		p.took, p.timed = outcome.Elapsed, p.doc.Scene().Steps
		p.messages.Warn(outcome.Notices...)
		p.messages.Say(outcome.Summary())
	}
}
