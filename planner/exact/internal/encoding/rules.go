package encoding

import (
	"math/bits"
	"slices"

	"cubeflow/planner/exact/internal/sat"
	"cubeflow/sim"
)

// limitMovers lets at most so many modules leave their cells, if that is a limit.
// It reports whether the formula has room for the counter.
func (s *step) limitMovers(most, modules, maxClauses int) bool {
	if most <= 0 || most >= modules {
		return true
	}
	var leaving sim.Set
	var movers []sat.Lit
	for _, m := range s.moves {
		if leaving.Add(m.From) {
			movers = append(movers, s.formula.Variable())
			s.formula.Imply(s.before.at(m.From), s.stays.at(m.From), movers[len(movers)-1])
		}
	}
	if _, clauses := s.formula.Size(); clauses+2*most*len(movers) > maxClauses {
		return false
	}
	s.formula.AtMost(most, movers)
	return true
}

// startColors returns, for each bit of a colour's number, the cells that have it.
func startColors(p sim.Problem) []*literals {
	if !p.Rules.MatchColors {
		return nil
	}
	colors := make([]*literals, bits.Len32(uint32(slices.Max(p.StartColors))))
	for bit := range colors {
		colors[bit] = new(literals)
		for i, c := range p.Start {
			if p.StartColors[i]>>bit&1 != 0 {
				colors[bit].Put(c, sat.True)
			}
		}
	}
	return colors
}

// carry returns one bit of the colours after the step, given it before. That of
// an empty cell means nothing.
func (s *step) carry(before *literals) *literals {
	f, after := s.formula, new(literals)
	for _, c := range s.cells {
		if s.after.Has(c) {
			after.Put(c, f.Variable())
			f.Imply(s.stays.at(c), -before.at(c), after.at(c))
			f.Imply(s.stays.at(c), before.at(c), -after.at(c))
		}
	}
	for _, m := range s.moves {
		first, last := s.legsOf(m)
		if !m.IsConvex() {
			last = sat.True
		}
		f.Add(-first, -last, -before.at(m.From), after.at(m.To()))
		f.Add(-first, -last, before.at(m.From), -after.at(m.To()))
	}
	return after
}

// demand gives each target cell the colour that it asks for.
func (e *Encoding) demand(colors []*literals) {
	for bit, has := range colors {
		for i, goal := range e.problem.GoalColors {
			if lit := has.at(e.problem.Target[i]); goal>>bit&1 != 0 {
				e.Formula.Add(lit)
			} else if goal != sim.NoColor {
				e.Formula.Add(-lit)
			}
		}
	}
}
