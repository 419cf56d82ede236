package flow

import (
	"math"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// detourLimit bounds the cells that the search for a bridge visits beyond those
// of a straight one.
const detourLimit = 2_000_000

// bridge returns free cells that join a start and a target which share none. It
// is about as thick as a cube of all modules, so that the body crosses it as a
// whole instead of in single file.
func bridge(meter *draft.Meter, p sim.Problem) []sim.Cell {
	target, obstacles := sim.NewSet(p.Target), sim.NewSet(p.Obstacles)
	if len(target.Without(p.Start)) < len(p.Start) {
		return nil
	}
	from := nearest(p.Start, sim.Bounds(p.Target).Center())
	to := nearest(p.Target, from)
	cells := route(meter, nearest(p.Start, to), to, obstacles)
	seen := sim.NewSet(cells)
	radius := int(draft.Tune("RADIUS", 0.6) * math.Cbrt(float64(len(p.Start))))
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
	for limit := 6*from.Distance(to) + detourLimit; queue.Len() > 0 && len(cells) < limit && !meter.Stopped(); {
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
