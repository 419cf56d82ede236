package draft

import (
	"context"
	"errors"
	"sync"

	"cubeflow/internal/base/parallel"
	"cubeflow/sim"
)

// Shorter reports whether a has fewer steps than b, or as many and fewer moves.
func Shorter(a, b sim.Schedule) bool {
	return len(a) < len(b) || len(a) == len(b) && a.Moves() < b.Moves()
}

// Polish tightens a legal schedule with two seeds at once, and returns the shortest that
// it finds, which may be the one given. It fails only if ctx is cancelled.
func Polish(ctx context.Context, p sim.Problem, steps sim.Schedule, t Tightening) (sim.Schedule, error) {
	results := [2]sim.Schedule{steps, steps}
	err := Detached(ctx, t.Progress, func(progress func(float64)) {
		parallel.For(len(results), func(i int) {
			d := New(NewMeter(func(int) bool { return ctx.Err() != nil }), p)
			for _, step := range steps {
				if d.Stopped() {
					return
				}
				d.Append(step)
				d.Trim()
			}
			own := t
			own.Seed, own.Progress = 2*t.Seed+uint64(i), progress
			d.Tighten(own)
			results[i] = d.Schedule()
		})
	})
	if err != nil {
		return nil, err
	}
	for _, result := range results {
		if Shorter(result, steps) {
			steps = result
		}
	}
	return steps, nil
}

// Detached runs work, which may report from several goroutines, and passes on the
// progress of whichever is ahead. A panic in it becomes the caller's.
//
// If ctx is cancelled, Detached returns its error without waiting: the work is
// expected to notice soon, and nothing that it writes may be read. A deadline is
// left to the work, which may have something to show.
func Detached(ctx context.Context, progress func(float64), work func(progress func(float64))) error {
	var (
		lock     sync.Mutex
		reported float64
	)
	report := func(fraction float64) {
		lock.Lock()
		defer lock.Unlock()
		if progress != nil && fraction > reported {
			reported = fraction
			progress(fraction)
		}
	}
	defer func() {
		lock.Lock()
		defer lock.Unlock()
		progress = nil
	}()
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		work(report)
	}()
	for running, done := true, ctx.Done(); running; {
		select {
		case cause := <-ended:
			if running = false; cause != nil {
				panic(cause)
			}
		case <-done:
			done = nil
		}
		if errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
	}
	return nil
}
