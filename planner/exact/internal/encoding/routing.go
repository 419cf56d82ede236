package encoding

import (
	"context"
	"slices"

	"cubeflow/sim"
)

// balanced reports whether every module can be given a target cell of its own,
// by staying or by one of the moves. It fails where more chains would have to
// pass a neck than there are cells in it. If ctx ends, the answer means nothing.
func (c *chains) balanced(ctx context.Context, surplus []sim.Cell) bool {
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
		if tried.Clear(); ctx.Err() != nil || !place(module) {
			return false
		}
	}
	return true
}

// route lays a chain from each surplus cell in turn. If one finds no way, it
// starts again with that one first. The outcome need not be complete: it is
// where the solver begins, which otherwise wanders.
func (c *chains) route(ctx context.Context, state *sim.State, surplus []sim.Cell) (best sim.Step) {
	// With many chains a fresh start seldom helps, and most of them are short.
	attempts, fewestLost := max(200/len(surplus), 1), len(surplus)
	for range min(attempts, 2*len(surplus)) {
		var step sim.Step
		var routed, lost []sim.Cell
		for _, tail := range surplus {
			if longer := c.addChain(ctx, state, step, tail); longer != nil {
				step, routed = longer, append(routed, tail)
			} else {
				lost = append(lost, tail)
			}
		}
		if len(lost) < fewestLost {
			best, fewestLost = step, len(lost)
		}
		if len(lost) == 0 {
			break
		}
		surplus = slices.Concat(lost, routed)
	}
	return best
}

// addChain returns a legal step with one more chain, or nil. While the verifier
// objects, it bans the new move that is nearest to the trouble.
func (c *chains) addChain(ctx context.Context, state *sim.State, step sim.Step, tail sim.Cell) sim.Step {
	const maxBans = 30
	var taken sim.Set
	for _, m := range step {
		taken.Add(m.To())
		if m.IsConvex() {
			taken.Add(m.From.Neighbor(m.First))
			taken.Add(m.From.Neighbor(m.Second))
		}
	}
	for banned := map[sim.Move]bool{}; len(banned) < maxBans && ctx.Err() == nil; {
		chain := c.shortestChain(tail, &taken, banned)
		if chain == nil {
			break
		}
		longer := slices.Concat(step, chain)
		v := state.Check(longer)
		if v == nil {
			return longer
		}
		banned[slices.MinFunc(chain, func(a, b sim.Move) int { return a.From.Distance(v.Cells[0]) - b.From.Distance(v.Cells[0]) })] = true
	}
	return nil
}

func (c *chains) shortestChain(tail sim.Cell, taken *sim.Set, banned map[sim.Move]bool) []sim.Move {
	followers := map[sim.Move]sim.Move{}
	var queue []sim.Move
	enqueue := func(follower sim.Move, moves []sim.Move) {
		for _, m := range moves {
			corner := m.From.Neighbor(m.First)
			awkward := m.IsConvex() && (c.start.Has(corner) || c.target.Has(corner) || taken.Has(corner))
			if _, seen := followers[m]; !seen && !awkward && !banned[m] && !taken.Has(m.To()) {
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
