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
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func long() bool { return os.Getenv("CUBEFLOW_LONG") != "" }

// everyStep asks the verifier about each choice of movers and moves. It shares
// nothing with the engines.
func everyStep(p sim.Problem, visit func(sim.Step)) {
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
			if whole.Check(step) == nil {
				visit(step)
			}
		}
	}
}

// A placing has the cell of each module of a start.
type placing [5]sim.Cell

// levelsFrom returns the placings that are 0, 1, ... steps from the start, until
// there are more than limit in all, and reports whether those are all.
func levelsFrom(p sim.Problem, limit int) (levels [][]placing, complete bool) {
	seen, n := map[placing]bool{}, len(p.Start)
	var next []placing
	add := func(at placing) {
		for i := range n {
			for j := range i {
				if (!p.Rules.MatchColors || p.StartColors[i] == p.StartColors[j]) && at[i].Compare(at[j]) < 0 {
					at[i], at[j] = at[j], at[i]
				}
			}
		}
		if !seen[at] {
			seen[at], next = true, append(next, at)
		}
	}
	var first placing
	copy(first[:], p.Start)
	for add(first); len(next) > 0; {
		level := next
		if levels, next = append(levels, level), nil; len(seen) > limit {
			return levels, false
		}
		for _, at := range level {
			p.Start = at[:n]
			everyStep(p, func(step sim.Step) {
				after := at
				for _, m := range step {
					after[slices.Index(p.Start, m.From)] = m.To()
				}
				add(after)
			})
		}
	}
	return levels, true
}

// aimAt returns p with a placing as its target, in which some cells take any
// colour, and the fewest steps to it among the levels, or -1.
func aimAt(p sim.Problem, at placing, levels [][]placing, random *rand.Rand) (sim.Problem, int) {
	p.Target, p.GoalColors = at[:len(p.Start)], slices.Clone(p.StartColors)
	for i := range p.GoalColors {
		if random.IntN(4) == 0 {
			p.GoalColors[i] = sim.NoColor
		}
	}
	return p, slices.IndexFunc(levels, func(level []placing) bool {
		return slices.ContainsFunc(level, func(other placing) bool {
			for module, c := range other[:len(p.Start)] {
				if i := slices.Index(p.Target, c); i < 0 || p.Rules.MatchColors && !p.GoalColors[i].Accepts(p.StartColors[module]) {
					return false
				}
			}
			return true
		})
	})
}

// withRules adds a combination of rules: its bits stand for bounds, a limit on
// movers and colours.
func withRules(p sim.Problem, combination uint64, random *rand.Rand) sim.Problem {
	if combination&1 != 0 {
		box := sim.Bounds(p.Start)
		p.Rules.Bounds = sim.InBox(sim.Box{Min: box.Min.Sub(sim.At(random.IntN(2), random.IntN(2), 0)), Max: box.Max.Add(sim.At(1, random.IntN(2), random.IntN(2)))})
		p.Rules.Bounds.Max[sim.AxisX].Closed = random.IntN(2) == 0
	}
	if combination&2 != 0 {
		p.Rules.MaxMovers = 1 + random.IntN(3)/2
	}
	if p.Rules.MatchColors = combination&4 != 0; p.Rules.MatchColors {
		for range p.Start {
			p.StartColors = append(p.StartColors, sim.Color(100*random.IntN(4)))
		}
	}
	return p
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
	starts, limit := uint64(8), 120
	if long() {
		starts, limit = 168, 3000
	}
	compared := 0
	for seed := range starts {
		random := rand.New(rand.NewPCG(seed, 1))
		start := withRules(randomStart(seed), (seed+seed/8)%8, random)
		levels, _ := levelsFrom(start, limit)
		for _, level := range levels[:min(len(levels), 9)] {
			p, want := aimAt(start, level[random.IntN(len(level))], levels, random)
			if want == 0 {
				continue
			}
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

func TestNoBoundExceedsBruteForce(t *testing.T) {
	starts, limit := uint64(32), 80
	if long() {
		starts, limit = 1344, 1000
	}
	compared, tight := 0, 0
	for seed := range starts {
		random := rand.New(rand.NewPCG(seed, 2))
		start := withRules(randomStart(seed), seed/4%8, random)
		levels, _ := levelsFrom(start, limit)
		for _, level := range levels[1:] {
			for range min(len(level), 16) {
				p, want := aimAt(start, level[random.IntN(len(level))], levels, random)
				bound := p.LowerBound()
				if compared++; bound.Steps > want || bound.Impossible || bound.Steps == 0 && want > 0 {
					t.Fatalf("%+v\ntakes %d steps, but the bound is %+v", p, want, bound)
				}
				if bound.Steps == want {
					tight++
				}
			}
		}
	}
	t.Logf("compared %d problems; the bound is the optimum for %d", compared, tight)
}

// Where brute force has seen every placing, any other order of the colours is
// impossible, and the planner has to find that out.
func TestImpossibleColorsAreProven(t *testing.T) {
	refuted := 0
	for seed := range uint64(14) {
		random := rand.New(rand.NewPCG(seed, 3))
		start := withRules(randomStart(seed), 4+seed&2, random)
		start.Rules.Bounds = sim.InBox(sim.Bounds(start.Start))
		levels, complete := levelsFrom(start, 300)
		at := levels[len(levels)-1][0]
		at[0], at[1] = at[1], at[0]
		if p, want := aimAt(start, at, levels, random); complete && want < 0 {
			refuted++
			if _, err := Plan(t.Context(), p, task.Options{}); !errors.Is(err, task.ErrImpossible) {
				t.Errorf("%+v: got %v, want ErrImpossible", p, err)
			}
		}
	}
	if refuted < 2 {
		t.Errorf("only %d problems were impossible", refuted)
	}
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
	space := search.New(motion.NumberColors(p))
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
