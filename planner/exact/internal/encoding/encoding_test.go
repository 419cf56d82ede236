package encoding

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/planner/exact/internal/sat"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func randomMove(cells []sim.Cell, random *rand.Rand) sim.Move {
	m := sim.Slide(cells[random.IntN(len(cells))], sim.Directions[random.IntN(6)])
	if random.IntN(5) > 0 {
		m.Second = m.First.Sides()[random.IntN(4)]
	}
	return m
}

// admits forces a step and its reverse on the formula for going there and back.
func admits(t *testing.T, start []sim.Cell, step sim.Step) bool {
	t.Helper()
	e, err := New(t.Context(), sim.Problem{Start: start, Target: start}, 2, math.MaxInt32)
	if err != nil {
		t.Fatal(err)
	}
	for i, forced := range []sim.Step{step, step.Reverse()} {
		found := 0
		for m, variables := range e.Moves(i) {
			if slices.Contains(forced, m) {
				found++
				e.Formula.Add(variables[0])
				e.Formula.Add(variables[1])
			}
		}
		if found < len(forced) {
			return false
		}
	}
	for _, c := range start {
		if !slices.ContainsFunc(step, func(m sim.Move) bool { return m.From == c }) {
			e.Formula.Add(e.steps[0].stays.at(c))
		}
	}
	solver := sat.NewSolver(&e.Formula)
	defer solver.Close()
	for {
		verdict, model, _, err := solver.Solve(t.Context(), math.MaxInt)
		if err != nil {
			t.Fatal(err)
		}
		if verdict == sat.Unsatisfiable || !e.Separate(model) {
			return verdict == sat.Satisfiable
		}
	}
}

// TestFormulaAgreesWithVerifier grows crowded legal steps, and spoils each in
// every way that turned up while it grew.
func TestFormulaAgreesWithVerifier(t *testing.T) {
	occupiedCorners, broken := 0, map[sim.Rule]int{}
	for seed := range uint64(200) {
		random, start := rand.New(rand.NewPCG(seed, 0)), generate.Tree(16, seed)
		if seed%2 == 0 {
			start = generate.Porous(3, 0.6, seed)
		}
		cornersBefore := occupiedCorners
		state := sim.NewState(sim.Problem{Start: start})
		var step sim.Step
		spoiled := map[sim.Rule]sim.Step{}
		for range 600 {
			m := randomMove(start, random)
			longer := append(slices.Clip(step), m)
			if v := state.Check(longer); v != nil {
				spoiled[v.Rule] = longer
				continue
			}
			if step = longer; m.IsConvex() && state.Modules().Has(m.From.Neighbor(m.First)) {
				occupiedCorners++
			}
		}
		// Passes through occupied corners are rare, so most seeds only look for them.
		if seed >= 4 && (occupiedCorners == cornersBefore || occupiedCorners > 6) {
			continue
		}
		if !admits(t, start, step) {
			t.Errorf("seed %d: the legal step %v is refused", seed, step)
		}
		delete(spoiled, sim.RuleSource)
		for rule, step := range spoiled {
			if broken[rule]++; admits(t, start, step) {
				t.Errorf("seed %d: the step %v is admitted, though it breaks the rule %q", seed, step, rule)
			}
		}
	}
	if occupiedCorners == 0 || len(broken) < 4 {
		t.Errorf("the steps are too tame: %d occupied corners, rules broken %v", occupiedCorners, broken)
	}
}

func TestSizeIsLimited(t *testing.T) {
	p := sim.Problem{Start: generate.Line(30), Target: generate.Block(30)}
	for _, makespan := range []int{20, math.MaxInt32} {
		if _, err := New(t.Context(), p, makespan, 100_000); !errors.Is(err, ErrTooLarge) {
			t.Errorf("makespan %d: got error %v", makespan, err)
		}
	}
}
