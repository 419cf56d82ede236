package poisson_test

import (
	"math"
	"slices"
	"testing"

	"cubeflow/planner/flow/internal/poisson"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func solverOf(cells []sim.Cell) *poisson.Solver {
	var solver poisson.Solver
	solver.Reset()
	for _, c := range cells {
		var neighbors []int32
		for _, d := range sim.Directions {
			if i := slices.Index(cells, c.Neighbor(d)); i >= 0 {
				neighbors = append(neighbors, int32(i))
			}
		}
		solver.AddNode(c, neighbors)
	}
	return &solver
}

// A unit flows along each row of a bar, so the potential falls by 1 a cell.
func TestUniformFlow(t *testing.T) {
	for _, cells := range [][]sim.Cell{generate.Line(300), generate.Box(20, 5, 6)} {
		solver, box := solverOf(cells), sim.Bounds(cells)
		if !solver.Prepare() {
			t.Fatal("a bar counts as disconnected")
		}
		potential, charge := make([]float64, len(cells)), make([]float32, len(cells))
		for i, c := range cells {
			charge[i] = map[int32]float32{box.Min.X: 1, box.Max.X: -1}[c.X]
		}
		left := 30
		solver.Improve(potential, charge, func() bool { left--; return left >= 0 })
		for i, c := range cells {
			if got, want := potential[i]-potential[0], float64(cells[0].X-c.X); math.Abs(got-want) > 0.05 {
				t.Fatalf("at %v: got %v, want %v", c, got, want)
			}
		}
		if got := solver.Speed(potential, slices.Index(cells, box.Center())); math.Abs(got-1) > 0.01 {
			t.Errorf("got a speed of %v in the middle, want 1", got)
		}
	}
}

func TestPiecesAreNoticed(t *testing.T) {
	block := generate.Block(8)
	if solverOf(append(sim.Translated(block, sim.At(3, 0, 0)), block...)).Prepare() {
		t.Error("two blocks count as connected")
	}
}
