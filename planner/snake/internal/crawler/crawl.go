package crawler

import (
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// shortestSpine is long enough always to have a major vertex.
const shortestSpine = meta.Side + 1

// Push moves the head by one cell (the push lemma). The snake holds the modules that
// it meets, and fills the other new cells from its tail. The head turns only at
// a major vertex, and only toward a meta-cell that the spine is not in.
func (s *Snake) Push(d sim.Direction) error { return s.advance(d, false) }

// Pull moves the tail by one cell toward the head (the pull corollary). The snake leaves
// a module in each held cell, and takes the others into its tail. The caller
// must see to it that the snake still touches the rest.
func (s *Snake) Pull() error { return s.advance(sim.NoDirection, true) }

// Crawl is a push and a pull in one. It takes about half the steps, because
// modules go straight from the old tail to the new head.
func (s *Snake) Crawl(d sim.Direction) error { return s.advance(d, true) }

// PushDemand returns the number of holes that a push from a vertex would add
// to the tail. The vertex need not exist yet.
func (s *Snake) PushDemand(from sim.Cell, d sim.Direction) int {
	demand := len(s.gained(capAt(from.Neighbor(d), d)))
	if v := s.spine.at(from); v != nil && v.arms().with(d).bend() && !v.arms().bend() {
		demand--
	}
	return demand
}

// PullYield returns the number of holes that a pull would fill. The tail must
// be an end of the spine.
func (s *Snake) PullYield() int {
	inward := s.tail.arms().only()
	yield := len(s.lost(capAt(s.tail.cell, inward.Opposite())))
	if next := s.tail.links[inward].arms(); next.bend() && !next.without(inward.Opposite()).bend() {
		yield--
	}
	return yield
}

// gained returns the cells of a cap that have to be filled. The front comes
// first, because it frees the old front to move out into the ring.
func (s *Snake) gained(end endCap) []sim.Cell {
	return slices.DeleteFunc(slices.Concat(end.front, end.ring), func(c sim.Cell) bool {
		return s.space.has(c) || s.modules.Has(c)
	})
}

// lost returns the cells of a cap that have to be vacated when it goes.
func (s *Snake) lost(end endCap) []sim.Cell {
	cells := slices.DeleteFunc(slices.Concat(end.front, end.ring), func(c sim.Cell) bool {
		return s.space.at(c).space > 1 || s.rest.Has(c)
	})
	slices.Reverse(cells)
	return cells
}

func (s *Snake) mayPush(d sim.Direction) error {
	if !s.lattice.IsCenter(s.head.cell) {
		if s.Heading(s.head.cell) != d {
			return fmt.Errorf("%w: the head turns only at a major vertex", ErrShape)
		}
	} else if _, taken := s.Tip(meta.Next(s.head.cell, d)); taken {
		return fmt.Errorf("%w: it would run into itself", ErrShape)
	}
	return nil
}

func (s *Snake) mayPull() error {
	if s.Heading(s.tail.cell) == sim.NoDirection {
		return fmt.Errorf("%w: the tail has reached a fork", ErrShape)
	}
	if s.Len() <= shortestSpine {
		return fmt.Errorf("%w: it is too short", ErrShape)
	}
	if s.tail == s.head {
		return fmt.Errorf("%w: the tail has reached the head", ErrShape)
	}
	return nil
}

// advance pushes if there is a direction, and pulls if asked to.
func (s *Snake) advance(d sim.Direction, pull bool) error {
	push := d != sim.NoDirection
	if push {
		if err := s.mayPush(d); err != nil {
			return err
		}
	}
	if pull {
		if err := s.mayPull(); err != nil {
			return err
		}
	}
	oldHead, oldTail, outward := s.head, s.tail, s.Heading(s.tail.cell)
	var x exchange
	if push {
		x.fill = s.gained(capAt(oldHead.cell.Neighbor(d), d))
		s.head = s.spine.extend(oldHead, d)
		s.space.add(s.head.cell)
	}
	if pull {
		x.vacate = s.lost(capAt(oldTail.cell, outward))
		s.tail = oldTail.links[outward.Opposite()]
		s.spine.trim(oldTail)
	}
	bends := s.changedBends(oldHead, s.tail)
	x = exchange{slices.Concat(bends.fill, x.fill), slices.Concat(x.vacate, bends.vacate)}

	pockets, err := s.tailSection(s.balance(x), nil)
	if err != nil {
		if pull {
			s.tail = s.spine.extend(s.tail, outward)
		}
		if push {
			s.space.remove(s.head.cell)
			s.spine.trim(s.head)
			s.head = oldHead
		}
		return err
	}

	if push {
		s.markRolesAround(s.head.cell)
		s.unfinished = s.head
	}
	err = s.settleInto(x, pockets)
	s.unfinished = nil
	if pull {
		s.space.remove(oldTail.cell)
		s.markRolesAround(oldTail.cell)
		s.record.restart()
	}
	return err
}

// changedBends returns what it takes to make just those vertices empty at which
// the spine bends.
func (s *Snake) changedBends(vertices ...*vertex) (x exchange) {
	for i, v := range vertices {
		switch bend, full := v.arms().bend(), s.modules.Has(v.cell); {
		case slices.Contains(vertices[:i], v):
		case bend && full:
			x.vacate = append(x.vacate, v.cell)
		case !bend && !full:
			x.fill = append(x.fill, v.cell)
		}
	}
	return x
}
