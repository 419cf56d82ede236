package lattice

import (
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/sim"
)

// A PathSearch looks for a way round obstacles, best first. By default it is
// greedy: it heads straight for its end, and spreads out only where it must.
type PathSearch struct {
	// Open reports whether a cell may be entered.
	Open func(sim.Cell) bool
	// Continue is asked before each cell is left, with the number of cells
	// reached. It has to end a search whose goal is shut in.
	Continue func(reached int) bool
	// Arrived, if set, accepts other cells than the end.
	Arrived func(sim.Cell) bool
	// Shortest makes the search A*.
	Shortest bool
	// OldestFirst reverses the order among cells that are equally good, so that
	// a path in the open runs along x first instead of z.
	OldestFirst bool
}

// Find returns a path with both its ends, or nil.
func (s PathSearch) Find(from, to sim.Cell) []sim.Cell {
	type arrival struct {
		back  sim.Direction
		steps int32
	}
	var arrivals sim.Grid[arrival]
	var open heap.Heap[sim.Cell]
	arrivals.Put(from, arrival{})
	open.Push(0, from)
	for pushed := uint32(0); open.Len() > 0 && s.Continue(arrivals.Len()); {
		_, c := open.Pop()
		here, _ := arrivals.Get(c)
		if c == to || s.Arrived != nil && s.Arrived(c) {
			path := []sim.Cell{c}
			for ; c != from; here, _ = arrivals.Get(c) {
				c = c.Neighbor(here.back)
				path = append(path, c)
			}
			slices.Reverse(path)
			return path
		}
		for _, d := range sim.Directions {
			next, steps := c.Neighbor(d), here.steps+1
			if known, seen := arrivals.Get(next); seen && (!s.Shortest || known.steps <= steps) || !s.Open(next) {
				continue
			}
			arrivals.Put(next, arrival{d.Opposite(), steps})
			pushed++
			priority, tie := int32(next.Distance(to)-from.Distance(to)), ^pushed
			if s.Shortest {
				priority += steps
			}
			if s.OldestFirst {
				tie = pushed
			}
			open.Push(heap.Key(priority, tie), next)
		}
	}
	return nil
}
