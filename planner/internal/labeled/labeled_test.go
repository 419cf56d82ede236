package labeled_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/planner/flow"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

var quick = task.Options{Effort: task.Quick}

// painted returns the problem in which equal numbers are equal colours, and 0 none.
func painted(start, target []sim.Cell, before, after func(int, sim.Cell) int) sim.Problem {
	p := sim.Problem{Start: start, Target: target, Rules: sim.Rules{MatchColors: true}}
	for i := range start {
		for side, number := range [2]int{before(i, start[i]), after(i, target[i])} {
			color, list := sim.NoColor, [2]*[]sim.Color{&p.StartColors, &p.GoalColors}[side]
			if number != 0 {
				color = sim.RGB(0, uint8(number>>8), uint8(number))
			}
			*list = append(*list, color)
		}
	}
	return p
}

// shuffled deals some colours out at random, and leaves some goals open.
func shuffled(random *rand.Rand, start, target []sim.Cell) sim.Problem {
	n := len(start)
	colors, order, open := []int{2, 3, n}[random.IntN(3)], random.Perm(n), []int{0, 0, n / 2, n - 2}[random.IntN(4)]
	return painted(start, target, func(i int, _ sim.Cell) int { return 1 + i%colors }, func(i int, _ sim.Cell) int {
		if order[i] < open {
			return 0
		}
		return 1 + order[i]%colors
	})
}

func judged(t testing.TB, p sim.Problem, result task.Result, err error) task.Result {
	t.Helper()
	if err == nil {
		err = sim.Verify(t.Context(), p, result.Steps)
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	if os.Getenv("CUBEFLOW_REFEREE") != "" {
		referee.Judge(t, p, result.Steps)
	}
	return result
}

func TestSucceedsInSpaceInAPlaneAndOnAFloor(t *testing.T) {
	count := 90
	if os.Getenv("CUBEFLOW_LONG") != "" {
		count = 3000
	}
	for seed := range uint64(count) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			n := 3 + random.IntN([]int{2, 6, 16, 50}[random.IntN(4)])
			shapes := []func(int, uint64) []sim.Cell{generate.FlatBlob, generate.FlatTree, generate.Blob, generate.Tree}
			flat := seed%2 == 0
			if flat {
				shapes = shapes[:2]
			}
			start := shapes[random.IntN(len(shapes))](n, seed)
			target := [][]sim.Cell{start, sim.Translated(shapes[random.IntN(len(shapes))](n, ^seed), sim.At(random.IntN(4), 0, 0))}[random.IntN(2)]
			p := shuffled(random, start, target)
			low := sim.Bounds(start, target).Min
			switch {
			case flat:
				p.Rules.Bounds = sim.InPlane(sim.AxisZ, low.Z)
				p.Rules.Bounds.Min[sim.AxisY] = sim.Limit{Closed: seed%6 == 0, At: low.Y}
			case seed%4 == 1:
				p.Rules.Bounds = sim.OnFloor(low.Z)
			}
			p.Rules.MaxMovers = []int{0, 0, 1, 4}[random.IntN(4)]
			plan := flow.Plan
			if random.IntN(3) == 0 {
				plan = teleport.Plan
			}
			result, err := plan(t.Context(), p, quick)
			judged(t, p, result, err)
		})
	}
}

func TestAmongWallsItIsRightOrGivesUp(t *testing.T) {
	const count = 20
	solved := 0
	for seed := range uint64(count) {
		random := rand.New(rand.NewPCG(seed, 1))
		start := generate.Blob(10+random.IntN(30), seed)
		p := shuffled(random, start, start)
		p.Rules.Bounds = sim.InBox(lattice.Widen(sim.Bounds(start), 1))
		for i := range start {
			p.Obstacles = append(p.Obstacles, sim.NewSet(start).Without([]sim.Cell{start[i].Add(sim.At(2, 2, i%3))})...)
		}
		p.Obstacles = p.Obstacles[:len(p.Obstacles)/3]
		if i := slices.Index(p.GoalColors, p.StartColors[0]); i >= 0 {
			p.Fixed, p.GoalColors[0], p.GoalColors[i] = start[:1], p.GoalColors[i], p.GoalColors[0]
		}
		if p.Validate() != nil {
			continue
		}
		if result, err := flow.Plan(t.Context(), p, quick); !errors.Is(err, task.ErrNotFound) {
			judged(t, p, result, err)
			solved++
		}
	}
	if solved < count*3/4 {
		t.Errorf("solved %d of %d", solved, count)
	}
}

func halves(side int) sim.Problem {
	cube := generate.Box(side, side, side)
	half := func(c sim.Cell) int { return int(c.X-cube[0].X) * 2 / side }
	return painted(cube, cube, func(_ int, c sim.Cell) int { return 1 + half(c) }, func(_ int, c sim.Cell) int { return 2 - half(c) })
}

func stripes(side int) sim.Problem {
	square := generate.Box(side, side, 1)
	stripe := func(axis sim.Axis) func(int, sim.Cell) int {
		return func(_ int, c sim.Cell) int { return 1 + int(c.Sub(square[0]).Along(axis))*4/side }
	}
	p := painted(square, square, stripe(sim.AxisX), stripe(sim.AxisY))
	p.Rules.Bounds = sim.InPlane(sim.AxisZ, square[0].Z)
	return p
}

func TestMakespanFollowsTheDiameter(t *testing.T) {
	for _, p := range []sim.Problem{halves(4), halves(8), stripes(8), stripes(16)} {
		result, err := flow.Plan(t.Context(), p, quick)
		box := sim.Bounds(p.Start)
		if got, most := len(judged(t, p, result, err).Steps), 12*box.Max.Distance(box.Min); got > most || result.Method != "flow+sort" {
			t.Errorf("%d modules: %s takes %d steps, want flow+sort with at most %d", len(p.Start), result.Method, got, most)
		}
	}
}

func TestSortsInPlaceInAPlane(t *testing.T) {
	for seed := range uint64(6) {
		square := generate.Box(4+int(seed), 7, 1)
		p := shuffled(rand.New(rand.NewPCG(seed, 2)), square, square)
		p.Rules.Bounds = sim.InBox(lattice.Widen(sim.Bounds(square), 1)).Intersect(sim.InPlane(sim.AxisZ, square[0].Z))
		result, err := flow.Plan(t.Context(), p, quick)
		judged(t, p, result, err)
	}
}

func TestAFewGoalsLeaveTheRestInPlace(t *testing.T) {
	cube := generate.Box(9, 9, 9)
	mark := func(cell sim.Cell) func(int, sim.Cell) int {
		return func(_ int, c sim.Cell) int { return 1 - min(c.Distance(cell), 1) }
	}
	p := painted(cube, cube, mark(sim.Bounds(cube).Center()), mark(cube[0]))
	result, err := flow.Plan(t.Context(), p, quick)
	if moves := judged(t, p, result, err).Steps.Moves(); moves > 200 {
		t.Errorf("%d moves to bring one module from the middle to a corner", moves)
	}
}

func TestSeedFixesTheSchedule(t *testing.T) {
	for _, p := range []sim.Problem{halves(4), stripes(8)} {
		first, _ := flow.Plan(t.Context(), p, quick)
		if again, err := flow.Plan(t.Context(), p, quick); err != nil || !reflect.DeepEqual(first, again) {
			t.Errorf("the same seed gave another schedule, or %v", err)
		}
	}
}

func BenchmarkSort(b *testing.B) {
	for name, p := range map[string]sim.Problem{"halves-1000": halves(10), "halves-10648": halves(22), "stripes-64": stripes(8), "stripes-1024": stripes(32)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				result, err := flow.Plan(b.Context(), p, task.Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(result.Steps)), "steps")
			}
		})
	}
}
