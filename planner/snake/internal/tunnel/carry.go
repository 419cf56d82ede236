package tunnel

import (
	"container/heap"
	"fmt"
	"slices"

	"cubeflow/sim"
)

// Carry empties the cell from and fills the cell to, and leaves all else as it
// was. The hole travels back through the solid by a path of few bends, at one
// step for each straight stretch, however long.
func (b *Body) Carry(from, to sim.Cell) error {
	region := Widen(sim.Bounds([]sim.Cell{from, to}), 2)
	if b.carry(from, to, region, near) || b.carry(from, to, region, far) {
		return nil
	}
	return fmt.Errorf("no tunnel leads from %v to %v", from, to)
}

// CarryWithin is Carry with the hole kept inside region and with the backbone
// shown connected nearby. It reports whether there was a way.
func (b *Body) CarryWithin(from, to sim.Cell, region sim.Box) bool {
	return b.carry(from, to, region, near)
}

func (b *Body) carry(from, to sim.Cell, region sim.Box, limit reach) bool {
	return b.Has(from) && !b.Has(to) && b.perform(b.route(from, to, region, limit), limit)
}

// perform schedules all the moves, in order, or none. It reports whether it
// moved anything.
func (b *Body) perform(moves []sim.Move, limit reach) bool {
	for _, m := range moves {
		if !b.stageInParts(m, limit) {
			b.rollBack(0)
			return false
		}
	}
	b.commit()
	return len(moves) > 0
}

// stageInParts stages a move. A run whose modules may slide one by one can
// still cut the body when they all slide at once, and is then halved.
func (b *Body) stageInParts(m sim.Move, limit reach) bool {
	if b.stage(limit, m) {
		return true
	}
	half := m.Count() / 2
	front := sim.Run(m.From.Add(m.First.Offset().Scale(half)), m.First, m.Count()-half)
	return half > 0 && b.stageInParts(front, limit) && b.stageInParts(sim.Run(m.From, m.First, half), limit)
}

// route returns moves, in order, that take the hole from goal back to source,
// or nil. The search is greedy, since the way is nearly always straight.
func (b *Body) route(source, goal sim.Cell, region sim.Box, limit reach) []sim.Move {
	// Every state of the search is this set less the cell of the hole.
	b.cells.Add(goal)
	defer b.cells.Remove(goal)
	if !b.isFree(source, limit) {
		return nil
	}
	var entered sim.Grid[sim.Move]
	entered.Put(goal, sim.Move{})
	var open frontier
	expand := func(at hop) {
		for _, m := range b.movesInto(at.move.From) {
			if !region.Contains(m.From) || entered.Has(m.From) {
				continue
			}
			next := hop{move: m, steps: at.steps + 1}
			if continues(at.move, m) {
				next.steps--
			}
			next.cost = 2*m.From.Distance(source) + 3*next.steps
			heap.Push(&open, next)
		}
	}
	expand(hop{move: sim.Move{From: goal}})
	for open.Len() > 0 {
		at := heap.Pop(&open).(hop)
		if entered.Has(at.move.From) || !b.allows(at.move, limit) {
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
func (b *Body) movesInto(hole sim.Cell) []sim.Move {
	var moves []sim.Move
	for _, last := range sim.Directions {
		before := hole.Neighbor(last.Opposite())
		if b.Has(before) {
			moves = append(moves, sim.Slide(before, last))
			continue
		}
		for _, first := range last.Sides() {
			if from := before.Neighbor(first.Opposite()); b.Has(from) {
				moves = append(moves, sim.Convex(from, first, last))
			}
		}
	}
	return moves
}

// allows reports whether m would be legal if the hole were at its end.
func (b *Body) allows(m sim.Move, limit reach) bool {
	b.cells.Remove(m.To())
	legal := b.stage(limit, m)
	b.rollBack(0)
	b.cells.Add(m.To())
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
	move        sim.Move
	steps, cost int
}

// frontier is a heap of hops, the cheapest first.
type frontier []hop

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].cost < f[j].cost }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(h any)        { *f = append(*f, h.(hop)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
