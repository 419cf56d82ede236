package sim_test

import (
	"math/rand/v2"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestLowerBound(t *testing.T) {
	cube := generate.Box(3, 3, 3)
	far := at(sim.MaxCoordinate-5, sim.MaxCoordinate-5, sim.MaxCoordinate-5)
	for name, test := range map[string]struct {
		start, target []sim.Cell
		want          int
	}{
		"equal":          {cube, cube, 0},
		"unequal counts": {cube, cube[1:], 0},
		"along an axis":  {cube, sim.Translated(cube, at(7, 0, 0)), 7},
		"diagonally":     {cube, sim.Translated(cube, at(4, -4, 4)), 12},
		"line to cube":   {generate.Line(27), cube, 12},
		"ends of space":  {sim.Translated(cube, far), sim.Translated(cube, far.Scale(-1)), 6 * (sim.MaxCoordinate - 5)},
	} {
		if got := sim.LowerBound(test.start, test.target); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}

func TestAreaHeight(t *testing.T) {
	got := sim.AreaHeight(generate.Box(12, 2, 2), generate.Box(4, 4, 3))
	if want := (sim.Footprint{Axis: sim.AxisX, Area: 12, Height: 12}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestBoundsAgainstTheReferee(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 200 {
		n := 2 + random.IntN(60)
		p := sim.Problem{
			Start:  generate.Tree(n, random.Uint64()),
			Target: sim.Translated(generate.Blob(n, random.Uint64()), at(random.IntN(5), -random.IntN(5), 0)),
		}
		theirs := referee.Ask(t, p, nil)
		if got := sim.LowerBound(p.Start, p.Target); got < theirs.LowerBound {
			t.Fatalf("%+v: the bound is %d, the referee's %d", p, got, theirs.LowerBound)
		}
		if got := sim.AreaHeight(p.Start, p.Target).Sum(); got != theirs.AreaPlusHeight {
			t.Fatalf("%+v: A+h is %d, the referee's %d", p, got, theirs.AreaPlusHeight)
		}
	}
}
