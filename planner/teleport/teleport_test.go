package teleport

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// pinched returns a cube that is riddled with cavities and pinched edges: it
// loses random free modules, mostly from its inside.
func pinched(n int, random *rand.Rand) []sim.Cell {
	cells := generate.Block(n*3/2 + 1)
	box := sim.Bounds(cells)
	inside := sim.Box{Min: box.Min.Add(sim.At(1, 1, 1)), Max: box.Max.Sub(sim.At(1, 1, 1))}
	for len(cells) > n {
		i := random.IntN(len(cells))
		if (inside.Contains(cells[i]) || random.IntN(6) == 0) && sim.NewState(sim.Problem{Start: cells}).Free(cells[i]) {
			cells = slices.Delete(cells, i, i+1)
		}
	}
	return cells
}

// randomShape returns n connected modules of a random kind.
func randomShape(n int, random *rand.Rand) []sim.Cell {
	seed := random.Uint64()
	kinds := []func() []sim.Cell{
		func() []sim.Cell { return generate.Blob(n, seed) },
		func() []sim.Cell { return generate.Tree(n, seed) },
		func() []sim.Cell { return generate.FlatTree(n, seed) },
		func() []sim.Cell { return generate.Porous(7, 0.45, seed) },
		func() []sim.Cell { return generate.Shell(3 + random.IntN(3)) },
		func() []sim.Cell { return generate.NestedShells(2, sim.AxisY) },
		func() []sim.Cell { return pinched(n, random) },
	}
	cells := sim.Components(kinds[random.IntN(len(kinds))]())[0]
	for len(cells) < n {
		cells = append(cells, slices.MaxFunc(cells, sim.Cell.Compare).Neighbor(sim.PlusX))
	}
	return cells[:n]
}

func randomPair(random *rand.Rand) sim.Problem {
	n := 2 + random.IntN([]int{4, 30, 130, 300}[random.IntN(4)])
	reach := []int{1, 3, 25}[random.IntN(3)]
	offset := sim.At(random.IntN(reach), -random.IntN(reach), random.IntN(reach))
	return sim.Problem{Start: randomShape(n, random), Target: sim.Translated(randomShape(n, random), offset)}
}

func mustPlan(t *testing.T, p sim.Problem) task.Result {
	t.Helper()
	result, err := Plan(t.Context(), p, task.Options{})
	if err == nil {
		err = sim.Verify(t.Context(), p, result.Steps)
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	return result
}

func checkLinear(t *testing.T, p sim.Problem, result task.Result) {
	t.Helper()
	if limit := 6*len(p.Start) + 4*sim.LowerBound(p.Start, p.Target); len(result.Steps) > limit {
		t.Errorf("makespan %d for %d modules, want at most %d; phases %v", len(result.Steps), len(p.Start), limit, result.Phases)
	}
}

func TestRandomPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		p := randomPair(random)
		checkLinear(t, p, mustPlan(t, p))
	}
}

func TestFamilies(t *testing.T) {
	for _, family := range generate.Families() {
		t.Run(family.Name, func(t *testing.T) {
			p := family.Problem(6, 1)
			if len(p.Obstacles) > 0 {
				t.Skip("teleport promises nothing among obstacles")
			}
			for _, p := range []sim.Problem{p, p.Reverse()} {
				checkLinear(t, p, mustPlan(t, p))
			}
		})
	}
}

func TestTheRefereeAccepts(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 60 {
		p := randomPair(random)
		referee.Judge(t, p, mustPlan(t, p).Steps)
	}
}

func TestTravelTakesTwoStepsACell(t *testing.T) {
	for _, n := range []int{2, 3, 20} {
		start := sim.Translated(generate.Block(n), sim.At(sim.MaxCoordinate-1000, 0, 0))
		p := sim.Problem{Start: start, Target: sim.Translated(start, sim.At(-200, 100, 100))}
		if got, limit := len(mustPlan(t, p).Steps), 2*400+6*n; got > limit {
			t.Errorf("%d modules: makespan %d, want at most %d", n, got, limit)
		}
	}
}

func TestOnlyMisplacedModulesCost(t *testing.T) {
	// The hole is at the centre of a solid ball, and the spare module outside.
	ball := generate.Ball(5001)
	result := mustPlan(t, sim.Problem{Start: ball[1:], Target: ball[:5000]})
	if got := result.Steps.Moves(); got > 30 {
		t.Errorf("%d moves, want about the ball's radius", got)
	}
}

// Growth is hardly ever stuck, so the last resort is tested by itself.
func TestMeetingInALineAlwaysWorks(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	problems := []sim.Problem{{Start: generate.NestedShells(2, sim.AxisX), Target: generate.NestedShells(2, sim.AxisZ)}}
	for range 40 {
		n := 2 + random.IntN(100)
		problems = append(problems, sim.Problem{Start: pinched(n, random), Target: randomShape(n, random)})
	}
	for _, p := range problems {
		mustMeetInLine(t, p)
	}
}

func mustMeetInLine(t *testing.T, p sim.Problem) {
	t.Helper()
	forward, backward := newBuilder(t.Context(), p, task.Options{}), newBuilder(t.Context(), p.Reverse(), task.Options{})
	meetInLine(forward, backward, p.Rules.Bounds)
	result, err := join(forward, backward)
	if err == nil {
		err = sim.Verify(t.Context(), p, result.Steps)
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
}

func TestFixedModulesAndObstacles(t *testing.T) {
	floor := generate.Box(9, 3, 1)
	from, to := sim.At(-4, 0, 1), sim.At(4, 0, 1)
	p := sim.Problem{
		Start: append(slices.Clip(floor), from), Target: append(slices.Clip(floor), to),
		Fixed: floor, Obstacles: sim.Translated(generate.Box(1, 5, 1), sim.At(0, 0, 1)),
	}
	mustPlan(t, p)

	p.Obstacles = sim.NewSet(floor).Without(generate.Box(1, 5, 3))
	_, err := Plan(t.Context(), p, task.Options{})
	if !errors.Is(err, task.ErrNotFound) || !strings.Contains(err.Error(), to.String()) {
		t.Errorf("with a ring of obstacles: got %v, want ErrNotFound at %v", err, to)
	}
}

func TestTravelGoesRoundObstacles(t *testing.T) {
	cube := generate.Box(2, 2, 2)
	mustPlan(t, sim.Problem{Start: sim.Translated(cube, sim.At(-8, 0, 0)), Target: sim.Translated(cube, sim.At(8, 0, 0)), Obstacles: generate.Box(1, 9, 9)})
}

func TestAHopelesslyLongWayIsRefused(t *testing.T) {
	pair := generate.Line(2)
	_, err := Plan(t.Context(), sim.Problem{Start: pair, Target: sim.Translated(pair, sim.At(900_000_000, 0, 0))}, task.Options{})
	if !errors.Is(err, task.ErrNotFound) {
		t.Errorf("got %v, want ErrNotFound", err)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := task.Options{Progress: func(p task.Progress) {
		if p.Fraction > 0.1 {
			cancel()
		}
	}}
	if _, err := Plan(ctx, generate.Families()[0].Problem(10, 1), options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, family := range generate.Families() {
		p := family.Problem(10, 1)
		b.Run(fmt.Sprintf("%s-%d", family.Name, len(p.Start)), func(b *testing.B) {
			for b.Loop() {
				result, err := Plan(b.Context(), p, task.Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(result.Steps)), "steps")
			}
		})
	}
}
