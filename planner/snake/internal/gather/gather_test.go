package gather

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

type shape struct {
	name  string
	cells []sim.Cell
}

func skipUnlessLong(t *testing.T) {
	t.Helper()
	if os.Getenv("CUBEFLOW_LONG") == "" {
		t.Skip("set CUBEFLOW_LONG=1 to run this test")
	}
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

// mustRun runs the first tree alone, so that a second cannot hide a failure.
func mustRun(t *testing.T, cells []sim.Cell) Result {
	t.Helper()
	return mustRunFrom(t, cells, foci(cells)[0])
}

func mustRunFrom(t *testing.T, cells []sim.Cell, focus sim.Cell) Result {
	t.Helper()
	r, err := runFrom(t.Context(), cells, focus, stepsPerModule, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), sim.Problem{Start: cells, Target: r.Cells}, r.Steps); err != nil {
		t.Fatal(err, r.Phases)
	}
	if err := checkScaffold(r); err != nil {
		t.Error(err)
	}
	t.Logf("%d modules, %d gathered; steps: ball %d, grow %d, scaffold %d; %d moves", len(cells), r.Gathered,
		phaseSteps(r, "ball"), phaseSteps(r, "grow"), phaseSteps(r, "scaffold"), r.Steps.Moves())
	return r
}

func TestRunEndsInAScaffold(t *testing.T) {
	for _, s := range []shape{
		{"smallest", generate.Block(MinModules)},
		{"porous", generate.Porous(20, 0.42, 1)},
		{"shell", generate.Shell(23)},
		{"tower", generate.Box(7, 6, 75)},
		{"tree", generate.Tree(3200, 1)},
	} {
		t.Run(s.name, func(t *testing.T) {
			r := mustRun(t, s.cells)
			if os.Getenv("CUBEFLOW_REFEREE") != "" {
				referee.Judge(t, sim.Problem{Start: s.cells, Target: r.Cells}, r.Steps)
			}
		})
	}
}

// The later ones are what Run falls back on.
func TestEveryFocusLeadsToAScaffold(t *testing.T) {
	cells := generate.Porous(18, 0.6, 1)
	all := foci(cells)
	if len(all) != len(sim.Directions) {
		t.Fatalf("got the foci %v, want one on each side", all)
	}
	for _, focus := range all {
		mustRunFrom(t, cells, focus)
	}
}

func TestRunOnAwkwardShapes(t *testing.T) {
	skipUnlessLong(t)
	shapes := []shape{
		{"sheet", generate.Box(60, 60, 1)},
		{"wall", generate.Box(60, 1, 60)},
		{"sponge", generate.Menger(3)},
		{"nested shells", generate.NestedShells(6, sim.AxisX)},
		{"flat tree", generate.FlatTree(2700, 1)},
		{"comb", generate.Comb(60, 60, sim.PlusZ)},
		{"pole", generate.Box(1, 1, 2700)},
	}
	for seed := range uint64(12) {
		shapes = append(shapes, shape{"porous", generate.Porous(26, 0.36+0.05*float64(seed), seed)})
	}
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) { mustRun(t, s.cells) })
	}
}

// The first modules come from the ball and cost little, so linear growth shows in
// the steps that each further module takes.
func TestGrowIsLinearInTheModulesGathered(t *testing.T) {
	skipUnlessLong(t)
	for name, sizes := range map[string][3][]sim.Cell{
		"blob":   {generate.Blob(3000, 1), generate.Blob(10_000, 2), generate.Blob(30_000, 3)},
		"porous": {generate.Porous(18, 0.6, 1), generate.Porous(26, 0.6, 2), generate.Porous(37, 0.6, 3)},
		"shell":  {generate.Shell(24), generate.Shell(42), generate.Shell(72)},
		"tree":   {generate.Tree(3000, 1), generate.Tree(10_000, 2), generate.Tree(30_000, 3)},
	} {
		t.Run(name, func(t *testing.T) {
			var steps, gathered [3]float64
			for i, cells := range sizes {
				r := mustRun(t, cells)
				steps[i], gathered[i] = float64(phaseSteps(r, "grow")), float64(r.Gathered)
			}
			early := (steps[1] - steps[0]) / (gathered[1] - gathered[0])
			late := (steps[2] - steps[1]) / (gathered[2] - gathered[1])
			t.Logf("steps for each further module: %.1f, then %.1f", early, late)
			if late > 1.25*early {
				t.Error("the steps grow faster than the snake")
			}
		})
	}
}

func TestGatherTakesNoLongerOnATallerTower(t *testing.T) {
	var makespans []int
	storey := generate.Porous(20, 0.6, 1)
	for _, storeys := range []int{2, 10} {
		var tower []sim.Cell
		for i := range storeys {
			tower = append(tower, sim.Translated(storey, sim.At(0, 0, -20*i))...)
		}
		r, err := Run(t.Context(), tower, task.Options{})
		if err != nil {
			t.Fatal(err)
		}
		makespans = append(makespans, len(r.Steps))
	}
	if 10*makespans[1] > 11*makespans[0] {
		t.Errorf("five times the height takes %d steps in place of %d", makespans[1], makespans[0])
	}
}

func TestFocusIsTheTopOfASolidAndTheSideOfAShell(t *testing.T) {
	tower, shell := generate.Box(20, 20, 60), generate.Shell(50)
	if focus := foci(tower)[0]; focus.Z != sim.Bounds(tower).Max.Z {
		t.Errorf("tower: got %v", focus)
	}
	if focus := foci(shell)[0]; focus.Z != sim.Bounds(shell).Center().Z {
		t.Errorf("shell: got %v", focus)
	}
}

func TestGrowLeavesTheRestConnectedAndInPlace(t *testing.T) {
	cells := generate.Porous(24, 0.6, 3)
	lattice, focus := latticeFor(cells), foci(cells)[0]
	site, err := growBall(t.Context(), lattice, cells, focus, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	start := site.modules.Clone()
	p, err := hatch(t.Context(), lattice, site)
	if err != nil {
		t.Fatal(err)
	}
	// Columns that do not exist keep the snake hungry until it has everything.
	rest := newCensus(lattice, p.snake.Rest())
	for i := range len(cells) {
		rest.columns[sim.At(i, 0, 1)] = 1
	}
	visits := 0
	check := func(task.Progress) {
		visits++
		remaining := p.snake.Rest().Cells()
		if len(sim.Components(remaining)) != 1 || len(start.Without(remaining)) > 0 {
			t.Fatalf("after %d visits the rest is in pieces or has moved", visits)
		}
		if err := p.snake.Check(); err != nil {
			t.Fatal(err)
		}
	}
	if err := grow(newForager(p, rest, site), task.Options{Progress: check}); err != nil {
		t.Fatal(err)
	}
	if visits < 100 || p.snake.Owned() != len(cells) {
		t.Errorf("%d visits gathered %d of %d modules", visits, p.snake.Owned(), len(cells))
	}
	// With nothing left, the scaffold is the snake laid flat.
	clear(rest.columns)
	top, err := buildScaffold(p, rest)
	if err != nil {
		t.Fatal(err)
	}
	end := Result{Cells: p.snake.Modules().Cells(), Corner: top.Sub(sim.At(meta.Reach, meta.Reach, meta.Reach))}
	problem := sim.Problem{Start: start.Cells(), Target: end.Cells}
	if err := errors.Join(checkScaffold(end), sim.Verify(t.Context(), problem, p.snake.Steps())); err != nil {
		t.Error(err)
	}
}

func BenchmarkRun(b *testing.B) {
	for _, s := range []shape{
		{"blob", generate.Blob(10_000, 2)},
		{"porous", generate.Porous(26, 0.6, 2)},
		{"shell", generate.Shell(42)},
		{"tree", generate.Tree(10_000, 2)},
	} {
		b.Run(s.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Run(b.Context(), s.cells, task.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestRunRejectsWhatIsNoLargeConfiguration(t *testing.T) {
	for name, cells := range map[string][]sim.Cell{
		"too small":    generate.Block(MinModules - 1),
		"disconnected": append(generate.Block(3000), sim.At(100, 0, 0)),
		"repeated":     append(generate.Block(3000), generate.Block(3000)[0]),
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
