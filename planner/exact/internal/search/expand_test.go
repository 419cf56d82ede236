package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/sim"
)

func TestSingleMovesAreThoseOfTheVerifier(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		shape := sim.NewSet([]sim.Cell{{}})
		for shape.Len() < 5 {
			shape.Add(shape.Cells()[random.IntN(shape.Len())].Neighbor(sim.Directions[random.IntN(6)]))
		}
		p := sim.Problem{Start: shape.Cells(), Target: shape.Cells(), Obstacles: shape.Without([]sim.Cell{{X: 1}, {Y: 1, Z: 1}})}
		var got, want []string
		for _, c := range p.Start {
			for _, m := range sim.NewState(p).MovesFrom(c) {
				want = append(want, m.String())
			}
		}
		s := New(p)
		x := expansion{space: s, config: s.newTree(start).sites, remaining: math.MaxInt32}
		x.visit = func(step sim.Step, _ []siteID, _ key) bool {
			if len(step) == 1 {
				got = append(got, step[0].String())
			}
			return true
		}
		x.run()
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("%+v: got %v, want %v", p, got, want)
		}
	}
}
