package route

// queue is a binary heap of nodes. container/heap would allocate for each.
type queue []entry

type entry struct{ total, estimate, movers, node int32 }

// before breaks ties toward the goal, toward short runs, and then by age, so
// that a route depends on nothing but its surroundings.
func (e entry) before(other entry) bool {
	if e.total != other.total {
		return e.total < other.total
	}
	if e.estimate != other.estimate {
		return e.estimate < other.estimate
	}
	if e.movers != other.movers {
		return e.movers < other.movers
	}
	return e.node < other.node
}

func (q *queue) push(e entry) {
	heap := append(*q, e)
	at := len(heap) - 1
	for ; at > 0 && e.before(heap[(at-1)/2]); at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = e
	*q = heap
}

func (q *queue) pop() (node int32) {
	heap := *q
	size := len(heap) - 1
	first, last := heap[0], heap[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(last) {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = last
	*q = heap[:size]
	return first.node
}
