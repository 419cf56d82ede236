package tunnel

import (
	"slices"

	"cubeflow/sim"
)

// Fetch is CarryWithin for a module on a limb too thin to tunnel through: the
// module first walks to where a tunnel can take over. It searches all of
// region, which should be small.
func (b *Body) Fetch(from, to sim.Cell, region sim.Box) bool {
	if !b.Has(from) || b.Has(to) || !b.isFree(from, far) {
		return false
	}
	b.cells.Remove(from)
	moves := b.walk(from, to, region)
	b.cells.Add(from)
	return b.perform(moves, far)
}

// walk searches breadth first for the moves of Fetch. The walker has been
// lifted out of a body that stays connected, and is put down at each cell in turn.
func (b *Body) walk(from, to sim.Cell, region sim.Box) []sim.Move {
	walks := map[sim.Cell][]sim.Move{from: nil}
	reached := []sim.Cell{from}
	for i := 0; i < len(reached) && walks[to] == nil; i++ {
		at := reached[i]
		b.cells.Add(at)
		for _, m := range movesFrom(at) {
			if _, seen := walks[m.To()]; !seen && region.Contains(m.To()) && b.stage(vouched, m) {
				b.rollBack(0)
				walks[m.To()] = append(slices.Clip(walks[at]), m)
				reached = append(reached, m.To())
			}
		}
		b.cells.Remove(at)
	}
	if walks[to] != nil {
		return walks[to]
	}
	slices.SortStableFunc(reached, func(p, q sim.Cell) int { return p.Distance(to) - q.Distance(to) })
	for _, at := range reached {
		b.cells.Add(at)
		rest := b.route(at, to, region, 2*near)
		b.cells.Remove(at)
		if rest != nil {
			return append(walks[at], rest...)
		}
	}
	return nil
}

// movesFrom lists the 30 moves that a module could make.
func movesFrom(c sim.Cell) []sim.Move {
	var moves []sim.Move
	for _, first := range sim.Directions {
		moves = append(moves, sim.Slide(c, first))
		for _, second := range first.Sides() {
			moves = append(moves, sim.Convex(c, first, second))
		}
	}
	return moves
}
