package app

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"cubeflow/planner/task"
)

// A job is work that runs beside the window.
type job struct {
	label       string // shown in the status bar, unless empty
	began       time.Time
	cancellable bool // the status bar offers Cancel
	progress    atomic.Pointer[task.Progress]
	stop        context.CancelFunc
	finished    chan struct{}
	deliver     func()
	cancelled   bool
}

// running reports whether the job's result is still to come. A nil job is not running.
func (j *job) running() bool { return j != nil && !j.cancelled && j.deliver != nil }

// cancel stops the job and drops its result, even one that is already waiting.
func (j *job) cancel() {
	if j.running() {
		j.cancelled = true
		j.stop()
	}
}

// report may be called from any goroutine.
func (j *job) report(p task.Progress) { j.progress.Store(&p) }

// status returns the latest report. Before the first, its Fraction is negative.
func (j *job) status() task.Progress {
	if p := j.progress.Load(); p != nil {
		return *p
	}
	return task.Progress{Fraction: -1}
}

func (j *job) ended() bool {
	select {
	case <-j.finished:
		return true
	default:
		return false
	}
}

// await gives the job a moment, and delivers its result now if that was enough.
func (j *job) await(patience time.Duration) {
	select {
	case <-j.finished:
		j.conclude()
	case <-time.After(patience):
	}
}

func (j *job) conclude() {
	if deliver := j.deliver; j.running() {
		j.deliver = nil
		deliver()
	}
}

type jobs struct {
	ctx     context.Context
	stop    context.CancelFunc
	active  []*job
	workers *sync.WaitGroup
}

func newJobs(ctx context.Context) jobs {
	ctx, stop := context.WithCancel(ctx)
	return jobs{ctx: ctx, stop: stop, workers: new(sync.WaitGroup)}
}

// inBackground runs work in a goroutine, and then done on the window's own, unless
// the job was cancelled. work must not touch the App.
func inBackground[T any](a *App, label string, work func(context.Context) (T, error), done func(T, error)) *job {
	return withProgress(a, label, func(ctx context.Context, _ func(task.Progress)) (T, error) { return work(ctx) }, done)
}

// withProgress is inBackground for work that says how far it has come.
func withProgress[T any](a *App, label string, work func(context.Context, func(task.Progress)) (T, error), done func(T, error)) *job {
	var result T
	var err error
	ctx, stop := context.WithCancel(a.jobs.ctx)
	j := &job{label: label, began: a.now, stop: stop, finished: make(chan struct{}), deliver: func() { done(result, err) }}
	a.jobs.active = append(a.jobs.active, j)
	a.jobs.workers.Go(func() {
		defer close(j.finished)
		defer stop()
		// A fault in the work must not take the window, and unsaved edits, with it.
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("a fault in cubeflow: %v", cause)
			}
		}()
		result, err = work(ctx, j.report)
	})
	return j
}

func (js *jobs) ready() bool { return slices.ContainsFunc(js.active, (*job).ended) }

// deliver hands over the results that have come in.
func (js *jobs) deliver() {
	for js.ready() {
		i := slices.IndexFunc(js.active, (*job).ended)
		j := js.active[i]
		js.active = slices.Delete(js.active, i, i+1)
		j.conclude()
	}
}

// shown returns the newest job that the user should know about, or nil.
func (js *jobs) shown(now time.Time) *job {
	const unnoticed = 150 * time.Millisecond
	for _, j := range slices.Backward(js.active) {
		if j.running() && j.label != "" && now.Sub(j.began) > unnoticed {
			return j
		}
	}
	return nil
}

// shutDown stops every job, and gives them time to finish a save or remove a
// half-written export.
func (js *jobs) shutDown() {
	js.stop()
	idle := make(chan struct{})
	go func() {
		js.workers.Wait()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(5 * time.Second):
	}
}
