package labeled

import (
	"math/bits"
	"slices"

	"cubeflow/sim"
)

// steps is a set of step numbers, as bits.
type steps []uint64

// from returns the 64 bits from a step on.
func (s steps) from(step int32) (word uint64) {
	i, shift := int(step>>6), uint(step&63)
	if i < len(s) {
		word = s[i] >> shift
	}
	if i+1 < len(s) {
		word |= s[i+1] << (64 - shift)
	}
	return word
}

// next returns the first member from a step on, or never.
func (s steps) next(step int32) int32 {
	for ; int(step>>6) < len(s); step += 64 {
		if word := s.from(step); word != 0 {
			return step + int32(bits.TrailingZeros64(word))
		}
	}
	return never
}

// last returns the last member, or none.
func (s steps) last() int32 {
	for i, word := range slices.Backward(s) {
		if word != 0 {
			return int32(64*i + bits.Len64(word) - 1)
		}
	}
	return none
}

// toggle adds the steps from first to last, or takes them out again.
func (s *steps) toggle(first, last int32) {
	for int(last>>6) >= len(*s) {
		*s = append(*s, 0)
	}
	for step := first; step <= last; step++ {
		(*s)[step>>6] ^= 1 << (step & 63)
	}
}

// span returns the steps from first to last, as 64 bits from a step on.
func span(from, first, last int32) uint64 {
	return ^uint64(0) << max(first-from, 0) & (1<<max(last-from+1, 0) - 1)
}

// A booking is a walk, and what its reservations replaced.
type booking struct {
	walk    []hop
	horizon int32
	needed  []need
}

type need struct{ home, step int32 }

func (r *router) book(walk []hop) booking {
	b := booking{walk: walk, horizon: r.horizon}
	rely := func(home, step, through int32) {
		if home != none && step < r.sites[home].filled {
			b.needed = append(b.needed, need{home, r.sites[home].needed})
			r.sites[home].needed = max(r.sites[home].needed, through)
		}
	}
	for i, h := range walk {
		e := r.edges[h.edge]
		rely(e.supports[0], h.step, h.step)
		if r.sites[e.to].held {
			rely(e.supports[1], h.step, h.step)
		} else {
			rely(e.supports[1], h.step, walk[i+1].step-1)
		}
	}
	r.toggle(walk)
	last := walk[len(walk)-1]
	r.sites[walk[0].from].vacated, r.sites[r.edges[last.edge].to].filled = walk[0].step, last.step
	r.horizon = max(r.horizon, last.step+1)
	return b
}

// cancel takes back the latest bookings.
func (r *router) cancel(bookings []booking) {
	for _, b := range slices.Backward(bookings) {
		for _, n := range slices.Backward(b.needed) {
			r.sites[n.home].needed = n.step
		}
		r.toggle(b.walk)
		r.sites[b.walk[0].from].vacated, r.sites[r.edges[b.walk[len(b.walk)-1].edge].to].filled = never, never
		r.horizon = b.horizon
	}
}

// toggle reserves or frees the cells between the two ends of a walk.
func (r *router) toggle(walk []hop) {
	for i, h := range walk {
		e := r.edges[h.edge]
		if e.corner != e.to {
			r.sites[e.corner].busy.toggle(h.step, h.step)
		}
		if i+1 < len(walk) {
			r.sites[e.to].busy.toggle(h.step, walk[i+1].step)
		}
	}
}

// schedule returns the steps of the booked walks, without the idle ones.
func (r *router) schedule(bookings []booking) sim.Schedule {
	schedule := make(sim.Schedule, r.horizon)
	for _, b := range bookings {
		for _, h := range b.walk {
			e := r.edges[h.edge]
			schedule[h.step] = append(schedule[h.step], sim.Move{From: r.sites[h.from].cell, First: e.first, Second: e.second})
		}
	}
	return slices.DeleteFunc(schedule, func(step sim.Step) bool { return len(step) == 0 })
}
