package tunnel

import (
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// Fetch is CarryWithin for a module on a limb too thin to tunnel through: the
// module first walks to where a tunnel can take over. It searches all of
// region, which should be small.
func (s *Shifter) Fetch(from, to sim.Cell, region sim.Box) bool {
	if !s.Has(from) || s.Has(to) || !s.isFree(from, far) {
		return false
	}
	s.cells.Remove(from)
	moves := s.walk(from, to, region)
	s.cells.Add(from)
	return s.perform(moves, far)
}

// walk searches breadth first for the moves of Fetch. The walker has been
// lifted out of a body that stays connected, and is put down at each cell in turn.
func (s *Shifter) walk(from, to sim.Cell, region sim.Box) []sim.Move {
	walks := map[sim.Cell][]sim.Move{from: nil}
	reached := []sim.Cell{from}
	for i := 0; i < len(reached) && walks[to] == nil; i++ {
		at := reached[i]
		s.cells.Add(at)
		for m := range motion.AllMoves(at) {
			if _, seen := walks[m.To()]; !seen && region.Contains(m.To()) && s.stage(vouched, m) {
				s.rollBack(0)
				walks[m.To()] = append(slices.Clip(walks[at]), m)
				reached = append(reached, m.To())
			}
		}
		s.cells.Remove(at)
	}
	if walks[to] != nil {
		return walks[to]
	}
	slices.SortStableFunc(reached, func(p, q sim.Cell) int { return p.Distance(to) - q.Distance(to) })
	for _, at := range reached {
		s.cells.Add(at)
		rest := s.route(at, to, region, 2*near)
		s.cells.Remove(at)
		if rest != nil {
			return append(walks[at], rest...)
		}
	}
	return nil
}
