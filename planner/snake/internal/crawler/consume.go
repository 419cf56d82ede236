package crawler

import (
	"fmt"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// Consume takes ownership of a module in a meta-cell whose centre is on the
// spine (the consume lemma). The module must be free: the caller sees to it that
// the rest stays connected without it, and still touches the snake.
func (s *Snake) Consume(c sim.Cell) error {
	if !s.rest.Has(c) || !s.OnSpine(s.lattice.Center(c)) {
		return fmt.Errorf("%w: there is no module to consume at %v", ErrShape, c)
	}
	if s.space.has(c) {
		s.own(c)
		return nil
	}
	if len(s.holes) == 0 {
		return ErrNoRoom
	}
	s.modules.Remove(c)
	way, found := s.wayToSpine(c, s.outside)
	if !found {
		s.modules.Add(c)
		return s.engulf(c)
	}
	return s.admit(c, way)
}

func (s *Snake) outside(c sim.Cell) bool { return !s.space.has(c) }

// own consumes a held module, which takes no move.
func (s *Snake) own(c sim.Cell) {
	s.rest.Remove(c)
	s.markRoles([]sim.Cell{c})
	// Its neighbours may have been all that it hung on until now.
	if t := s.record.timetable; t != nil {
		t.Begin()
		t.Change(c, 0)
		t.Book(len(s.record.steps))
	}
}

// admit consumes a module that has been lifted from c, and has a way to the spine.
func (s *Snake) admit(c sim.Cell, way route.Route) error {
	for _, m := range way.Walk {
		if s.disturbedBy(m) {
			s.record.addLocal(m)
		} else {
			s.record.addEarly(m, s.modules)
		}
	}
	s.modules.Add(way.Stop)
	s.rest.Remove(c)
	return s.settle(exchange{vacate: []sim.Cell{way.Stop}})
}

// disturbedBy reports whether m passes through the cell space.
func (s *Snake) disturbedBy(m sim.Move) bool {
	for c := range lattice.Cells(route.Extent(m)) {
		if s.space.has(c) {
			return true
		}
	}
	return false
}

// engulf consumes a module that has no way in of its own, as the paper does.
// The skin bulges out as for one or two pushes, until it covers the module, and
// draws back with it. The spine stays as it is.
func (s *Snake) engulf(c sim.Cell) error {
	center := s.lattice.Center(c)
	bulge := s.bulgeOver(c)
	spare := s.pockets(len(bulge)+1, func(pocket sim.Cell) bool {
		return !s.modules.Has(pocket) || pocket.Distance(center) <= meta.Side+1
	})
	if len(spare) < len(bulge) {
		return ErrDepleted
	}
	spare = spare[:len(bulge)]
	if err := s.transfer(spare, bulge); err != nil {
		return err
	}
	s.rest.Remove(c)
	sources, sinks := slices.Concat(bulge, []sim.Cell{c}), slices.Concat(s.holes[:1], spare)
	if i := slices.Index(bulge, s.holes[0]); i >= 0 {
		sources, sinks = slices.Delete(sources, i, i+1), sinks[1:]
	}
	s.holes = s.holes[1:]
	slices.Reverse(sources)
	slices.Reverse(sinks)
	if err := s.transfer(sources, sinks); err != nil {
		return err
	}
	return s.settle(exchange{})
}

// bulgeOver returns the empty cells that the skin needs in order to cover c, in
// the order in which pushes would fill them.
func (s *Snake) bulgeOver(c sim.Cell) (bulge []sim.Cell) {
	v := s.lattice.Center(c)
	add := func(cell sim.Cell) {
		if !s.modules.Has(cell) && !s.OnSpine(cell) && !slices.Contains(bulge, cell) {
			bulge = append(bulge, cell)
		}
	}
	for cell := range around(v) {
		add(cell)
	}
	for _, d := range sim.Directions {
		if offset := c.Sub(v); outerAxes(offset) > 1 && offset.Dot(d.Offset()) == meta.Reach {
			v = v.Neighbor(d)
			end := capAt(v, d)
			for _, cell := range slices.Concat(end.front, end.ring) {
				add(cell)
			}
		}
	}
	return bulge
}
