package draft

import "slices"

// A Queue yields items by rising priority, and the higher item first in a tie.
// Each entry is one word, which makes it several times faster than
// container/heap.
type Queue struct{ heap []int64 }

// Len returns the number of items.
func (q *Queue) Len() int { return len(q.heap) }

// Clear empties the queue and keeps its memory.
func (q *Queue) Clear() { q.heap = q.heap[:0] }

// Push adds an item.
func (q *Queue) Push(priority, item int32) {
	entry := int64(priority)<<32 | int64(^uint32(item))
	q.heap = append(q.heap, entry)
	i := len(q.heap) - 1
	for ; i > 0 && q.heap[(i-1)/2] > entry; i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = entry
}

// First returns the priority of the first item.
func (q *Queue) First() int32 { return int32(q.heap[0] >> 32) }

// Pop removes the first item.
func (q *Queue) Pop() (priority, item int32) {
	top, size := q.heap[0], len(q.heap)-1
	entry, i := q.heap[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && q.heap[child+1] < q.heap[child] {
			child++
		}
		if q.heap[child] >= entry {
			break
		}
		q.heap[i], i = q.heap[child], child
	}
	q.heap[i], q.heap = entry, q.heap[:size]
	return int32(top >> 32), int32(^uint32(top))
}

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
