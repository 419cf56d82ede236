package sim_test

import (
	"maps"
	"math/rand/v2"
	"runtime"
	"testing"

	"cubeflow/sim"
)

func TestGridBehavesLikeAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	corners := []sim.Cell{{}, at(sim.MaxCoordinate-20, -sim.MaxCoordinate+20, 0), at(-1<<20, 1<<20, 1<<24)}
	var grid sim.Grid[int]
	var set sim.Set
	want := map[sim.Cell]int{}
	for i := range 50_000 {
		c := pick(random, corners).Add(at(random.IntN(30)-15, random.IntN(30)-15, random.IntN(6)-3))
		old, had := want[c]
		if got, ok := grid.Get(c); got != old || ok != had {
			t.Fatalf("Get(%v) = %d, %t; want %d, %t", c, got, ok, old, had)
		}
		for _, d := range sim.Directions {
			if _, beside := want[c.Neighbor(d)]; set.Neighbors(c).Has(d) != beside {
				t.Fatalf("Neighbors(%v) is wrong toward %v", c, d)
			}
		}
		if random.IntN(3) == 0 {
			delete(want, c)
			if grid.Delete(c) != had || set.Remove(c) != had {
				t.Fatalf("removing %v misreports", c)
			}
		} else if want[c] = i; grid.Put(c, i) == had || set.Add(c) == had {
			t.Fatalf("adding %v misreports", c)
		}
	}
	clone := grid.Clone()
	grid.Clear()
	if !maps.Equal(maps.Collect(clone.All()), want) || set.Len() != len(want) || grid.Len() != 0 {
		t.Error("the contents differ at the end")
	}
}

func TestATravellingSetLeavesNoTrail(t *testing.T) {
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before := heap()
	var set sim.Set
	for x := range 1_000_000 {
		set.Add(at(x+1, 0, 0))
		set.Remove(at(x, 0, 0))
	}
	if grown := heap() - before; grown > 1<<20 || set.Len() != 1 {
		t.Errorf("a set of %d holds %d bytes", set.Len(), grown)
	}
}
