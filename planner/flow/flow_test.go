package flow

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func family(t testing.TB, name string, side int) sim.Problem {
	t.Helper()
	families := generate.Families()
	return families[slices.IndexFunc(families, func(f generate.Family) bool { return f.Name == name })].Problem(side, 1)
}

// planned returns a verified plan that flow made without help.
func planned(t testing.TB, problem sim.Problem, seed uint64) task.Result {
	t.Helper()
	result, err := Plan(t.Context(), problem, task.Options{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), problem, result.Steps); err != nil {
		t.Fatal(err)
	}
	if len(result.Notices) > 0 {
		t.Errorf("got notices %q, want none", result.Notices)
	}
	return result
}

func TestSmallFamiliesAreShort(t *testing.T) {
	for _, f := range generate.Families() {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			problem := f.Problem(3, 1)
			steps, bound := planned(t, problem, 0).Steps, problem.LowerBound().Steps
			most := 5*bound + 5
			if f.Name == "maze-ball" {
				// So small a maze is one wire, with one tip to give up its modules.
				most = 2 * len(problem.Start)
			}
			if len(steps) > most {
				t.Errorf("got %d steps for a lower bound of %d", len(steps), bound)
			}
			if os.Getenv("CUBEFLOW_REFEREE") != "" {
				referee.Judge(t, problem, steps)
			}
		})
	}
}

func TestSmallChangeToLargeShape(t *testing.T) {
	if got := len(planned(t, family(t, "bump", 22), 0).Steps); got > 2 {
		t.Errorf("got %d steps, want a row out and a row in", got)
	}
}

func TestNothingToDo(t *testing.T) {
	block := generate.Block(10)
	if got := planned(t, sim.Problem{Start: block, Target: block}, 0); len(got.Steps)+len(got.Phases) > 0 {
		t.Errorf("got %v, want nothing", got)
	}
}

func TestSeedFixesSchedule(t *testing.T) {
	problem := family(t, "blob-blob", 3)
	first := planned(t, problem, 7).Steps
	if again := planned(t, problem, 7).Steps; !reflect.DeepEqual(first, again) {
		t.Error("the same seed gave another schedule")
	}
	if other := planned(t, problem, 8).Steps; reflect.DeepEqual(first, other) {
		t.Error("another seed gave the same schedule")
	}
}

func TestProgressRises(t *testing.T) {
	var fractions []float64
	options := task.Options{Progress: func(p task.Progress) { fractions = append(fractions, p.Fraction) }}
	if _, err := Plan(t.Context(), family(t, "torus", 3), options); err != nil {
		t.Fatal(err)
	}
	if len(fractions) < 10 || !slices.IsSorted(fractions) || fractions[len(fractions)-1] < 0.9 {
		t.Errorf("got %.2f, want a steady rise", fractions)
	}
}

func TestCancelStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Plan(ctx, family(t, "shift", 12), task.Options{Progress: func(task.Progress) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancel", err)
	}
}

// expiring is a context whose deadline passes when the test says so.
type expiring struct{ context.Context }

func (c expiring) Err() error {
	if c.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

func TestDeadline(t *testing.T) {
	problem := family(t, "torus", 4)
	planUntil := func(fraction float64) (task.Result, error) {
		ctx, expire := context.WithCancel(t.Context())
		defer expire()
		return Plan(expiring{ctx}, problem, task.Options{Progress: func(p task.Progress) {
			if p.Fraction >= fraction {
				expire()
			}
		}})
	}
	result, err := planUntil(0.6)
	if err != nil || len(result.Notices) != 1 {
		t.Fatalf("got %q and %v, want the best so far and a notice", result.Notices, err)
	}
	if err := sim.Verify(t.Context(), problem, result.Steps); err != nil {
		t.Error(err)
	}
	problem = family(t, "shift", 12)
	if _, err := planUntil(0); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v before any plan, want the deadline", err)
	}
}

func TestHandOverClosesOnlyTheGap(t *testing.T) {
	problem := family(t, "shift", 3)
	steps := planned(t, problem, 0).Steps
	after := func(steps sim.Schedule) []sim.Cell {
		state := sim.NewState(problem)
		for _, step := range steps {
			if violation := state.Apply(step); violation != nil {
				t.Fatal(violation)
			}
		}
		return state.Modules().Cells()
	}
	last := len(steps) - 1
	unfinished := untouched(sim.Problem{Start: after(steps[:2]), Target: after(steps[:last])})
	unfinished.head, unfinished.tail = steps[:2], steps[last:]
	result, err := handOver(t.Context(), problem, unfinished, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), problem, result.Steps); err != nil {
		t.Error(err)
	}
	want := []sim.Phase{{Name: "flow", Step: 1}, {Name: "teleport", Step: 3}, {Name: "flow", Step: len(result.Steps)}}
	if !slices.Equal(result.Phases, want) || len(result.Notices) != 1 {
		t.Errorf("got %v and %q, want %v and a notice", result.Phases, result.Notices, want)
	}
}

func TestWalledInEnds(t *testing.T) {
	pair := generate.Line(2)
	problem := sim.Problem{Start: pair, Target: sim.Translated(pair, sim.At(9, 0, 0)), Obstacles: generate.Shell(7)}
	if _, err := Plan(t.Context(), problem, task.Options{}); !errors.Is(err, task.ErrNotFound) {
		t.Errorf("got %v, want that none was found", err)
	}
}

func TestThroughWindow(t *testing.T) {
	wall := slices.DeleteFunc(generate.Box(1, 21, 21), func(c sim.Cell) bool { return c.Distance(sim.At(0, 3, 2)) < 2 })
	block := generate.Block(27)
	planned(t, sim.Problem{Start: sim.Translated(block, sim.At(-4, 0, 0)), Target: sim.Translated(block, sim.At(4, 0, 0)), Obstacles: wall}, 0)
}

// randomProblem returns two shapes of any kind that may lie apart. If hindered,
// some shared cells are fixed and there are obstacles about.
func randomProblem(random *rand.Rand, n int, hindered bool) sim.Problem {
	offset := func(reach int) sim.Cell {
		return sim.At(random.IntN(2*reach+1)-reach, random.IntN(2*reach+1)-reach, random.IntN(2*reach+1)-reach)
	}
	shape := func() []sim.Cell {
		seed := random.Uint64()
		shapes := [][]sim.Cell{generate.Blob(n, seed), generate.Tree(n, seed), generate.FlatTree(n, seed), generate.Line(n), generate.Porous(7, 0.45, seed), generate.Shell(5)}
		shapes = slices.DeleteFunc(shapes, func(cells []sim.Cell) bool { return len(cells) < n })
		return generate.CenteredOn(sim.Components(shapes[random.IntN(len(shapes))])[0][:n], generate.Line(1))
	}
	problem := sim.Problem{Start: shape(), Target: sim.Translated(shape(), offset(random.IntN(5)))}
	if hindered {
		start, target := sim.NewSet(problem.Start), sim.NewSet(problem.Target)
		for range n {
			if c := offset(3); start.Has(c) && target.Has(c) {
				problem.Fixed = append(problem.Fixed, c)
			} else if !start.Has(c) && !target.Has(c) {
				problem.Obstacles = append(problem.Obstacles, c)
			}
		}
	}
	return problem
}

func TestRandomPairs(t *testing.T) {
	count, largest := 30, 24
	if os.Getenv("CUBEFLOW_LONG") != "" {
		count, largest = 400, 120
	}
	helped := 0
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			problem := randomProblem(random, 2+random.IntN(1+random.IntN(largest)), seed%2 == 1)
			result, err := Plan(t.Context(), problem, task.Options{})
			if errors.Is(err, task.ErrNotFound) && len(problem.Obstacles) > 0 {
				// Random obstacles can seal a cell off.
				t.Log(err)
				helped++
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if err := sim.Verify(t.Context(), problem, result.Steps); err != nil {
				t.Fatal(err)
			}
			if len(result.Notices) > 0 {
				t.Log(result.Notices)
				helped++
			}
		})
	}
	if helped > count/20 {
		t.Errorf("flow did not finish %d of %d", helped, count)
	}
}

func TestRulesInAnyCombination(t *testing.T) {
	for seed := range uint64(12) {
		problem := sim.Problem{Start: generate.FlatTree(12, seed), Target: sim.Translated(generate.FlatBlob(12, seed), sim.At(int(seed), 0, 0))}
		problem.Rules.MaxMovers = int(seed % 3)
		problem.Rules.Bounds = []sim.Limits{{}, sim.InPlane(sim.AxisZ, 0), sim.OnFloor(0), sim.InBox(lattice.Widen(sim.Bounds(problem.Start, problem.Target), 1))}[seed%4]
		planned(t, problem, seed)
	}
}

// Few misplaced modules are little work, however far they go and however many
// stand by.
func TestAntennaOnLargeShape(t *testing.T) {
	block := generate.Box(31, 31, 31)
	antenna := sim.Translated(generate.Box(1, 1, 81), sim.At(0, 0, 56))
	carpet := sim.Translated(generate.Box(9, 9, 1), sim.At(0, 0, -16))
	problem := sim.Problem{Start: slices.Concat(block, antenna), Target: slices.Concat(block, carpet)}
	if got := len(planned(t, problem, 0).Steps); got > 180 {
		t.Errorf("got %d steps, want about two for each module of the antenna", got)
	}
}

func TestPathfinderPairs(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED is not set")
	}
	for name, most := range map[string]int{"3d_move_gauntlet": 26, "820": 12, "Z-Pentomino": 9} {
		file, err := scenes.Load(filepath.Join(shared, "samples", "mrwt", name+"_initial.json"))
		if err != nil {
			t.Fatal(err)
		}
		if got := len(planned(t, file.Scene.Uncolored(), 0).Steps); got > most {
			t.Errorf("%s: got %d steps, want at most %d", name, got, most)
		}
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, f := range generate.Families() {
		problem := f.Problem(10, 1)
		b.Run(f.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				result, err := Plan(b.Context(), problem, task.Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(result.Steps)), "steps")
			}
		})
	}
}

// roundTrips counts the moves that take a module back to a cell where it has been.
func roundTrips(t testing.TB, problem sim.Problem, steps sim.Schedule) (count int) {
	timeline, err := sim.NewTimeline(t.Context(), problem, steps)
	if err != nil {
		t.Fatal(err)
	}
	type visit struct {
		module int
		cell   sim.Cell
	}
	player, visited := timeline.NewPlayer(), map[visit]bool{}
	for step := range steps {
		player.Seek(step)
		for _, mover := range player.Movers() {
			visited[visit{mover.Module, mover.Move.From}] = true
			if visited[visit{mover.Module, mover.Move.To()}] {
				count++
			}
		}
	}
	return count
}

func TestMorphIsPurposeful(t *testing.T) {
	problem := family(t, "blob-blob", 7)
	steps := planned(t, problem, 0).Steps
	if got := roundTrips(t, problem, steps); got > steps.Moves()/100 {
		t.Errorf("%d of %d moves lead back", got, steps.Moves())
	}
}

func TestLongWayGoesToTeleport(t *testing.T) {
	block := generate.Block(8)
	result, err := Plan(t.Context(), sim.Problem{Start: block, Target: sim.Translated(block, sim.At(3000, 0, 0))}, task.Options{})
	if err != nil || result.Method != "teleport" || len(result.Notices) == 0 || !slices.Equal(result.Phases, []sim.Phase{{Name: "teleport", Step: 1}}) {
		t.Errorf("got method %q, phases %v, notices %q and %v", result.Method, result.Phases, result.Notices, err)
	}
}

// BenchmarkCancel reports how long Plan takes to return after a cancel.
func BenchmarkCancel(b *testing.B) {
	problem := family(b, "shift", 46)
	var slowest time.Duration
	for delay := time.Millisecond; b.Loop(); delay = (3*delay + time.Millisecond) % (3 * time.Second) {
		ctx, cancel := context.WithCancel(b.Context())
		due := time.Now().Add(delay)
		time.AfterFunc(delay, cancel)
		if _, err := Plan(ctx, problem, task.Options{}); !errors.Is(err, context.Canceled) {
			b.Fatal(err)
		}
		slowest = max(slowest, time.Since(due))
	}
	b.ReportMetric(slowest.Seconds()*1000, "ms-at-worst")
}
