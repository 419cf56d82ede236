package flow

import (
	"math"
	"slices"

	"cubeflow/planner/internal/draft"
)

// A front is the foremost module of a row, and the slide along the row.
type front struct {
	site  draft.Site
	slide draft.Action
}

// A row is a front's move and the slides that follow it. A row of length 0 is
// none.
type row struct {
	front
	head   draft.Action
	length int
	gain   float64
}

func (s *stream) movable(site draft.Site) bool { return s.layer[site].Still() && !s.stuck[site] }

// worth returns how good it is to have a module in a site after this step.
func (s *stream) worth(site draft.Site) float64 {
	contacts := 0
	for _, neighbor := range s.draft.Sides(site) {
		if s.layer[neighbor].Filled() {
			contacts++
		}
	}
	worth := s.cohesion*float64(contacts) + s.widening*s.potential.speed[site] - s.potential.at[site]
	if s.draft.Wanted(site) {
		worth += s.inTarget
	}
	return worth
}

// bestRow returns the most gainful row behind a front. Whether the backbone can
// spare it is left open, since that takes longer to find out.
func (s *stream) bestRow(f front) row {
	if !s.movable(f.site) {
		return row{}
	}
	d := s.draft
	d.Spend(1)
	head, worth := draft.Empty, math.Inf(-1)
	for _, a := range f.slide.Led() {
		if end := d.End(f.site, a); s.layer[end].Admits(a) && d.Clear(s.layer, f.site, a) {
			if w := s.worth(end); w > worth {
				head, worth = a, w
			}
		}
	}
	if head == draft.Empty {
		return row{}
	}
	return s.rowBehind(f, head, worth)
}

// rowBehind is bestRow for a given move of the front, whose end has a given worth.
func (s *stream) rowBehind(f front, head draft.Action, worth float64) row {
	d, at := s.draft, s.potential.at
	s.tails = append(s.tails[:0], f.site)
	for tail, peak := d.Behind(f.site, f.slide), at[f.site]; s.movable(tail); tail = d.Behind(tail, f.slide) {
		if peak = max(peak, at[tail]); at[tail] < peak-1 || !d.Supported(s.layer, tail, f.slide) {
			break
		}
		s.tails = append(s.tails, tail)
	}
	d.Spend(len(s.tails) / 4)
	// The best tail is mostly the last, so the rest are soon ruled out.
	best := row{front: f, head: head, gain: s.threshold}
	for i, tail := range slices.Backward(s.tails) {
		gain := worth - s.friction*float64(i+1)
		if gain+at[tail]-s.widening*s.potential.speed[tail]-s.cohesion <= best.gain {
			continue
		}
		if gain -= s.worth(tail); i == 0 && !head.IsConvex() {
			// The module was counted as a contact of its own end.
			gain -= s.cohesion
		}
		if gain > best.gain && !s.undercuts(tail, f.slide) {
			best.length, best.gain = i+1, gain
		}
	}
	return best
}

// undercuts reports whether a row would dig too deep with a given tail.
func (s *stream) undercuts(tail draft.Site, slide draft.Action) bool {
	if math.IsInf(s.undercut, 1) {
		return false
	}
	inflow, walls, ahead := 0.0, 0, s.draft.Ahead(tail, slide)
	for _, neighbor := range s.draft.Sides(tail) {
		if neighbor != ahead && s.layer[neighbor].Out() != draft.Empty {
			inflow += max(s.potential.at[neighbor]-s.potential.at[tail], 0)
			walls++
		}
	}
	return walls >= 3 && inflow > s.undercut
}
