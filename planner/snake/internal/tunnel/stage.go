package tunnel

import (
	"slices"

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
func (b *Body) stage(limit reach, moves ...sim.Move) bool {
	a := b.nextAction()
	a.moves = append(a.moves, moves...)
	for _, m := range moves {
		for single := range m.Singles() {
			if !b.cells.Has(single.From) {
				return false
			}
			a.changed = append(a.changed, single.From)
		}
	}
	// With the movers lifted out, b.cells is the backbone.
	movers := a.changed
	for _, c := range movers {
		b.cells.Remove(c)
	}
	legal := b.claimPaths(&a) && b.claimLinks(&a, movers, limit)
	for _, c := range movers {
		b.cells.Add(c)
	}
	if legal {
		b.cells.Remove(moves[0].From)
		b.cells.Add(moves[len(moves)-1].To())
		b.staged = append(b.staged, a)
	}
	return legal
}

// nextAction returns an empty action that reuses the memory of an old one.
func (b *Body) nextAction() action {
	b.staged = slices.Grow(b.staged, 1)
	old := b.staged[:len(b.staged)+1][len(b.staged)]
	return action{old.moves[:0], old.changed[:0], old.relied[:0]}
}

// claimPaths claims the cells that the moves enter and those that carry them.
func (b *Body) claimPaths(a *action) bool {
	for _, m := range a.moves {
		ahead := m.Head().Neighbor(m.First)
		if b.Has(ahead) || b.Has(m.To()) {
			return false
		}
		a.changed = append(a.changed, ahead, m.To())
		if m.IsConvex() {
			if !b.Has(m.From.Neighbor(m.Second)) {
				return false
			}
			continue // the pivot is a neighbour, which claimLinks claims
		}
		for single := range m.Singles() {
			side := b.rail(single.From, m.First)
			if side == sim.NoDirection {
				return false
			}
			a.relied = append(a.relied, single.To().Neighbor(side))
		}
	}
	return true
}

// rail returns a side on which two modules would carry a slide from c.
func (b *Body) rail(c sim.Cell, d sim.Direction) sim.Direction {
	for _, side := range d.Sides() {
		if beside := c.Neighbor(side); b.Has(beside) && b.Has(beside.Neighbor(d)) {
			return side
		}
	}
	return sim.NoDirection
}

// claimLinks claims the neighbours of the movers, empty ones too, and still
// modules that join those neighbours to each other. Any path through the movers
// can go round by these, whatever else moves in the same step.
func (b *Body) claimLinks(a *action, movers []sim.Cell, limit reach) bool {
	box := sim.Bounds(movers)
	if limit == vouched {
		a.relied = appendBox(a.relied, Widen(box, 1))
		return true
	}
	first := len(a.relied)
	for _, c := range movers {
		for _, d := range sim.Directions {
			a.relied = append(a.relied, c.Neighbor(d))
		}
	}
	for _, margin := range []reach{1, near, 2 * near, far} {
		if margin > limit {
			break
		}
		if links, ok := b.link.join(b.cells, a.relied[first:], Widen(box, int(margin))); ok {
			a.relied = append(a.relied, links...)
			return true
		}
	}
	return false
}

// isFree reports whether the body can be shown connected without the module at c.
func (b *Body) isFree(c sim.Cell, limit reach) bool {
	b.cells.Remove(c)
	defer b.cells.Add(c)
	a := b.nextAction()
	return b.claimLinks(&a, []sim.Cell{c}, limit)
}

// linkSearch is a breadth-first search that keeps its memory between calls.
type linkSearch struct {
	wanted, seen sim.Set
	queue        []sim.Cell
}

// join returns modules within box that connect all the modules among ends.
func (s *linkSearch) join(modules *sim.Set, ends []sim.Cell, box sim.Box) ([]sim.Cell, bool) {
	// Emptying a set costs its largest size ever, so undo the last search by hand.
	for _, c := range s.queue {
		s.seen.Remove(c)
	}
	s.queue = s.queue[:0]
	for _, c := range ends {
		if modules.Has(c) && s.wanted.Add(c) && len(s.queue) == 0 {
			s.seen.Add(c)
			s.queue = append(s.queue, c)
		}
	}
	for i := 0; i < len(s.queue) && s.wanted.Len() > 0; i++ {
		c := s.queue[i]
		s.wanted.Remove(c)
		faces := modules.Neighbors(c)
		for _, d := range sim.Directions {
			if next := c.Neighbor(d); faces.Has(d) && box.Contains(next) && s.seen.Add(next) {
				s.wanted.Remove(next)
				s.queue = append(s.queue, next)
			}
		}
	}
	joined := len(s.queue) > 0 && s.wanted.Len() == 0
	if !joined {
		for _, c := range ends {
			s.wanted.Remove(c)
		}
	}
	return s.queue, joined
}

// Widen returns box with a margin of cells on every side.
func Widen(box sim.Box, margin int) sim.Box {
	by := sim.At(margin, margin, margin)
	return sim.Box{Min: box.Min.Sub(by), Max: box.Max.Add(by)}
}

func appendBox(cells []sim.Cell, box sim.Box) []sim.Cell {
	for z := box.Min.Z; z <= box.Max.Z; z++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				cells = append(cells, sim.Cell{X: x, Y: y, Z: z})
			}
		}
	}
	return cells
}
