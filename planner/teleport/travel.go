package teleport

import (
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// travelTo builds a bridge to a target that the body does not touch. When the
// body is used up the bridge crawls on, its tail walking to its head.
func (b *builder) travelTo(target []sim.Cell) bool {
	defer b.endPhase("travel")
	from, to := closePair(b.modules.Cells(), target)
	road, ok := b.road(from, to, sim.NewSet(target))
	if !ok {
		return false
	}
	var nowhere sim.Set
	s := newSupply(b.modules, road[:1], &nowhere)
	for i, tail := 1, 0; i < len(road); i++ {
		b.options.Report("travel", 0)
		// What the bridge has left behind would fill the memory on a long way.
		if reach := 4*len(target) + 64; i%(16*reach) == 0 {
			b.pipeline.timetable.Forget(b.pipeline.makespan - reach)
		}
		if s.tree.Len() == 0 {
			s.tree.Put(road[tail], branch{parent: road[tail+1]})
			s.offerIfLeaf(road[tail])
			tail++
		}
		if !b.deliver(s, road[i]) {
			return false
		}
	}
	return true
}

// closePair returns a cell of each shape, each the nearest to the other.
func closePair(a, b []sim.Cell) (inA, inB sim.Cell) {
	inB = lattice.Nearest(b, sim.Bounds(a).Center())
	for inA = lattice.Nearest(a, inB); ; {
		closerB := lattice.Nearest(b, inA)
		closerA := lattice.Nearest(a, closerB)
		if closerA.Distance(closerB) == inA.Distance(inB) {
			return inA, inB
		}
		inA, inB = closerA, closerB
	}
}

// detour searches for a path to the target, which takes far more memory than
// going straight.
func (b *builder) detour(from, to sim.Cell, target *sim.Set) []sim.Cell {
	const mostCells = 4_000_000
	// Obstacles may enclose either end, so the search must not run off for ever.
	region := lattice.Widen(sim.Bounds(b.space.Obstacles().Cells(), []sim.Cell{from, to}), 2)
	limit := b.expansions + from.Distance(to) + 64*b.space.Obstacles().Len() + 1
	return lattice.PathSearch{
		Open:        func(c sim.Cell) bool { return region.Contains(c) && b.space.Open(c) },
		Continue:    func(reached int) bool { return b.expand() && b.expansions <= limit && reached < mostCells },
		Arrived:     target.Has,
		OldestFirst: true,
	}.Find(from, to)
}

// road returns a module of the body and then a path of empty cells from it, of
// which only the last is in the target.
func (b *builder) road(from, to sim.Cell, target *sim.Set) ([]sim.Cell, bool) {
	road := append(make([]sim.Cell, 0, from.Distance(to)+1), from)
	for c := from; !target.Has(c); road = append(road, c) {
		if c = stepToward(c, to); !b.space.Open(c) {
			road = b.detour(from, to, target)
			break
		}
	}
	for i, c := range slices.Backward(road) {
		if b.modules.Has(c) {
			return road[i:], true
		}
	}
	return nil, false
}
