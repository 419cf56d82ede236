// Package tunnel moves modules through a solid by shifting its rows.
//
// Callers state one shift after another, as if nothing ran in parallel. Each
// shift claims the cells that it changes and the cells that it relies on, and
// goes into the earliest step after every claim that it conflicts with. Shifts
// that lie apart therefore share a step, and each finds its surroundings as
// they were in the stated order.
package tunnel

import "cubeflow/sim"

// A Body is a configuration and the schedule that has led to it.
type Body struct {
	cells *sim.Set
	steps sim.Schedule
	// settled counts the steps that take no more moves.
	settled int
	claims  sim.Grid[claim]
	staged  []action
	link    linkSearch
}

// A claim holds the last steps, from 1, that changed and relied on a cell.
type claim struct{ changed, relied int32 }

// An action is a chain of moves in one step, each following the next.
type action struct {
	moves           []sim.Move
	changed, relied []sim.Cell
}

// NewBody returns a body of the given modules with an empty schedule.
func NewBody(cells []sim.Cell) *Body { return &Body{cells: sim.NewSet(cells)} }

// Has reports whether c holds a module.
func (b *Body) Has(c sim.Cell) bool { return b.cells.Has(c) }

// Cells returns the configuration, sorted.
func (b *Body) Cells() []sim.Cell { return b.cells.Cells() }

// Makespan returns the number of steps so far.
func (b *Body) Makespan() int { return len(b.steps) }

// Barrier makes every later move wait for every earlier one.
func (b *Body) Barrier() {
	b.settled = len(b.steps)
	b.claims.Clear()
}

// TakeSteps returns the schedule so far and begins a new one.
func (b *Body) TakeSteps() sim.Schedule {
	steps := b.steps
	b.steps = nil
	b.Barrier()
	return steps
}

// commit schedules the staged actions.
func (b *Body) commit() {
	for _, a := range b.staged {
		b.schedule(a)
	}
	b.staged = b.staged[:0]
}

// rollBack undoes all but the first keep of the staged actions.
func (b *Body) rollBack(keep int) {
	for i := len(b.staged) - 1; i >= keep; i-- {
		moves := b.staged[i].moves
		b.cells.Remove(moves[len(moves)-1].To())
		b.cells.Add(moves[0].From)
	}
	b.staged = b.staged[:keep]
}

func (b *Body) schedule(a action) {
	after := int32(b.settled)
	for _, c := range a.changed {
		last, _ := b.claims.Get(c)
		after = max(after, last.changed, last.relied)
	}
	for _, c := range a.relied {
		last, _ := b.claims.Get(c)
		after = max(after, last.changed)
	}
	if int(after) == len(b.steps) {
		b.steps = append(b.steps, nil)
	}
	// With the turns listed first, the verifier finds its way round a run sooner.
	for _, convex := range []bool{true, false} {
		for _, m := range a.moves {
			if m.IsConvex() == convex {
				b.steps[after] = append(b.steps[after], m)
			}
		}
	}

	step := after + 1
	for _, c := range a.relied {
		if last, _ := b.claims.Get(c); last.relied < step {
			b.claims.Put(c, claim{last.changed, step})
		}
	}
	for _, c := range a.changed {
		b.claims.Put(c, claim{step, step})
	}
}
