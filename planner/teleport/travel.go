package teleport

import (
	"slices"

	"cubeflow/sim"
)

// travelTo builds a bridge to a target that the body does not touch. When the
// body is used up the bridge crawls on, its tail walking to its head.
func (b *builder) travelTo(target []sim.Cell) bool {
	defer b.endPhase("travel")
	from, to := closePair(b.modules.Cells(), target)
	// Each cell of the way takes a walk along what there is of the bridge.
	gap := from.Distance(to)
	if b.limitMoves(gap * min(gap/2, len(target))); b.err != nil {
		return false
	}
	road, ok := b.road(from, to, sim.NewSet(target))
	if !ok {
		return false
	}
	var nowhere sim.Set
	s := newSupply(b.modules, road[:1], &nowhere)
	for i, tail := 1, 0; i < len(road); i++ {
		b.options.Report("travel", 0)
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
	nearest := func(cells []sim.Cell, to sim.Cell) sim.Cell {
		return slices.MinFunc(cells, func(p, q sim.Cell) int { return p.Distance(to) - q.Distance(to) })
	}
	inB = nearest(b, sim.Bounds(a).Center())
	for inA = nearest(a, inB); ; {
		closerB := nearest(b, inA)
		closerA := nearest(a, closerB)
		if closerA.Distance(closerB) == inA.Distance(inB) {
			return inA, inB
		}
		inA, inB = closerA, closerB
	}
}

// road returns a module of the body and then a path of empty cells from it, of
// which only the last is in the target.
func (b *builder) road(from, to sim.Cell, target *sim.Set) ([]sim.Cell, bool) {
	// Obstacles may enclose either end, so the search must not run off for ever.
	region := sim.Bounds(b.obstacles.Cells(), []sim.Cell{from, to})
	region = region.Including(region.Min.Sub(sim.At(2, 2, 2))).Including(region.Max.Add(sim.At(2, 2, 2)))
	limit := b.expansions + from.Distance(to) + 64*b.obstacles.Len() + 1
	var cameFrom sim.Grid[sim.Direction]
	var open frontier[sim.Cell]
	cameFrom.Put(from, sim.NoDirection)
	for open.push(from, 0); !open.empty() && b.expand() && b.expansions <= limit; {
		c := open.pop()
		if target.Has(c) {
			road := []sim.Cell{c}
			for !b.modules.Has(c) {
				back, _ := cameFrom.Get(c)
				c = c.Neighbor(back)
				road = append(road, c)
			}
			slices.Reverse(road)
			return road, true
		}
		for _, d := range sim.Directions {
			if next := c.Neighbor(d); region.Contains(next) && !b.obstacles.Has(next) && !cameFrom.Has(next) {
				cameFrom.Put(next, d.Opposite())
				open.push(next, next.Distance(to))
			}
		}
	}
	return nil, false
}
