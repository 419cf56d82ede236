package encoding

import (
	"cubeflow/planner/exact/internal/sat"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// legs holds a literal for each direction in which something may pass a cell.
type legs [len(sim.Directions) + 1]literals

// A step holds the variables of one step. A convex transition is two of them,
// a way into its corner and a way out, which halves the formula: no two
// transitions share a corner, so the pairing is never in doubt.
type step struct {
	formula *sat.Formula
	// before and after say which cells are occupied, and stays which are backbone.
	before, after, stays *literals
	// still holds the cells that stays lists.
	still *sim.Set
	// cells holds every cell that a module may occupy or pass.
	cells []sim.Cell
	moves []sim.Move
	// slides are listed by their source, turnsIn and turnsOut by their corner.
	slides, turnsIn, turnsOut legs
	// rails says that a cell and its neighbour both stay.
	rails legs
}

func newStep(f *sat.Formula, r *region, t int, moves []sim.Move, before, after *literals) *step {
	s := &step{formula: f, before: before, after: after, stays: new(literals), still: r.still(t), moves: moves}
	var mayLeave sim.Set
	for _, m := range moves {
		mayLeave.Add(m.From)
	}
	for _, c := range s.still.Cells() {
		if before.at(c) == sat.True && !mayLeave.Has(c) {
			s.stays.Put(c, sat.True)
		} else {
			s.stays.Put(c, f.Variable())
			f.Prefer(s.stays.at(c))
		}
	}
	cells := r.frames[t].Clone()
	for c := range r.frames[t+1].All() {
		cells.Add(c)
	}
	declare := func(l *literals, c sim.Cell) {
		if !l.Has(c) {
			l.Put(c, f.Variable())
		}
	}
	for _, m := range s.moves {
		if !m.IsConvex() {
			declare(&s.slides[m.First], m.From)
			continue
		}
		corner := m.From.Neighbor(m.First)
		cells.Add(corner)
		declare(&s.turnsIn[m.First], corner)
		declare(&s.turnsOut[m.Second], corner)
	}
	s.cells = cells.Cells()
	return s
}

// legsOf returns the literals of the first and the last leg of a move.
func (s *step) legsOf(m sim.Move) (first, last sat.Lit) {
	if !m.IsConvex() {
		slide := s.slides[m.First].at(m.From)
		return slide, slide
	}
	corner := m.From.Neighbor(m.First)
	return s.turnsIn[m.First].at(corner), s.turnsOut[m.Second].at(corner)
}

// A leg is a way in which a module may leave or enter a cell.
type leg struct {
	lit       sat.Lit
	direction sim.Direction
	convex    bool
}

// encode states the rules at one cell.
func (s *step) encode(c sim.Cell, modules int) {
	var departures, arrivals []leg
	for _, d := range sim.Directions {
		behind := c.Neighbor(d.Opposite())
		departures = appendLeg(departures, leg{s.slides[d].at(c), d, false})
		departures = appendLeg(departures, leg{s.turnsIn[d].at(c.Neighbor(d)), d, true})
		arrivals = appendLeg(arrivals, leg{s.slides[d].at(behind), d, false})
		arrivals = appendLeg(arrivals, leg{s.turnsOut[d].at(behind), d, true})
	}
	s.conserve(s.before.at(c), s.stays.at(c), departures)
	s.conserve(s.after.at(c), s.stays.at(c), arrivals)
	s.follow(arrivals, departures)
	s.supportSlides(c)
	s.turn(c)
	if !mayBeBackbone(1, modules) {
		s.formula.Imply(s.stays.at(c), s.stays.around(c, sim.Directions[:])...)
	}
}

func appendLeg(list []leg, l leg) []leg {
	if l.lit == sat.False {
		return list
	}
	return append(list, l)
}

// conserve says that a cell is occupied exactly if its module stays or takes
// one of the legs, and that it does only one of these.
func (s *step) conserve(occupied, stays sat.Lit, ways []leg) {
	var moves []sat.Lit
	for _, way := range ways {
		moves = append(moves, way.lit)
		s.formula.Imply(way.lit, occupied)
		s.formula.Imply(way.lit, -stays)
	}
	s.formula.AtMostOne(moves)
	s.formula.Imply(stays, occupied)
	s.formula.Imply(occupied, append(moves, stays)...)
}

// follow keeps a module that enters a cell clear of the one that leaves it.
func (s *step) follow(arrivals, departures []leg) {
	for _, follower := range arrivals {
		for _, leader := range departures {
			if follower.direction != leader.direction && (!follower.convex || !leader.convex) {
				s.formula.Add(-follower.lit, -leader.lit)
			}
		}
	}
}

func (s *step) supportSlides(c sim.Cell) {
	for _, d := range sim.Directions {
		slide := s.slides[d].at(c)
		if slide == sat.False {
			continue
		}
		rails := make([]sat.Lit, 0, 4)
		for beside := range motion.Supports(sim.Slide(c, d)) {
			rails = append(rails, s.rail(beside, d))
		}
		s.formula.Imply(slide, rails...)
	}
}

// rail returns a literal for "c and its neighbour in direction d both stay".
func (s *step) rail(c sim.Cell, d sim.Direction) sat.Lit {
	if d != d.Axis().Positive() {
		c, d = c.Neighbor(d), d.Opposite()
	}
	if !s.rails[d].Has(c) {
		s.rails[d].Put(c, s.formula.Both(s.stays.at(c), s.stays.at(c.Neighbor(d))))
	}
	return s.rails[d].at(c)
}

// turn states the rules for the convex transitions that have their corner in c.
func (s *step) turn(c sim.Cell) {
	f := s.formula
	var ins, outs []sat.Lit
	for _, d := range sim.Directions {
		sides, ahead, behind := d.Sides(), c.Neighbor(d), c.Neighbor(d.Opposite())
		if in := s.turnsIn[d].at(c); in != sat.False {
			ins = append(ins, in)
			f.Imply(in, s.turnsOut.across(c, d)...)
			f.Imply(in, s.stays.around(behind, sides[:])...)
			for _, side := range sides {
				for pivot := range motion.Supports(sim.Convex(behind, d, side)) {
					f.Add(-in, -s.turnsOut[side].at(c), s.stays.at(pivot))
				}
			}
			// Only a transition in the same direction clears the corner in time.
			f.Add(-in, -s.before.at(c), s.turnsIn[d].at(ahead))
			f.Add(-in, -s.stays.at(c))
		}
		if out := s.turnsOut[d].at(c); out != sat.False {
			outs = append(outs, out)
			f.Imply(out, s.turnsIn.across(c, d)...)
			f.Imply(out, s.stays.around(ahead, sides[:])...)
			f.Add(-out, -s.after.at(c), s.turnsOut[d].at(behind))
			f.Add(-out, -s.stays.at(c))
		}
	}
	f.AtMostOne(ins)
	f.AtMostOne(outs)
}

// across returns the legs at c that are at a right angle to d.
func (l *legs) across(c sim.Cell, d sim.Direction) []sat.Lit {
	lits := make([]sat.Lit, 0, 4)
	for _, side := range d.Sides() {
		lits = append(lits, l[side].at(c))
	}
	return lits
}
