package crawler

import (
	"slices"

	"cubeflow/sim"
)

const (
	// TailPockets is the usual size of the tail section: the first pockets from the
	// tail's end. It is enough for the 21 modules of a push and for one bend.
	TailPockets = 22
	// maxHoles is the size to which the section stretches when it has to.
	maxHoles = 48
)

// tailSection returns the pockets of a tail with that many holes, or the reason
// why it cannot have them.
func (s *Snake) tailSection(holes int, skip func(sim.Cell) bool) ([]sim.Cell, error) {
	if holes < 0 {
		return nil, ErrNoRoom
	}
	pockets := s.pockets(min(max(holes, TailPockets), maxHoles), skip)
	if len(pockets) < holes {
		return nil, ErrDepleted
	}
	return pockets, nil
}

// pockets returns the first cells, from the tail on, that may be empty and that
// skip does not name.
//
// A pocket lies diagonally beside a minor vertex. The three middle planes of
// every meta-cell thus stay solid, and they give each teleport its support and
// keep the skin attached. The interior of the head and of every other end stays
// solid too, support modules included, so that all ends can move at any time.
func (s *Snake) pockets(count int, skip func(sim.Cell) bool) []sim.Cell {
	found := make([]sim.Cell, 0, count)
	for v := range s.tail.outward() {
		if s.lattice.IsCenter(v.cell) {
			continue
		}
		for _, c := range diagonals(v) {
			if !s.inEnd(c) && !slices.Contains(found, c) && (skip == nil || !skip(c)) {
				if found = append(found, c); len(found) == count {
					return found
				}
			}
		}
	}
	return found
}

// diagonals returns the corners of the interior's cross-section at a minor
// vertex.
func diagonals(v *vertex) [4]sim.Cell {
	var axis sim.Axis
	for d := range v.neighbors() {
		axis = d.Axis()
	}
	a, b := ((axis + 1) % 3).Positive().Offset(), ((axis + 2) % 3).Positive().Offset()
	c := v.cell
	return [4]sim.Cell{c.Add(a).Add(b), c.Add(a).Sub(b), c.Sub(a).Add(b), c.Sub(a).Sub(b)}
}

// inEnd reports whether c is in the interior round the head or another end.
func (s *Snake) inEnd(c sim.Cell) bool {
	center := s.lattice.Center(c)
	for axis := range sim.AxisZ + 1 {
		for shift := int32(-1); shift <= 1; shift++ {
			near := center.With(axis, c.Along(axis)+shift)
			if outerAxes(c.Sub(near)) > 0 {
				break
			}
			if v := s.spine.at(near); v != nil && (v == s.head || v.arms().only() != sim.NoDirection) {
				return true
			}
		}
	}
	return false
}

// An exchange lists cells to fill and cells to vacate, each in order.
type exchange struct{ fill, vacate []sim.Cell }

// balance returns the number of holes that the tail has after x.
func (s *Snake) balance(x exchange) int { return len(s.holes) + len(x.fill) - len(x.vacate) }

// settle performs x. The tail gives or takes what is left over; if it cannot,
// nothing is done.
func (s *Snake) settle(x exchange) error {
	pockets, err := s.tailSection(s.balance(x), nil)
	if err != nil {
		return err
	}
	return s.settleInto(x, pockets)
}

// settleInto performs x, and leaves all holes in the given pockets.
func (s *Snake) settleInto(x exchange, pockets []sim.Cell) error {
	wanted := s.balance(x)
	// Holes far from the tail's end are the last that a pull has to move.
	holes := make([]sim.Cell, 0, wanted)
	for _, c := range slices.Backward(pockets) {
		if len(holes) < wanted && !s.modules.Has(c) {
			holes = append(holes, c)
		}
	}
	for _, c := range s.holes {
		if !slices.Contains(holes, c) {
			x.fill = append(x.fill, c)
		}
	}
	for _, c := range slices.Backward(pockets) {
		if len(holes) < wanted && s.modules.Has(c) {
			holes, x.vacate = append(holes, c), append(x.vacate, c)
		}
	}
	s.holes = holes
	return s.transfer(x.vacate, x.fill)
}
