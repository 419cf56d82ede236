package heap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapYieldsTheLowestKeyAfterAnyRemovals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var h Heap[int64]
	var want []int64
	for range 5000 {
		switch choice := random.IntN(5); {
		case choice < 3 || len(want) == 0:
			key := Key(random.Int32N(40)-20, random.Uint32())
			h.Push(key, -key)
			want = append(want, key)
		case choice == 3:
			key, _ := h.Remove(random.IntN(h.Len()))
			want = slices.Delete(want, slices.Index(want, key), slices.Index(want, key)+1)
		default:
			slices.Sort(want)
			if key, item := h.Pop(); key != want[0] || item != -key {
				t.Fatalf("got key %d with item %d, want key %d", key, item, want[0])
			}
			want = want[1:]
		}
	}
}

func TestStableYieldsEqualsInOrder(t *testing.T) {
	var s Stable[int]
	for i := range 8 {
		s.Push(-(i % 2), i)
	}
	for _, want := range []int{1, 3, 5, 7, 0, 2, 4, 6} {
		if got := s.Pop(); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}
