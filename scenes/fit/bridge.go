package fit

import (
	"cmp"
	"fmt"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

const (
	// maxBridging bounds the length of all bridges together.
	maxBridging = 1_000_000
	// maxDetour bounds the cells reached in search of a way round obstacles. A
	// straight way reaches five for each of its own.
	maxDetour = 6 * maxBridging
)

// Bridge joins the parts of a shape with the shortest bridges that span them,
// one module thick and clear of the cells to avoid. A bridge takes its colours
// from its ends.
func Bridge(s Shape, limits Limits) (Shape, error) {
	open := limits.open()
	length := 0
	// Borůvka's algorithm: each round at least halves the number of parts.
	for parts := sim.Components(s.Cells); len(parts) > 1; parts = sim.Components(s.Cells) {
		gaps := shortestGaps(parts)
		slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(a.length, b.length) })
		s = s.extensible()
		index, joined := s.index(), newUnion(len(parts))
		for _, g := range gaps {
			if !joined.join(g.from.part, g.to.part) {
				continue
			}
			if length += g.length; length > maxBridging {
				return Shape{}, fmt.Errorf("the parts at %v and %v lie too far apart to bridge", g.from.cell, g.to.cell)
			}
			path := route(g.from.cell, g.to.cell, open)
			if path == nil {
				return Shape{}, fmt.Errorf("obstacles or bounds bar the way between the parts at %v and %v", g.from.cell, g.to.cell)
			}
			for i, c := range path {
				end := path[0]
				if 2*i >= len(path) {
					end = path[len(path)-1]
				}
				if !index.Has(c) {
					model, _ := index.Get(end)
					index.Put(c, int32(len(s.Cells)))
					s.addLike(c, s, int(model))
				}
			}
		}
	}
	return s, nil
}

// route returns a shortest path from one cell to another, both included, or nil.
func route(from, to sim.Cell, open func(sim.Cell) bool) []sim.Cell {
	path := lattice.PathSearch{
		Open:     func(c sim.Cell) bool { return c == from || open(c) },
		Continue: func(reached int) bool { return reached < maxDetour },
		Shortest: true,
	}.Find(to, from)
	slices.Reverse(path)
	return path
}

// A union tracks which parts are joined already.
type union []int

func newUnion(n int) union {
	u := make(union, n)
	for i := range u {
		u[i] = i
	}
	return u
}

func (u union) root(i int) int {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// join reports whether a and b were apart.
func (u union) join(a, b int) bool {
	a, b = u.root(a), u.root(b)
	u[a] = b
	return a != b
}
