package snake_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/internal/base/replay"
	"cubeflow/planner/snake"
	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// firstOf returns n connected modules of a shape.
func firstOf(n int, shape []sim.Cell) []sim.Cell { return sim.Components(shape)[0][:n] }

// smallest returns n modules of the smallest member of a family that has as many.
func smallest(n int, family func(size int) []sim.Cell) []sim.Cell {
	for size := 3; ; size++ {
		if shape := family(size); len(shape) >= n {
			return firstOf(n, shape)
		}
	}
}

func shapeOf(kind string, n int, seed uint64) []sim.Cell {
	switch kind {
	case "blob":
		return generate.Blob(n, seed)
	case "porous":
		return smallest(n, func(side int) []sim.Cell { return generate.Porous(side, 0.6, seed) })
	case "shell":
		return smallest(n, generate.Shell)
	case "tree":
		return generate.Tree(n, seed)
	case "slab":
		return smallest(n, func(side int) []sim.Cell { return generate.Box(side, side, side/6+1) })
	default:
		return smallest(n, func(side int) []sim.Cell { return generate.Box(side, side, 6*side) })
	}
}

// planAndCheck plans, verifies, and tests the promise of each phase on the
// configuration in which it ends, or for a reversed phase, begins.
func planAndCheck(t *testing.T, problem sim.Problem) task.Result {
	t.Helper()
	result, err := snake.Plan(t.Context(), problem, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	shapetest.Legal(t, problem.Start, problem.Target, result.Steps)
	axis := sim.AreaHeight(problem.Start, problem.Target).Axis
	cells := sim.NewSet(problem.Start)
	promise := func(phase string) {
		switch phase {
		case "sweep", "towers":
			shapetest.Solid(t, cells.Cells(), axis)
		case "compact":
			shapetest.Solid(t, cells.Cells(), sim.AxisX, sim.AxisY, sim.AxisZ)
		case "cuboid", "travel", "reshape":
			upright := cells.Cells()
			for i, c := range upright {
				upright[i] = sim.Cell{X: c.Along((axis + 1) % 3), Y: c.Along((axis + 2) % 3), Z: c.Along(axis)}
			}
			shapetest.Cuboid(t, upright)
		}
	}
	for i, phase := range result.Phases {
		end := len(result.Steps)
		if i+1 < len(result.Phases) {
			end = result.Phases[i+1].Step - 1
		}
		if name, reversed := strings.CutPrefix(phase.Name, "un-"); reversed {
			promise(name)
		}
		replay.Apply(cells, result.Steps[phase.Step-1:end]...)
		promise(phase.Name)
	}
	return result
}

func TestEveryPhaseKeepsItsPromise(t *testing.T) {
	const n = 4001
	// Both show their smallest side along x, which makes that the axis of the sweep.
	// Each lacks its first corner, and so is not compact.
	problem := sim.Problem{
		Start:  firstOf(n, generate.Box(50, 9, 9)[1:]),
		Target: sim.Translated(firstOf(n, generate.Box(44, 23, 4)[1:]), sim.At(9, -31, 17)),
	}
	if axis := sim.AreaHeight(problem.Start, problem.Target).Axis; axis != sim.AxisX {
		t.Fatalf("the axis is %v", axis)
	}
	result := planAndCheck(t, problem)
	var names []string
	for _, phase := range result.Phases {
		names = append(names, phase.Name)
	}
	for _, want := range []string{"grow", "sweep", "compact", "cuboid", "travel", "reshape", "un-travel", "un-cuboid", "un-compact", "un-sweep", "un-grow"} {
		i := slices.Index(names, want)
		if i < 0 {
			t.Fatalf("%s is missing or out of order in %v", want, result.Phases)
		}
		names = names[i:]
	}
	if result.Method != "" || len(result.Notices) > 0 {
		t.Errorf("got method %q and notices %q, want neither", result.Method, result.Notices)
	}
}

func TestSmallInputSaysThatItTeleports(t *testing.T) {
	result := planAndCheck(t, sim.Problem{Start: generate.Blob(60, 1), Target: generate.Tree(60, 1)})
	if result.Method != "teleport" || len(result.Phases) != 1 || !strings.Contains(result.Phases[0].Name, "teleport") ||
		!strings.Contains(strings.Join(result.Notices, ""), "corollary") {
		t.Errorf("got method %q, phases %v and notices %q", result.Method, result.Phases, result.Notices)
	}
}

func TestProblemsWithNoSnakeSchedule(t *testing.T) {
	block := generate.Ball(2700)
	moved := sim.Translated(block, sim.At(1, 0, 0))
	if result, err := snake.Plan(t.Context(), sim.Problem{Start: block, Target: block}, task.Options{}); err != nil || len(result.Steps) > 0 {
		t.Errorf("equal shapes: got %d steps and %v", len(result.Steps), err)
	}
	hemmed := sim.Problem{Start: block, Target: moved, Obstacles: []sim.Cell{sim.At(0, 0, 30)}}
	if _, err := snake.Plan(t.Context(), hemmed, task.Options{}); !errors.Is(err, task.ErrNotFound) {
		t.Errorf("obstacles: got %v, want ErrNotFound", err)
	}
	for _, rules := range []sim.Rules{{Bounds: sim.OnFloor(-99)}, {MaxMovers: 1}, {MatchColors: true}} {
		ruled := sim.Problem{Start: generate.Line(3), Target: generate.Box(1, 3, 1), Rules: rules}
		if _, err := snake.Plan(t.Context(), ruled, task.Options{}); !errors.Is(err, task.ErrNotFound) || !strings.Contains(err.Error(), "cannot obey") {
			t.Errorf("%v: got %v, want a refusal", rules, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopInSweep := task.Options{Progress: func(p task.Progress) {
		if p.Stage == "sweep" {
			cancel()
		}
	}}
	if _, err := snake.Plan(ctx, sim.Problem{Start: block, Target: moved}, stopInSweep); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func TestAllKindsOfShape(t *testing.T) {
	if os.Getenv("CUBEFLOW_LONG") == "" {
		t.Skip("set CUBEFLOW_LONG=1 to run")
	}
	for _, n := range []int{3001, 10_007, 60_013} {
		for _, pair := range [][2]string{{"blob", "porous"}, {"shell", "tree"}, {"slab", "tower"}} {
			t.Run(fmt.Sprintf("%d/%s-%s", n, pair[0], pair[1]), func(t *testing.T) {
				problem := sim.Problem{Start: shapeOf(pair[0], n, 1), Target: shapeOf(pair[1], n, 2)}
				result := planAndCheck(t, problem)
				t.Logf("%d steps, %d moves", len(result.Steps), result.Steps.Moves())
				referee.JudgeInParts(t, problem, result.Steps)
			})
		}
	}
}

func BenchmarkPlan(b *testing.B) {
	problem := sim.Problem{Start: shapeOf("blob", 10_007, 1), Target: shapeOf("porous", 10_007, 2)}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := snake.Plan(b.Context(), problem, task.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkSeek jumps about in a plan, as dragging the window's timeline does.
func BenchmarkSeek(b *testing.B) {
	problem := sim.Problem{Start: shapeOf("blob", 10_007, 1), Target: shapeOf("porous", 10_007, 2)}
	result, err := snake.Plan(b.Context(), problem, task.Options{})
	if err != nil {
		b.Fatal(err)
	}
	timeline, err := sim.NewTimeline(b.Context(), problem, result.Steps)
	if err != nil {
		b.Fatal(err)
	}
	player, random := timeline.NewPlayer(), rand.New(rand.NewPCG(1, 7))
	for b.Loop() {
		player.Seek(random.IntN(len(result.Steps)))
	}
}
