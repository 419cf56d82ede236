package ball

import (
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestTheBallHasItsSize(t *testing.T) {
	if got := len(Cells(sim.At(3, -4, 5))); got != Size {
		t.Errorf("got %d cells, want %d", got, Size)
	}
}

func TestGrowFillsTheBallAndKeepsEveryOtherCellFull(t *testing.T) {
	for name, cells := range map[string][]sim.Cell{
		"blob":          generate.Blob(6000, 1),
		"porous":        generate.Porous(24, 0.4, 1),
		"nested shells": generate.NestedShells(6, sim.AxisX),
	} {
		t.Run(name, func(t *testing.T) {
			modules := sim.NewSet(cells)
			outward := sim.Components(cells)[0]
			subtree, _ := meta.NewTree(meta.Lattice{}, modules, outward[len(outward)-1], outward[:Size]).Subtree(Size, Size)
			center := meta.Lattice{}.Center(subtree[0])
			steps, err := Grow(t.Context(), modules, subtree, center, task.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if err := sim.Verify(t.Context(), sim.Problem{Start: cells, Target: modules.Cells()}, steps); err != nil {
				t.Fatal(err)
			}
			if gaps := modules.Without(Cells(center)); len(gaps) > 0 {
				t.Errorf("the ball lacks %d cells", len(gaps))
			}
			others := sim.NewSet(subtree).Without(cells)
			if lost := modules.Without(others); len(others) == 0 || len(lost) > 0 {
				t.Errorf("%d of %d cells outside the subtree are empty", len(lost), len(others))
			}
		})
	}
}

// zigzag returns a wire of 2×2 modules that goes up and down in a wall.
func zigzag(turns, height int) []sim.Cell {
	const pitch = 4
	var modules sim.Set
	add := func(x, z int) {
		for c := range lattice.Cells(sim.Box{Max: sim.At(1, 1, 1)}) {
			modules.Add(c.Add(sim.At(x, 0, z)))
		}
	}
	for turn := range turns {
		for z := range height {
			add(pitch*turn, z)
		}
		for x := range pitch {
			add(pitch*turn+x, (height-1)*(1-turn%2))
		}
	}
	return modules.Cells()
}

// Rows of a thick wire could shift, but then walks and shifts would take turns.
func TestWalkersFollowCloselyOnAThickWire(t *testing.T) {
	cells := zigzag(5, 140)
	modules := sim.NewSet(cells)
	steps, err := Grow(t.Context(), modules, cells, cells[0], task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), sim.Problem{Start: cells, Target: modules.Cells()}, steps); err != nil {
		t.Fatal(err)
	}
	if len(steps) > 15*Size {
		t.Errorf("the ball takes %d steps, want at most 15 for each cell", len(steps))
	}
}
