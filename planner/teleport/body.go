package teleport

import (
	"iter"
	"math"

	"cubeflow/sim"
)

// A body is the modules that stand still, and what restricts the one that moves.
type body struct {
	modules, fixed, obstacles *sim.Set

	cameFrom sim.Grid[sim.Direction]
	queue    []sim.Cell
}

// supportedMoves yields the moves from c that have support and a clear way,
// each with whether a module stands in its last cell.
func (b *body) supportedMoves(c sim.Cell) iter.Seq2[sim.Move, bool] {
	return func(yield func(sim.Move, bool) bool) {
		here := b.modules.Neighbors(c)
		for _, first := range sim.Directions {
			next := c.Neighbor(first)
			if here&^(1<<first|1<<first.Opposite()) == 0 || b.obstacles.Has(next) {
				continue
			}
			there, slides := b.modules.Neighbors(next), false
			for _, side := range first.Sides() {
				if !here.Has(side) {
					continue
				}
				slides = slides || there.Has(side)
				if !here.Has(first) && !b.obstacles.Has(next.Neighbor(side)) && !yield(sim.Convex(c, first, side), there.Has(side)) {
					return
				}
			}
			if slides && !yield(sim.Slide(c, first), here.Has(first)) {
				return
			}
		}
	}
}

// canWalk reports whether a module that is not in the body can make the trip.
func (b *body) canWalk(t trip) bool {
	for _, move := range t {
		possible := false
		for candidate, taken := range b.supportedMoves(move.From) {
			possible = possible || candidate == move && !taken
		}
		if !possible {
			return false
		}
	}
	return true
}

// How many cells a search may look at.
const (
	nearbyDetour = 200
	anyDetour    = math.MaxInt
)

// links returns modules that join all the neighbours of an empty cell, which
// proves that the module lifted from it was free.
func (b *body) links(c sim.Cell, limit int) (links []sim.Cell, ok bool) {
	var neighbors []sim.Cell
	for _, d := range sim.Directions {
		if b.modules.Has(c.Neighbor(d)) {
			neighbors = append(neighbors, c.Neighbor(d))
		}
	}
	if len(neighbors) < 2 {
		return neighbors, true
	}
	defer func() {
		for _, reached := range b.queue {
			b.cameFrom.Delete(reached)
		}
	}()
	b.queue = append(b.queue[:0], neighbors[0])
	b.cameFrom.Put(neighbors[0], sim.NoDirection)
	for i, missing := 0, len(neighbors)-1; missing > 0; i++ {
		if i == len(b.queue) || i == limit {
			return nil, false
		}
		faces := b.modules.Neighbors(b.queue[i])
		for _, d := range sim.Directions {
			if next := b.queue[i].Neighbor(d); faces.Has(d) && !b.cameFrom.Has(next) {
				b.cameFrom.Put(next, d.Opposite())
				b.queue = append(b.queue, next)
				if next.Distance(c) == 1 {
					missing--
				}
			}
		}
	}
	links = append(links, neighbors[0])
	for _, link := range neighbors[1:] {
		for back, _ := b.cameFrom.Get(link); back != sim.NoDirection; back, _ = b.cameFrom.Get(link) {
			links = append(links, link)
			link = link.Neighbor(back)
		}
	}
	return links, true
}

// canLift reports whether the module in c may move, as far as limit shows.
func (b *body) canLift(c sim.Cell, limit int) bool {
	if b.fixed.Has(c) {
		return false
	}
	b.modules.Remove(c)
	defer b.modules.Add(c)
	_, free := b.links(c, limit)
	return free
}

// spread visits the cells of within, breadth first from the seeds, with the
// cell each was reached from. Seeds themselves are not visited.
func spread(within *sim.Set, seeds []sim.Cell, visit func(c, from sim.Cell)) {
	seen, queue := sim.NewSet(seeds), append([]sim.Cell(nil), seeds...)
	for i := 0; i < len(queue); i++ {
		for _, d := range sim.Directions {
			if next := queue[i].Neighbor(d); within.Has(next) && seen.Add(next) {
				visit(next, queue[i])
				queue = append(queue, next)
			}
		}
	}
}
