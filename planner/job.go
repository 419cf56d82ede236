package planner

import (
	"context"
	"sync/atomic"

	"cubeflow/planner/task"
)

// A Job is a request that runs in the background. Its methods may be called
// from any goroutine.
type Job struct {
	cancel   context.CancelFunc
	done     chan struct{}
	progress atomic.Pointer[task.Progress]
	outcome  Outcome
	err      error
}

// Start begins [Run] in a goroutine of its own. The cells of the request must
// not change until the job is done.
func Start(ctx context.Context, request Request) *Job {
	ctx, cancel := context.WithCancel(ctx)
	job := &Job{cancel: cancel, done: make(chan struct{})}
	job.progress.Store(&task.Progress{Stage: "start"})
	listener := request.Options
	request.Progress = func(p task.Progress) {
		job.progress.Store(&p)
		listener.Report(p.Stage, p.Fraction)
	}
	go func() {
		defer close(job.done)
		defer cancel()
		job.outcome, job.err = Run(ctx, request)
	}()
	return job
}

// Progress returns the latest report.
func (j *Job) Progress() task.Progress { return *j.progress.Load() }

// Cancel asks the job to stop, and returns at once.
func (j *Job) Cancel() { j.cancel() }

// Done is closed when the job has ended.
func (j *Job) Done() <-chan struct{} { return j.done }

// Wait returns the outcome when the job has ended. After [Job.Cancel] the error
// is [context.Canceled], unless the job was quicker.
func (j *Job) Wait() (Outcome, error) {
	<-j.done
	return j.outcome, j.err
}
