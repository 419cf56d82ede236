package sim_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// brokenRules judges a step straight from the definitions, and slowly.
func brokenRules(p sim.Problem, step sim.Step) []sim.Rule {
	var singles []sim.Move
	for _, m := range step {
		singles = slices.AppendSeq(singles, m.Singles())
	}
	var broken []sim.Rule
	note := func(rule sim.Rule, isBroken bool) {
		if isBroken {
			broken = append(broken, rule)
		}
	}
	some := func(test func(sim.Move) bool) bool { return slices.ContainsFunc(singles, test) }
	backbone := sim.NewSet(p.Start)
	note(sim.RuleSource, some(func(m sim.Move) bool { return !backbone.Remove(m.From) }))
	note(sim.RuleFixed, some(func(m sim.Move) bool { return slices.Contains(p.Fixed, m.From) }))
	solid := func(c sim.Cell) bool { return backbone.Has(c) || slices.Contains(p.Obstacles, c) }
	note(sim.RuleBlocked, some(func(m sim.Move) bool { return solid(m.From.Neighbor(m.First)) || solid(m.To()) }))
	note(sim.RuleCollision, some(func(a sim.Move) bool {
		return some(func(b sim.Move) bool { return a != b && overlapAtSomeInstant(a, b) })
	}))
	note(sim.RuleSupport, some(func(m sim.Move) bool {
		if m.IsConvex() {
			return !backbone.Has(m.From.Neighbor(m.Second))
		}
		sides := m.First.Sides()
		return !slices.ContainsFunc(sides[:], func(s sim.Direction) bool {
			return backbone.Has(m.From.Neighbor(s)) && backbone.Has(m.To().Neighbor(s))
		})
	}))
	note(sim.RuleBackbone, len(sim.Components(backbone.Cells())) != 1)
	return broken
}

func overlapAtSomeInstant(a, b sim.Move) bool {
	gap := a.From.Sub(b.From)
	for t := 0.0; t <= 1; t += 1.0 / 32 {
		ax, ay, az := a.Displacement(t)
		bx, by, bz := b.Displacement(t)
		if max(math.Abs(float64(gap.X)+ax-bx), math.Abs(float64(gap.Y)+ay-by), math.Abs(float64(gap.Z)+az-bz)) < 1 {
			return true
		}
	}
	return false
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

func randomMove(random *rand.Rand, from sim.Cell) sim.Move {
	first := pick(random, sim.Directions[:])
	sides := first.Sides()
	return pick(random, []sim.Move{sim.Slide(from, first), sim.Run(from, first, 2+random.IntN(2)), sim.Convex(from, first, pick(random, sides[:]))})
}

// randomStep is legal but for its last move at most, so that faults are subtle
// and moves crowd together.
func randomStep(random *rand.Rand, p sim.Problem) sim.Step {
	var step sim.Step
	state, lastFault := sim.NewState(p), pick(random, []sim.Rule{
		"", "", sim.RuleSource, sim.RuleFixed, sim.RuleBlocked, sim.RuleCollision, sim.RuleCollision, sim.RuleSupport, sim.RuleBackbone})
	for try := range 150 {
		longer := append(slices.Clip(step), randomMove(random, pick(random, p.Start)))
		if v := state.Check(longer); v == nil {
			step = longer
		} else if v.Rule == lastFault && try > 40 {
			return longer
		}
	}
	return step
}

func randomProblem(random *rand.Rand) sim.Problem {
	seed, n := random.Uint64(), 4+random.IntN(24)
	start := pick(random, [][]sim.Cell{generate.Blob(n, seed), generate.FlatBlob(n, seed), generate.Porous(4, 0.5, seed), generate.Box(3, 2, 2)})
	offset := pick(random, []sim.Cell{{}, at(-3, 1, 2), at(50_000_000, -50_000_000, 7)})
	p := sim.Problem{Start: sim.Translated(start, offset)}
	if random.IntN(3) == 0 {
		p.Fixed = []sim.Cell{pick(random, p.Start)}
		p.Obstacles = sim.NewSet(p.Start).Without([]sim.Cell{pick(random, p.Start).Neighbor(up)})
	}
	return p
}

func TestCheckMatchesTheDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[sim.Rule]int{}
	for range 2500 {
		p := randomProblem(random)
		step := randomStep(random, p)
		// Steps of moves chosen blindly catch a legal one that Check would refuse.
		blind := append(slices.Clone(step[:len(step)/2]), randomMove(random, pick(random, p.Start)))
		for _, step := range []sim.Step{step, blind} {
			got, want := verdict(t, p, step).Rule, append(brokenRules(p, step), "")[0]
			if got != want {
				t.Fatalf("%+v\n%v: got %q, want %q", p, step, got, want)
			}
			seen[got]++
		}
	}
	if len(seen) != 7 {
		t.Errorf("verdicts %v, want all six rules and legal steps", seen)
	}
}

// Every pair of moves that can come near each other, amid no other modules.
func TestCollisionsOfAllPairs(t *testing.T) {
	var paths []sim.Move
	for _, first := range sim.Directions {
		paths = append(paths, sim.Slide(sim.Cell{}, first))
		for _, second := range first.Sides() {
			paths = append(paths, sim.Convex(sim.Cell{}, first, second))
		}
	}
	for _, from := range generate.Box(5, 5, 5) {
		if from == (sim.Cell{}) {
			continue
		}
		state := sim.NewState(sim.Problem{Start: []sim.Cell{{}, from}})
		for _, a := range paths {
			for _, b := range paths {
				b.From = from
				got, want := state.Check(sim.Step{a, b}).Rule == sim.RuleCollision, overlapAtSomeInstant(a, b)
				if got != want {
					t.Fatalf("%v and %v: collision is %t, want %t", a, b, got, want)
				}
			}
		}
	}
}

func TestAgreesWithTheReferee(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		p := randomProblem(random)
		step := randomStep(random, p)
		theirs, ours := referee.Ask(t, p, sim.Schedule{step}), verdict(t, p, step)
		// A step may break several rules, and either may be named.
		if theirs.Rule != ours.Rule && (ours.Rule == "" || !slices.Contains(brokenRules(p, step), theirs.Rule)) {
			t.Fatalf("%+v\n%v: got %q, the referee says %q", p, step, ours.Rule, theirs.Rule)
		}
	}
}
