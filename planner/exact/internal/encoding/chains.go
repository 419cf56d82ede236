package encoding

import (
	"context"
	"slices"

	"cubeflow/sim"
)

// chains narrows the moves of a schedule of one step. There every move belongs
// to a chain from a cell that only the start has to one that only the target
// has, or to a ring. A SAT solver cannot count modules, so it is very slow to
// see that no chain can get through; a graph search sees it at once.
type chains struct {
	start, target *sim.Set
	moves         []sim.Move
	// from and into list the moves by the cell that they leave and enter.
	from, into sim.Grid[[]sim.Move]
}

// usefulMoves returns a part of moves that holds a solution if the whole does,
// and a guess at that solution.
func usefulMoves(ctx context.Context, p sim.Problem, moves []sim.Move) (useful []sim.Move, hint sim.Step, err error) {
	c := &chains{start: sim.NewSet(p.Start), target: sim.NewSet(p.Target), moves: moves}
	c.index()
	if err := c.settle(ctx); err != nil {
		return nil, nil, err
	}
	// Asking whether a module is free is dear, so it comes after the first pruning.
	before, after := sim.NewState(p), sim.NewState(p.Reverse())
	var stuck, unfillable sim.Set
	for cell := range c.from.All() {
		if ctx.Err() == nil && !before.Free(cell) {
			stuck.Add(cell)
		}
	}
	for cell := range c.into.All() {
		if ctx.Err() == nil && !after.Free(cell) {
			unfillable.Add(cell)
		}
	}
	c.keep(func(m sim.Move) bool { return !stuck.Has(m.From) && !unfillable.Has(m.To()) })
	surplus := c.target.Without(p.Start)
	if c.settle(ctx) != nil || len(surplus) == 0 || !c.balanced(ctx, surplus) {
		return nil, nil, ctx.Err()
	}
	return c.moves, c.route(ctx, before, surplus), ctx.Err()
}

func (c *chains) index() {
	c.from.Clear()
	c.into.Clear()
	for _, m := range c.moves {
		leaving, _ := c.from.Get(m.From)
		c.from.Put(m.From, append(leaving, m))
		entering, _ := c.into.Get(m.To())
		c.into.Put(m.To(), append(entering, m))
	}
}

// keep drops the moves that fail a test, and reports whether there were any.
func (c *chains) keep(test func(sim.Move) bool) bool {
	count := len(c.moves)
	if c.moves = slices.DeleteFunc(c.moves, func(m sim.Move) bool { return !test(m) }); len(c.moves) == count {
		return false
	}
	c.index()
	return true
}

// settle drops moves until each one that is left can do its part.
func (c *chains) settle(ctx context.Context) error {
	for changed := true; changed && ctx.Err() == nil; {
		changed = c.keep(c.cornerClears) || c.keep(c.onChain())
	}
	return ctx.Err()
}

// leaders returns the moves that can make room for m.
func (c *chains) leaders(m sim.Move) []sim.Move {
	leaving, _ := c.from.Get(m.To())
	return filter(leaving, func(leader sim.Move) bool { return mayFollow(m, leader) })
}

// followers returns the moves that can refill the cell that m leaves.
func (c *chains) followers(m sim.Move) []sim.Move {
	entering, _ := c.into.Get(m.From)
	return filter(entering, func(follower sim.Move) bool { return mayFollow(follower, m) })
}

func mayFollow(follower, leader sim.Move) bool {
	switch {
	case !follower.IsConvex():
		return follower.First == leader.First
	case !leader.IsConvex():
		return follower.Second == leader.First
	}
	return follower.Second != leader.First.Opposite()
}

// helpers returns the moves that can clear the corner of m in time, and those
// that can refill it.
func (c *chains) helpers(m sim.Move) (clearing, refilling []sim.Move) {
	if !m.IsConvex() {
		return nil, nil
	}
	leaving, _ := c.from.Get(m.From.Neighbor(m.First))
	entering, _ := c.into.Get(m.From.Neighbor(m.First))
	return filter(leaving, func(other sim.Move) bool { return other.IsConvex() && other.First == m.First }),
		filter(entering, func(other sim.Move) bool { return other.Second == m.Second })
}

func (c *chains) cornerClears(m sim.Move) bool {
	clearing, refilling := c.helpers(m)
	corner := m.From.Neighbor(m.First)
	return !m.IsConvex() || (len(clearing) > 0 || !c.start.Has(corner)) && (len(refilling) > 0 || !c.target.Has(corner))
}

// onChain returns a test for the moves that can lie on a chain, or on a ring
// that opens a corner for one. Any other ring can be left out of a solution:
// its modules then stay, each beside its support.
func (c *chains) onChain() func(sim.Move) bool {
	forward := closure(filter(c.moves, func(m sim.Move) bool { return !c.target.Has(m.From) }), c.leaders)
	backward := closure(filter(c.moves, func(m sim.Move) bool { return !c.start.Has(m.To()) }), c.followers)
	var openers []sim.Move
	for _, m := range c.moves {
		if forward[m] && backward[m] {
			clearing, refilling := c.helpers(m)
			openers = append(append(openers, clearing...), refilling...)
		}
	}
	rings := closure(openers, func(m sim.Move) []sim.Move {
		clearing, refilling := c.helpers(m)
		return slices.Concat(c.leaders(m), clearing, refilling)
	})
	return func(m sim.Move) bool { return forward[m] && backward[m] || rings[m] && c.continues(m) }
}

// continues reports whether m has a leader and a follower where it needs them.
func (c *chains) continues(m sim.Move) bool {
	return (!c.start.Has(m.To()) || len(c.leaders(m)) > 0) && (!c.target.Has(m.From) || len(c.followers(m)) > 0)
}

func closure(seeds []sim.Move, next func(sim.Move) []sim.Move) map[sim.Move]bool {
	reached := map[sim.Move]bool{}
	for len(seeds) > 0 {
		m := seeds[len(seeds)-1]
		if seeds = seeds[:len(seeds)-1]; !reached[m] {
			reached[m] = true
			seeds = append(seeds, next(m)...)
		}
	}
	return reached
}

func filter(moves []sim.Move, test func(sim.Move) bool) []sim.Move {
	var kept []sim.Move
	for _, m := range moves {
		if test(m) {
			kept = append(kept, m)
		}
	}
	return kept
}
