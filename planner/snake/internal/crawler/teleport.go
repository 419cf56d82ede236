package crawler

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

// transfer teleports a module from each of some cells to each of some others, all
// in or beside the snake. A hole travels from the empty cell to the spine, along
// it, and out to the full cell, while the next hole is already on its way in.
func (s *Snake) transfer(from, to []sim.Cell) error {
	var lagging []sim.Move
	for i := range from {
		out, found := s.wayToSpine(to[i], nil)
		if !found {
			return fmt.Errorf("no module of the snake can reach %v", to[i])
		}
		s.modules.Add(to[i])
		s.modules.Remove(from[i])
		in, found := s.wayToSpine(from[i], nil)
		if !found {
			return fmt.Errorf("the module at %v cannot enter the snake", from[i])
		}
		slices.Reverse(out.Shifts)
		for j, m := range out.Shifts {
			out.Shifts[j] = m.Reverse()
		}
		s.record.addAbreast(lagging, out.Shifts)
		s.modules.Add(from[i])
		s.teleport(in.End, out.End)
		s.modules.Remove(from[i])
		lagging = in.Shifts
	}
	s.record.addAbreast(lagging, nil)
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
	var turns, runs, crossings sim.Step
	rear := 0
	slideUpTo := func(end int) {
		if end > rear {
			runs = append(runs, sim.Run(path[rear].cell, heading(rear), end-rear))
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
			crossings = append(crossings, sim.Slide(path[i].cell, out))
		} else {
			slideUpTo(i - 1)
			turns = append(turns, sim.Convex(path[i-1].cell, in, out))
		}
		rear = i + 1
	}
	slideUpTo(len(path) - 1)
	// With the turns listed first, the verifier finds nothing ahead of a run, in
	// either direction of time, and need not search along it for a way round.
	s.record.add(append(turns, runs...)...)
	if len(crossings) > 0 {
		s.record.add(crossings...)
	}
}
