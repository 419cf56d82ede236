package crawler

import (
	"iter"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// around yields the 81 cells that a spine vertex brings into the cell space,
// and for each whether it is interior. The interior is a cube of side 3, and
// the skin covers its six faces.
func around(v sim.Cell) iter.Seq2[sim.Cell, bool] {
	return func(yield func(sim.Cell, bool) bool) {
		for i := range 125 {
			offset := sim.At(i%5-2, i/5%5-2, i/25-2)
			if outer := outerAxes(offset); outer <= 1 && !yield(v.Add(offset), outer == 0) {
				return
			}
		}
	}
}

// outerAxes counts the axes on which an offset leaves the interior.
func outerAxes(offset sim.Cell) (count int) {
	for _, v := range [...]int32{offset.X, offset.Y, offset.Z} {
		if v < -1 || v > 1 {
			count++
		}
	}
	return count
}

// An endCap is what a push adds to the cell space, and a pull takes from it.
type endCap struct {
	// front is the new end face, ring the twelve cells round the old one.
	front, ring []sim.Cell
}

// capAt returns the cap of a vertex that was reached in direction d.
func capAt(v sim.Cell, d sim.Direction) endCap {
	cells := endCap{make([]sim.Cell, 0, 9), make([]sim.Cell, 0, 12)}
	for c, interior := range around(v) {
		switch height := c.Sub(v).Dot(d.Offset()); {
		case height == 2:
			cells.front = append(cells.front, c)
		case height == 1 && !interior:
			cells.ring = append(cells.ring, c)
		}
	}
	return cells
}

// cover counts the spine vertices that bring a cell into the cell space, and
// those that make it interior.
type cover struct{ space, interior int8 }

// space is the cell space S(P) of a spine.
type space struct{ cells sim.Grid[cover] }

func (s *space) has(c sim.Cell) bool { return s.cells.Has(c) }

func (s *space) at(c sim.Cell) cover {
	count, _ := s.cells.Get(c)
	return count
}

func (s *space) add(v sim.Cell)    { s.count(v, 1) }
func (s *space) remove(v sim.Cell) { s.count(v, -1) }

func (s *space) count(v sim.Cell, change int8) {
	for c, interior := range around(v) {
		count := s.at(c)
		count.space += change
		if interior {
			count.interior += change
		}
		if count.space == 0 {
			s.cells.Delete(c)
		} else {
			s.cells.Put(c, count)
		}
	}
}

// Cells returns the modules of a snake with the given spine path and a full
// tail: its cell space without the bends.
func Cells(path []sim.Cell) []sim.Cell {
	var cells sim.Set
	for _, v := range path {
		for c := range around(v) {
			cells.Add(c)
		}
	}
	for i := 2; i < len(path); i++ {
		if path[i].Sub(path[i-1]) != path[i-1].Sub(path[i-2]) {
			cells.Remove(path[i-1])
		}
	}
	return cells.Cells()
}

// Path returns the spine path that leaves a cell and crosses one meta-cell in
// each of the directions.
func Path(from sim.Cell, directions ...sim.Direction) []sim.Cell {
	path := []sim.Cell{from}
	for _, d := range directions {
		for range meta.Side {
			from = from.Neighbor(d)
			path = append(path, from)
		}
	}
	return path
}
