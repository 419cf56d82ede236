package flow

import (
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// A span is a tie through empty space, between two large pieces of what the bodies
// share. Both build it, from both of its ends. A ring that turns about its diameter
// needs one: either body would otherwise have to copy half of the other.
type span []draft.Site

// The worth of standing on or beside a span rises by spanSlope with each cell toward
// its middle, from spanFoot at its ends. It has to outbid the flow that passes by.
const (
	spanSlope = 16
	spanFoot  = 64
)

// A span has at least leastSpan empty cells, and there are at most mostSpans.
const (
	leastSpan = 8
	mostSpans = 3
)

// findSpans joins each large piece to the largest, where the way is clear.
func (t *terrain) findSpans(p sim.Problem) (spans [][]sim.Cell) {
	start, target := sim.NewSet(p.Start), sim.NewSet(p.Target)
	pieces := sim.Components(slices.DeleteFunc(slices.Clone(p.Start), func(c sim.Cell) bool { return !target.Has(c) }))
	for i := 1; i < min(len(pieces), 1+mostSpans); i++ {
		from := lattice.Nearest(pieces[i], lattice.Nearest(pieces[0], middle(pieces[i])))
		way, _ := t.way(from, lattice.Nearest(pieces[0], from))
		// The piece has to feed its half.
		if empty := len(start.Without(target.Without(way))); empty < leastSpan || 2*empty < len(way) || 2*len(way) > len(pieces[i]) {
			continue
		}
		spans = append(spans, way)
	}
	return spans
}

func (s span) builtBy(b *draft.Body) bool {
	return !slices.ContainsFunc(s, func(site draft.Site) bool { return !b.Layer[site].Still() })
}

// attract makes modules stay on a span, and walk along it until it is whole.
func (s span) attract(b *draft.Body, worth []float64) {
	whole := s.builtBy(b)
	for i, site := range s {
		height := 0.0
		if !whole {
			height = float64(spanFoot + spanSlope*min(i, len(s)-1-i))
		}
		worth[site] += tieWorth + height
		for _, beside := range b.Sides(site) {
			if !slices.Contains(s[max(i-1, 0):min(i+2, len(s))], beside) {
				worth[beside] += height
			}
		}
	}
}
