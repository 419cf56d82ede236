package tunnel

import (
	"fmt"
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// carrySteps is the most steps in which a module is carried or fetched.
const carrySteps = 48

// stepCost is how many cells of distance a step is worth to the search. Above 3,
// changing to a whole row costs less than going round one gap in a row, of which
// there may be any number.
const stepCost = 4

// Carry empties the cell from and fills the cell to, and leaves all else as it
// was. The hole travels back through the solid by a path of few bends, at one
// step for each straight stretch, however long. It fails rather than take more
// than carrySteps.
func (s *Shifter) Carry(from, to sim.Cell) error {
	region := lattice.Widen(sim.Bounds([]sim.Cell{from, to}), 2)
	if s.carry(from, to, region, near) || s.carry(from, to, region, far) {
		return nil
	}
	return fmt.Errorf("no tunnel of at most %d steps leads from %v to %v", carrySteps, from, to)
}

// CarryWithin is Carry with the hole kept inside region and with the backbone
// shown connected nearby. It reports whether there was a way.
func (s *Shifter) CarryWithin(from, to sim.Cell, region sim.Box) bool {
	return s.carry(from, to, region, near)
}

func (s *Shifter) carry(from, to sim.Cell, region sim.Box, limit reach) bool {
	return s.Has(from) && !s.Has(to) && s.perform(s.route(from, to, region, limit), limit)
}

// perform schedules all the moves, in order, or none. It reports whether it
// moved anything.
func (s *Shifter) perform(moves []sim.Move, limit reach) bool {
	for _, m := range moves {
		if !s.stageInParts(m, limit) || len(s.staged) > carrySteps {
			s.rollBack(0)
			return false
		}
	}
	s.commit()
	return len(moves) > 0
}

// stageInParts stages a move. A run whose modules may slide one by one can
// still cut the body when they all slide at once, and is then halved.
func (s *Shifter) stageInParts(m sim.Move, limit reach) bool {
	if s.stage(limit, m) {
		return true
	}
	half := m.Count() / 2
	front := sim.Run(m.From.Add(m.First.Offset().Scale(half)), m.First, m.Count()-half)
	return half > 0 && s.stageInParts(front, limit) && s.stageInParts(sim.Run(m.From, m.First, half), limit)
}

// route returns moves, in order, that take the hole from goal back to source,
// or nil. The search is greedy, since the way is nearly always straight.
func (s *Shifter) route(source, goal sim.Cell, region sim.Box, limit reach) []sim.Move {
	// Every state of the search is this set less the cell of the hole.
	s.cells.Add(goal)
	defer s.cells.Remove(goal)
	if !s.isFree(source, limit) {
		return nil
	}
	var entered sim.Grid[sim.Move]
	entered.Put(goal, sim.Move{})
	var open heap.Heap[hop]
	expand := func(at hop) {
		for _, m := range s.movesInto(at.move.From) {
			if !region.Contains(m.From) || entered.Has(m.From) {
				continue
			}
			next := hop{move: m, steps: at.steps + 1}
			if continues(at.move, m) {
				next.steps--
			}
			if next.steps <= carrySteps {
				open.Push(int64(m.From.Distance(source)+stepCost*next.steps), next)
			}
		}
	}
	expand(hop{move: sim.Move{From: goal}})
	for open.Len() > 0 {
		_, at := open.Pop()
		if entered.Has(at.move.From) || !s.allows(at.move, limit) {
			continue
		}
		entered.Put(at.move.From, at.move)
		if at.move.From == source {
			return runsAlong(&entered, source, goal)
		}
		expand(at)
	}
	return nil
}

// movesInto lists the moves of modules into hole that nothing blocks.
func (s *Shifter) movesInto(hole sim.Cell) []sim.Move {
	var moves []sim.Move
	for _, last := range sim.Directions {
		before := hole.Neighbor(last.Opposite())
		if s.Has(before) {
			moves = append(moves, sim.Slide(before, last))
			continue
		}
		for _, first := range last.Sides() {
			if from := before.Neighbor(first.Opposite()); s.Has(from) {
				moves = append(moves, sim.Convex(from, first, last))
			}
		}
	}
	return moves
}

// allows reports whether m would be legal if the hole were at its end.
func (s *Shifter) allows(m sim.Move, limit reach) bool {
	s.cells.Remove(m.To())
	legal := s.stage(limit, m)
	s.rollBack(0)
	s.cells.Add(m.To())
	return legal
}

// continues reports whether follower slides in line behind leader.
func continues(leader, follower sim.Move) bool {
	return !leader.IsConvex() && !follower.IsConvex() && leader.First == follower.First
}

// runsAlong reads off the moves of a found route and joins its slides into runs.
func runsAlong(entered *sim.Grid[sim.Move], source, goal sim.Cell) []sim.Move {
	var moves []sim.Move
	for c := source; c != goal; {
		m, _ := entered.Get(c)
		if last := len(moves) - 1; last >= 0 && continues(m, moves[last]) {
			moves[last].Ahead++
		} else {
			moves = append(moves, m)
		}
		c = m.To()
	}
	slices.Reverse(moves)
	return moves
}

// A hop is a move that the search may try, and the steps taken with it.
type hop struct {
	move  sim.Move
	steps int
}
