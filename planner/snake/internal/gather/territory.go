package gather

import (
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// A territory is the paper's subtree T_s, of Θ(A+h) modules. The ball is grown
// in it, and the snake never searches beyond it, which bounds the snake's steps
// whatever the rest is like.
type territory struct {
	// subtree lists its modules, the root first.
	subtree []sim.Cell
	// outside has all other modules. They are connected without the subtree.
	outside *sim.Set
	// stem lists the root's ancestors, up to the first on which a section can hold.
	stem []sim.Cell
}

// newTerritory takes a subtree about the focus that is sure to feed the snake.
func newTerritory(grid meta.Lattice, modules *sim.Set, focus sim.Cell) territory {
	order := outward(modules, focus)
	bottom := grid.Center(sim.Bounds(order).Min)
	// Part of the ball's shell may have to stay, and then has to be covered too.
	size := min(newCensus(grid, modules).quota(bottom)+2*ball.Size, len(order))
	tree := meta.NewTree(grid, modules, farEnd(grid, order), order[:size])
	// The least subtree would leave strands of the outside among the near modules.
	subtree, ancestors := tree.Subtree(size, 2*size)
	hold := slices.IndexFunc(ancestors, func(c sim.Cell) bool { return !grid.IsCorner(c) })
	return territory{subtree, sim.NewSet(sim.NewSet(subtree).Without(order)), ancestors[:hold+1]}
}

// farEnd returns the last module on which a section can hold: it does not touch
// a lone corner of its meta-cell.
func farEnd(grid meta.Lattice, order []sim.Cell) sim.Cell {
	last := len(order) - 1
	for last > 0 && grid.IsCorner(order[last]) {
		last--
	}
	return order[last]
}

// ballSubtree returns the paper's T_m: a subtree of the territory, as near to the
// focus as may be, with enough modules for the ball.
func (t territory) ballSubtree(grid meta.Lattice, focus sim.Cell) []sim.Cell {
	modules := sim.NewSet(t.subtree)
	near := outward(modules, lattice.Nearest(t.subtree, focus))[:ball.Size]
	subtree, _ := meta.NewTree(grid, modules, t.subtree[0], near).Subtree(ball.Size, ball.Size)
	return subtree
}

// A forage is what has become of a territory once the snake is in its ball.
type forage struct {
	// modules are those that the snake may visit. They are connected.
	modules *sim.Set
	// kept are those of them that it must not consume. With the modules that it
	// may not visit, they are connected too.
	kept sim.Set
	// root is a kept module on which a section can hold, if any is kept.
	root sim.Cell
}

// forage finds the territory among the modules that the first snake does not own.
func (t territory) forage(rest *sim.Set, center sim.Cell) forage {
	f := forage{modules: &sim.Set{}}
	var shell sim.Set
	var severed []sim.Cell
	for _, c := range ball.Cells(center) {
		if rest.Has(c) {
			shell.Add(c)
		} else if t.outside.Has(c) {
			severed = append(severed, c)
		}
	}
	for _, c := range slices.Concat(t.subtree, t.stem, shell.Cells()) {
		if rest.Has(c) && f.modules.Add(c) && t.outside.Has(c) {
			f.kept.Add(c)
		}
	}
	// Where the outside led through the snake, it now leads round it.
	if len(severed) > 0 {
		f.root = center.Add(sim.At(0, 0, ball.Radius))
		ends := []sim.Cell{f.root}
		for _, c := range severed {
			for _, d := range sim.Directions {
				if f.kept.Has(c.Neighbor(d)) {
					ends = append(ends, c.Neighbor(d))
				}
			}
		}
		bypass, _ := new(lattice.Flood).Link(nil, ends, shell.Neighbors, math.MaxInt)
		for _, c := range bypass {
			f.kept.Add(c)
		}
	}
	if last := len(t.stem) - 1; last >= 0 && rest.Has(t.stem[last]) {
		f.root = t.stem[last]
	}
	return f
}
