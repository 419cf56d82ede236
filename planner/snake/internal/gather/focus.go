package gather

import (
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// foci returns a module on each side of the bounding box, about which the snake
// could gather. The one where it would need fewest modules is first. On a solid
// that is the top, which saves the climb. On a hollow shape it is a side, where
// the snake empties whole columns that it then need not cover.
func foci(cells []sim.Cell) []sim.Cell {
	grid, modules := latticeFor(cells), sim.NewSet(cells)
	cells = modules.Cells() // sorted, so that their order does not matter
	var found []sim.Cell
	need := map[sim.Cell]int{}
	for _, side := range []sim.Direction{sim.PlusZ, sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY, sim.MinusZ} {
		if focus := summit(cells, side); !slices.Contains(found, focus) {
			found, need[focus] = append(found, focus), appetite(grid, modules, outward(modules, focus), 0)
		}
	}
	slices.SortStableFunc(found, func(a, b sim.Cell) int { return need[a] - need[b] })
	return found
}

// appetite returns how many modules a snake has to consume before it can build
// the scaffold, if it takes them in order and stays at the first.
func appetite(grid meta.Lattice, modules *sim.Set, order []sim.Cell, owned int) int {
	rest, home := newCensus(grid, modules), grid.Center(order[0])
	for consumed, module := range order {
		if owned+consumed >= rest.quota(home) {
			return consumed
		}
		rest.remove(module)
	}
	return len(order)
}

// outward lists connected modules breadth first.
func outward(modules *sim.Set, from sim.Cell) []sim.Cell {
	return route.NewTrail(modules, []sim.Cell{from}, modules).Modules
}

// summit returns the module nearest to the middle of a side of the bounding box.
func summit(cells []sim.Cell, side sim.Direction) sim.Cell {
	bounds := sim.Bounds(cells)
	corner := bounds.Min
	if side == side.Axis().Positive() {
		corner = bounds.Max
	}
	return lattice.Nearest(cells, bounds.Center().With(side.Axis(), corner.Along(side.Axis())))
}
