package gather

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

type shape struct {
	name  string
	cells []sim.Cell
}

func long() bool { return os.Getenv("CUBEFLOW_LONG") != "" }

func shapes() []shape {
	list := []shape{
		{"blob", generate.Blob(3000, 1)},
		{"porous", generate.Porous(18, 0.6, 1)},
		{"shell", generate.Shell(24)},
		{"tree", generate.Tree(3000, 1)},
		{"slab", generate.Box(32, 33, 3)},
		{"tower", generate.Box(7, 6, 75)},
		{"smallest", generate.Block(MinModules)},
	}
	if !long() {
		return list
	}
	return append(list,
		shape{"blob", generate.Blob(10_000, 2)}, shape{"blob", generate.Blob(30_000, 3)},
		shape{"porous", generate.Porous(26, 0.6, 2)}, shape{"porous", generate.Porous(37, 0.6, 3)},
		shape{"sparse", generate.Porous(32, 0.36, 4)},
		shape{"shell", generate.Shell(42)}, shape{"shell", generate.Shell(72)},
		shape{"tree", generate.Tree(10_000, 2)}, shape{"tree", generate.Tree(30_000, 3)},
		shape{"sheet", generate.Box(100, 100, 1)}, shape{"wall", generate.Box(100, 1, 100)},
		shape{"menger", generate.Menger(3)}, shape{"nested", generate.NestedShells(6, sim.AxisX)},
		shape{"flat tree", generate.FlatTree(3000, 1)}, shape{"line", generate.Line(3000)},
		shape{"comb", generate.Comb(60, 60, sim.PlusZ)},
	)
}

// phaseSteps returns the number of steps in a phase.
func phaseSteps(r Result, name string) int {
	end := len(r.Steps) + 1
	for i := len(r.Phases) - 1; i >= 0; i-- {
		if r.Phases[i].Name == name {
			return end - r.Phases[i].Step
		}
		end = r.Phases[i].Step
	}
	return 0
}

// checkScaffold checks the state that Result promises.
func checkScaffold(r Result) error {
	lattice := meta.Lattice{Origin: r.Corner.Add(sim.At(meta.Reach, meta.Reach, meta.Reach))}
	top, counts := lattice.Origin.Z, map[sim.Cell]int{}
	for _, c := range r.Cells {
		counts[lattice.Center(c)]++
	}
	var layer []sim.Cell
	for center := range counts {
		above := counts[center.With(sim.AxisZ, top)]
		switch {
		case center.Z > top:
			return fmt.Errorf("the meta-cell at %v is above the scaffold", center)
		case center.Z < top && above < 80:
			return fmt.Errorf("the meta-cell at %v has only %d modules over it", center, above)
		case center.Z == top:
			offset := center.Sub(lattice.Origin)
			layer = append(layer, sim.Cell{X: offset.X / meta.Side, Y: offset.Y / meta.Side})
		}
	}
	if parts := len(sim.Components(layer)); parts != 1 {
		return fmt.Errorf("the scaffold has %d parts", parts)
	}
	return nil
}

func mustRun(t *testing.T, cells []sim.Cell) Result {
	t.Helper()
	t0 := time.Now()
	r, err := Run(t.Context(), cells, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t1 := time.Now()
	if err := sim.Verify(t.Context(), sim.Problem{Start: cells, Target: r.Cells}, r.Steps); err != nil {
		t.Fatal(err, r.Phases)
	}
	t.Log(t1.Sub(t0), time.Since(t1))
	if err := checkScaffold(r); err != nil {
		t.Error(err)
	}
	return r
}

func TestRunEndsInAScaffold(t *testing.T) {
	for _, s := range shapes() {
		t.Run(fmt.Sprint(s.name, " ", len(s.cells)), func(t *testing.T) {
			r := mustRun(t, s.cells)
			grow := phaseSteps(r, "grow")
			t.Logf("gathered %d; steps: ball %d, grow %d (%.1f a module), scaffold %d; %d moves",
				r.Gathered, phaseSteps(r, "ball"), grow, float64(grow)/float64(r.Gathered), phaseSteps(r, "scaffold"), r.Steps.Moves())
		})
	}
}

func TestRunRejectsWhatIsNoLargeConfiguration(t *testing.T) {
	for name, cells := range map[string][]sim.Cell{
		"too small":    generate.Block(MinModules - 1),
		"disconnected": append(generate.Block(3000), sim.At(100, 0, 0)),
	} {
		if _, err := Run(t.Context(), cells, task.Options{}); err == nil {
			t.Errorf("%s: got no error", name)
		}
	}
}

func TestRunStopsInEveryPhase(t *testing.T) {
	for _, stage := range []string{"ball", "grow", "scaffold"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Run(ctx, generate.Blob(3000, 1), task.Options{Progress: func(p task.Progress) {
			if p.Stage == stage {
				cancel()
			}
		}})
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled during %s: got %v", stage, err)
		}
	}
}
