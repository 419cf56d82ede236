// Package encoding states "a schedule of K steps exists" as a Boolean formula.
package encoding

import (
	"context"
	"errors"
	"iter"

	"cubeflow/planner/exact/internal/sat"
	"cubeflow/sim"
)

// ErrTooLarge means that the formula would not fit in a reasonable amount of memory.
var ErrTooLarge = errors.New("the formula would be too large")

// An Encoding is a formula and the meaning of its variables. As built, it
// states every rule but that of the connected backbone; see [Encoding.Separate]
// and [Encoding.Connect]. Steps may be empty, so it asks for at most K.
type Encoding struct {
	Formula sat.Formula

	problem sim.Problem
	region  *region
	steps   []*step
}

// leanCell is a low estimate of the clauses for one cell in one step; in open
// space there are about 350.
const leanCell = 20

// New encodes a valid problem in about maxClauses clauses or fewer. Colours must
// be small numbers.
func New(ctx context.Context, p sim.Problem, makespan, maxClauses int) (*Encoding, error) {
	r, err := newRegion(ctx, p, makespan, maxClauses/leanCell)
	if err != nil {
		return nil, err
	}
	e := &Encoding{problem: p, region: r}
	before, colors := e.occupancy(0), startColors(p)
	for t := range makespan {
		moves := r.moves(t)
		var hint sim.Step
		// With colours, a ring of modules that trade places may be the very aim.
		if makespan == 1 && !p.Rules.MatchColors {
			if moves, hint, err = usefulMoves(ctx, p, moves); err != nil {
				return nil, err
			}
		}
		after := e.occupancy(t + 1)
		s := newStep(&e.Formula, r, t, moves, before, after)
		for _, c := range s.cells {
			s.encode(c, len(p.Start))
			if err := e.checkLimits(ctx, maxClauses); err != nil {
				return nil, err
			}
		}
		if !s.limitMovers(p.Rules.MaxMovers, len(p.Start), maxClauses) {
			return nil, ErrTooLarge
		}
		for bit := range colors {
			colors[bit] = s.carry(colors[bit])
			if err := e.checkLimits(ctx, maxClauses); err != nil {
				return nil, err
			}
		}
		s.prefer(hint)
		e.steps, before = append(e.steps, s), after
	}
	e.demand(colors)
	return e, nil
}

func (e *Encoding) checkLimits(ctx context.Context, maxClauses int) error {
	if _, clauses := e.Formula.Size(); clauses > maxClauses {
		return ErrTooLarge
	}
	return ctx.Err()
}

// occupancy makes the literals that say which cells hold a module at time t.
func (e *Encoding) occupancy(t int) *literals {
	occupied := new(literals)
	known := t == 0 || t == len(e.region.frames)-1
	for _, c := range e.region.frames[t].Cells() {
		if known || e.region.space.Fixed().Has(c) {
			occupied.Put(c, sat.True)
		} else {
			occupied.Put(c, e.Formula.Variable())
		}
	}
	return occupied
}

// Moves yields each move that step t, counted from 0, can hold, with the two
// variables that are true if it is made. For a slide they are the same.
func (e *Encoding) Moves(t int) iter.Seq2[sim.Move, [2]sat.Lit] {
	return func(yield func(sim.Move, [2]sat.Lit) bool) {
		for _, m := range e.steps[t].moves {
			if first, last := e.steps[t].legsOf(m); !yield(m, [2]sat.Lit{first, last}) {
				return
			}
		}
	}
}

// Schedule returns the moves that a model makes, one module at a time.
func (e *Encoding) Schedule(model sat.Model) sim.Schedule {
	schedule := make(sim.Schedule, len(e.steps))
	for t := range schedule {
		for m, variables := range e.Moves(t) {
			if model.Holds(variables[0]) && model.Holds(variables[1]) {
				schedule[t] = append(schedule[t], m)
			}
		}
	}
	return schedule
}

// literals holds a literal for each cell; that of a cell not listed is false.
type literals struct{ sim.Grid[sat.Lit] }

func (l *literals) at(c sim.Cell) sat.Lit {
	if lit, ok := l.Get(c); ok {
		return lit
	}
	return sat.False
}

// around returns the literals of the neighbours of c in the given directions.
func (l *literals) around(c sim.Cell, directions []sim.Direction) []sat.Lit {
	lits := make([]sat.Lit, len(directions))
	for i, d := range directions {
		lits[i] = l.at(c.Neighbor(d))
	}
	return lits
}
