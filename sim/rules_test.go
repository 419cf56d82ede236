package sim_test

import (
	"errors"
	"slices"
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

const (
	east, west   = sim.PlusX, sim.MinusX
	north, south = sim.PlusY, sim.MinusY
	up, down     = sim.PlusZ, sim.MinusZ
)

var at = sim.At

// onFloor returns a floor from -2 to 2 at z = 0, and further modules.
func onFloor(more ...sim.Cell) sim.Problem {
	return sim.Problem{Start: append(generate.Box(5, 5, 1), more...)}
}

func verdict(t *testing.T, p sim.Problem, steps ...sim.Step) sim.Violation {
	t.Helper()
	var v *sim.Violation
	if err := sim.Verify(t.Context(), p, steps); err == nil {
		return sim.Violation{}
	} else if !errors.As(err, &v) {
		t.Fatal(err)
	}
	return *v
}

func TestRules(t *testing.T) {
	a, b := at(0, 0, 1), at(1, 0, 1)
	fixed, walled := onFloor(a, b), onFloor(a)
	fixed.Fixed, walled.Obstacles = []sim.Cell{b}, []sim.Cell{b, at(0, 1, 1), at(0, 2, 1)}
	line := sim.Problem{Start: generate.Line(5)}
	tests := []struct {
		name    string
		problem sim.Problem
		step    sim.Step
		rule    sim.Rule
		cells   []sim.Cell
	}{
		{"empty step", onFloor(), nil, "", nil},
		{"run", onFloor(a, b), sim.Step{sim.Run(a, east, 2)}, "", nil},
		{"convex follows a slide", onFloor(at(-3, 0, 0), at(-2, 0, 1)), sim.Step{sim.Convex(at(-3, 0, 0), up, east), sim.Slide(at(-2, 0, 1), east)}, "", nil},
		{"empty source", onFloor(), sim.Step{sim.Slide(a, east)}, sim.RuleSource, []sim.Cell{a}},
		{"gap in a run", onFloor(a), sim.Step{sim.Run(a, east, 2_000_000_000)}, sim.RuleSource, []sim.Cell{b}},
		{"two moves", onFloor(a, b), sim.Step{sim.Run(a, east, 2), sim.Slide(b, north)}, sim.RuleSource, []sim.Cell{b}},
		{"legs in line", onFloor(a), sim.Step{sim.Convex(a, east, west)}, sim.RuleSource, []sim.Cell{a}},
		{"fixed in a run", fixed, sim.Step{sim.Run(a, east, 2)}, sim.RuleFixed, []sim.Cell{b}},
		{"module ahead", onFloor(a, b), sim.Step{sim.Slide(a, east)}, sim.RuleBlocked, []sim.Cell{a, b}},
		{"obstacle ahead", walled, sim.Step{sim.Slide(a, east)}, sim.RuleBlocked, []sim.Cell{a, b}},
		{"round an obstacle", walled, sim.Step{sim.Convex(a, up, east)}, sim.RuleSupport, []sim.Cell{a, b}},
		{"right angle", onFloor(a, b), sim.Step{sim.Slide(a, east), sim.Slide(b, north)}, sim.RuleCollision, []sim.Cell{a, b, b}},
		{"off the edge", onFloor(at(2, 0, 1)), sim.Step{sim.Slide(at(2, 0, 1), east)}, sim.RuleSupport, []sim.Cell{at(2, 0, 1), at(3, 0, 1)}},
		{"lone module", sim.Problem{Start: []sim.Cell{a}}, sim.Step{sim.Slide(a, east)}, sim.RuleSupport, []sim.Cell{a, b}},
		{"cut", line, sim.Step{sim.Convex(at(1, 0, 0), up, west)}, sim.RuleBackbone, []sim.Cell{at(1, 0, 0), at(2, 0, 0)}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := verdict(t, test.problem, nil, test.step)
			if got.Rule != test.rule || !slices.Equal(got.Cells, test.cells) || test.rule != "" && got.Step != 2 {
				t.Errorf("got %+v, want %q at %v in step 2", got, test.rule, test.cells)
			}
		})
	}
}

func TestStartAndTarget(t *testing.T) {
	pair := []sim.Cell{at(0, 0, 0), at(1, 0, 0)}
	for name, test := range map[string]struct {
		problem sim.Problem
		want    sim.Rule
	}{
		"empty":      {sim.Problem{}, sim.RuleStart},
		"apart":      {sim.Problem{Start: []sim.Cell{at(0, 0, 0), at(1, 1, 0)}}, sim.RuleStart},
		"repeated":   {sim.Problem{Start: append(pair[:2:2], pair[0])}, sim.RuleStart},
		"reached":    {sim.Problem{Start: pair, Target: []sim.Cell{pair[1], pair[0]}}, ""},
		"translated": {sim.Problem{Start: pair, Target: sim.Translated(pair, at(1, 0, 0))}, sim.RuleTarget},
		"smaller":    {sim.Problem{Start: pair, Target: pair[:1]}, sim.RuleTarget},
		"larger":     {sim.Problem{Start: pair[:1], Target: pair}, sim.RuleTarget},
	} {
		if got := verdict(t, test.problem).Rule; got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

// Each rung of this ladder is free only by a long way round, which makes the
// verifier give up its local searches for one look at the whole.
func TestManyLongDetours(t *testing.T) {
	const rungs, length = 60, 40
	start := generate.Comb(rungs, length, north)
	start = append(start, sim.Translated(generate.Line(2*rungs-1), at(0, length+1, 0))...)
	var step sim.Step
	for rung := range rungs {
		step = append(step, sim.Convex(at(2*rung-rungs+1, length/2, 0), up, north))
	}
	if got := verdict(t, sim.Problem{Start: start}, step[1:]); got.Rule != "" {
		t.Errorf("with one rung left: got %v, want legal", &got)
	}
	if got := verdict(t, sim.Problem{Start: start}, step).Rule; got != sim.RuleBackbone {
		t.Errorf("with no rung left: got %q, want backbone", got)
	}
}

func TestFreeAndMovesFrom(t *testing.T) {
	state := sim.NewState(sim.Problem{Start: generate.Line(3)})
	if state.Free(at(0, 0, 0)) || !state.Free(at(1, 0, 0)) || state.Free(at(5, 0, 0)) {
		t.Error("only the ends of a line are free")
	}
	want := []sim.Move{
		sim.Convex(at(1, 0, 0), north, west), sim.Convex(at(1, 0, 0), south, west),
		sim.Convex(at(1, 0, 0), up, west), sim.Convex(at(1, 0, 0), down, west),
	}
	if got := state.MovesFrom(at(1, 0, 0)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
