package flow

import (
	"math"

	"cubeflow/internal/base/heap"
	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// weights are the terms of the objective of a stream, in units of potential.
type weights struct {
	// cohesion is the worth of a face contact. It keeps the body solid, which
	// rows need for support.
	cohesion float64
	// inTarget is the worth of standing in the target.
	inTarget float64
	// threshold is the least gain for which a row moves, and friction is what
	// each of its modules costs. They keep the body from jittering.
	threshold, friction float64
	// undercut is how much may still flow through a sunken cell that a row
	// leaves. A row that digs deeper strands its neighbours as threads.
	undercut float64
	// widening is the worth of standing in the flow, for each unit of its speed.
	// It thickens the necks that all must pass.
	widening float64
}

const (
	// lengthExponent is how far rows are ranked by their gain for each module rather
	// than by their gain. That puts the necks first.
	lengthExponent = 0.7
	// linkReach bounds the search that shows the backbone to hold.
	linkReach = 50
)

// A stream fills one step after another with chains of moves that lead down the
// potential. A chain takes a module from its tail to its head at once, so the
// best go first, while supports last and the backbone holds.
type stream struct {
	weights
	draft     *draft.Draft
	potential potential
	layer     draft.Layer

	queue  heap.Indexes
	fronts []front
	// tails and lifted are the row under review, and the one being placed.
	tails, lifted []draft.Site
	// stuck marks the modules that this step could not take from its backbone.
	stuck []bool
}

func newStreams(sides []*draft.Draft, weights weights, bridges [][]sim.Cell) (streams []*stream) {
	for _, d := range sides {
		s := &stream{weights: weights, draft: d, potential: potential{draft: d}}
		for _, cells := range bridges {
			var sites []draft.Site
			for i := 0; i < len(cells) && !d.Stopped(); i++ {
				sites = append(sites, d.Site(cells[i]))
			}
			s.potential.bridges = append(s.potential.bridges, sites)
		}
		streams = append(streams, s)
	}
	return streams
}

// advance adds a step, and returns the number of chains in it.
func (s *stream) advance() (chains int) {
	d := s.draft
	s.findFronts()
	d.Extend()
	s.layer = d.Layer(d.Steps() - 1)
	s.stuck = append(s.stuck[:0], make([]bool, d.Sites())...)
	s.queue.Clear()
	for i := 0; i < len(s.fronts) && !d.Stopped(); i++ {
		if r := s.bestRow(s.fronts[i]); r.length > 0 {
			s.queue.Push(s.rank(r), int32(i))
		}
	}
	for s.queue.Len() > 0 && !d.Stopped() {
		promised, i := s.queue.Pop()
		r := s.bestRow(s.fronts[i])
		if r.length == 0 {
			continue
		}
		if s.rank(r) <= promised+rankSlack && s.move(r) {
			s.lengthen(s.lifted[r.length-1])
			chains++
		} else {
			s.queue.Push(max(s.rank(r), promised), i)
		}
	}
	d.Settle()
	return chains
}

// rankSlack lets a row go ahead that has lost a tenth of its gain since it was
// ranked.
const rankSlack = 100

func (s *stream) rank(r row) int32 {
	return int32(-1000 * (math.Log(r.gain) - lengthExponent*math.Log(float64(r.length+1))))
}

// findFronts lists every exposed face, and opens the cells on the surface.
func (s *stream) findFronts() {
	d := s.draft
	s.fronts = s.fronts[:0]
	for _, site := range s.potential.sites {
		if !d.Last()[site].Still() {
			continue
		}
		for i, beyond := range *d.Sides(site) {
			if d.Last()[beyond] == 0 {
				d.Open(beyond)
				s.fronts = append(s.fronts, front{site, draft.FirstSlide + draft.Action(i)})
			}
		}
		if d.Stopped() {
			break
		}
	}
	s.potential.grow()
	for _, f := range s.fronts {
		s.potential.extendTo(d.Ahead(f.site, f.slide))
	}
}

// move places a row if the backbone can spare it. If not, the module that it
// cannot spare counts as stuck for the rest of the step.
func (s *stream) move(r row) bool {
	d := s.draft
	s.lifted = s.lifted[:0]
	for site := r.site; len(s.lifted) < r.length; site = d.Behind(site, r.slide) {
		if !d.Lift(s.layer, site, linkReach) {
			s.stuck[site] = true
			for _, site := range s.lifted {
				s.layer.PutBack(site)
			}
			return false
		}
		s.lifted = append(s.lifted, site)
	}
	d.Place(s.layer, r.site, r.head)
	for _, site := range s.lifted[1:] {
		d.Place(s.layer, site, r.slide)
	}
	return true
}

// lengthen lets further rows follow into the tail of a chain, for as long as
// that pays. With convex transitions a chain can turn corners.
func (s *stream) lengthen(tail draft.Site) {
	d := s.draft
	for {
		var best row
		worth := s.worth(tail)
		for a := draft.FirstConvex; a < draft.Actions; a++ {
			if from := d.Origin(tail, a); s.movable(from) && s.layer[tail].Admits(a) && d.Clear(s.layer, from, a) {
				if r := s.rowBehind(front{from, a.Lead()}, a, worth); r.length > 0 && r.gain > best.gain {
					best = r
				}
			}
		}
		d.Spend(1)
		if best.length == 0 {
			return
		}
		if s.move(best) {
			tail = s.lifted[best.length-1]
		}
	}
}
