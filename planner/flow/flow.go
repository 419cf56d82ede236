// Package flow is the planner for short schedules. It moves whole rows through
// the inside of the body, and many modules over its surface, in every step.
//
// Two methods share the work. A stream fills step after step with the rows that
// lead down a potential from the misplaced modules to the holes; it moves the bulk
// of a solid shape at little cost. Routes, from package draft, take one module at
// a time through space and time, into whatever room the steps have left; they
// finish what the stream began, and do all the work on thin shapes.
//
// The stream descends a harmonic potential, as in potential-field navigation.
// Routes are augmenting paths in a time-expanded graph, found one after another
// as in prioritised multi-agent path finding. Their use for sliding cubes is this
// project's own. Unless its comment derives it, every weight, threshold and budget
// here and in draft was chosen by trial on the benchmark families.
//
// Products are converted to their own type before they are added. That keeps
// compilers from fusing the two, which would round differently on some processors.
package flow

import (
	"context"
	"errors"
	"fmt"

	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/labeled"
	"cubeflow/planner/internal/memory"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/sim"
)

// The shares of the progress bar at which the stages end.
const (
	searchShare = 0.85
	polishShare = 1.0
)

// bytesPerMove returns the least that flow holds for each move that a problem needs.
// Three or four moves make a run in a solid body, and at most two in a wire.
func bytesPerMove(problem sim.Problem, misplaced int) float64 {
	// Measuring the shapes pays only if the answer can matter.
	most := memory.MoveBytes * float64(misplaced) * float64(len(problem.Start))
	if !memory.Fits(most) && (measure(problem.Start).wiry() || measure(problem.Target).wiry()) {
		return memory.MoveBytes / 2
	}
	return memory.MoveBytes / 4
}

// Plan solves a problem that has passed [sim.Problem.Validate]. What it cannot
// finish it hands to teleport, in a phase of that name. With fixed modules or
// obstacles it may return [task.ErrNotFound].
//
// Its effort is counted in work, so the result depends on nothing but the
// problem and the seed, unless the deadline of ctx cuts it short.
func Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	if problem.HasColorGoals() {
		return labeled.Plan(ctx, problem, options, labeled.ShapePlanner{Name: "flow", Plan: Plan})
	}
	misplaced := len(sim.NewSet(problem.Target).Without(problem.Start))
	if misplaced == 0 {
		return task.Result{}, nil
	}
	if err := memory.Foresee(problem, bytesPerMove(problem, misplaced), 0); err != nil {
		return task.Result{}, err
	}
	portfolio := newPortfolio(problem, misplaced, options)
	if options.Found != nil {
		portfolio.found = func(steps sim.Schedule) { options.Found(resultOf(steps)) }
	}
	best, err := portfolio.run(ctx, func(fraction float64) { options.Report("flow", fraction*searchShare) })
	if err != nil {
		return task.Result{}, err
	}
	if best.missing > 0 {
		if ctx.Err() != nil {
			return task.Result{}, ctx.Err()
		}
		return handOver(ctx, problem, best, options.Within(searchShare, polishShare))
	}
	steps := best.head
	if work := portfolio.polishWork(steps); work > 0 && ctx.Err() == nil {
		steps, err = draft.Polish(ctx, problem, steps, draft.Tightening{
			Work: work, Seed: options.Seed, Bound: portfolio.bound,
			Progress: func(fraction float64) { options.Within(searchShare, polishShare).Report("polish", fraction) },
		})
		if err != nil {
			return task.Result{}, err
		}
	}
	result := resultOf(steps)
	if ctx.Err() != nil {
		result.Notices = []string{"time ran out; this is the shortest schedule that flow had by then"}
	}
	return result, nil
}

func resultOf(steps sim.Schedule) (result task.Result) {
	result.Append("flow", steps)
	return result
}

// polishWork returns the budget for polishing, which pays on small schedules only.
func (p *portfolio) polishWork(steps sim.Schedule) int {
	size := max(steps.Moves(), len(p.problem.Start))
	switch {
	case len(steps) <= p.bound || p.problem.Rules.MaxMovers > 0:
	case p.effort == task.Normal && size < 8000:
		return min(p.budget/2, 150_000)
	case p.effort == task.Thorough && size < 8000:
		return 4 * p.budget
	}
	return 0
}

// handOver lets teleport close the gap in an unfinished plan.
func handOver(ctx context.Context, problem sim.Problem, unfinished plan, options task.Options) (task.Result, error) {
	// The limit is on the whole schedule, which the caller checks.
	options.MaxSteps = 0
	rest, err := teleport.Plan(ctx, unfinished.gap, options)
	if err != nil && !errors.Is(err, memory.ErrShort) && ctx.Err() == nil && len(unfinished.head)+len(unfinished.tail) > 0 {
		// Among fixed modules and obstacles, flow may have led into a corner
		// that teleport cannot get out of.
		unfinished = untouched(problem)
		rest, err = teleport.Plan(ctx, problem, options)
	}
	if err != nil {
		return task.Result{}, err
	}
	var result task.Result
	result.Append("flow", unfinished.head)
	result.Append("teleport", rest.Steps)
	result.Append("flow", unfinished.tail)
	if len(result.Steps) == len(rest.Steps) {
		result.Method = "teleport"
	}
	result.Notices = append([]string{fmt.Sprintf("flow left %d of %d modules to teleport", unfinished.missing, len(problem.Start))}, rest.Notices...)
	return result, nil
}
