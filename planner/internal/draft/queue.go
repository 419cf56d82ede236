package draft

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
