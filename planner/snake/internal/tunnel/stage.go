package tunnel

import (
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A reach says how far from the movers to look for proof that the backbone
// stays connected. A short proof claims few cells, so it delays few others.
type reach int

const (
	// vouched skips the proof, and keeps all cells about the movers still.
	vouched reach = 0
	near    reach = 2
	far     reach = 1 << 20
)

// stage carries out a chain of moves, listed from its rear, and keeps it for
// commit. It changes nothing and returns false unless it can show them legal.
func (s *Shifter) stage(limit reach, moves ...sim.Move) bool {
	a := s.nextAction()
	a.moves = append(a.moves, moves...)
	for _, m := range moves {
		for single := range m.Singles() {
			if !s.cells.Has(single.From) {
				return false
			}
			a.changed = append(a.changed, single.From)
		}
	}
	// With the movers lifted out, s.cells is the backbone.
	movers := a.changed
	for _, c := range movers {
		s.cells.Remove(c)
	}
	legal := s.claimPaths(&a) && s.claimLinks(&a, movers, limit)
	for _, c := range movers {
		s.cells.Add(c)
	}
	if legal {
		s.cells.Remove(moves[0].From)
		s.cells.Add(moves[len(moves)-1].To())
		s.staged = append(s.staged, a)
	}
	return legal
}

// nextAction returns an empty action that reuses the memory of an old one.
func (s *Shifter) nextAction() action {
	s.staged = slices.Grow(s.staged, 1)
	old := s.staged[:len(s.staged)+1][len(s.staged)]
	return action{old.moves[:0], old.changed[:0], old.relied[:0]}
}

// claimPaths claims the cells that the moves enter and those that carry them.
func (s *Shifter) claimPaths(a *action) bool {
	for _, m := range a.moves {
		ahead := m.Head().Neighbor(m.First)
		if s.Has(ahead) || s.Has(m.To()) {
			return false
		}
		a.changed = append(a.changed, ahead, m.To())
		for single := range m.Singles() {
			// The other support is a neighbour, which claimLinks claims.
			_, further, ok := motion.Support(single, s.Has)
			if !ok {
				return false
			}
			a.relied = append(a.relied, further)
		}
	}
	return true
}

// claimLinks claims the neighbours of the movers, empty ones too, and still
// modules that join those neighbours to each other. Any path through the movers
// can go round by these, whatever else moves in the same step.
func (s *Shifter) claimLinks(a *action, movers []sim.Cell, limit reach) bool {
	box := sim.Bounds(movers)
	if limit == vouched {
		a.relied = slices.AppendSeq(a.relied, lattice.Cells(lattice.Widen(box, 1)))
		return true
	}
	s.ends = s.ends[:0]
	for _, c := range movers {
		for _, d := range sim.Directions {
			if a.relied = append(a.relied, c.Neighbor(d)); s.Has(c.Neighbor(d)) {
				s.ends = append(s.ends, c.Neighbor(d))
			}
		}
	}
	for _, margin := range []reach{1, near, 2 * near, far} {
		if margin > limit || len(s.ends) == 0 {
			break
		}
		region := lattice.Widen(box, int(margin))
		exits := lattice.Into(func(c sim.Cell) bool { return region.Contains(c) && s.Has(c) })
		var linked bool
		if a.relied, linked = s.flood.Link(a.relied, s.ends, exits, math.MaxInt); linked {
			return true
		}
	}
	return false
}

// isFree reports whether the body can be shown connected without the module at c.
func (s *Shifter) isFree(c sim.Cell, limit reach) bool {
	s.cells.Remove(c)
	defer s.cells.Add(c)
	a := s.nextAction()
	return s.claimLinks(&a, []sim.Cell{c}, limit)
}
