package flow

import (
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A terrain finds ways that a body can really take.
//
// Every move happens in a square of four open cells, two neighbours of which
// hold modules. So a body advances only along a ribbon: squares each of which
// shares a side with the next. A hole of one cell is on no ribbon. In doubled
// coordinates the middle of a side is a face neighbour of the middle of its
// square, which makes a ribbon an ordinary path.
type terrain struct {
	*motion.Space
	meter *draft.Meter
	// shunned has open cells that a way has to avoid.
	shunned sim.Set
}

// newTerrain returns the terrain of a problem. Outside its shapes, ways keep a
// clearance from the obstacles, and avoid the cells where others have stalled.
func newTerrain(meter *draft.Meter, p sim.Problem, clearance int, stalls []sim.Cell) *terrain {
	t := &terrain{Space: motion.NewSpace(p), meter: meter}
	if clearance == 0 && len(stalls) == 0 {
		return t
	}
	for c, distance := range new(lattice.Flood).From(p.Obstacles, lattice.Into(t.Open)) {
		if meter.Spend(1); distance > clearance || meter.Stopped() {
			break
		}
		t.shunned.Add(c)
	}
	for _, stall := range stalls {
		for c := range lattice.Cells(lattice.Widen(sim.Box{Min: stall, Max: stall}, 1)) {
			t.shunned.Add(c)
		}
	}
	for _, c := range slices.Concat(p.Start, p.Target) {
		t.shunned.Remove(c)
	}
	return t
}

func (t *terrain) usable(c sim.Cell) bool { return t.Open(c) && !t.shunned.Has(c) }

// covered returns the one to eight cells round a point in doubled coordinates.
func covered(point sim.Cell) sim.Box {
	half := func(c sim.Cell) sim.Cell { return sim.Cell{X: c.X >> 1, Y: c.Y >> 1, Z: c.Z >> 1} }
	return sim.Box{Min: half(point), Max: half(point.Add(sim.At(1, 1, 1)))}
}

// way returns a path of neighbouring cells, and the cells of a ribbon that holds
// it, or nil.
func (t *terrain) way(from, to sim.Cell) (path, ribbon []sim.Cell) {
	// Obstacles can trap the search in no more than the volume that they enclose.
	walls := float64(t.Obstacles().Len() + 8)
	limit := 16*(from.Distance(to)+1) + int(min(32*walls*math.Sqrt(walls), 2e6))
	search := lattice.PathSearch{Open: t.Open, Continue: func(reached int) bool {
		t.meter.Spend(1)
		return reached < limit && !t.meter.Stopped()
	}}
	if t.Obstacles().Len() == 0 {
		path = search.Find(from, to)
		return path, path
	}
	// Doubling is about the beginning, lest it overflow.
	end := to.Sub(from).Scale(2)
	search.Open = func(point sim.Cell) bool {
		box := covered(point)
		for c := range lattice.Cells(box) {
			if c = c.Add(from); !t.usable(c) {
				return false
			}
		}
		return box.Min != box.Max || point == end
	}
	search.Shortest = true
	points := search.Find(sim.Cell{}, end)
	var cells sim.Set
	for _, point := range points {
		for c := range lattice.Cells(covered(point)) {
			if cells.Add(c.Add(from)) {
				ribbon = append(ribbon, c.Add(from))
			}
		}
	}
	if points == nil {
		return nil, nil
	}
	search.Open = cells.Has
	return search.Find(from, to), ribbon
}

// exits returns the faces of a cell that are the side of an open square.
func (t *terrain) exits(c sim.Cell) (faces sim.Faces) {
	open := lattice.Into(t.usable)
	here := open(c)
	if t.Obstacles().Len() == 0 {
		return here
	}
	for _, d := range sim.Directions {
		if here.Has(d) && here&open(c.Neighbor(d))&^(1<<d|1<<d.Opposite()) != 0 {
			faces |= 1 << d
		}
	}
	return faces
}
