package teleport

import (
	"slices"

	"cubeflow/sim"
)

// lemmaEffort bounds the search nodes that one use of the lemma may take, since
// the lemma itself allows exponential time.
const lemmaEffort = 300_000

// A station is a cell to which the travelling module can be brought.
type station struct {
	cell  sim.Cell
	trips []trip
}

// teleport is the induction of the teleport lemma. The module walks as far as it can;
// where a pinched edge or a fixed module stops it, a relay puts a module just
// beyond, and that one walks on. Standing at the barrier, it may be the bridge
// that frees the relay's first module, which is why one relay is not enough.
func (b *builder) teleport(module, goal sim.Cell) ([]trip, bool) {
	b.modules.Remove(module)
	defer b.modules.Add(module)
	var reached sim.Set
	stations := b.stationsFrom(station{cell: module}, &reached)
	for limit := b.expansions + lemmaEffort; len(stations) > 0 && b.expansions < limit && b.err == nil; {
		nearest := 0
		for i, s := range stations {
			if s.cell.Distance(goal) < stations[nearest].cell.Distance(goal) {
				nearest = i
			}
		}
		at := stations[nearest]
		if at.cell == goal {
			return at.trips, true
		}
		stations = slices.Delete(stations, nearest, nearest+1)
		for _, beyond := range append(sim.Translated(faceAndEdgeOffsets, at.cell), goal) {
			if reached.Has(beyond) || b.modules.Has(beyond) || !b.space.Open(beyond) || b.modules.Neighbors(beyond) == 0 {
				continue
			}
			if trips, ok := b.relayBetween(at.cell, beyond); ok {
				stations = append(stations, b.stationsFrom(station{beyond, slices.Concat(at.trips, trips)}, &reached)...)
			}
		}
	}
	return nil, false
}

// stationsFrom returns first and the new cells to which one can walk from it.
func (b *builder) stationsFrom(first station, reached *sim.Set) []station {
	b.explore(first.cell, anyDetour, everywhere)
	reached.Add(first.cell)
	stations := []station{first}
	for _, c := range b.walker.reached {
		if reached.Add(c) {
			stations = append(stations, station{c, append(slices.Clip(first.trips), b.walker.tripTo(c))})
		}
	}
	return stations
}

// relayBetween finds a relay for a module that is imagined to stand in from.
func (b *builder) relayBetween(from, to sim.Cell) ([]trip, bool) {
	b.modules.Add(from)
	defer b.modules.Remove(from)
	return relay{builder: b, spare: func(c sim.Cell) bool { return c == from }, distance: from.Distance, thorough: true}.find(to)
}

// faceAndEdgeOffsets lead to the 18 cells that share a face or an edge with one.
var faceAndEdgeOffsets = func() []sim.Cell {
	var offsets []sim.Cell
	for _, d := range sim.Directions {
		offsets = append(offsets, d.Offset())
		for _, side := range d.Sides() {
			if side > d {
				offsets = append(offsets, d.Offset().Neighbor(side))
			}
		}
	}
	return offsets
}()
