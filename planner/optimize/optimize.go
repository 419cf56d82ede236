// Package optimize shortens legal schedules, wherever they come from.
package optimize

import (
	"context"
	"errors"
	"fmt"

	"cubeflow/internal/base/replay"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// The budget for planning stretches anew, in the units of draft.Meter.
const (
	workPerMove = 1000
	leastWork   = 300_000
	mostWork    = 15_000_000
)

// Shorten returns a schedule that ends in the same configuration as the given
// one, and has no more steps. It drops idle steps and round trips, takes every
// move as early as it will go, and plans stretches anew where that saves a step.
// The result has been verified.
//
// The target of problem may be empty. If the schedule is illegal, the error is a
// [*sim.Violation]. If nothing is gained, it comes back as it was. Otherwise its
// roles are dropped, and its phases move with the steps; since they now overlap,
// their bounds are approximate, and a phase that has no step left is dropped.
//
// When the deadline of ctx passes, Shorten returns the best that it has.
func Shorten(ctx context.Context, problem sim.Problem, schedule task.Result, options task.Options) (task.Result, error) {
	// Verifying is not optional, so only a cancel may interrupt it.
	verifying, stop := withoutDeadline(ctx)
	defer stop()
	options.Report("verify", 0)
	if err := sim.Verify(verifying, problem, schedule.Steps); err != nil {
		return task.Result{}, err
	}
	problem.Target = end(problem.Start, schedule.Steps)
	bound := sim.LowerBound(problem.Start, problem.Target)

	best := task.Result{Steps: schedule.Steps, Phases: schedule.Phases}
	if len(sim.NewSet(problem.Start).Without(problem.Target)) == 0 {
		best = task.Result{}
	}
	best = compress(ctx, problem, best, options.Within(0.05, 0.5))
	if len(best.Steps) > bound && ctx.Err() == nil {
		steps, err := draft.Polish(ctx, problem, best.Steps, draft.Tightening{
			Work: min(max(workPerMove*best.Steps.Moves(), leastWork), mostWork), Seed: options.Seed, Bound: bound,
			Progress: func(fraction float64) { options.Within(0.5, 0.95).Report("tighten", fraction) },
		})
		if err != nil {
			return task.Result{}, err
		}
		best = task.Result{Steps: steps, Phases: scaled(best.Phases, len(best.Steps), len(steps))}
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return task.Result{}, ctx.Err()
	}
	ranOut := ctx.Err() != nil

	if !draft.Shorter(best.Steps, schedule.Steps) {
		best = schedule
	} else if err := sim.Verify(verifying, problem, best.Steps); verifying.Err() != nil {
		return task.Result{}, verifying.Err()
	} else if err != nil {
		return task.Result{}, fmt.Errorf("a fault in cubeflow: the shortened schedule is illegal, so %w: %v", task.ErrNotFound, err) //nolint:errorlint // A wrapped violation would blame the input.
	}
	best.Method, best.LowerBound = schedule.Method, max(schedule.LowerBound, bound)
	best.Optimal, best.Notices = schedule.Optimal || len(best.Steps) == best.LowerBound, nil
	if ranOut {
		best.Notices = []string{"time ran out; this is the shortest schedule that was found by then"}
	}
	options.Report("done", 1)
	return best, nil
}

// withoutDeadline returns a context that ends only if ctx is cancelled.
func withoutDeadline(ctx context.Context) (context.Context, func()) {
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})
	return lasting, func() {
		forget()
		cancel()
	}
}

// end returns the configuration that a legal schedule ends in.
func end(start []sim.Cell, steps sim.Schedule) []sim.Cell {
	modules := sim.NewSet(start)
	replay.Apply(modules, steps...)
	return modules.Cells()
}

// scaled fits phases to a schedule of another length.
func scaled(phases []sim.Phase, from, to int) []sim.Phase {
	var fitted []sim.Phase
	for _, phase := range phases {
		phase.Step = (phase.Step-1)*to/max(from, 1) + 1
		fitted = addPhase(fitted, phase)
	}
	return within(fitted, to)
}

// addPhase appends a phase in the place of those that it leaves without a step.
func addPhase(phases []sim.Phase, next sim.Phase) []sim.Phase {
	return append(within(phases, next.Step-1), next)
}

// within drops the phases that begin after a step.
func within(phases []sim.Phase, step int) []sim.Phase {
	for len(phases) > 0 && phases[len(phases)-1].Step > step {
		phases = phases[:len(phases)-1]
	}
	return phases
}
