// Package job runs slow work beside the window, and hands the results back to its goroutine.
package job

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"cubeflow/planner/task"
)

// A Job is work that runs beside the window.
type Job struct {
	Label       string // shown in the status bar, unless empty
	began       time.Time
	Cancellable bool // the status bar offers Cancel
	// Salvage, if set, runs when the user cancels. It says what it kept, if anything.
	Salvage   func() string
	progress  atomic.Pointer[task.Progress]
	stop      context.CancelFunc
	finished  chan struct{}
	deliver   func()
	cancelled bool
}

// Running reports whether the job's result is still to come. A nil job is not running.
func (j *Job) Running() bool { return j != nil && !j.cancelled && j.deliver != nil }

// Cancel stops the job and drops its result, even one that is already waiting.
func (j *Job) Cancel() {
	if j.Running() {
		j.cancelled = true
		j.stop()
	}
}

// report may be called from any goroutine.
func (j *Job) report(p task.Progress) { j.progress.Store(&p) }

// Status returns the latest report. Before the first, its Fraction is negative.
func (j *Job) Status() task.Progress {
	if p := j.progress.Load(); p != nil {
		return *p
	}
	return task.Progress{Fraction: -1}
}

func (j *Job) ended() bool {
	select {
	case <-j.finished:
		return true
	default:
		return false
	}
}

// Await gives the job a moment, and delivers its result now if that was enough.
func (j *Job) Await(patience time.Duration) {
	select {
	case <-j.finished:
		j.conclude()
	case <-time.After(patience):
	}
}

func (j *Job) conclude() {
	if deliver := j.deliver; j.Running() {
		j.deliver = nil
		deliver()
	}
}

// A Runner keeps the jobs of one window.
type Runner struct {
	Now time.Time // of the latest Deliver

	ctx     context.Context
	stop    context.CancelFunc
	active  []*Job
	workers sync.WaitGroup
}

// NewRunner returns a runner whose jobs end with ctx.
func NewRunner(ctx context.Context) *Runner {
	ctx, stop := context.WithCancel(ctx)
	return &Runner{Now: time.Now(), ctx: ctx, stop: stop}
}

// Start runs work in a goroutine, and then done on the window's own, unless
// the job was cancelled. work must not touch the window's state.
func Start[T any](r *Runner, label string, work func(context.Context) (T, error), done func(T, error)) *Job {
	return WithProgress(r, label, func(ctx context.Context, _ func(task.Progress)) (T, error) { return work(ctx) }, done)
}

// WithProgress is Start for work that says how far it has come.
func WithProgress[T any](r *Runner, label string, work func(context.Context, func(task.Progress)) (T, error), done func(T, error)) *Job {
	var result T
	var err error
	ctx, stop := context.WithCancel(r.ctx)
	j := &Job{Label: label, began: r.Now, stop: stop, finished: make(chan struct{}), deliver: func() { done(result, err) }}
	r.active = append(r.active, j)
	r.workers.Go(func() {
		defer close(j.finished)
		defer stop()
		// A fault in the work must not take the window, and unsaved edits, with it.
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("a fault in cubeflow: %v", cause)
			}
		}()
		result, err = work(takingTurns(ctx), j.report)
	})
	return j
}

// Ready reports whether a result waits to be delivered.
func (r *Runner) Ready() bool { return slices.ContainsFunc(r.active, (*Job).ended) }

// Deliver hands over the results that have come in.
func (r *Runner) Deliver(now time.Time) {
	r.Now = now
	for r.Ready() {
		i := slices.IndexFunc(r.active, (*Job).ended)
		j := r.active[i]
		r.active = slices.Delete(r.active, i, i+1)
		j.conclude()
	}
}

// Shown returns the newest job that the user should know about, or nil.
func (r *Runner) Shown() *Job {
	const unnoticed = 150 * time.Millisecond
	for _, j := range slices.Backward(r.active) {
		if j.Running() && j.Label != "" && r.Now.Sub(j.began) > unnoticed {
			return j
		}
	}
	return nil
}

// ShutDown stops every job, and gives them time to finish a save or remove a
// half-written export.
func (r *Runner) ShutDown() {
	r.stop()
	idle := make(chan struct{})
	go func() {
		r.workers.Wait()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(5 * time.Second):
	}
}

// Describe says what the job is doing, and how far it has come.
func (j *Job) Describe() string {
	p := j.Status()
	switch {
	case p.Fraction < 0:
		return j.Label + "…"
	case p.Stage == "":
		return fmt.Sprintf("%s %.0f%%", j.Label, 100*p.Fraction)
	}
	return fmt.Sprintf("%s: %s %.0f%%", j.Label, p.Stage, 100*p.Fraction)
}

// Abort cancels the job at the user's wish, and returns what to tell them.
func (j *Job) Abort() string {
	j.Cancel()
	if j.Salvage != nil {
		if kept := j.Salvage(); kept != "" {
			return kept
		}
	}
	return j.Label + " was cancelled"
}

// AtEnd has f run when the window ends, for whatever reason. ShutDown waits for it.
func (r *Runner) AtEnd(f func()) {
	r.workers.Go(func() {
		<-r.ctx.Done()
		f()
	})
}

// Pending returns the jobs that have yet to be delivered or dropped.
func (r *Runner) Pending() []*Job { return r.active }

// Finished is closed when the work has returned.
func (j *Job) Finished() <-chan struct{} { return j.finished }
