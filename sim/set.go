package sim

import (
	"iter"
	"slices"
)

// A Set is a sparse set of cells. The zero value is empty and ready for use.
// Any number of goroutines may read it while none writes.
type Set struct{ grid Grid[struct{}] }

// NewSet returns the set of the given cells.
func NewSet(cells []Cell) *Set {
	s := new(Set)
	for _, c := range cells {
		s.Add(c)
	}
	return s
}

// Len returns the number of cells.
func (s *Set) Len() int { return s.grid.table.cells }

// Has reports whether c is in the set.
func (s *Set) Has(c Cell) bool { return s.grid.table.has(c) }

// Add inserts c, and reports whether it was absent.
func (s *Set) Add(c Cell) bool { return s.grid.Put(c, struct{}{}) }

// Remove deletes c, and reports whether it was present.
func (s *Set) Remove(c Cell) bool { return s.grid.table.remove(c) }

// Clear empties the set and keeps its memory.
func (s *Set) Clear() { s.grid.Clear() }

// Clone returns an independent copy.
func (s *Set) Clone() *Set { return &Set{*s.grid.Clone()} }

// Neighbors returns the faces of c beyond which a cell of the set lies.
func (s *Set) Neighbors(c Cell) Faces { return s.grid.table.neighbors(c) }

// All yields every cell, in an order that is arbitrary but the same on every
// run. The set must not gain cells meanwhile.
func (s *Set) All() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for c := range s.grid.table.all() {
			if !yield(c) {
				return
			}
		}
	}
}

// Cells returns the cells, sorted by [Cell.Compare].
func (s *Set) Cells() []Cell {
	cells := slices.AppendSeq(make([]Cell, 0, s.Len()), s.All())
	slices.SortFunc(cells, Cell.Compare)
	return cells
}

// Without returns those of cells that are not in the set, in their order.
func (s *Set) Without(cells []Cell) []Cell {
	var outside []Cell
	for _, c := range cells {
		if !s.Has(c) {
			outside = append(outside, c)
		}
	}
	return outside
}
