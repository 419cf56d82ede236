package encoding

import "cubeflow/sim"

// balanced reports whether every module can be given a target cell of its own,
// by staying or by one of the moves. It fails where more chains would have to
// pass a neck than there are cells in it.
func (c *chains) balanced(surplus []sim.Cell) bool {
	// owners maps a target cell to the module that takes it, if that is not its own.
	var owners sim.Grid[sim.Cell]
	var tried sim.Set
	var place func(module sim.Cell) bool
	place = func(module sim.Cell) bool {
		options := []sim.Cell{module}
		leaving, _ := c.from.Get(module)
		for _, m := range leaving {
			options = append(options, m.To())
		}
		for _, cell := range options {
			if !c.target.Has(cell) || !tried.Add(cell) {
				continue
			}
			owner, taken := owners.Get(cell)
			if !taken {
				owner, taken = cell, c.start.Has(cell)
			}
			if !taken || place(owner) {
				owners.Put(cell, module)
				return true
			}
		}
		return false
	}
	for _, module := range surplus {
		if tried.Clear(); !place(module) {
			return false
		}
	}
	return true
}

// route lays a shortest chain from each surplus cell in turn, clear of the
// earlier ones and of their pivots. The outcome need not be legal or complete:
// it is where the solver begins, which otherwise wanders.
func (c *chains) route(surplus []sim.Cell) (step sim.Step) {
	var taken sim.Set
	for _, tail := range surplus {
		for _, m := range c.shortestChain(tail, &taken) {
			step = append(step, m)
			taken.Add(m.To())
			if m.IsConvex() {
				taken.Add(m.From.Neighbor(m.First))
				taken.Add(m.From.Neighbor(m.Second))
			}
		}
	}
	return step
}

func (c *chains) shortestChain(tail sim.Cell, taken *sim.Set) []sim.Move {
	followers := map[sim.Move]sim.Move{}
	var queue []sim.Move
	enqueue := func(follower sim.Move, moves []sim.Move) {
		for _, m := range moves {
			corner := m.From.Neighbor(m.First)
			awkward := m.IsConvex() && (c.start.Has(corner) || c.target.Has(corner) || taken.Has(corner))
			if _, seen := followers[m]; !seen && !awkward && !taken.Has(m.To()) {
				followers[m] = follower
				queue = append(queue, m)
			}
		}
	}
	first, _ := c.from.Get(tail)
	for enqueue(sim.Move{}, first); len(queue) > 0; queue = queue[1:] {
		if c.start.Has(queue[0].To()) {
			enqueue(queue[0], c.leaders(queue[0]))
			continue
		}
		var chain []sim.Move
		for m := queue[0]; m != (sim.Move{}); m = followers[m] {
			chain = append(chain, m)
		}
		return chain
	}
	return nil
}

// prefer has the solver try the given step first.
func (s *step) prefer(hint sim.Step) {
	var leaving sim.Set
	for _, m := range hint {
		first, last := s.legsOf(m)
		s.formula.Prefer(first)
		s.formula.Prefer(last)
		s.formula.Prefer(-s.stays.at(m.From))
		leaving.Add(m.From)
	}
	for _, d := range sim.Directions {
		for c, rail := range s.rails[d].All() {
			if !leaving.Has(c) && !leaving.Has(c.Neighbor(d)) {
				s.formula.Prefer(rail)
			}
		}
	}
}
