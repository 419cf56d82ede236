package poisson_test

import (
	"math"
	"slices"
	"testing"

	"cubeflow/planner/flow/internal/poisson"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// gridOf numbers the cells as they come. One more stands for all that are missing.
func gridOf(cells []sim.Cell) poisson.Grid[int32] {
	grid := poisson.Grid[int32]{Cells: append(slices.Clone(cells), sim.Cell{}), Sides: make([][6]int32, len(cells)+1)}
	for i, c := range cells {
		grid.Nodes = append(grid.Nodes, int32(i))
		for face, d := range sim.Directions {
			if grid.Sides[i][face] = int32(slices.Index(cells, c.Neighbor(d))); grid.Sides[i][face] < 0 {
				grid.Sides[i][face] = int32(len(cells))
			}
		}
	}
	return grid
}

// A unit flows along each row of a bar, so the potential falls by 1 a cell.
func TestUniformFlow(t *testing.T) {
	for _, cells := range [][]sim.Cell{generate.Line(300), generate.Box(20, 5, 6)} {
		solver, box := new(poisson.Solver[int32]), sim.Bounds(cells)
		if !solver.Prepare(gridOf(cells)) {
			t.Fatal("a bar counts as disconnected")
		}
		potential := make([]float64, len(cells)+1)
		charge := func(i int32) float32 { return map[int32]float32{box.Min.X: 1, box.Max.X: -1}[cells[i].X] }
		left := 30
		solver.Improve(potential, charge, func() bool { left--; return left >= 0 })
		for i, c := range cells {
			if got, want := potential[i]-potential[0], float64(cells[0].X-c.X); math.Abs(got-want) > 0.05 {
				t.Fatalf("at %v: got %v, want %v", c, got, want)
			}
		}
		if got := solver.Speed(potential, int32(slices.Index(cells, box.Center()))); math.Abs(got-1) > 0.01 {
			t.Errorf("got a speed of %v in the middle, want 1", got)
		}
	}
}

func TestPiecesAreNoticed(t *testing.T) {
	block := generate.Block(8)
	if new(poisson.Solver[int32]).Prepare(gridOf(append(sim.Translated(block, sim.At(3, 0, 0)), block...))) {
		t.Error("two blocks count as connected")
	}
}
