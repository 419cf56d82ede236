// Package exact finds schedules of minimum makespan, and proves them so.
//
// It starts from the schedule of a fast planner and a lower bound, and closes
// the gap with two engines: a search over configurations, for up to 12 mobile
// modules, and a SAT encoding.
//
// The SAT solver runs in a child process, so that it can be cancelled and so
// that several can run at once. The child is a second copy of the running
// program, which this package takes over during initialisation. A program that
// imports the package need do nothing for that, and its main never runs there.
package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"cubeflow/planner/flow"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/sim"
)

const name = "exact"

// Plan returns a schedule of minimum makespan, however long that takes. If the
// deadline of ctx passes, it returns the best schedule known and the best
// proven bound. Result.Method names the planner that made the steps.
//
// With Options.MaxSteps it decides whether so many steps suffice. If they do,
// it spends only a few more seconds on shortening the schedule. If they
// provably do not, the error wraps [task.ErrImpossible]; if the question stays
// open, [task.ErrNotFound].
func Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	if err := task.Validate(problem); err != nil {
		return task.Result{}, err
	}
	g := newGap(problem, options)
	if g.bound == 0 {
		return task.Result{Optimal: true}, nil
	}
	if g.open() {
		if err := g.planFast(ctx); err != nil {
			return task.Result{}, err
		}
	}
	return g.conclude(g.close(ctx, math.MaxInt))
}

// Attempt gives a valid, [Tiny] problem a fraction of a second of search, and
// starts no child process. known, if not nil, is a legal schedule to beat, whose
// Method names its planner. Results and errors are those of [Plan].
//
// The effort is counted, not timed, so the result is the same on any machine
// unless the deadline of ctx cuts it short.
func Attempt(ctx context.Context, problem sim.Problem, known *task.Result, options task.Options) (task.Result, error) {
	g := newGap(problem, options)
	g.searchOnly = true
	if g.bound == 0 {
		return task.Result{Method: name, Optimal: true}, nil
	}
	if known != nil {
		g.offer(*known)
	}
	err := g.close(ctx, firstEffort)
	if g.satisfied() && !errors.Is(err, context.Canceled) {
		return g.result(), nil
	}
	if err == nil {
		err = errors.New("a short search ended")
	}
	return g.conclude(err)
}

// planFast gets an upper bound. Failing to is no error: the engines do not need one.
func (g *gap) planFast(ctx context.Context) error {
	share := ctx
	deadline, hurried := ctx.Deadline()
	// Leave time for a proof wherever the fast planners may be of no help.
	if hurried && (g.options.MaxSteps > 0 || len(g.problem.Fixed)+len(g.problem.Obstacles) > 0 || g.problem.Rules.Bounds != sim.Limits{}) {
		var cancel context.CancelFunc
		share, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	try := func(method string, plan func(context.Context, sim.Problem, task.Options) (task.Result, error), options task.Options) {
		options.MaxSteps = 0
		result, err := plan(share, g.problem, options)
		// The proof of optimality will rest on this schedule, so it is not taken on trust.
		if err == nil && sim.Verify(context.WithoutCancel(ctx), g.problem, result.Steps) == nil {
			result.Method = cmp.Or(result.Method, method)
			g.offer(result)
		}
	}
	// Time may run out before flow has anything to give.
	if hurried && g.options.MaxSteps == 0 {
		try("teleport", teleport.Plan, g.options.Within(0, 0))
	}
	try("flow", flow.Plan, g.options.Within(0, fastShare))
	if errors.Is(ctx.Err(), context.Canceled) {
		return ctx.Err()
	}
	return nil
}

// conclude words the answer, given why the engines stopped.
func (g *gap) conclude(stopped error) (task.Result, error) {
	var cause string
	switch {
	case stopped == nil && g.ceiling() == longest:
		stopped, cause = errTooLarge, errTooLarge.Error()
	case stopped == nil:
		cause = fmt.Sprintf("the limit of %d steps is met", g.options.MaxSteps)
	case errors.Is(stopped, context.Canceled):
		return task.Result{}, stopped
	case errors.Is(stopped, context.DeadlineExceeded):
		cause = "time ran out"
	default:
		cause = stopped.Error()
	}
	if g.satisfied() {
		result := g.result()
		switch {
		case !result.Optimal:
			result.Notices = append(result.Notices, fmt.Sprintf(
				"%s: this is the best schedule known, made by %s; the minimum makespan is from %d to %d",
				cause, result.Method, g.bound, len(result.Steps)))
		case result.Method != name:
			result.Notices = append(result.Notices, fmt.Sprintf("%s made the schedule, and no shorter one exists", result.Method))
		}
		return result, nil
	}

	wanted := "no schedule"
	if g.options.MaxSteps > 0 {
		wanted += fmt.Sprintf(" of makespan %d or less", g.options.MaxSteps)
	}
	proven := fmt.Sprintf("every schedule has at least %d steps", g.bound)
	if g.best != nil {
		proven += fmt.Sprintf(", and %s made one of %d", g.best.Method, len(g.best.Steps))
	}
	switch {
	case g.bound == unreachable:
		return task.Result{}, fmt.Errorf("%s, %w: no sequence of legal steps leads from the start to the target", wanted, task.ErrImpossible)
	case g.options.MaxSteps > 0 && g.bound > g.options.MaxSteps:
		return task.Result{}, fmt.Errorf("%s, %w: %s", wanted, task.ErrImpossible, proven)
	}
	return task.Result{}, undecided{fmt.Errorf("%s, %w: %s before the question was decided; %s", wanted, task.ErrNotFound, cause, proven), stopped}
}

// undecided keeps the cause for errors.Is without repeating it in the message.
type undecided struct{ message, cause error }

func (u undecided) Error() string   { return u.message.Error() }
func (u undecided) Unwrap() []error { return []error{u.message, u.cause} }
