package draft

import "slices"

// costTable remembers the cheapest way to each state of a search. Unlike a map
// it empties in constant time.
type costTable struct {
	slots, moving []costSlot
	used          int
	round         uint32
}

type costSlot struct {
	state uint64
	round uint32
	cost  int32
}

// reset also shrinks the table, so that small searches stay in the cache.
func (t *costTable) reset() {
	t.round, t.used = t.round+1, 0
	t.slots = t.slots[:min(len(t.slots), 4096)]
}

func (t *costTable) grow() {
	t.moving = t.moving[:0]
	for _, s := range t.slots {
		if s.round == t.round {
			t.moving = append(t.moving, s)
		}
	}
	size := max(4*len(t.slots), 1024)
	t.slots = slices.Grow(t.slots, size-len(t.slots))[:size]
	t.round++
	for _, s := range t.moving {
		*t.slot(s.state) = costSlot{s.state, t.round, s.cost}
	}
}

func (t *costTable) slot(state uint64) *costSlot {
	mask := uint64(len(t.slots) - 1)
	for i := state * 0x9E3779B97F4A7C15 >> 36; ; i++ {
		if s := &t.slots[i&mask]; s.round != t.round || s.state == state {
			return s
		}
	}
}

// improve records a cost, and reports whether it is the lowest for its state.
func (t *costTable) improve(state uint64, cost int32) bool {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	s := t.slot(state)
	if s.round != t.round {
		t.used++
	} else if s.cost <= cost {
		return false
	}
	*s = costSlot{state, t.round, cost}
	return true
}

// tally counts a visit to a state, in a table that holds no costs.
func (t *costTable) tally(state uint64) int32 {
	t.improve(state, 0)
	s := t.slot(state)
	s.cost--
	return -s.cost
}
