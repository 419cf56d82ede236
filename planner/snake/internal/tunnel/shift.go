package tunnel

import (
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// A Row is a straight line of modules from Tail up to, but not including, the
// empty cell Hole. Shifting it empties Tail and fills Hole.
type Row struct{ Tail, Hole sim.Cell }

func (r Row) direction() sim.Direction { return meta.Toward(r.Tail, r.Hole) }

// Classes is the number of values of [Row.Class].
const Classes = 16

// Class sorts parallel rows into classes, to be shifted in rising order.
// Class/4 is the paper's parity class, whose rows do not touch and can share a
// step. The finer division is for rows whose ends swing out to the side: these
// would otherwise each wait for the one before, right across the body.
func (r Row) Class() int {
	sides := r.direction().Sides()
	u, v := int(r.Tail.Along(sides[0].Axis())), int(r.Tail.Along(sides[2].Axis()))
	return u&1<<3 | v&1<<2 | u&2 | v&2>>1
}

// Shift moves the row along by one cell, in at most three steps. It reports
// whether it could.
func (s *Shifter) Shift(row Row) bool { return s.shift(row, 2*near) }

// ShiftVouched is Shift for a caller who knows that the body stays connected
// while the cells about the row keep still, even if no short path shows it.
func (s *Shifter) ShiftVouched(row Row) bool { return s.shift(row, vouched) }

func (s *Shifter) shift(row Row, limit reach) bool {
	d := row.direction()
	head := row.Hole.Neighbor(d.Opposite())
	for _, tailSwing := range s.swings(row.Tail, row.Tail.Neighbor(d), d) {
		for _, headSwing := range s.swings(head, head, d) {
			if s.stageShift(row, tailSwing, headSwing, limit) {
				s.commit()
				return true
			}
			s.rollBack(0)
		}
	}
	return false
}

// swings lists the ways for the module at an end of a row to advance: straight
// on (NoDirection) if it has support, else round any module beside the cell inner.
func (s *Shifter) swings(end, inner sim.Cell, d sim.Direction) []sim.Direction {
	if _, _, ok := motion.Support(sim.Slide(end, d), s.Has); ok {
		return []sim.Direction{sim.NoDirection}
	}
	var sides []sim.Direction
	for _, side := range d.Sides() {
		if s.Has(inner.Neighbor(side)) {
			sides = append(sides, side)
		}
	}
	return sides
}

// stageShift stages the row's slide. A head with no support makes a convex
// transition to the side and slides back into line, as in the proof of the
// paper's push lemma; a tail with no support does the same in reverse.
func (s *Shifter) stageShift(row Row, tailSwing, headSwing sim.Direction, limit reach) bool {
	d := row.direction()
	rear, sliders := row.Tail, row.Tail.Distance(row.Hole)
	var chain []sim.Move
	if tailSwing != sim.NoDirection {
		if !s.stage(limit, sim.Slide(rear, tailSwing)) {
			return false
		}
		chain = append(chain, sim.Convex(rear.Neighbor(tailSwing), tailSwing.Opposite(), d))
		rear, sliders = rear.Neighbor(d), sliders-1
	}
	if headSwing != sim.NoDirection {
		sliders--
	}
	if sliders < 0 {
		return false
	}
	if sliders > 0 {
		chain = append(chain, sim.Run(rear, d, sliders))
	}
	if headSwing == sim.NoDirection {
		return s.stage(limit, chain...)
	}
	chain = append(chain, sim.Convex(row.Hole.Neighbor(d.Opposite()), d, headSwing))
	return s.stage(limit, chain...) && s.stage(limit, sim.Slide(row.Hole.Neighbor(headSwing), headSwing.Opposite()))
}
