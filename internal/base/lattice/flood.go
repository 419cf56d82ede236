package lattice

import (
	"iter"
	"math/bits"
	"slices"

	"cubeflow/sim"
)

// AllFaces is the set of the six directions.
const AllFaces sim.Faces = 0b111_1110

// A Flood is a breadth-first search across faces. The zero value is ready for
// use, and keeps its memory from one search to the next.
type Flood struct {
	back    sim.Grid[sim.Direction]
	reached []sim.Cell
}

// From yields the seeds and then the cells that they lead to, the nearest first,
// each with its distance. exits gives the faces by which a cell may be left:
// [sim.Set.Neighbors] keeps the search within a set, and so does [Into].
func (f *Flood) From(seeds []sim.Cell, exits func(sim.Cell) sim.Faces) iter.Seq2[sim.Cell, int] {
	return func(yield func(sim.Cell, int) bool) {
		// Clearing the grid would cost its largest size ever.
		for _, c := range f.reached {
			f.back.Delete(c)
		}
		f.reached = f.reached[:0]
		for _, c := range seeds {
			f.reach(c, sim.NoDirection)
		}
		for i, distance, farther := 0, 0, len(f.reached); i < len(f.reached); i++ {
			if i == farther {
				distance, farther = distance+1, len(f.reached)
			}
			c := f.reached[i]
			if !yield(c, distance) {
				return
			}
			for faces := exits(c); faces != 0; faces &= faces - 1 {
				d := sim.Direction(bits.TrailingZeros8(uint8(faces)))
				f.reach(c.Neighbor(d), d.Opposite())
			}
		}
	}
}

func (f *Flood) reach(c sim.Cell, back sim.Direction) {
	if !f.back.Has(c) {
		f.back.Put(c, back)
		f.reached = append(f.reached, c)
	}
}

// PathTo returns the cells by which the latest search got from a seed to c, both included.
func (f *Flood) PathTo(c sim.Cell) []sim.Cell {
	path := []sim.Cell{c}
	for parent := f.Parent(c); parent != c; c, parent = parent, f.Parent(parent) {
		path = append(path, parent)
	}
	slices.Reverse(path)
	return path
}

// Parent returns the cell from which the latest search reached c. A seed is its own.
func (f *Flood) Parent(c sim.Cell) sim.Cell {
	back, _ := f.back.Get(c)
	return c.Neighbor(back)
}

// Linked reports whether paths join all the ends. It searches from each in turn,
// ever farther, so a small part that is cut off soon settles the matter.
func (f *Flood) Linked(ends []sim.Cell, exits func(sim.Cell) sim.Faces) bool {
	for limit, i := 32, 0; len(ends) > 1; i++ {
		if linked := f.join(ends[i%len(ends)], ends, exits, limit); linked || len(f.reached) <= limit {
			return linked
		}
		if (i+1)%len(ends) == 0 {
			limit *= 4
		}
	}
	return true
}

// join floods from a cell until it has reached the ends, or has left limit cells.
func (f *Flood) join(from sim.Cell, ends []sim.Cell, exits func(sim.Cell) sim.Faces, limit int) bool {
	for range f.From([]sim.Cell{from}, exits) {
		for len(ends) > 0 && f.back.Has(ends[0]) {
			ends = ends[1:]
		}
		if limit--; len(ends) == 0 || limit < 0 {
			break
		}
	}
	return len(ends) == 0
}

// Into returns the exits that lead into open cells.
func Into(open func(sim.Cell) bool) func(sim.Cell) sim.Faces {
	return func(c sim.Cell) (faces sim.Faces) {
		for _, d := range sim.Directions {
			if open(c.Neighbor(d)) {
				faces |= 1 << d
			}
		}
		return faces
	}
}

// Link appends to links the cells of paths that join all the ends, themselves
// included. It gives up after leaving limit cells. Where the ends are the
// neighbours of lifted modules, the links prove that the rest stays connected
// for as long as they stay.
func (f *Flood) Link(links, ends []sim.Cell, exits func(sim.Cell) sim.Faces, limit int) (_ []sim.Cell, ok bool) {
	if len(ends) < 2 {
		return append(links, ends...), true
	}
	if !f.join(ends[0], ends, exits, limit) {
		return links, false
	}
	for _, c := range ends {
		// Deleting a cell keeps later paths from listing it again.
		for back, fresh := f.back.Get(c); fresh; back, fresh = f.back.Get(c) {
			f.back.Delete(c)
			links, c = append(links, c), c.Neighbor(back)
		}
	}
	return links, true
}
