package sweep_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/snake/internal/sweep"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// underScaffold moves a shape to just below z = 0, and puts a branching snake
// over its projection. The meta-cells have a corner at the origin.
func underScaffold(shape []sim.Cell, random *rand.Rand) []sim.Cell {
	box := sim.Bounds(shape)
	shape = sim.Translated(shape, sim.Cell{X: -box.Min.X, Y: -box.Min.Y, Z: -box.Max.Z - 1})
	var columns, visited sim.Set
	cells := sim.NewSet(shape)
	for _, c := range shape {
		columns.Add(sim.Cell{X: c.X/5*5 + 2, Y: c.Y/5*5 + 2, Z: 2})
		if c.Z == -1 { // a post, so that the shape hangs from the scaffold
			cells.Add(c.With(sim.AxisZ, 0))
			cells.Add(c.With(sim.AxisZ, 1))
			cells.Add(sim.Cell{X: c.X/5*5 + 2, Y: c.Y, Z: 1})
			cells.Add(sim.Cell{X: c.X/5*5 + 1 + c.X%5/3*2, Y: c.Y, Z: 1})
		}
	}
	var visit func(center sim.Cell)
	visit = func(center sim.Cell) {
		visited.Add(center)
		addSection(cells, center)
		for _, i := range random.Perm(4) {
			unit := sim.PlusZ.Sides()[i].Offset()
			if next := center.Add(unit.Scale(5)); columns.Has(next) && !visited.Has(next) {
				addSection(cells, center.Add(unit.Scale(2)))
				addSection(cells, center.Add(unit.Scale(3)))
				visit(next)
			}
		}
	}
	visit(columns.Cells()[0])
	for center := range columns.All() {
		if random.IntN(2) == 0 {
			cells.Remove(center) // as at a bend
		}
	}
	return cells.Cells()
}

// addSection adds the interior and the skin about a vertex of the spine.
func addSection(cells *sim.Set, vertex sim.Cell) {
	for i := range 27 {
		for _, d := range sim.Directions {
			cells.Add(vertex.Add(sim.At(i%3-1, i/3%3-1, i/9-1)).Neighbor(d))
		}
	}
}

func sweepSteps(t *testing.T, start []sim.Cell) int {
	t.Helper()
	shifter := tunnel.NewShifter(start)
	swept, err := sweep.Run(t.Context(), shifter, sim.Cell{})
	if err != nil {
		t.Fatal(err)
	}
	var end []sim.Cell
	for _, tower := range swept.Towers {
		end = append(end, tower.Cells()...)
	}
	steps := shifter.TakeSteps()
	shapetest.Legal(t, start, end, steps)
	shapetest.Solid(t, end, sim.AxisZ)
	return len(steps)
}

func TestSweepLeavesSolidTowers(t *testing.T) {
	for seed := range shapetest.Seeds(1) {
		for name, shape := range map[string][]sim.Cell{
			"porous": generate.Porous(13, 0.5, seed),
			"blob":   generate.Blob(900, seed),
			"tree":   generate.Tree(150, seed),
			"shell":  generate.Shell(9 + int(seed%7)),
			"pole":   generate.Box(1, 1+int(seed%7), 30),
		} {
			t.Run(name, func(t *testing.T) { sweepSteps(t, underScaffold(shape, rand.New(rand.NewPCG(seed, 2)))) })
		}
	}
}

// Ordinary modules in the scaffold's layer may hang from those of the next section.
func TestSweepTakesModulesAmongTheSections(t *testing.T) {
	for seed := range shapetest.Seeds(4) {
		random := rand.New(rand.NewPCG(seed, 8))
		cells := underScaffold(generate.Box(15, 15, 1), random)
		for i := range 15 * 15 * 5 {
			if random.Float64() < 0.3+0.1*float64(seed%4) {
				cells = append(cells, sim.At(i%15, i/15%15, i/225))
			}
		}
		sweepSteps(t, sim.Components(cells)[0])
	}
}

func TestStepsPerLayerDoNotFollowTheArea(t *testing.T) {
	perLayer := func(side int) int {
		steps := func(height int) int {
			var shape []sim.Cell
			for _, c := range generate.Porous(side, 0.7, 1) {
				if c.Z < int32(height-side/2) {
					shape = append(shape, c)
				}
			}
			return sweepSteps(t, underScaffold(sim.Components(shape)[0], rand.New(rand.NewPCG(1, 2))))
		}
		return (steps(12) - steps(4)) / 8
	}
	narrow, wide := perLayer(15), perLayer(45)
	if 2*wide > 3*narrow {
		t.Errorf("a layer takes %d steps on a base of 15×15, but %d on 45×45", narrow, wide)
	}
	if os.Getenv("CUBEFLOW_LONG") == "" {
		return
	}
	// A layer waits for its slowest tower. With enough towers, one is as slow as can be.
	wider, widest := perLayer(90), perLayer(180)
	t.Logf("steps for a layer on sides of 15, 45, 90 and 180: %d, %d, %d, %d", narrow, wide, wider, widest)
	if 10*widest > 11*wider {
		t.Error("the steps do not level off")
	}
}

func TestSweepRefusesAnIncompleteScaffold(t *testing.T) {
	covered := underScaffold(generate.Box(5, 5, 3), rand.New(rand.NewPCG(1, 2)))
	for want, extra := range map[string]sim.Cell{
		"above the scaffold": sim.At(2, 2, 5),
		"does not cover":     sim.At(5, 2, -1),
	} {
		_, err := sweep.Run(t.Context(), tunnel.NewShifter(append([]sim.Cell{extra}, covered...)), sim.Cell{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
