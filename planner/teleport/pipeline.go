package teleport

import (
	"slices"

	"cubeflow/sim"
)

// A pipeline overlaps trips that are legal one after another. Each starts at
// the earliest step from which it can run without a pause, such that:
//
//   - the modules it leans on have arrived, and leave only afterwards;
//   - the cells it crosses have been left, and no other walker is in them;
//   - when it sets out, its neighbours and the links between them are as they
//     were when it was planned.
//
// The last keeps the modules at rest connected, and walkers never lean on one
// another, so every step is legal.
type pipeline struct {
	steps   sim.Schedule
	index   sim.Grid[*history]
	demands []demand
}

// A history is what earlier trips need of a cell. Times are steps, from 1.
type history struct {
	// changed is when a module last left the cell or came to rest in it.
	changed int32
	// needed is the last time at which a trip relies on that state.
	needed int32
	// crossed lists, in order, the times at which walkers pass through.
	crossed []interval
}

type interval struct{ first, last int32 }

// maxIntervals bounds the work for a busy cell; its oldest gaps are given up.
const maxIntervals = 24

// A demand is a trip's use of a cell, timed from the trip's first step.
type demand struct {
	cell *history
	interval
	use use
}

type use uint8

const (
	relies use = iota
	crosses
	changes
)

func (p *pipeline) history(c sim.Cell) *history {
	h, known := p.index.Get(c)
	if !known {
		h = new(history)
		p.index.Put(c, h)
	}
	return h
}

// add schedules a trip over still, which lacks the walker.
func (p *pipeline) add(t trip, still *sim.Set, links []sim.Cell) {
	p.listDemands(t, still, links)
	start := p.earliestStart()
	for _, d := range p.demands {
		when := interval{start + d.first, start + d.last}
		switch d.use {
		case relies:
			d.cell.needed = max(d.cell.needed, when.last)
		case crosses:
			d.cell.reserve(when)
		case changes:
			d.cell.changed, d.cell.crossed = when.last, nil
		}
	}
	for len(p.steps) < int(start)-1+len(t) {
		p.steps = append(p.steps, nil)
	}
	for i, move := range t {
		p.steps[int(start)-1+i] = append(p.steps[int(start)-1+i], move)
	}
}

func (p *pipeline) listDemands(t trip, still *sim.Set, links []sim.Cell) {
	p.demands = p.demands[:0]
	demandAt := func(c sim.Cell, u use, first, last int) {
		p.demands = append(p.demands, demand{p.history(c), interval{int32(first), int32(last)}, u})
	}
	demandAt(t.origin(), changes, 0, 0)
	for _, d := range sim.Directions {
		demandAt(t.origin().Neighbor(d), relies, 0, 0)
	}
	for _, c := range links {
		demandAt(c, relies, 0, 0)
	}
	for i, move := range t {
		if move.IsConvex() {
			demandAt(move.From.Neighbor(move.Second), relies, i, i)
			demandAt(move.From.Neighbor(move.First), crosses, i, i)
		} else {
			side := p.oldestSupport(move, still)
			demandAt(move.From.Neighbor(side), relies, i, i)
			demandAt(move.To().Neighbor(side), relies, i, i)
		}
		if i < len(t)-1 {
			demandAt(move.To(), crosses, i, i+1)
		} else {
			demandAt(move.To(), changes, i, i)
		}
	}
}

// oldestSupport returns the side of a slide whose modules were there first.
func (p *pipeline) oldestSupport(slide sim.Move, still *sim.Set) sim.Direction {
	best, bestTime := sim.NoDirection, int32(0)
	sides := still.Neighbors(slide.From) & still.Neighbors(slide.To())
	for _, side := range slide.First.Sides() {
		if !sides.Has(side) {
			continue
		}
		ready := max(p.history(slide.From.Neighbor(side)).changed, p.history(slide.To().Neighbor(side)).changed)
		if best == sim.NoDirection || ready < bestTime {
			best, bestTime = side, ready
		}
	}
	return best
}

func (p *pipeline) earliestStart() int32 {
	start := int32(1)
	for _, d := range p.demands {
		ready := d.cell.changed
		if d.use == changes {
			ready = max(ready, d.cell.needed)
			if n := len(d.cell.crossed); n > 0 {
				ready = max(ready, d.cell.crossed[n-1].last)
			}
		}
		start = max(start, ready+1-d.first)
	}
	// Go round the demands until all of them in a row have found their cell clear.
	for i, unhindered := 0, 0; unhindered < len(p.demands); i = (i + 1) % len(p.demands) {
		unhindered++
		if d := p.demands[i]; d.use == crosses {
			for _, taken := range d.cell.crossed {
				if taken.last >= start+d.first && taken.first <= start+d.last {
					start, unhindered = taken.last+1-d.first, 1
				}
			}
		}
	}
	return start
}

func (h *history) reserve(when interval) {
	at := len(h.crossed)
	for at > 0 && h.crossed[at-1].first > when.first {
		at--
	}
	if at > 0 && h.crossed[at-1].last+1 >= when.first {
		h.crossed[at-1].last = max(h.crossed[at-1].last, when.last)
		return
	}
	if h.crossed = slices.Insert(h.crossed, at, when); len(h.crossed) > maxIntervals {
		h.crossed[1].first = h.crossed[0].first
		h.crossed = slices.Delete(h.crossed, 0, 1)
	}
}
