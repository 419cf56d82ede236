package flow

import (
	"math"
	"math/bits"

	"cubeflow/planner/internal/draft"
)

// A front is the foremost module of a row, and the direction of the row.
type front struct {
	site draft.Site
	face draft.Face
}

// A row is a front's move and the slides that follow it. A row of length 0 is
// none.
type row struct {
	front
	head   draft.Action
	length int32
	gain   float64
}

func (s *stepper) movable(site draft.Site) bool { return s.body.Layer[site].Still() && !s.stuck[site] }

// bestRow returns the most gainful row behind a movable front, and the work
// that took. Whether the backbone can spare the row is left open, since that
// takes longer to find out. It only reads the stepper.
func (s *stepper) bestRow(f front) (row, int) {
	b := s.body
	sides := b.Sides(f.site)
	ahead := sides[f.face]
	head, worth := draft.Empty, math.Inf(-1)
	if slide := draft.FirstSlide + draft.Action(f.face); b.Layer[ahead].Admits(slide) && b.Slides(f.site, ahead, f.face) {
		head, worth = slide, s.worth[ahead]
	}
	if b.Layer[ahead] == 0 {
		for pivots := b.Beside[f.site] & draft.Across[f.face]; pivots != 0; pivots &= pivots - 1 {
			side := bits.TrailingZeros8(pivots)
			end, turn := b.Sides(sides[side])[f.face], draft.Turns[f.face][side]
			if s.worth[end] > worth && b.Layer[end].Admits(turn) {
				head, worth = turn, s.worth[end]
			}
		}
	}
	if head == draft.Empty {
		return row{}, 0
	}
	return s.rowBehind(f, head, worth)
}

// rowBehind is bestRow for a given move of the front, whose end has a given worth.
func (s *stepper) rowBehind(f front, head draft.Action, worth float64) (best row, work int) {
	b := s.body
	best = row{front: f, head: head, gain: s.threshold}
	// A lone module that slides was counted as a contact of its own end.
	own := s.cohesion
	if head.IsConvex() {
		own = 0
	}
	peak := s.at[f.site]
	for tail, length := f.site, int32(1); ; length, own = length+1, 0 {
		worth -= s.friction
		if gain := worth - s.worth[tail] - own; gain > best.gain && !s.undercuts(tail, f.face) {
			best.length, best.gain = length, gain
		}
		ahead := tail
		tail = b.Sides(tail)[f.face^1]
		if !s.movable(tail) || !b.Slides(tail, ahead, f.face) || s.at[tail] < peak-s.dip {
			return best, int(length)
		}
		if s.at[tail] > peak {
			peak = s.at[tail]
		}
	}
}

// undercuts reports whether a row would dig too deep with a given tail.
func (s *stepper) undercuts(tail draft.Site, ahead draft.Face) bool {
	if s.undercut == 0 {
		return false
	}
	inflow, walls := 0.0, 0
	for face, neighbor := range s.body.Sides(tail) {
		if draft.Face(face) != ahead && s.body.Layer[neighbor].Out() != draft.Empty {
			inflow += max(s.at[neighbor]-s.at[tail], 0)
			walls++
		}
	}
	return walls >= 3 && inflow > s.undercut
}

// bestFollower returns the most gainful row that turns into the tail of another.
func (s *stepper) bestFollower(tail draft.Site) (best row) {
	b := s.body
	sides := b.Sides(tail)
	for pivots := b.Beside[tail]; pivots != 0; pivots &= pivots - 1 {
		back := draft.Face(bits.TrailingZeros8(pivots))
		for corners := draft.Across[back] &^ b.Beside[tail] & b.Beside[sides[back]]; corners != 0; corners &= corners - 1 {
			side := draft.Face(bits.TrailingZeros8(corners))
			from, turn := b.Sides(sides[back])[side], draft.Turns[back^1][side^1]
			if b.Layer[sides[side]] == 0 && !s.stuck[from] && b.Layer[tail].Admits(turn) {
				if r, _ := s.rowBehind(front{from, back ^ 1}, turn, s.worth[tail]); r.length > 0 && r.gain > best.gain {
					best = r
				}
			}
		}
	}
	return best
}
