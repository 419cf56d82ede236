package optimize_test

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func shortened(t *testing.T, problem sim.Problem, given task.Result) task.Result {
	t.Helper()
	result, err := optimize.Shorten(t.Context(), problem, given, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), problem, result.Steps); err != nil {
		t.Fatal(err)
	}
	if len(result.Steps) > len(given.Steps) {
		t.Errorf("got %d steps from %d", len(result.Steps), len(given.Steps))
	}
	return result
}

// wander returns a problem and random legal steps that solve it. Each step takes
// whatever moves fit, so the rare legal encounters occur too.
func wander(seed uint64, steps, triesPerStep int) (sim.Problem, sim.Schedule) {
	random := rand.New(rand.NewPCG(seed, 0))
	problem := sim.Problem{Start: generate.Blob(14, seed)}
	problem.Fixed = problem.Start[:seed%2]
	problem.Obstacles = sim.NewSet(problem.Start).Without([]sim.Cell{sim.At(2, 0, 0), sim.At(0, -2, 1), sim.At(1, 1, 1)})
	state := sim.NewState(problem)
	var schedule sim.Schedule
	for range steps {
		var step sim.Step
		cells := state.Modules().Cells()
		for range triesPerStep {
			from, first := cells[random.IntN(len(cells))], sim.Directions[random.IntN(6)]
			move := sim.Convex(from, first, first.Sides()[random.IntN(4)])
			if random.IntN(3) == 0 {
				move = sim.Run(from, first, 1+random.IntN(2))
			}
			if more := append(slices.Clone(step), move); state.Check(more) == nil {
				step = more
			}
		}
		if violation := state.Apply(step); violation != nil {
			panic(violation)
		}
		schedule = append(schedule, step)
	}
	problem.Target = state.Modules().Cells()
	return problem, schedule
}

func TestRandomWalksShrink(t *testing.T) {
	for seed := range uint64(8) {
		problem, steps := wander(seed, 70, []int{8, 8, 300, 300}[seed%4])
		if got := len(shortened(t, problem, task.Result{Steps: steps}).Steps); got > len(steps)/3 {
			t.Errorf("seed %d: got %d steps from %d", seed, got, len(steps))
		}
	}
}

func TestThereAndBackVanishes(t *testing.T) {
	problem, steps := wander(1, 10, 50)
	problem.Target = nil
	got := shortened(t, problem, task.Result{Steps: append(steps, steps.Reverse()...), Phases: []sim.Phase{{Name: "there", Step: 1}}})
	if len(got.Steps)+len(got.Phases) > 0 {
		t.Errorf("got %v, want nothing", got)
	}
}

func teleported(t testing.TB, n int) (sim.Problem, task.Result) {
	problem := sim.Problem{Start: generate.Blob(n, 1), Target: sim.Translated(generate.Block(n), sim.At(3, 0, 0))}
	given, err := teleport.Plan(t.Context(), problem, task.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return problem, given
}

func TestPhasesFollowTheSteps(t *testing.T) {
	problem, given := teleported(t, 60)
	given.Phases = []sim.Phase{{Name: "a", Step: 1}, {Name: "b", Step: len(given.Steps) / 2}, {Name: "beyond", Step: 9999}}
	given.Roles = []sim.RoleMark{{Role: "spine", Cells: problem.Start}}
	got := shortened(t, problem, given)
	if len(got.Steps) > len(given.Steps)*2/3 {
		t.Errorf("got %d steps from %d", len(got.Steps), len(given.Steps))
	}
	if len(got.Phases) != 2 || got.Phases[0] != given.Phases[0] || got.Phases[1].Step < 2 || got.Phases[1].Step > len(got.Steps) || got.Roles != nil {
		t.Errorf("got phases %v and roles %v for %d steps", got.Phases, got.Roles, len(got.Steps))
	}
	if again := shortened(t, problem, given); !reflect.DeepEqual(got, again) {
		t.Error("the same seed gave another schedule")
	}
}

func TestOptimalStaysAsItIs(t *testing.T) {
	start := []sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 0)}
	given := task.Result{
		Steps: sim.Schedule{{sim.Convex(start[1], sim.PlusZ, sim.MinusX)}},
		Roles: []sim.RoleMark{{Role: "pivot", Cells: start[:1]}},
	}
	got := shortened(t, sim.Problem{Start: start}, given)
	if !reflect.DeepEqual(got.Steps, given.Steps) || len(got.Roles) != 1 || !got.Optimal {
		t.Errorf("got %+v", got)
	}
}

func TestIllegalIsRefused(t *testing.T) {
	start := []sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 0)}
	_, err := optimize.Shorten(t.Context(), sim.Problem{Start: start}, task.Result{Steps: sim.Schedule{{sim.Slide(start[1], sim.PlusX)}}}, task.Options{})
	if violation := (*sim.Violation)(nil); !errors.As(err, &violation) || violation.Rule != sim.RuleSupport {
		t.Errorf("got %v, want the rule of support", err)
	}
}

func TestCancelStops(t *testing.T) {
	problem, given := teleported(t, 60)
	for _, stage := range []string{"compress", "tighten"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := optimize.Shorten(ctx, problem, given, task.Options{Progress: func(p task.Progress) {
			if p.Stage == stage {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want a cancel", stage, err)
		}
	}
}

func BenchmarkShorten(b *testing.B) {
	problem, given := teleported(b, 1000)
	for b.Loop() {
		result, err := optimize.Shorten(b.Context(), problem, given, task.Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(given.Steps)), "before")
		b.ReportMetric(float64(len(result.Steps)), "after")
	}
}

func TestRulesAreKept(t *testing.T) {
	for seed := range uint64(8) {
		problem, steps := wander(seed, 30, 20)
		reached := sim.Bounds(problem.Start)
		for _, step := range steps {
			for _, m := range step {
				reached = reached.Including(m.To())
			}
		}
		problem.Rules = sim.Rules{Bounds: sim.InBox(reached), MaxMovers: []int{0, 1, 2, 3}[seed/2], MatchColors: seed%2 == 1}
		var split sim.Schedule
		for _, step := range steps {
			parts, err := step.Split(cmp.Or(problem.Rules.MaxMovers, len(problem.Start)))
			if err != nil {
				t.Fatal(err)
			}
			split = append(split, parts...)
		}
		// Every module has a colour of its own, and has to end where it does.
		problem.Target = slices.Clone(problem.Start)
		for _, step := range steps {
			ends := map[sim.Cell]sim.Cell{}
			for _, m := range step {
				for single := range m.Singles() {
					ends[single.From] = single.To()
				}
			}
			for i, c := range problem.Target {
				if to, moves := ends[c]; moves {
					problem.Target[i] = to
				}
			}
		}
		for i := range problem.Start {
			problem.StartColors = append(problem.StartColors, sim.Color(i+1))
		}
		problem.GoalColors = problem.StartColors
		if got := len(shortened(t, problem, task.Result{Steps: split}).Steps); got >= len(split) {
			t.Errorf("seed %d, %v: got %d steps from %d", seed, problem.Rules, got, len(split))
		}
	}
}
