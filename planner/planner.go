// Package planner chooses a planner by name, runs it, and verifies its result
// before anyone sees it.
package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"cubeflow/planner/internal/memory"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A Planner makes schedules.
type Planner interface {
	// Name says which method runs.
	Name() string
	// Summary is the planner's promise, in a few words.
	Summary() string
	// Plan solves a problem that has passed [sim.Problem.Validate]. When ctx is
	// cancelled it stops. When the deadline of ctx passes, it returns the best
	// schedule it has, if any.
	Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error)
}

// A Request asks for a schedule.
type Request struct {
	// Planner is one of the names in [All]. Empty means "auto".
	Planner string
	Problem sim.Problem
	task.Options
	// Timeout, if positive, limits the search. Verifying takes a little longer.
	Timeout time.Duration
}

// An Outcome is a verified schedule. Its Method is always set, and its
// LowerBound is the best that is known.
type Outcome struct {
	task.Result
	// Bound gives the reason for the LowerBound.
	Bound     sim.Bound
	Footprint sim.Footprint
	Elapsed   time.Duration
}

// Summary gives the figures of the outcome in one line.
func (o Outcome) Summary() string {
	optimal := ""
	if o.Optimal {
		optimal = " (optimal)"
	}
	return fmt.Sprintf("%s: makespan %d%s, moves %d, lower bound %d, A+h %d, time %.2f s",
		o.Method, len(o.Steps), optimal, o.Steps.Moves(), o.LowerBound, o.Footprint.Sum(), o.Elapsed.Seconds())
}

// Run plans and verifies. Where the answer is no, the error wraps
// [task.ErrImpossible] or [task.ErrNotFound].
func Run(ctx context.Context, request Request) (Outcome, error) {
	planner, err := ByName(request.Planner)
	if err != nil {
		return Outcome{}, err
	}
	return run(ctx, planner, request)
}

func run(ctx context.Context, planner Planner, request Request) (Outcome, error) {
	began, problem := time.Now(), request.Problem
	if err := task.Validate(problem); err != nil {
		return Outcome{}, err
	}
	bound := problem.LowerBound()
	if bound.Impossible {
		return Outcome{}, fmt.Errorf("no schedule, %w: %s", task.ErrImpossible, bound.Reason)
	}
	if request.MaxSteps > 0 && bound.Steps > request.MaxSteps {
		return Outcome{}, fmt.Errorf("no schedule of makespan %d or less, %w: the lower bound is %d, as %s", request.MaxSteps, task.ErrImpossible, bound.Steps, bound.Reason)
	}
	if err := foresee(problem, bound); err != nil {
		return Outcome{}, err
	}
	if found := request.Found; found != nil {
		request.Found = func(result task.Result) {
			if (request.MaxSteps == 0 || len(result.Steps) <= request.MaxSteps) && sim.Verify(ctx, problem, result.Steps) == nil {
				result.Method, result.LowerBound = cmp.Or(result.Method, planner.Name()), max(result.LowerBound, bound.Steps)
				found(result)
			}
		}
	}
	result, err := search(ctx, planner, request)
	if err != nil {
		return Outcome{}, err
	}
	if result.Method == "" {
		result.Method = planner.Name()
	}
	if request.MaxSteps > 0 && len(result.Steps) > request.MaxSteps {
		return Outcome{}, fmt.Errorf("no schedule of makespan %d or less, %w: %s needs %d steps; only the exact planner can decide",
			request.MaxSteps, task.ErrNotFound, result.Method, len(result.Steps))
	}
	request.Report("verify", planningShare)
	if err := sim.Verify(ctx, problem, result.Steps); err != nil {
		if ctx.Err() != nil {
			return Outcome{}, ctx.Err()
		}
		return Outcome{}, fmt.Errorf("a fault in cubeflow: %s made an illegal schedule, so %w: %w", result.Method, task.ErrNotFound, err)
	}
	request.Report("done", 1)
	if result.LowerBound > bound.Steps {
		bound = sim.Bound{Steps: result.LowerBound, Reason: "a search has ruled out every shorter schedule"}
	}
	result.LowerBound = bound.Steps
	result.Optimal = result.Optimal || len(result.Steps) == result.LowerBound
	return Outcome{Result: result, Bound: bound, Footprint: sim.AreaHeight(problem.Start, problem.Target), Elapsed: time.Since(began)}, nil
}

// foresee refuses what no planner could hold. At best, the moves come in runs as
// long as a cube of all modules is wide, and a long way takes two steps a cell.
func foresee(problem sim.Problem, bound sim.Bound) error {
	const perStep = memory.StepBytes + memory.MoveBytes
	if err := memory.Foresee(problem, memory.MoveBytes/math.Floor(math.Cbrt(float64(len(problem.Start)))), 2*perStep); err != nil {
		return err
	}
	return memory.Check(perStep*float64(bound.Steps), fmt.Sprintf("the target takes at least %d steps", bound.Steps))
}

// planningShare is the part of the progress bar that comes before verifying.
const planningShare = 0.97

// search calls the planner within the timeout.
func search(ctx context.Context, planner Planner, request Request) (result task.Result, err error) {
	// A planner's fault must not take the window, and unsaved work, with it.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in cubeflow: %s failed, so %w: %v", planner.Name(), task.ErrNotFound, cause)
		}
	}()
	if request.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, request.Timeout)
		defer cancel()
	}
	err = memory.Watch(ctx, func(ctx context.Context) error {
		result, err = planner.Plan(ctx, request.Problem, request.Within(0, planningShare))
		return err
	})
	if errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, task.ErrNotFound) {
		err = fmt.Errorf("time ran out before %s had a schedule, so %w (%w)", planner.Name(), task.ErrNotFound, err)
	}
	return result, err
}
