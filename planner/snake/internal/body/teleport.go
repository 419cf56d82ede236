package body

import (
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// searchBudget bounds the cells that a search for a way to the spine visits,
// and with them the steps that the way takes.
const searchBudget = 200

// transfer teleports a module between two cells in or beside the snake. A hole
// travels from the empty cell to the spine, along it, and out to the full one.
func (s *Snake) transfer(from, to sim.Cell) error {
	out, found := s.wayToSpine(to, nil)
	if !found {
		return fmt.Errorf("no module of the snake can reach %v", to)
	}
	s.modules.Add(to)
	s.modules.Remove(from)
	in, found := s.wayToSpine(from, nil)
	if !found {
		return fmt.Errorf("the module at %v cannot enter the snake", from)
	}
	for _, m := range slices.Backward(out.Shifts) {
		s.record.add(m.Reverse())
	}
	s.modules.Add(from)
	s.teleport(in.End, out.End)
	s.modules.Remove(from)
	for _, m := range in.Shifts {
		s.record.add(m)
	}
	return nil
}

// wayToSpine finds a route into the spine for a module in the empty cell from.
func (s *Snake) wayToSpine(from sim.Cell, walkable func(sim.Cell) bool) (route.Route, bool) {
	return s.router.Find(s.modules, route.Query{
		From: from, Goal: s.isPort, Estimate: s.turnsToSpine, Walkable: walkable, Budget: searchBudget,
	})
}

// isPort reports whether a teleport may begin or end in c.
func (s *Snake) isPort(c sim.Cell) bool {
	v := s.spine.at(c)
	return v != nil && v != s.unfinished
}

// turnsToSpine guesses the number of straight runs from c to the spine.
func (s *Snake) turnsToSpine(c sim.Cell) int {
	offset, turns := s.lattice.Offset(c), -1
	for _, v := range [...]int32{offset.X, offset.Y, offset.Z} {
		if v != 0 {
			turns++
		}
	}
	if turns > 0 || s.isPort(c) {
		return max(turns, 0)
	}
	return 1
}

// teleport shifts every module on the spine between two vertices by one place,
// which empties the first and fills the second. It takes one step: straight
// stretches slide, and the module before a bend turns through the empty major
// vertex. Only to cross an empty junction in a straight line takes a second.
func (s *Snake) teleport(from, to sim.Cell) {
	if from == to {
		return
	}
	path := s.spine.path(s.spine.at(from), s.spine.at(to))
	heading := func(i int) sim.Direction { return sim.DirectionOf(path[i+1].cell.Sub(path[i].cell)) }
	var first, second sim.Step
	rear := 0
	slideUpTo := func(end int) {
		if end > rear {
			first = append(first, sim.Run(path[rear].cell, heading(rear), end-rear))
		}
	}
	toMajor := 1
	for toMajor < len(path)-1 && !s.lattice.IsCenter(path[toMajor].cell) {
		toMajor++
	}
	for i := toMajor; i < len(path)-1; i += meta.Side {
		if s.modules.Has(path[i].cell) {
			continue
		}
		if in, out := heading(i-1), heading(i); in == out {
			slideUpTo(i)
			second = append(second, sim.Slide(path[i].cell, out))
		} else {
			slideUpTo(i - 1)
			first = append(first, sim.Convex(path[i-1].cell, in, out))
		}
		rear = i + 1
	}
	slideUpTo(len(path) - 1)
	// Front to back, the verifier finds each run with nothing ahead of it, and need
	// not search along it for a way round.
	slices.Reverse(first)
	s.record.add(first...)
	if len(second) > 0 {
		s.record.add(second...)
	}
}
