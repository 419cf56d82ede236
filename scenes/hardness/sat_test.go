package hardness

import (
	"errors"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/planner/exact"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

func long() bool { return os.Getenv("CUBEFLOW_LONG") != "" }

func formulaOf(clauses ...[]int) (f Formula) {
	for _, literals := range clauses {
		f.Clauses = append(f.Clauses, Clause{Literals: literals})
		f.Variables = max(f.Variables, slices.Max(literals), -slices.Min(literals))
	}
	return f
}

// fano is unsatisfiable, since the Fano plane cannot be coloured in two colours.
func fano() Formula {
	var clauses [][]int
	for i := range 7 {
		a, b, c := i+1, (i+1)%7+1, (i+3)%7+1
		clauses = append(clauses, []int{a, b, c}, []int{-a, -b, -c})
	}
	return formulaOf(clauses...)
}

func testFormulas() []Formula {
	formulas := []Formula{
		ExampleFormula(),
		fano(),
		{Variables: 1},
		formulaOf([]int{1}, []int{-1}),
		formulaOf([]int{2, 2}, []int{-4}),
		formulaOf([]int{1, 2}, []int{2, 3}, []int{1, 3}, []int{-1, -2}, []int{-2, -3}, []int{-1, -3}),
		formulaOf([]int{1, -2}, []int{2, -3}, []int{3}, []int{-1, -3}).Monotone(),
	}
	count := uint64(30)
	if long() {
		count = 1000
	}
	for seed := range count {
		random := rand.New(rand.NewPCG(seed, 0))
		f := Formula{Variables: 2 + random.IntN(5)}
		for range f.Variables + random.IntN(3*f.Variables) {
			var c Clause
			sign := 1 - 2*random.IntN(2)
			for _, v := range random.Perm(f.Variables)[:min(f.Variables, []int{1, 2, 2, 2, 3, 4}[random.IntN(6)])] {
				c.Literals = append(c.Literals, sign*(v+1))
			}
			f.Clauses = append(f.Clauses, c)
		}
		formulas = append(formulas, f)
	}
	return formulas
}

func assignments(f Formula) iter.Seq[[]bool] {
	return func(yield func([]bool) bool) {
		for bits := range 1 << f.Variables {
			assignment := make([]bool, f.Variables)
			for i := range assignment {
				assignment[i] = bits>>i&1 == 1
			}
			if !yield(assignment) {
				return
			}
		}
	}
}

func satisfiable(f Formula) bool {
	return slices.ContainsFunc(slices.Collect(assignments(f)), func(a []bool) bool { return len(f.Unsatisfied(a)) == 0 })
}

func mustSAT(t *testing.T, f Formula) *SAT {
	t.Helper()
	construction, err := NewSAT(f)
	if err != nil {
		t.Fatal(err)
	}
	return construction
}

func TestOneStepExactlyIfSatisfiable(t *testing.T) {
	type kind struct{ satisfiable, planar bool }
	met := map[kind]int{}
	for _, f := range testFormulas() {
		construction, want := mustSAT(t, f), satisfiable(f)
		met[kind{want, construction.Planar()}]++
		result, err := exact.Plan(t.Context(), construction.Scene().Problem, task.Options{MaxSteps: 1})
		switch {
		case !want && !errors.Is(err, task.ErrImpossible), want && (err != nil || len(result.Steps) != 1):
			t.Errorf("%v: satisfiable is %v, but got %d steps and error %v", f.Clauses, want, len(result.Steps), err)
		case want:
			if broken := f.Unsatisfied(construction.Assignment(result.Steps[0])); len(broken) > 0 {
				t.Errorf("%v: the assignment read from the step leaves %v false", f.Clauses, broken)
			}
		}
	}
	if len(met) < 4 {
		t.Errorf("the formulas are not of every kind: %v", met)
	}
}

func TestStepIsLegalExactlyIfAssignmentSatisfies(t *testing.T) {
	for _, f := range testFormulas() {
		construction := mustSAT(t, f)
		problem := construction.Scene().Problem
		for assignment := range assignments(f) {
			step := construction.Step(assignment)
			err := sim.Verify(t.Context(), problem, sim.Schedule{step})
			v, _ := errors.AsType[*sim.Violation](err)
			if want := len(f.Unsatisfied(assignment)) == 0; want && err != nil || !want && (v == nil || v.Rule != sim.RuleBackbone) {
				t.Fatalf("%v with %v: satisfied is %v, but got error %v", f.Clauses, assignment, want, err)
			}
			if got := construction.Assignment(step); !slices.Equal(got, assignment) {
				t.Fatalf("%v: wrote %v and read %v", f.Clauses, assignment, got)
			}
		}
	}
}

func TestTwoStepsAlwaysSuffice(t *testing.T) {
	for _, f := range testFormulas() {
		construction := mustSAT(t, f)
		problem, steps := construction.Scene().Problem, construction.TwoSteps()
		if err := errors.Join(problem.Validate(), sim.Verify(t.Context(), problem, steps)); err != nil || len(steps) != 2 {
			t.Errorf("%v: %d steps, error %v", f.Clauses, len(steps), err)
		}
		if moved := sim.NewSet(problem.Target).Without(problem.Start); len(moved) != 1 {
			t.Errorf("%v: start and target differ in %v", f.Clauses, moved)
		}
	}
}

func TestExactProvesTwoStepsOptimal(t *testing.T) {
	construction := mustSAT(t, formulaOf([]int{1}, []int{-1}))
	result, err := exact.Plan(t.Context(), construction.Scene().Problem, task.Options{})
	if err != nil || len(result.Steps) != 2 || !result.Optimal {
		t.Errorf("got %d steps, optimal %v, error %v", len(result.Steps), result.Optimal, err)
	}
}

func TestThirdDimensionOnlyForCrossings(t *testing.T) {
	for _, test := range []struct {
		formula Formula
		height  int32
	}{
		{ExampleFormula(), 1},
		{formulaOf([]int{1, 3}, []int{1, 2, 3}, []int{1, 3}, []int{2}, []int{3, 4}, []int{-2, -4}), 1},
		{formulaOf([]int{1, 3}, []int{2, 4}), layerPitch},
	} {
		construction := mustSAT(t, test.formula)
		if got := sim.Bounds(construction.Scene().Start).Max.Z; got != test.height || construction.Planar() != (got == 1) {
			t.Errorf("%v: the top is at z = %d, want %d; planar is %v", test.formula.Clauses, got, test.height, construction.Planar())
		}
	}
}

func TestMonotoneKeepsSatisfiability(t *testing.T) {
	for _, f := range []Formula{
		formulaOf([]int{1, -2}, []int{2, -1}, []int{1}, []int{-2}),
		formulaOf([]int{1, -2}, []int{2, -1}, []int{1, -1}, []int{1}),
	} {
		if _, err := NewSAT(f); !errors.Is(err, ErrMixedClause) {
			t.Errorf("%v: got error %v", f.Clauses, err)
		}
		if mustSAT(t, f.Monotone()); satisfiable(f.Monotone()) != satisfiable(f) {
			t.Errorf("%v became %v", f.Clauses, f.Monotone().Clauses)
		}
	}
}

func TestRefereeAcceptsTheSchedules(t *testing.T) {
	example, unsatisfiable, cover := mustSAT(t, ExampleFormula()), mustSAT(t, fano()), mustSetCover(t, ExampleSets(), Lengths{})
	referee.Judge(t, example.Scene().Problem, sim.Schedule{example.Step([]bool{true, false, true, false})})
	referee.Judge(t, unsatisfiable.Scene().Problem, unsatisfiable.TwoSteps())
	referee.Judge(t, cover.Scene().Problem, mustSchedule(t, cover, 2, 3))
}
