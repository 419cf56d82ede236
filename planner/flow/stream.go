package flow

import (
	"math"

	"cubeflow/planner/internal/draft"
)

// A style weighs what a stream cares about, in units of pressure.
type style struct {
	// cohesion is the worth of a face contact. It keeps the body solid, which
	// rows need for support.
	cohesion float64
	// homing is the worth of standing in the target.
	homing float64
	// threshold is the least gain for which a row moves, and friction is what
	// each of its modules costs. They keep the body from jittering.
	threshold, friction float64
	// thrift, from 0 to 1, is how far rows are ranked by gain for each module
	// instead of by gain.
	thrift float64
}

var linkReach = int(draft.Tune("REACH", 100))

// A stream fills one step after another with chains of moves that lead down the
// pressure. A chain takes a module from its tail to its head at once, so the
// best go first, while supports last and the backbone holds.
type stream struct {
	style
	draft    *draft.Draft
	pressure pressure
	layer    draft.Layer

	queue  draft.Queue
	fronts []front
	lifted []draft.Site
}

// A front is the foremost module of a row, and the slide along the row.
type front struct {
	site  draft.Site
	slide draft.Action
}

// A row is a front's move and the slides that follow it.
type row struct {
	head   draft.Action
	length int
	gain   float64
}

// advance adds a step, and returns the number of chains in it.
func (s *stream) advance() (chains int) {
	d := s.draft
	s.findFronts()
	d.Extend()
	s.layer = d.Layer(d.Steps() - 1)
	s.queue.Clear()
	for i, f := range s.fronts {
		if r := s.bestRow(f, false); r.length > 0 {
			s.queue.Push(s.rank(r), int32(i))
		}
		if d.Stopped() {
			break
		}
	}
	for s.queue.Len() > 0 && !d.Stopped() {
		promised, i := s.queue.Pop()
		f := s.fronts[i]
		r := s.bestRow(f, true)
		if r.length > 0 && s.rank(r) <= promised+rankSlack {
			s.putBack(r.length)
			s.lengthen(s.place(f, r))
			chains++
			continue
		}
		if s.putBack(0); r.length > 0 {
			s.queue.Push(s.rank(r), i)
		}
	}
	d.Settle()
	return chains
}

// rankSlack lets a row go ahead that has lost about a tenth of its gain.
const rankSlack = 100

func (s *stream) rank(r row) int32 {
	return int32(-1000 * (math.Log(r.gain) - s.thrift*math.Log(float64(r.length+1))))
}

// findFronts lists every exposed face, and opens the cells on the surface.
func (s *stream) findFronts() {
	d := s.draft
	s.fronts = s.fronts[:0]
	for _, site := range s.pressure.sites {
		if !d.Last()[site].Still() {
			continue
		}
		for i, beyond := range *d.Sides(site) {
			if d.Last()[beyond] == 0 {
				d.Open(beyond)
				s.fronts = append(s.fronts, front{site, draft.FirstSlide + draft.Action(i)})
			}
		}
	}
	s.pressure.grow()
	for _, f := range s.fronts {
		s.pressure.extendTo(d.End(f.site, f.slide))
	}
}

// worth returns how good it is to have a module in a site after this step.
func (s *stream) worth(site draft.Site) float64 {
	worth := -s.pressure.at[site]
	for _, neighbor := range s.draft.Sides(site) {
		if s.layer[neighbor].Filled() {
			worth += s.cohesion
		}
	}
	if s.draft.Wanted(site) {
		worth += s.homing
	}
	return worth
}

// bestHead returns the front's best move, and the worth of its end.
func (s *stream) bestHead(f front) (head draft.Action, worth float64) {
	d := s.draft
	worth = math.Inf(-1)
	for _, a := range f.slide.Led() {
		if end := d.End(f.site, a); s.layer[end].Admits(a) && d.Clear(s.layer, f.site, a) {
			if w := s.worth(end); w > worth {
				head, worth = a, w
			}
		}
	}
	return head, worth
}

// bestRow finds how much of the row behind a front should move; its length is 0
// if none. If lift is set, the row is taken out of the backbone on the way,
// which shows how far it really can move; putBack must follow.
func (s *stream) bestRow(f front, lift bool) (best row) {
	s.lifted = s.lifted[:0]
	if !s.layer[f.site].Still() {
		return best
	}
	s.draft.Spend(1)
	head, worth := s.bestHead(f)
	if head == draft.Empty {
		return best
	}
	return s.rowBehind(f, head, worth, lift)
}

// rowBehind is bestRow for a given move of the front, whose end has a given worth.
func (s *stream) rowBehind(f front, head draft.Action, worth float64, lift bool) (best row) {
	d := s.draft
	s.lifted = s.lifted[:0]
	best.head, best.gain = head, s.threshold
	peak := s.pressure.at[f.site]
	for tail, length := f.site, 1; ; length++ {
		if lift {
			if !d.Lift(s.layer, tail, linkReach) {
				break
			}
			s.lifted = append(s.lifted, tail)
		}
		gain := worth - s.friction*float64(length) - s.worth(tail)
		if lift && length > 1 || length == 1 && !head.IsConvex() {
			// Either the cell ahead was lifted though it will be filled, or the
			// module was counted as a contact of its own end.
			gain -= s.cohesion
		}
		if gain > best.gain {
			best.length, best.gain = length, gain
		}
		tail = d.Origin(tail, f.slide)
		peak = max(peak, s.pressure.at[tail])
		if !s.layer[tail].Still() || s.pressure.at[tail] < peak-1 || !d.Supported(s.layer, tail, f.slide) {
			break
		}
	}
	return best
}

// putBack returns all but the first lifted modules to the backbone.
func (s *stream) putBack(keep int) {
	for _, site := range s.lifted[keep:] {
		s.layer.PutBack(site)
	}
}

// place writes a lifted row, and returns its tail.
func (s *stream) place(f front, r row) draft.Site {
	s.draft.Place(s.layer, f.site, r.head)
	for _, site := range s.lifted[1:r.length] {
		s.draft.Place(s.layer, site, f.slide)
	}
	return s.lifted[r.length-1]
}

// lengthen lets further rows follow into the tail of a chain, for as long as
// that pays. With convex transitions a chain can turn corners.
func (s *stream) lengthen(tail draft.Site) {
	d := s.draft
	for {
		var best row
		var bestFront front
		for a := draft.FirstConvex; a < draft.Actions; a++ {
			from := d.Origin(tail, a)
			if !s.layer[from].Still() || !s.layer[tail].Admits(a) || !d.Clear(s.layer, from, a) {
				continue
			}
			f := front{from, a.Lead()}
			r := s.rowBehind(f, a, s.worth(tail), true)
			if s.putBack(0); r.length > 0 && r.gain > best.gain {
				best, bestFront = r, f
			}
		}
		if best.length == 0 {
			return
		}
		best = s.rowBehind(bestFront, best.head, s.worth(tail), true)
		s.putBack(best.length)
		tail = s.place(bestFront, best)
	}
}
