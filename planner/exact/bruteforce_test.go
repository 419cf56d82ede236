package exact

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"cubeflow/planner/exact/internal/search"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func long() bool { return os.Getenv("CUBEFLOW_LONG") != "" }

// everyStep asks the verifier about each choice of movers and moves. It shares
// nothing with the engines.
func everyStep(p sim.Problem, visit func(after []sim.Cell)) {
	whole := sim.NewState(p)
	for mask := 1; mask < 1<<len(p.Start); mask++ {
		var movers, backbone []sim.Cell
		for i, c := range p.Start {
			if mask>>i&1 == 1 {
				movers = append(movers, c)
			} else {
				backbone = append(backbone, c)
			}
		}
		if len(sim.Components(backbone)) != 1 {
			continue
		}
		// Each move of a legal step is legal with the other movers gone.
		steps := []sim.Step{nil}
		for _, c := range movers {
			alone := p
			alone.Start = append(slices.Clip(backbone), c)
			var longer []sim.Step
			for _, m := range sim.NewState(alone).MovesFrom(c) {
				for _, step := range steps {
					longer = append(longer, append(slices.Clip(step), m))
				}
			}
			steps = longer
		}
		for _, step := range steps {
			if whole.Check(step) != nil {
				continue
			}
			after := slices.Clone(backbone)
			for _, m := range step {
				after = append(after, m.To())
			}
			visit(after)
		}
	}
}

// levelsFrom returns the configurations that are 0, 1, ... steps from the start,
// until there are more than limit in all.
func levelsFrom(p sim.Problem, limit int) (levels [][][]sim.Cell) {
	seen := map[[5]sim.Cell]bool{}
	var next [][]sim.Cell
	add := func(cells []sim.Cell) {
		slices.SortFunc(cells, sim.Cell.Compare)
		var key [5]sim.Cell
		if copy(key[:], cells); !seen[key] {
			seen[key] = true
			next = append(next, cells)
		}
	}
	for add(slices.Clone(p.Start)); len(next) > 0; {
		level := next
		if levels, next = append(levels, level), nil; len(seen) > limit {
			break
		}
		for _, p.Start = range level {
			everyStep(p, add)
		}
	}
	return levels
}

func randomStart(seed uint64) sim.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	n := []int{5, 4, 5, 3, 5, 4, 2}[seed%7]
	p := sim.Problem{Start: generate.Tree(n, seed)}
	if random.IntN(2) == 0 {
		p.Start = generate.Blob(n, seed)
	}
	if seed%3 == 1 {
		p.Fixed = []sim.Cell{p.Start[random.IntN(n)]}
	}
	if seed%4 >= 2 {
		for range 10 {
			c := p.Start[random.IntN(n)].Add(sim.At(random.IntN(3)-1, random.IntN(3)-1, random.IntN(3)-1))
			if !slices.Contains(p.Start, c) {
				p.Obstacles = append(p.Obstacles, c)
			}
		}
	}
	return p
}

func TestEnginesMatchBruteForce(t *testing.T) {
	starts, limit := uint64(8), 400
	if long() {
		starts, limit = 84, 5000
	}
	compared := 0
	for seed := range starts {
		p, random := randomStart(seed), rand.New(rand.NewPCG(seed, 1))
		levels := levelsFrom(p, limit)
		for want := 1; want < len(levels) && want <= 7; want++ {
			p.Target = levels[want][random.IntN(len(levels[want]))]
			compared++
			t.Run(fmt.Sprintf("seed %d makespan %d", seed, want), func(t *testing.T) {
				result, err := Plan(t.Context(), p, task.Options{})
				checkOptimal(t, p, result, err, want)
				checkSearch(t, p, want)
				if want <= 4 || long() && want <= 5 {
					checkSAT(t, p, want)
				}
			})
		}
	}
	t.Logf("compared %d problems", compared)
}

func checkOptimal(t *testing.T, p sim.Problem, result task.Result, err error, want int) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Steps) != want || !result.Optimal || result.LowerBound != want {
		t.Errorf("makespan %d, optimal %v, bound %d; want %d, proven", len(result.Steps), result.Optimal, result.LowerBound, want)
	}
	if err := sim.Verify(t.Context(), p, result.Steps); err != nil {
		t.Error(err)
	}
}

// checkSearch needs the full search to succeed with no slack and with much, so
// that a bound which prunes too much shows.
func checkSearch(t *testing.T, p sim.Problem, want int) {
	t.Helper()
	space := search.New(p)
	for _, limit := range []int{want, want + 3} {
		steps, err := space.Shortest(t.Context(), search.Limits{Steps: limit, Work: math.MaxInt})
		if err != nil || len(steps) != want {
			t.Fatalf("the search within %d steps gave %d steps and error %v", limit, len(steps), err)
		}
		if err := sim.Verify(t.Context(), p, steps); err != nil {
			t.Error(err)
		}
	}
	if _, err := space.Shortest(t.Context(), search.Limits{Steps: want - 1, Work: math.MaxInt}); !errors.Is(err, search.ErrTooShort) {
		t.Errorf("the search within %d steps gave error %v", want-1, err)
	}
}

// checkSAT lets the SAT engine work alone, with no upper bound.
func checkSAT(t *testing.T, p sim.Problem, want int) {
	t.Helper()
	g := newGap(p, task.Options{})
	g.bound = max(want-1, 1)
	err := g.ask(t.Context(), &g.low, func() int { return g.bound }, lastEffort, maxClauses)
	g.low.close()
	result, err := g.conclude(err)
	checkOptimal(t, p, result, err, want)
}
