package flow

import (
	"cmp"
	"math"
	"math/bits"

	"cubeflow/internal/base/parallel"
	"cubeflow/planner/internal/draft"
)

// weights are the terms of the objective of a step, in units of potential.
type weights struct {
	// cohesion is the worth of a face contact. It keeps the body solid, which
	// rows need for support.
	cohesion float64
	// threshold is the least gain for which a row moves, and friction is what
	// each of its modules costs. They keep the body from jittering.
	threshold, friction float64
	// undercut, if positive, is how much may still flow through a sunken cell that
	// a row leaves. A row that digs deeper strands its neighbours as threads.
	undercut float64
	// lengthExponent is how far rows are ranked by their gain for each module
	// rather than by their gain. That puts the necks first.
	lengthExponent float64
	// dip is how far the potential may fall behind a front before the search for
	// a tail ends.
	dip float64
	// reach bounds the search that shows the backbone to hold.
	reach int
}

// A stepper fills a step with chains of moves that lead down a potential. A
// chain takes a module from its tail to its head at once, so the best go first,
// while supports last and the backbone holds.
type stepper struct {
	weights
	body *draft.Body
	// at has the potential of the sites in and beside the body, and worth how good
	// it is to have a module there. The caller sets both before each step.
	at, worth []float64
	// watershed reports whether the flow leads away from a module on all sides.
	// Cycles are opened there; nowhere else is a long search likely to succeed.
	watershed func(draft.Site) bool

	// stuck marks the modules that this step could not take from its backbone.
	stuck []bool
	// found has the fronts of each range of sites, and queue those of each rank.
	found [][]rankedFront
	queue [ranks][]front
	// lifted is the row that is being placed.
	lifted []draft.Site
	// placed and refused list the moves and the stuck modules, for taking them back.
	placed  []placement
	refused []draft.Site
	// gain is that of all chains so far.
	gain float64
}

type rankedFront struct {
	front
	rank uint8
}

// ranks is the number of ranks. Each has a tenth more gain than the last.
const ranks = 256

func (s *stepper) rank(r row) uint8 {
	rank := 96 + float64(7*(log2(r.gain)-float64(s.lengthExponent*log2(float64(r.length+1)))))
	return uint8(min(max(int(rank), 0), ranks-1))
}

// log2 is within 0.09 of the logarithm, and the same on every machine.
func log2(x float64) float64 { return float64(float64(int64(math.Float64bits(x)))/(1<<52)) - 1023 }

// grow makes room for the sites that have been met since the last step.
func (s *stepper) grow() {
	b := s.body
	b.Grow()
	s.at, s.worth, s.stuck = draft.Grown(s.at, b.Table), draft.Grown(s.worth, b.Table), draft.Grown(s.stuck, b.Table)
}

// fill places the moves of a step.
func (s *stepper) fill() {
	b := s.body
	copy(s.stuck, b.Fixed)
	for site, beside := range b.Beside {
		s.worth[site] += float64(s.cohesion * float64(bits.OnesCount8(beside)))
	}
	s.gain, s.placed, s.refused = 0, s.placed[:0], s.refused[:0]
	s.found = append(s.found, make([][]rankedFront, max(parallel.Ranges(b.Sites())-len(s.found), 0))...)
	work := make([]int, len(s.found))
	parallel.ForRanges(b.Sites(), func(i, from, to int) {
		s.found[i], work[i] = s.findFronts(s.found[i][:0], draft.Site(from), draft.Site(to))
	})
	for i, found := range s.found[:parallel.Ranges(b.Sites())] {
		b.Spend(work[i] / 8)
		for _, f := range found {
			s.queue[f.rank] = append(s.queue[f.rank], f.front)
		}
	}
	s.drain()
}

// findFronts ranks the exposed faces in a range of sites that have a gainful row.
func (s *stepper) findFronts(found []rankedFront, from, to draft.Site) (_ []rankedFront, work int) {
	for site := from; site < to; site++ {
		if !s.movable(site) {
			continue
		}
		for exposed := ^s.body.Beside[site] & 63; exposed != 0; exposed &= exposed - 1 {
			f := front{site, draft.Face(bits.TrailingZeros8(exposed))}
			r, length := s.bestRow(f)
			if work += 3 + length; r.length > 0 {
				found = append(found, rankedFront{f, s.rank(r)})
			}
		}
	}
	return found, work
}

// drain places the rows of the queued fronts, the highest rank first. A row that
// has lost gain since it was ranked waits for its new rank.
func (s *stepper) drain() {
	work := 0
	for rank := ranks - 1; rank >= 0; rank-- {
		for len(s.queue[rank]) > 0 {
			last := len(s.queue[rank]) - 1
			f := s.queue[rank][last]
			s.queue[rank] = s.queue[rank][:last]
			for s.movable(f.site) && !s.body.Stopped() {
				r, length := s.bestRow(f)
				if work += 4 + length; r.length == 0 {
					break
				}
				if now := s.rank(r); int(now) < rank {
					s.queue[now] = append(s.queue[now], f)
					break
				}
				if s.place(r) {
					s.lengthen()
				}
			}
		}
	}
	s.body.Spend(work / 8)
}

// place moves a row if the backbone can spare it. If not, the module that it
// cannot spare counts as stuck for the rest of the step.
func (s *stepper) place(r row) bool {
	b := s.body
	s.lifted = s.lifted[:0]
	b.Spend(1 + int(r.length)/2)
	for site := r.site; len(s.lifted) < int(r.length); site = b.Sides(site)[r.face^1] {
		reach := s.reach
		if r.length == 1 && s.watershed(site) {
			reach = cycleReach
		}
		if !b.Lift(site, reach) {
			s.stuck[site], s.refused = true, append(s.refused, site)
			for _, site := range s.lifted {
				b.PutBack(site)
			}
			return false
		}
		s.lifted = append(s.lifted, site)
	}
	_, end := b.Way(r.site, r.head)
	s.shift(s.lifted[r.length-1], end)
	for action, i := r.head, 0; i < len(s.lifted); action, i = draft.FirstSlide+draft.Action(r.face), i+1 {
		b.Place(s.lifted[i], action)
		s.placed, end = append(s.placed, placement{s.lifted[i], end, action}), s.lifted[i]
	}
	s.gain += r.gain
	return true
}

// cycleReach bounds the search for the other side of a cycle that is to be opened.
const cycleReach = 1 << 16

// isPeak reports whether no neighbour of a module in the backbone is higher.
func isPeak[T cmp.Ordered](b *draft.Body, heights []T, site draft.Site) bool {
	for beside := b.Beside[site]; beside != 0; beside &= beside - 1 {
		if heights[b.Sides(site)[bits.TrailingZeros8(beside)]] > heights[site] {
			return false
		}
	}
	return true
}

// shift moves the worth of a module's contacts from one site to another.
func (s *stepper) shift(from, to draft.Site) {
	for _, neighbor := range s.body.Sides(from) {
		s.worth[neighbor] -= s.cohesion
	}
	for _, neighbor := range s.body.Sides(to) {
		s.worth[neighbor] += s.cohesion
	}
}

// lengthen lets further rows follow the one just placed, for as long as that
// pays. With convex transitions a chain can turn corners.
func (s *stepper) lengthen() {
	for tail := s.lifted[len(s.lifted)-1]; ; {
		s.body.Spend(1)
		best := s.bestFollower(tail)
		if best.length == 0 {
			return
		}
		if s.place(best) {
			tail = s.lifted[len(s.lifted)-1]
		}
	}
}
