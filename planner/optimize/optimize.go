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

// mostMovesAgain is the size up to which a schedule with colours is compressed in both
// directions. That takes three times as long as one pass, and gains a few per cent.
const mostMovesAgain = 400_000

// Shorten returns a schedule that ends in the same configuration as the given
// one, and has no more steps. It drops idle steps and round trips, takes every
// move as early as it will go, and plans stretches anew where that saves a step.
// The result obeys the problem's rules, and has been verified.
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
	// Routes exchange modules; all else keeps each one's start and end.
	labelled := problem.Rules.MatchColors
	if len(problem.Target) == 0 {
		problem.Target, problem.Rules.MatchColors = end(problem.Start, schedule.Steps), false
	}
	bound := sim.LowerBound(problem.Start, problem.Target)

	best := task.Result{Steps: schedule.Steps, Phases: schedule.Phases}
	if labelled == problem.Rules.MatchColors && sim.Verify(verifying, problem, nil) == nil {
		best = task.Result{}
	}
	best = compress(ctx, problem, best, options.Within(0.05, 0.5))
	if len(best.Steps) > bound && ctx.Err() == nil {
		steps := replan(ctx, problem, best.Steps, labelled, bound, options.Within(0.5, 0.95))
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

// replan looks for a shorter schedule with the limit on movers lifted, which
// lets moves pass each other, and then imposes the limit again.
func replan(ctx context.Context, problem sim.Problem, steps sim.Schedule, labelled bool, bound int, options task.Options) sim.Schedule {
	free, parallel := problem, steps
	free.Rules.MaxMovers = 0
	offer := func(candidate sim.Schedule) {
		meter := draft.NewMeter(func(int) bool { return ctx.Err() != nil })
		if limited, ok := draft.Limit(meter, problem, candidate); ok && draft.Shorter(limited, steps) {
			steps = limited
		}
	}
	if problem.Rules.MaxMovers > 0 || labelled && (steps.Moves() <= mostMovesAgain || options.Effort == task.Thorough) {
		// Backward in time, other detours show.
		parallel = compress(ctx, free.Reverse(), task.Result{Steps: steps.Reverse()}, options.Within(0, 0.1)).Steps.Reverse()
		parallel = compress(ctx, free, task.Result{Steps: parallel}, options.Within(0.1, 0.2)).Steps
		offer(parallel)
	}
	if !labelled {
		polished, err := draft.Polish(ctx, free, parallel, draft.Tightening{
			Work: min(max(workPerMove*parallel.Moves(), leastWork), mostWork), Seed: options.Seed, Bound: bound,
			Progress: func(fraction float64) { options.Within(0.2, 1).Report("tighten", fraction) },
		})
		if err == nil {
			offer(polished)
		}
	}
	return steps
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
