// Package heap is the priority queue of every search. Its keys are plain
// integers, which makes it several times faster than container/heap.
package heap

// A Heap yields items by rising key. The order among equal keys is arbitrary,
// but the same on every run. The zero value is empty and ready for use.
type Heap[T any] struct{ entries []entry[T] }

// With the item first, an entry of a Heap[struct{}] is one word.
type entry[T any] struct {
	item T
	key  int64
}

// Key returns a key that orders by priority, and among equals by tie.
func Key(priority int32, tie uint32) int64 { return int64(priority)<<32 | int64(tie) }

// Split is the inverse of Key.
func Split(key int64) (priority int32, tie uint32) { return int32(key >> 32), uint32(key) }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.entries) }

// Clear empties the heap and keeps its memory.
func (h *Heap[T]) Clear() { h.entries = h.entries[:0] }

// Push adds an item.
func (h *Heap[T]) Push(key int64, item T) {
	h.entries = append(h.entries, entry[T]{item, key})
	h.rise(len(h.entries)-1, entry[T]{item, key})
}

// Pop removes the item with the lowest key.
func (h *Heap[T]) Pop() (key int64, item T) { return h.Remove(0) }

// At returns the item in a place of the heap. Place 0 has the lowest key, and
// early places tend to have low ones.
func (h *Heap[T]) At(i int) (key int64, item T) { return h.entries[i].key, h.entries[i].item }

// Remove takes out the item in a place of the heap.
func (h *Heap[T]) Remove(i int) (key int64, item T) {
	size := len(h.entries) - 1
	gone, last, entries := h.entries[i], h.entries[size], h.entries
	h.entries = entries[:size]
	if i > 0 && last.key < entries[(i-1)/2].key {
		h.rise(i, last)
		return gone.key, gone.item
	}
	for child := 2*i + 1; child < size; child = 2*i + 1 {
		if child+1 < size && entries[child+1].key < entries[child].key {
			child++
		}
		if entries[child].key >= last.key {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i] = last
	return gone.key, gone.item
}

func (h *Heap[T]) rise(i int, e entry[T]) {
	entries := h.entries
	for ; i > 0 && e.key < entries[(i-1)/2].key; i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = e
}

// A Stable is a heap that yields the earliest of items of equal priority.
type Stable[T any] struct {
	Heap[T]
	pushed uint32
}

// Push adds an item. Its priority must fit 32 bits.
func (s *Stable[T]) Push(priority int, item T) {
	if s.pushed++; s.Len() == 0 {
		s.pushed = 0
	}
	s.Heap.Push(Key(int32(priority), s.pushed), item)
}

// Pop removes the first item.
func (s *Stable[T]) Pop() T {
	_, item := s.Remove(0)
	return item
}

// An Indexes is a heap of indexes that yields the highest of equal priority.
// An entry is one word.
type Indexes struct{ Heap[struct{}] }

// Push adds an index.
func (h *Indexes) Push(priority, index int32) { h.Heap.Push(Key(priority, ^uint32(index)), struct{}{}) }

// First returns the lowest priority.
func (h *Indexes) First() int32 { return int32(h.entries[0].key >> 32) }

// Pop removes the first index.
func (h *Indexes) Pop() (priority, index int32) {
	key, _ := h.Remove(0)
	return int32(key >> 32), int32(^uint32(key))
}
