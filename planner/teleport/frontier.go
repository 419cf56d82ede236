package teleport

// A frontier is a priority queue: the lowest rank leaves first, and among
// equals the earliest. container/heap would box every item of a hot loop.
type frontier[T any] struct {
	entries []ranked[T]
	pushed  int
}

type ranked[T any] struct {
	rank, order int
	item        T
}

func (f *frontier[T]) empty() bool { return len(f.entries) == 0 }

func (f *frontier[T]) before(i, j int) bool {
	a, b := &f.entries[i], &f.entries[j]
	return a.rank < b.rank || a.rank == b.rank && a.order < b.order
}

func (f *frontier[T]) push(item T, rank int) {
	f.pushed++
	f.entries = append(f.entries, ranked[T]{rank, f.pushed, item})
	f.rise(len(f.entries) - 1)
}

func (f *frontier[T]) pop() T { return f.remove(0) }

func (f *frontier[T]) remove(i int) T {
	item, last := f.entries[i].item, len(f.entries)-1
	f.entries[i], f.entries = f.entries[last], f.entries[:last]
	if i < last {
		f.sink(f.rise(i))
	}
	return item
}

func (f *frontier[T]) rise(i int) int {
	for parent := (i - 1) / 2; i > 0 && f.before(i, parent); i, parent = parent, (parent-1)/2 {
		f.entries[i], f.entries[parent] = f.entries[parent], f.entries[i]
	}
	return i
}

func (f *frontier[T]) sink(i int) {
	for child := 2*i + 1; child < len(f.entries); i, child = child, 2*child+1 {
		if child+1 < len(f.entries) && f.before(child+1, child) {
			child++
		}
		if !f.before(child, i) {
			return
		}
		f.entries[i], f.entries[child] = f.entries[child], f.entries[i]
	}
}
