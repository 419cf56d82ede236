package flow

import (
	"cmp"
	"math"
	"slices"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// bridges returns bands of free cells that join parts of the start to the parts
// of the target that they should fill. Both are halved a given number of times.
func bridges(meter *draft.Meter, p sim.Problem, halvings int) (bands [][]sim.Cell) {
	obstacles := sim.NewSet(p.Obstacles)
	var span func(strays, holes []sim.Cell, halvings int)
	span = func(strays, holes []sim.Cell, halvings int) {
		if meter.Spend(len(strays)); meter.Stopped() {
			return
		}
		if halvings == 0 || len(strays) < 2*leastPerBridge {
			bands = append(bands, bridge(meter, strays, holes, obstacles))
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
func bridge(meter *draft.Meter, from, to []sim.Cell, obstacles *sim.Set) []sim.Cell {
	end := nearest(to, nearest(from, sim.Bounds(to).Center()))
	cells := route(meter, nearest(from, end), end, obstacles)
	seen := sim.NewSet(cells)
	radius := int(0.6 * math.Cbrt(float64(len(from))))
	for ring, next := 0, 0; ring < radius && !meter.Stopped(); ring++ {
		for end := len(cells); next < end; next++ {
			for _, d := range sim.Directions {
				if c := cells[next].Neighbor(d); !obstacles.Has(c) && seen.Add(c) {
					cells = append(cells, c)
				}
			}
			meter.Spend(1)
		}
	}
	return cells
}

func nearest(cells []sim.Cell, to sim.Cell) sim.Cell {
	best := cells[0]
	for _, c := range cells {
		if c.Distance(to) < best.Distance(to) {
			best = c
		}
	}
	return best
}

// route returns a path of free cells, or nil. It heads straight for its end,
// and spreads out only where an obstacle is in the way.
func route(meter *draft.Meter, from, to sim.Cell, obstacles *sim.Set) []sim.Cell {
	cells, parents := []sim.Cell{from}, []int32{-1}
	seen := sim.NewSet(cells)
	var queue draft.Queue
	queue.Push(0, 0)
	// Obstacles can trap the search in no more than the volume that they enclose.
	limit := 6*(from.Distance(to)+1) + int(min(4*math.Pow(float64(obstacles.Len()+8), 1.5), 2e6))
	for queue.Len() > 0 && len(cells) < limit && !meter.Stopped() {
		_, i := queue.Pop()
		if cells[i] == to {
			var path []sim.Cell
			for ; i >= 0; i = parents[i] {
				path = append(path, cells[i])
			}
			return path
		}
		for _, d := range sim.Directions {
			if c := cells[i].Neighbor(d); !obstacles.Has(c) && seen.Add(c) {
				queue.Push(int32(c.Distance(to)), int32(len(cells)))
				cells, parents = append(cells, c), append(parents, i)
			}
		}
		meter.Spend(1)
	}
	return nil
}
