package exact

import (
	"context"
	"errors"

	"cubeflow/planner/exact/internal/encoding"
	"cubeflow/planner/exact/internal/sat"
	"cubeflow/sim"
)

const (
	// maxClauses keeps the solver within about two gigabytes.
	maxClauses = 10_000_000
	// maxHopefulClauses limits a formula that only a lucky model makes worthwhile.
	maxHopefulClauses = 1_000_000
	// clauseEffort is the cost of making a clause and handing it to the solver.
	clauseEffort = 10
	// modelConflicts is the cost of a model that has to be refuted, in conflicts.
	modelConflicts = 20
)

// A question asks the SAT solver whether so many steps suffice.
type question struct {
	makespan int
	encoding *encoding.Encoding
	solver   *sat.Solver
}

func (q *question) close() {
	if q != nil {
		q.solver.Close()
	}
}

// pursue works on the question until it is answered or the effort is spent.
// Connectivity is left out of the formula until a model breaks it.
func (q *question) pursue(ctx context.Context, effort *int) (sat.Verdict, sim.Schedule, error) {
	variables, _ := q.encoding.Formula.Size()
	// gophersat's time for a conflict follows the number of variables.
	conflictEffort := 500 + variables/2
	for *effort > 0 {
		verdict, model, conflicts, err := q.solver.Solve(ctx, *effort/conflictEffort+1)
		*effort -= (conflicts + modelConflicts) * conflictEffort
		if err != nil || verdict != sat.Satisfiable {
			return verdict, nil, err
		}
		if !q.encoding.Separate(model) {
			return verdict, q.encoding.Schedule(model), nil
		}
	}
	return sat.Undecided, nil, nil
}

// satRound narrows the gap from below, then from above.
func (g *gap) satRound(ctx context.Context, effort int) error {
	lowErr := g.ask(ctx, &g.low, func() int { return g.bound }, effort, maxClauses)
	if lowErr != nil || g.bound >= g.ceiling() || g.ceiling() == longest {
		return lowErr
	}
	limit := maxHopefulClauses
	if g.options.MaxSteps > 0 && !g.satisfied() {
		limit = maxClauses
	}
	if err := g.ask(ctx, &g.high, g.ceiling, effort/2, limit); !errors.Is(err, errTooLarge) {
		return err
	}
	return nil
}

// ask puts one question after another, each for the makespan that is then
// wanted. One that stays open is kept for the next round.
func (g *gap) ask(ctx context.Context, q **question, wanted func() int, effort, clauseLimit int) error {
	// The first question may be dear, as it often settles everything.
	affordable := min(max(effort/clauseEffort, maxHopefulClauses), clauseLimit)
	for g.open() && effort > 0 {
		g.report()
		if makespan := wanted(); *q == nil || (*q).makespan != makespan {
			(*q).close()
			*q = nil
			e, err := encoding.New(ctx, g.problem, makespan, affordable)
			switch {
			case errors.Is(err, encoding.ErrTooLarge) && affordable == clauseLimit:
				return errTooLarge
			case errors.Is(err, encoding.ErrTooLarge):
				return nil
			case err != nil:
				return err
			}
			_, clauses := e.Formula.Size()
			effort -= clauses * clauseEffort
			*q = &question{makespan, e, sat.NewSolver(&e.Formula)}
		}
		verdict, steps, err := (*q).pursue(ctx, &effort)
		switch {
		case err != nil:
			return err
		case verdict == sat.Satisfiable:
			g.offerOwn(steps)
		case verdict == sat.Unsatisfiable:
			g.bound = (*q).makespan + 1
		}
	}
	return nil
}
