package body

import (
	"fmt"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// Reverse swaps head and tail (lem:snake-is-reversible).
func (s *Snake) Reverse() error { return s.activate(s.tail, s.head) }

// Fork makes a major vertex the head. The spine beyond it is cast off: it stays
// in place, and the next push starts a branch.
func (s *Snake) Fork(at sim.Cell) error {
	v := s.spine.at(at)
	if v == nil || !s.lattice.IsCenter(at) {
		return fmt.Errorf("%w: %v is not a major vertex", ErrShape, at)
	}
	return s.moveHead(v)
}

// JoinHead joins the snake with a cast-off one, whose end becomes the head.
func (s *Snake) JoinHead(end sim.Cell) error {
	if s.Heading(end) == sim.NoDirection {
		return fmt.Errorf("%w: %v is not an end", ErrShape, end)
	}
	return s.moveHead(s.spine.at(end))
}

// JoinTail joins the snake with a cast-off one, whose end becomes the tail.
func (s *Snake) JoinTail(end sim.Cell) error {
	if s.Heading(end) == sim.NoDirection || end == s.head.cell {
		return fmt.Errorf("%w: %v is not an end other than the head", ErrShape, end)
	}
	return s.activate(s.head, s.spine.at(end))
}

func (s *Snake) moveHead(to *vertex) error {
	if to == s.tail && to != s.head {
		return s.Reverse()
	}
	return s.activate(to, s.tail)
}

// activate makes another path of the spine the active snake, by moving the
// holes into its tail section.
func (s *Snake) activate(head, tail *vertex) error {
	oldHead, oldTail := s.head, s.tail
	if head == oldHead && tail == oldTail {
		return nil
	}
	s.head, s.tail = head, tail
	pockets := s.pockets(MaxHoles, nil)
	if err := fits(len(s.holes), pockets); err != nil {
		s.head, s.tail = oldHead, oldTail
		return err
	}
	return s.settle(exchange{}, pockets)
}

// Splice joins the head, which must be a major vertex, to the major vertex
// beside it in direction d. To keep the spine a tree, that vertex is cut from
// its old way to the head.
func (s *Snake) Splice(d sim.Direction) error {
	other := s.spine.at(meta.Next(s.head.cell, d))
	if !s.lattice.IsCenter(s.head.cell) || other == nil || s.head.links[d] != nil {
		return fmt.Errorf("%w: there is no vertex to splice to", ErrShape)
	}
	cut := sim.DirectionOf(s.spine.path(other, s.head)[1].cell.Sub(other.cell))
	former := s.spine.at(meta.Next(other.cell, cut))
	added, removed := minorsFrom(other.cell, d.Opposite()), minorsFrom(other.cell, cut)

	// The new spine is tried first, to see whether the tail can bear the cost.
	var rings exchange
	for _, v := range added {
		rings.fill = append(rings.fill, s.gained(capAt(v, d.Opposite()))...)
		s.space.add(v)
	}
	for _, v := range removed {
		s.space.remove(v)
	}
	rings.vacate = s.abandonedAround(removed)
	s.relink(other, cut, d.Opposite())
	bends := s.changedBends(s.head, other, former)
	rings.vacate = append(rings.vacate, bends.vacate...)
	pockets := s.pockets(MaxHoles, func(c sim.Cell) bool {
		return outerAxes(c.Sub(added[1]))*outerAxes(c.Sub(added[2])) == 0
	})
	s.relink(other, d.Opposite(), cut)
	for _, holes := range []int{s.balance(rings), s.balance(rings) + len(bends.fill), len(s.holes)} {
		if err := fits(holes, pockets); err != nil {
			for i := range added {
				s.space.add(removed[i])
				s.space.remove(added[i])
			}
			return err
		}
	}

	// Modules travel along the old spine until the new bends are empty.
	if err := s.settle(exchange{}, pockets); err != nil {
		return err
	}
	if err := s.settle(rings, pockets); err != nil {
		return err
	}
	s.relink(other, cut, d.Opposite())
	for i := range added {
		s.markRolesAround(added[i])
		s.markRolesAround(removed[i])
	}
	// With the new link, other pockets may be the nearest to the tail.
	return s.settle(exchange{fill: bends.fill}, s.pockets(MaxHoles, nil))
}

// minorsFrom returns the minor vertices that follow a major one in direction d.
func minorsFrom(major sim.Cell, d sim.Direction) []sim.Cell {
	return Path(major, d)[1:meta.Side]
}

// abandonedAround returns the owned modules that the removal of vertices has
// left outside the cell space.
func (s *Snake) abandonedAround(vertices []sim.Cell) (cells []sim.Cell) {
	var seen sim.Set
	for _, v := range vertices {
		for c := range around(v) {
			if !s.space.has(c) && !s.rest.Has(c) && seen.Add(c) {
				cells = append(cells, c)
			}
		}
	}
	return cells
}

// relink takes one link of a major vertex away and gives it another.
func (s *Snake) relink(major *vertex, cut, join sim.Direction) {
	s.spine.at(meta.Next(major.cell, cut)).unlink(cut.Opposite())
	major.unlink(cut)
	for _, c := range minorsFrom(major.cell, cut) {
		s.spine.vertices.Delete(c)
	}
	last := major
	for range meta.Side - 1 {
		last = s.spine.extend(last, join)
	}
	last.link(join, s.spine.at(meta.Next(major.cell, join)))
	s.spine.reroot(major)
}
