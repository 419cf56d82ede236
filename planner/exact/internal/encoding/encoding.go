// Package encoding states "a schedule of K steps exists" as a Boolean formula.
package encoding

import (
	"context"
	"errors"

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

// New encodes a valid problem. maxCells limits the cells of the region, summed
// over the steps; each costs up to 25 variables and 400 clauses.
func New(ctx context.Context, p sim.Problem, makespan, maxCells int) (*Encoding, error) {
	r, err := newRegion(ctx, p, makespan, maxCells)
	if err != nil {
		return nil, err
	}
	e := &Encoding{problem: p, region: r}
	before := e.occupancy(0)
	for t := range makespan {
		after := e.occupancy(t + 1)
		s := newStep(&e.Formula, r, t, before, after)
		if err := s.encode(ctx, len(p.Start)); err != nil {
			return nil, err
		}
		e.steps, before = append(e.steps, s), after
	}
	e.countCrossings()
	return e, nil
}

// occupancy makes the literals that say which cells hold a module at time t.
func (e *Encoding) occupancy(t int) *literals {
	occupied := new(literals)
	known := t == 0 || t == len(e.region.frames)-1
	for _, c := range e.region.frames[t].Cells() {
		if known || e.region.fixed.Has(c) {
			occupied.Put(c, sat.True)
		} else {
			occupied.Put(c, e.Formula.Variable())
		}
	}
	return occupied
}

// Schedule returns the moves that a model makes, one module at a time.
func (e *Encoding) Schedule(model sat.Model) sim.Schedule {
	schedule := make(sim.Schedule, len(e.steps))
	for t, s := range e.steps {
		for _, m := range s.moves {
			if first, last := s.legsOf(m); model.Holds(first) && model.Holds(last) {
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
