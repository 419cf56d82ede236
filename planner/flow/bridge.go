package flow

import (
	"cmp"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// bridges returns bands of free cells that join parts of the start to the parts
// of the target that they should fill. Both are halved a given number of times.
func (t *terrain) bridges(p sim.Problem, halvings int) (bands [][]sim.Cell) {
	var span func(strays, holes []sim.Cell, halvings int)
	span = func(strays, holes []sim.Cell, halvings int) {
		if t.meter.Spend(len(strays)); t.meter.Stopped() {
			return
		}
		if halvings == 0 || len(strays) < 2*leastPerBridge {
			bands = append(bands, t.bridge(strays, holes))
			return
		}
		axis := longestAxis(strays, holes)
		for _, cells := range [][]sim.Cell{strays, holes} {
			slices.SortFunc(cells, func(a, b sim.Cell) int { return cmp.Or(cmp.Compare(a.Along(axis), b.Along(axis)), a.Compare(b)) })
		}
		half := len(strays) / 2
		span(strays[:half], holes[:half], halvings-1)
		span(strays[half:], holes[half:], halvings-1)
	}
	span(sim.NewSet(p.Target).Without(p.Start), sim.NewSet(p.Start).Without(p.Target), halvings)
	return bands
}

// leastPerBridge is the fewest modules that are worth a bridge of their own.
const leastPerBridge = 24

func longestAxis(a, b []sim.Cell) sim.Axis {
	size, longest := sim.Bounds(a).Size().Add(sim.Bounds(b).Size()), sim.AxisX
	for _, axis := range []sim.Axis{sim.AxisY, sim.AxisZ} {
		if size.Along(axis) > size.Along(longest) {
			longest = axis
		}
	}
	return longest
}

// bridge returns a band from one set of cells to another. It is about as thick
// as a cube of them, so that they cross it as a body instead of in single file.
func (t *terrain) bridge(from, to []sim.Cell) (band []sim.Cell) {
	end := lattice.Nearest(to, lattice.Nearest(from, sim.Bounds(to).Center()))
	begin := lattice.Nearest(from, end)
	if t.Obstacles().Len() > 0 {
		// The nearest cells may well face a wall.
		begin, end = middle(from), middle(to)
	}
	_, ribbon := t.way(begin, end)
	radius := cubeRoot(len(from) * 27 / 125)
	for c, distance := range new(lattice.Flood).From(ribbon, t.exits) {
		if t.meter.Spend(1); distance > radius || t.meter.Stopped() {
			break
		}
		band = append(band, c)
	}
	return band
}

// cubeRoot rounds down, exactly.
func cubeRoot(n int) (root int) {
	for (root+1)*(root+1)*(root+1) <= n {
		root++
	}
	return root
}

// middle returns the cell of a shape that is nearest to the centre of its box.
func middle(cells []sim.Cell) sim.Cell { return lattice.Nearest(cells, sim.Bounds(cells).Center()) }
