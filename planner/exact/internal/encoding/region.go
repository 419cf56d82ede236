package encoding

import (
	"context"
	"iter"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A region holds, for each time from 0 to the makespan, every cell that a
// module can occupy then in any schedule of that makespan.
//
// The proof is by induction from both ends. A module at time t+1 has either
// stayed or made a move, whose source was occupied at time t and whose
// supports are occupied at both times. Schedules can be reversed, so the same
// holds from the target backward.
type region struct {
	frames []*sim.Set
	space  *motion.Space
	idle   func(sim.Cell) (first, last int)
}

func newRegion(ctx context.Context, p sim.Problem, makespan, maxCells int) (*region, error) {
	r := &region{space: motion.NewSpace(p), idle: p.IdleSteps()}
	// A move ends beside its support, so a module is never more than t cells
	// from the start, nor more than makespan-t from the target.
	fromTarget := measure(p.Target, makespan-1, maxCells)
	r.frames = []*sim.Set{sim.NewSet(p.Start)}
	cells := 0
	for t := 1; t <= makespan; t++ {
		next := r.successors(r.frames[t-1], func(c sim.Cell) bool { return fromTarget.mayBeWithin(c, makespan-t) })
		r.frames = append(r.frames, next)
		if cells += next.Len(); cells > maxCells || makespan > maxCells {
			return nil, ErrTooLarge
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for t := makespan - 1; t > 0; t-- {
		r.frames[t] = r.successors(r.frames[t+1], r.frames[t].Has)
	}
	r.frames[makespan] = sim.NewSet(p.Target)
	return r, ctx.Err()
}

// successors returns the allowed cells that can be occupied one step after,
// or before, a configuration within frame.
func (r *region) successors(frame *sim.Set, allowed func(sim.Cell) bool) *sim.Set {
	next, still := new(sim.Set), new(sim.Set)
	for c := range frame.All() {
		if allowed(c) {
			next.Add(c)
			still.Add(c)
		}
	}
	for c := range frame.All() {
		for m := range r.movesFrom(c, still) {
			if allowed(m.To()) {
				next.Add(m.To())
			}
		}
	}
	return next
}

// movesFrom yields the moves from c that find their support in still, and meet
// no fixed module or obstacle.
func (r *region) movesFrom(c sim.Cell, still *sim.Set) iter.Seq[sim.Move] {
	return func(yield func(sim.Move) bool) {
		fixed := r.space.Fixed()
		if fixed.Has(c) {
			return
		}
		for m := range r.space.Moves(c, still) {
			if !fixed.Has(c.Neighbor(m.First)) && !fixed.Has(m.To()) && !yield(m) {
				return
			}
		}
	}
}

// still returns the cells that can belong to the backbone of step t, counted from 0.
func (r *region) still(t int) *sim.Set {
	still := new(sim.Set)
	for c := range r.frames[t].All() {
		if r.frames[t+1].Has(c) {
			still.Add(c)
		}
	}
	return still
}

// moves returns every move that step t can hold.
func (r *region) moves(t int) []sim.Move {
	still := r.still(t)
	active := func(c sim.Cell) bool {
		first, last := r.idle(c)
		return first <= t && t+last < len(r.frames)-1
	}
	var moves []sim.Move
	for _, c := range r.frames[t].Cells() {
		for m := range r.movesFrom(c, still) {
			if r.frames[t+1].Has(m.To()) && active(c) && active(m.To()) {
				moves = append(moves, m)
			}
		}
	}
	return moves
}

// distances holds the L1 distance from a shape for the cells within a radius.
type distances struct {
	cells  sim.Grid[int32]
	radius int
}

// measure goes out to the given radius, or until it has about maxCells cells.
func measure(shape []sim.Cell, radius, maxCells int) *distances {
	d := new(distances)
	for c, distance := range new(lattice.Flood).From(shape, func(sim.Cell) sim.Faces { return lattice.AllFaces }) {
		if distance > d.radius && (d.radius >= radius || d.cells.Len() >= maxCells) {
			break
		}
		d.radius = distance
		d.cells.Put(c, int32(distance))
	}
	return d
}

// mayBeWithin is false only if c is farther from the shape than limit.
func (d *distances) mayBeWithin(c sim.Cell, limit int) bool {
	if distance, known := d.cells.Get(c); known {
		return int(distance) <= limit
	}
	return d.radius < limit
}
