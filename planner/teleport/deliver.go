package teleport

import (
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// deliver brings a module of the supply to an empty cell.
func (b *builder) deliver(s *supply, goal sim.Cell) bool {
	leaf, ok := s.leafFor(goal)
	if !ok {
		return false
	}
	trips, ok := b.route(s, leaf, goal)
	if ok {
		b.perform(trips...)
		s.remove(trips[len(trips)-1].origin())
	}
	return ok
}

// route tries the cheap searches first: learning that no walk exists takes a
// search of the whole surface, which costs more than going through a wall.
func (b *builder) route(s *supply, leaf, goal sim.Cell) ([]trip, bool) {
	// Fixed modules can split the core, and then a leaf may be what joins it.
	free := b.space.Fixed().Len() == 0 || b.canLift(leaf, anyDetour)
	walk := func(limit int, distance func(sim.Cell) int) ([]trip, bool) {
		if !free {
			return nil, false
		}
		t, ok := b.walk(leaf, goal, limit, distance)
		return []trip{t}, ok
	}
	effortFor := func(distance int) int { return 300 + 20*distance }
	limit := effortFor(leaf.Distance(goal))
	if b.winding {
		limit = anyDetour
	}
	if trips, ok := walk(limit, leaf.Distance); ok {
		return trips, true
	}
	alongBranch := s.distanceAlongBranch(leaf)
	if trips, ok := walk(effortFor(alongBranch(goal)), alongBranch); ok {
		return trips, true
	}
	spare := func(c sim.Cell) bool { return c == leaf || s.isSpare(c) }
	if trips, ok := (relay{builder: b, spare: spare, distance: alongBranch}).find(goal); ok {
		return trips, true
	}
	if trips, ok := walk(anyDetour, alongBranch); ok || !b.ringed {
		return trips, ok
	}
	// The chosen leaf may lie behind a ring that is open already.
	leaves := append(s.someSpares(), leaf)
	toNearest := func(c sim.Cell) int { return lattice.Nearest(leaves, c).Distance(c) }
	return relay{builder: b, spare: spare, distance: toNearest, roundRings: true}.find(goal)
}
