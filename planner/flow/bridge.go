package flow

import (
	"cmp"
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// bridges returns bands of free cells that join parts of the start to the parts
// of the target that they should fill. Both are halved a given number of times.
func bridges(meter *draft.Meter, p sim.Problem, halvings int) (bands [][]sim.Cell) {
	space := motion.NewSpace(p)
	var span func(strays, holes []sim.Cell, halvings int)
	span = func(strays, holes []sim.Cell, halvings int) {
		if meter.Spend(len(strays)); meter.Stopped() {
			return
		}
		if halvings == 0 || len(strays) < 2*leastPerBridge {
			bands = append(bands, bridge(meter, strays, holes, space))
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
func bridge(meter *draft.Meter, from, to []sim.Cell, space *motion.Space) (band []sim.Cell) {
	end := lattice.Nearest(to, lattice.Nearest(from, sim.Bounds(to).Center()))
	begin := lattice.Nearest(from, end)
	// Obstacles can trap the search in no more than the volume that they enclose.
	limit := 6*(begin.Distance(end)+1) + int(min(4*math.Pow(float64(space.Obstacles().Len()+8), 1.5), 2e6))
	path := lattice.PathSearch{Open: space.Open, Continue: func(reached int) bool {
		meter.Spend(1)
		return reached < limit && !meter.Stopped()
	}}.Find(begin, end)
	slices.Reverse(path)
	radius := int(0.6 * math.Cbrt(float64(len(from))))
	for c, distance := range new(lattice.Flood).From(path, lattice.Into(space.Open)) {
		if distance > radius || meter.Stopped() {
			break
		}
		if band = append(band, c); distance < radius {
			meter.Spend(1)
		}
	}
	return band
}
