package teleport

import (
	"math/bits"
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// walkSearch is the memory of a search over the surface, kept for the next.
type walkSearch struct {
	arrivals sim.Grid[arrival]
	reached  []sim.Cell
	open     heap.Stable[sim.Cell]
}

// An arrival is the move by which a search first came to a cell.
type arrival struct {
	first, second sim.Direction
	moves         int32
}

// explore searches the surface from an empty cell for one whose estimate is
// zero, trying low estimates first, until it has seen limit cells. Those stay in
// b.walker.
func (b *builder) explore(from sim.Cell, limit int, estimate func(sim.Cell) int) (trip, bool) {
	w := &b.walker
	for _, c := range w.reached {
		w.arrivals.Delete(c)
	}
	w.reached = append(w.reached[:0], from)
	w.open.Clear()
	w.arrivals.Put(from, arrival{})
	for w.open.Push(0, from); w.open.Len() > 0 && len(w.reached) < limit && b.expand(); {
		c := w.open.Pop()
		here, _ := w.arrivals.Get(c)
		for move, block := range b.space.Moves(c, b.modules) {
			next := move.To()
			if block != motion.Clear || w.arrivals.Has(next) {
				continue
			}
			w.arrivals.Put(next, arrival{move.First, move.Second, here.moves + 1})
			w.reached = append(w.reached, next)
			remaining := estimate(next)
			if remaining == 0 {
				return w.tripTo(next), true
			}
			rank := 2 * (int(here.moves) + remaining)
			// Among equal ways, one beside the last walker's beats one behind it.
			if b.lastWay.Has(next) {
				rank += b.laneCost()
			}
			w.open.Push(rank, next)
		}
	}
	return nil, false
}

// laneCost is just enough to break a tie, given how fast the estimates fall.
func (b *builder) laneCost() int {
	if b.winding {
		return 1
	}
	return 3
}

// isWinding reports whether a shape is mostly limbs one module thick.
func isWinding(cells []sim.Cell) bool {
	shape, contacts := sim.NewSet(cells), 0
	for _, c := range cells {
		contacts += bits.OnesCount8(uint8(shape.Neighbors(c)))
	}
	return len(cells) > 0 && 10*contacts < 23*len(cells)
}

// everywhere is the estimate that makes explore visit all it can.
func everywhere(sim.Cell) int { return 1 }

func (w *walkSearch) tripTo(c sim.Cell) trip {
	var t trip
	for a, _ := w.arrivals.Get(c); a.moves > 0; a, _ = w.arrivals.Get(c) {
		c = c.Sub(a.first.Offset()).Sub(a.second.Offset())
		t = append(t, sim.Move{From: c, First: a.first, Second: a.second})
	}
	slices.Reverse(t)
	return t
}

// walk finds a way for a free module to an empty cell on the same face, which
// is case 1 of the teleport lemma. It searches from the cell, because a hole is more
// often shut in than a module, and then fails at once.
func (b *builder) walk(module, to sim.Cell, limit int, distance func(sim.Cell) int) (trip, bool) {
	b.modules.Remove(module)
	defer b.modules.Add(module)
	back, ok := b.explore(to, limit, func(c sim.Cell) int {
		if b.winding {
			return min(distance(c), 1)
		}
		return 3 * distance(c) / 2
	})
	return back.reverse(), ok
}

func (t trip) reverse() trip {
	reversed := trip(sim.Step(t).Reverse())
	slices.Reverse(reversed)
	return reversed
}
