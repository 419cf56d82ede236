package flow

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"cubeflow/planner/internal/draft"
)

const (
	// ruinWalk is the length of the random walk whose moves are taken back.
	ruinWalk = 6
	// rankNoise is by how many ranks a row may be put back.
	rankNoise = 6
)

// A placement is one module's move.
type placement struct {
	from, end draft.Site
	action    draft.Action
}

// refine improves a filled step by large neighbourhood search. Again and again it
// takes back the chains round a random move, fills the room in a random order, and
// keeps the outcome unless it gains much less (threshold accepting). It does so a
// given number of times for each move.
func (s *stepper) refine(random *rand.Rand, rounds float64) {
	b := s.body
	var modules []draft.Site
	for site, e := range b.Layer {
		if e.Out().Moves() {
			modules = append(modules, draft.Site(site))
		}
	}
	var retracted []placement
	var touched []draft.Site
	offered := make([]uint8, b.Sites())
	total := int(rounds * float64(len(modules)))
	// The loss that is put up with falls from half the gain of a move to nothing.
	cooling := s.gain / float64(len(modules)+1) / float64(total+1)
	for left := total; left > 0 && !b.Stopped(); left-- {
		for _, site := range s.refused {
			s.stuck[site] = false
		}
		gain := s.gain
		retracted, s.placed, s.refused = retracted[:0], s.placed[:0], s.refused[:0]
		site := modules[random.IntN(len(modules))]
		for range ruinWalk {
			retracted = s.retractFrom(site, retracted)
			if next := b.Sides(site)[random.IntN(6)]; b.Layer[next].Out() != draft.Empty {
				site = next
			}
		}
		touched = touched[:0]
		for _, p := range retracted {
			touched = s.offerRowsThrough(p.from, random, offered, touched)
			for _, neighbor := range b.Sides(p.from) {
				touched = s.offerRowsThrough(neighbor, random, offered, touched)
			}
		}
		for _, site := range touched {
			offered[site] = 0
		}
		if s.drain(); gain-s.gain <= cooling*float64(left)*float64(random.IntN(64))/128 {
			continue
		}
		for _, p := range slices.Backward(s.placed) {
			s.retract(p)
		}
		for _, p := range slices.Backward(retracted) {
			b.Replace(p.from, p.action)
			s.shift(p.from, p.end)
		}
		s.gain = gain
	}
}

// retractFrom takes back the move from a site and those that follow it, and
// appends them to a list.
func (s *stepper) retractFrom(site draft.Site, list []placement) []placement {
	b := s.body
	action := b.Layer[site].Out()
	if !action.Moves() {
		return list
	}
	if b.Layer[site].In() != draft.Empty {
		list = s.retractFrom(b.Source(site), list)
	}
	_, end := b.Way(site, action)
	p := placement{site, end, action}
	s.retract(p)
	return append(list, p)
}

func (s *stepper) retract(p placement) {
	if s.gain += s.worth[p.from] - s.worth[p.end] + s.friction; !p.action.IsConvex() {
		s.gain -= s.cohesion
	}
	s.body.Retract(p.from)
	s.shift(p.end, p.from)
}

// offerRowsThrough queues the fronts of the rows through a site, each below its
// rank by a random amount. offered has the directions that are done.
func (s *stepper) offerRowsThrough(through draft.Site, random *rand.Rand, offered []uint8, touched []draft.Site) []draft.Site {
	b := s.body
	if !s.movable(through) {
		return touched
	}
	for faces := ^offered[through] & 63; faces != 0; faces &= faces - 1 {
		face := draft.Face(bits.TrailingZeros8(faces))
		for site := through; offered[site]>>face&1 == 0; site = b.Sides(site)[face] {
			offered[site], touched = offered[site]|1<<face, append(touched, site)
			if b.Beside[site]>>face&1 == 0 {
				f := front{site, face}
				if r, _ := s.bestRow(f); s.movable(site) && r.length > 0 {
					rank := max(int(s.rank(r))-random.IntN(rankNoise), 0)
					s.queue[rank] = append(s.queue[rank], f)
				}
				b.Spend(1)
				break
			}
		}
	}
	return touched
}
