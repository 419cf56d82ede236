package route

import (
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// A Trail guides a search along chains of modules, to where they begin.
type Trail struct {
	// Modules lists the modules that have been measured, the nearest first.
	Modules []sim.Cell
	// depth is the length of the shortest chain from a module to a source.
	depth sim.Grid[int]
	flood lattice.Flood
}

// NewTrail measures the modules outward from the sources, until it has reached
// all that are wanted.
func NewTrail(modules *sim.Set, sources []sim.Cell, wanted *sim.Set) *Trail {
	t := &Trail{}
	missing := wanted.Len()
	for c, depth := range t.flood.From(sources, modules.Neighbors) {
		if missing == 0 && depth > 0 {
			break
		}
		t.Modules = append(t.Modules, c)
		t.depth.Put(c, depth)
		if wanted.Has(c) {
			missing--
		}
	}
	return t
}

// To returns a shortest chain from a source to a measured module.
func (t *Trail) To(module sim.Cell) []sim.Cell { return t.flood.PathTo(module) }

// Estimate guesses the steps to a source, from a cell in or beside those modules
// that are still there. It overrates on purpose: a short search matters more
// than a short walk, since many modules walk at once.
func (t *Trail) Estimate(modules *sim.Set, c sim.Cell) int {
	const unmeasured = 1 << 20
	depth, ok := t.depth.Get(c)
	if ok && modules.Has(c) {
		return 2 * depth
	}
	depth = unmeasured
	faces := modules.Neighbors(c)
	for _, d := range sim.Directions {
		if faces.Has(d) {
			if beside, ok := t.depth.Get(c.Neighbor(d)); ok {
				depth = min(depth, beside)
			}
		}
	}
	return 2 * depth
}
