package crawler

import (
	"fmt"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// A link is the stretch of spine from a major vertex to the next.
type link struct {
	from sim.Cell
	d    sim.Direction
}

func (l link) to() sim.Cell { return meta.Next(l.from, l.d) }

func (l link) minors() []sim.Cell { return Path(l.from, l.d)[1:meta.Side] }

// Splice joins the head, which must be a major vertex, to the major vertex
// beside it in direction d. To keep the spine a tree, that vertex is cut from
// its old way to the head.
func (s *Snake) Splice(d sim.Direction) error {
	added := link{s.head.cell, d}
	other := s.spine.at(added.to())
	if !s.lattice.IsCenter(s.head.cell) || other == nil || s.head.links[d] != nil {
		return fmt.Errorf("%w: there is no vertex to splice to", ErrShape)
	}
	removed := link{other.cell, meta.Toward(other.cell, s.spine.path(other, s.head)[1].cell)}

	// The new spine is tried first, to see whether the tail can bear the cost.
	rings := s.reskin(removed, added)
	s.relink(removed, added)
	bends := s.changedBends(s.head, other, s.spine.at(removed.to()))
	rings.vacate = append(rings.vacate, bends.vacate...)
	middle := added.minors()[1:3]
	pockets, err := s.tailSection(max(len(s.holes), s.balance(rings)+len(bends.fill)), func(c sim.Cell) bool {
		return outerAxes(c.Sub(middle[0])) == 0 || outerAxes(c.Sub(middle[1])) == 0
	})
	s.relink(added, removed)
	if s.balance(rings) < 0 {
		err = ErrNoRoom
	}
	if err != nil {
		s.reskin(added, removed)
		return err
	}

	// Modules travel along the old spine until the new bends are empty.
	if err := s.settleInto(exchange{}, pockets); err != nil {
		return err
	}
	if err := s.settleInto(rings, pockets); err != nil {
		return err
	}
	s.relink(removed, added)
	for _, v := range append(added.minors(), removed.minors()...) {
		s.markRolesAround(v)
	}
	s.record.restart()
	return s.settle(exchange{fill: bends.fill})
}

// reskin replaces a link in the cell space, and returns the modules that have
// to come and go for it.
func (s *Snake) reskin(removed, added link) (x exchange) {
	for _, v := range added.minors() {
		x.fill = append(x.fill, s.gained(capAt(v, added.d))...)
		s.space.add(v)
	}
	for _, v := range removed.minors() {
		s.space.remove(v)
		for c := range around(v) {
			if !s.space.has(c) && !s.rest.Has(c) {
				x.vacate = append(x.vacate, c)
			}
		}
	}
	return x
}

// relink replaces a link in the spine.
func (s *Snake) relink(removed, added link) {
	s.spine.at(removed.from).unlink(removed.d)
	s.spine.at(removed.to()).unlink(removed.d.Opposite())
	for _, c := range removed.minors() {
		s.spine.vertices.Delete(c)
	}
	last := s.spine.at(added.from)
	for range added.minors() {
		last = s.spine.extend(last, added.d)
	}
	last.link(added.d, s.spine.at(added.to()))
	s.spine.reroot(last)
}
