package labeled

import (
	"context"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A puzzle moves modules about inside a shape through a single hole, as the tiles
// of the 15 puzzle are moved.
type puzzle struct {
	*board
	// colors follows the modules and goals their goals, which go with them.
	colors, goals *sim.Grid[sim.Color]
	modules       *sim.Set
	hole          sim.Cell
	// settled modules move no more. crowded has the cells too near to one that has
	// been brought to the surface, which will need its neighbours to stay.
	settled, crowded *sim.Set
	steps            sim.Schedule
	links            lattice.Flood
}

// raise serves buried modules where there is no room to dig. One module steps out,
// and the hole that it leaves brings others to the surface. They are exchanged
// there, and all else is undone.
func (s *sorter) raise(b *board) sim.Schedule {
	tries := 8
	for _, c := range s.shuffled(slices.Clone(b.cells)) {
		moves := slices.DeleteFunc(s.movesOf(c, b.shape), func(m sim.Move) bool { return !b.outside.Has(m.To()) })
		if len(moves) == 0 {
			continue
		}
		p := puzzle{board: b, colors: b.have.Clone(), goals: b.want.Clone(), modules: b.shape.Clone(), settled: s.space.Fixed().Clone(), crowded: new(sim.Set)}
		p.play(moves[0])
		p.settle(moves[0].To())
		p.raiseAll(s.ctx)
		// In a narrow lane, walkers can change places only by going all the way round.
		if p.bringHole(c, moves[0].To()) {
			p.play(moves[0].Reverse())
		}
		if steps := s.conjugate(b, p.steps); len(steps) > 0 {
			return steps
		}
		if tries--; tries == 0 || s.ctx.Err() != nil {
			break
		}
	}
	return nil
}

func (p *puzzle) play(m sim.Move) {
	step := sim.Step{m}
	p.modules.Remove(m.From)
	p.modules.Add(m.To())
	p.colors.Carry(step)
	p.goals.Carry(step)
	p.hole, p.steps = m.From, append(p.steps, step)
}

func (p *puzzle) settle(c sim.Cell) {
	p.settled.Add(c)
	for near := range lattice.Cells(lattice.Widen(sim.Box{Min: c, Max: c}, 1)) {
		p.crowded.Add(near)
	}
}

func (p *puzzle) mobile(c sim.Cell) bool { return p.shape.Has(c) && !p.settled.Has(c) }

// raiseAll fills the surface with wrong modules. Each is followed by one that suits
// its cell, if there is one.
func (p *puzzle) raiseAll(ctx context.Context) {
	const mostFailures = 8
	var failed sim.Set
	for wanted, failures := sim.NoColor, 0; failures < mostFailures && ctx.Err() == nil; {
		way := shortestWay(p.hole, lattice.Into(p.mobile), func(c sim.Cell) bool {
			color, full := p.colors.Get(c)
			goal, _ := p.goals.Get(c)
			return full && color != goal && !failed.Has(c) && (color == wanted && wanted != sim.NoColor || wanted == sim.NoColor && goal != sim.NoColor)
		})
		if way == nil {
			if wanted == sim.NoColor {
				return
			}
			wanted = sim.NoColor
			continue
		}
		if end, arrived := p.lead(way[len(way)-1]); arrived {
			wanted, _ = p.goals.Get(end)
		} else {
			failed.Add(end)
			failures++
		}
	}
}

// lead takes a module to the nearest free place on the surface. For each cell of
// the way, the hole goes round to the front of it.
func (p *puzzle) lead(c sim.Cell) (end sim.Cell, arrived bool) {
	way := shortestWay(c, lattice.Into(p.mobile), func(c sim.Cell) bool { return !p.crowded.Has(c) && p.outside.Neighbors(c) != 0 })
	if way == nil {
		return c, false
	}
	for _, next := range way[1:] {
		if !p.bringHole(next, c) || !p.slidesInto(next, next).Has(sim.DirectionOf(c.Sub(next))) {
			return c, false
		}
		p.play(sim.Slide(c, sim.DirectionOf(next.Sub(c))))
		c = next
	}
	p.settle(c)
	return c, true
}

// bringHole reports whether the hole has got to a cell, round a module that is held.
func (p *puzzle) bringHole(to, held sim.Cell) bool {
	way := shortestWay(p.hole, func(hole sim.Cell) sim.Faces { return p.slidesInto(hole, held) }, func(hole sim.Cell) bool { return hole == to })
	if way == nil {
		return false
	}
	for _, from := range way[1:] {
		p.play(sim.Slide(from, sim.DirectionOf(p.hole.Sub(from))))
	}
	return true
}

// slidesInto returns the sides from which a module, other than the one held, could
// slide into the hole if it were at a cell.
func (p *puzzle) slidesInto(hole, held sim.Cell) sim.Faces {
	p.modules.Add(p.hole)
	p.modules.Remove(hole)
	defer func() {
		p.modules.Add(hole)
		p.modules.Remove(p.hole)
	}()
	return lattice.Into(func(c sim.Cell) bool {
		if c == held || !p.mobile(c) || !p.modules.Remove(c) {
			return false
		}
		defer p.modules.Add(c)
		_, _, supported := motion.Support(sim.Slide(c, sim.DirectionOf(hole.Sub(c))), p.modules.Has)
		return supported && bypassed(&p.links, p.modules, c, shortBypass)
	})(hole)
}

// shortestWay returns the cells from one to the nearest that is an end, or nil.
func shortestWay(from sim.Cell, exits func(sim.Cell) sim.Faces, isEnd func(sim.Cell) bool) []sim.Cell {
	var flood lattice.Flood
	for c := range flood.From([]sim.Cell{from}, exits) {
		if isEnd(c) {
			return flood.PathTo(c)
		}
	}
	return nil
}
