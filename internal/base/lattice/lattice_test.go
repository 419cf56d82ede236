package lattice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/sim"
)

// scatter returns about half the cells of a box.
func scatter(random *rand.Rand, box sim.Box) []sim.Cell {
	return slices.DeleteFunc(slices.Collect(Cells(box)), func(sim.Cell) bool { return random.IntN(2) == 0 })
}

func TestSearchesAgreeWithComponents(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var flood Flood
	for range 300 {
		cells := scatter(random, sim.Box{Max: sim.At(5, 5, 1)})
		set, from, to := sim.NewSet(cells), cells[0], cells[len(cells)-1]
		joined := slices.ContainsFunc(sim.Components(cells), func(part []sim.Cell) bool { return part[0] == from && slices.Contains(part, to) })
		length := 0
		for c, distance := range flood.From(cells[:1], Into(set.Has)) {
			if c == to {
				length = distance + 1
			}
		}
		links, linked := flood.Link(nil, []sim.Cell{from, to}, set.Neighbors, math.MaxInt)
		search := PathSearch{Open: set.Has, Continue: func(int) bool { return true }}
		greedy := search.Find(from, to)
		search.Shortest = true
		if shortest := search.Find(from, to); linked != joined || flood.Linked([]sim.Cell{from, to}, set.Neighbors) != joined || (greedy != nil) != joined || len(shortest) != length || len(links) != length {
			t.Fatalf("%v: joined %v by %d cells, but got links %v and paths %v, %v", cells, joined, length, links, greedy, shortest)
		}
		if joined && (len(sim.Components(links)) != 1 || len(sim.Components(greedy)) != 1) {
			t.Fatalf("%v: the links %v or the path %v are broken", cells, links, greedy)
		}
	}
}

func TestBypassesAgreesWithComponents(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		var center sim.Cell
		cells := slices.DeleteFunc(scatter(random, Widen(sim.Box{}, 1)), func(c sim.Cell) bool { return c == center })
		touching := slices.DeleteFunc(sim.Components(cells), func(part []sim.Cell) bool { return Nearest(part, center).Distance(center) > 1 })
		if got := Around(center, sim.NewSet(cells).Has).Bypasses(BlockCenter); got != (len(touching) == 1) {
			t.Fatalf("%v: got %v with %d parts beside the centre", cells, got, len(touching))
		}
	}
}
