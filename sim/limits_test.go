package sim_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/sim"
)

var red, blue = sim.RGB(255, 0, 0), sim.RGB(0, 0, 255)

// ruledWalk returns three legal steps, and rules and goals that they may break.
func ruledWalk(random *rand.Rand) (p sim.Problem, steps sim.Schedule) {
	p = randomProblem(random)
	var colors sim.Grid[sim.Color]
	for _, c := range p.Start {
		p.StartColors = append(p.StartColors, pick(random, []sim.Color{sim.NoColor, red, blue}))
		colors.Put(c, p.StartColors[len(p.StartColors)-1])
	}
	state, now := sim.NewState(p), p
	for len(steps) < 3 {
		if step := randomStep(random, now); state.Apply(step) == nil {
			steps, now.Start = append(steps, step), state.Modules().Cells()
		}
	}
	colors.Carry(steps...)
	p.Target = now.Start
	for _, c := range p.Target {
		color, _ := colors.Get(c)
		p.GoalColors = append(p.GoalColors, color)
	}
	p.GoalColors[0] = pick(random, []sim.Color{sim.NoColor, red})
	box := sim.Bounds(p.Start)
	p.Rules = sim.Rules{
		Bounds:      pick(random, []sim.Limits{{}, {}, sim.OnFloor(box.Min.Z), sim.InPlane(sim.AxisZ, box.Min.Z), sim.InBox(lattice.Widen(box, 1))}),
		MaxMovers:   pick(random, []int{0, 0, 3, 6}),
		MatchColors: random.IntN(3) > 0,
	}
	return p, steps
}

func TestOwnRulesAgreeWithTheReferee(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	seen := map[sim.Rule]int{}
	for range 300 {
		p, steps := ruledWalk(random)
		theirs, ours := referee.Ask(t, p, steps), verdict(t, p, steps...)
		if theirs.Rule != ours.Rule || theirs.Step != ours.Step {
			t.Fatalf("%+v\n%v: got %v, the referee says %+v", p, steps, &ours, theirs)
		}
		seen[ours.Rule]++
	}
	if len(seen) != 5 {
		t.Errorf("verdicts %v, want legal, start, bounds, movers and color", seen)
	}
}

func TestTimelineJudgesOwnRulesAsVerifyDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		p, steps := ruledWalk(random)
		timeline, err := sim.NewTimeline(t.Context(), p, steps)
		if err != nil {
			t.Fatal(err)
		}
		got, want := append(timeline.Violations(), sim.Violation{})[0], verdict(t, p, steps...)
		if got.Error() != want.Error() || want.Step > 0 && timeline.ViolationAt(want.Step) == nil {
			t.Fatalf("got %v, want %v", &got, &want)
		}
	}
}

func TestSplitKeepsEachModulesWay(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 200 {
		p, steps := ruledWalk(random)
		p.GoalColors[0], p.Rules = sim.NoColor, sim.Rules{MaxMovers: 1 + random.IntN(3), MatchColors: true}
		var split sim.Schedule
		for _, step := range steps {
			parts, err := step.Split(p.Rules.MaxMovers)
			if want := max((step.Moves()+p.Rules.MaxMovers-1)/p.Rules.MaxMovers, 1); err != nil || len(parts) != want {
				t.Fatalf("%v: got %d steps and %v, want %d", step, len(parts), err, want)
			}
			split = append(split, parts...)
		}
		if err := sim.Verify(t.Context(), p, split); err != nil {
			t.Fatalf("%v split into %v: %v", steps, split, err)
		}
	}
}

func TestARingCannotBeSplit(t *testing.T) {
	ring := sim.Step{
		sim.Convex(at(1, 0, 0), north, west), sim.Convex(at(0, 1, 0), west, south),
		sim.Convex(at(-1, 0, 0), south, east), sim.Convex(at(0, -1, 0), east, north),
	}
	if v := verdict(t, sim.Problem{Start: []sim.Cell{{}, at(1, 0, 0), at(0, 1, 0), at(-1, 0, 0), at(0, -1, 0)}}, ring); v.Rule != "" {
		t.Fatal(&v)
	}
	if steps, err := ring.Split(3); err == nil {
		t.Errorf("got %v", steps)
	}
}

func TestImpossibleColorsAreRefused(t *testing.T) {
	row := []sim.Cell{{}, at(1, 0, 0), at(2, 0, 0)}
	for want, p := range map[string]sim.Problem{
		"but the start has 1":        {Start: row, StartColors: []sim.Color{red, blue, 0}, GoalColors: []sim.Color{red, red, 0}},
		"is fixed and has #ff0000":   {Start: row, Fixed: row[:1], StartColors: []sim.Color{red, blue, 0}, GoalColors: []sim.Color{blue, 0, 0}},
		"elsewhere, but it is fixed": {Start: row, Fixed: row[:1], StartColors: []sim.Color{red, blue, 0}, GoalColors: []sim.Color{0, red, 0}},
		"only turn about each other": {Start: row[:2], StartColors: []sim.Color{red, blue}, GoalColors: []sim.Color{blue, red}},
		"pass Scene.Posed()":         {Start: row},
	} {
		p.Target, p.Rules.MatchColors = slices.Clone(p.Start), true
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
