package sim_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestLowerBound(t *testing.T) {
	cube := generate.Box(3, 3, 3)
	far := at(sim.MaxCoordinate-5, sim.MaxCoordinate-5, sim.MaxCoordinate-5)
	for name, test := range map[string]struct {
		start, target []sim.Cell
		want          int
	}{
		"equal":          {cube, cube, 0},
		"unequal counts": {cube, cube[1:], 0},
		"along an axis":  {cube, sim.Translated(cube, at(7, 0, 0)), 9},
		"diagonally":     {cube, sim.Translated(cube, at(4, -4, 4)), 12},
		"line to cube":   {generate.Line(27), cube, 14},
		"ends of space":  {sim.Translated(cube, far), sim.Translated(cube, far.Scale(-1)), 6 * (sim.MaxCoordinate - 5)},
	} {
		if got := sim.LowerBound(test.start, test.target); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}

// wall returns the layer x = 0 of a tube of 7×7, less the given holes.
func wall(holes ...sim.Cell) sim.Problem {
	block := generate.Box(3, 3, 3)
	p := sim.Problem{Start: sim.Translated(block, at(-2, 0, 0)), Target: sim.Translated(block, at(2, 0, 0))}
	p.Obstacles = sim.NewSet(holes).Without(generate.Box(1, 7, 7))
	p.Rules.Bounds = sim.InBox(sim.Box{Min: at(-9, -3, -3), Max: at(9, 3, 3)})
	return p
}

func TestEachBoundGivesItsReason(t *testing.T) {
	line, cube, floor := generate.Line(200), generate.Box(3, 3, 3), generate.Box(9, 9, 1)
	painted := sim.Problem{Start: floor, Target: floor, Rules: sim.Rules{MatchColors: true}}
	painted.StartColors, painted.GoalColors = make([]sim.Color, len(floor)), make([]sim.Color, len(floor))
	painted.StartColors[0], painted.GoalColors[len(floor)-1] = sim.RGB(1, 0, 0), sim.RGB(1, 0, 0)
	hurdle := append(slices.Clip(floor), sim.NewSet(floor).Without(generate.Box(1, 7, 13))...)
	for name, test := range map[string]struct {
		problem sim.Problem
		steps   int
		reason  string
	}{
		"line along": {sim.Problem{Start: line, Target: sim.Translated(line, at(1, 0, 0))}, 197, "must pass the layer x"},
		"line aside": {sim.Problem{Start: line, Target: sim.Translated(line, at(0, 1, 0))}, 198, "cannot move before step 100"},
		"one mover":  {sim.Problem{Start: cube, Target: sim.Translated(cube, at(5, 0, 0)), Rules: sim.Rules{MaxMovers: 1}}, 135, "135 moves"},
		"colour":     {painted, 8, "a colour"},
		"door":       {wall(at(0, 0, 0), at(0, 1, 0), at(0, 0, 1), at(0, 1, 1)), 14, "only 26 through in 13 steps"},
		"hurdle": {sim.Problem{Start: append(slices.Clip(hurdle), at(-1, 0, 1)), Target: append(slices.Clip(hurdle), at(1, 0, 1)), Fixed: hurdle},
			8, "round what is in the way"},
	} {
		if got := test.problem.LowerBound(); got.Steps != test.steps || !strings.Contains(got.Reason, test.reason) || len(got.Cells) == 0 || got.Impossible {
			t.Errorf("%s: got %d steps as %s, want %d as %s", name, got.Steps, got.Reason, test.steps, test.reason)
		}
	}
	if got := wall(at(0, 0, 0)).LowerBound(); !got.Impossible {
		t.Errorf("a hole of one cell: got %+v, want it impossible", got)
	}
}

// randomWalk returns a problem and a legal schedule for it. Its modules drift
// one way, and its rules are as tight as the schedule allows, so that the bounds
// come close.
func randomWalk(random *rand.Rand) (p sim.Problem, steps sim.Schedule) {
	n, seed := 2+random.IntN(30), random.Uint64()
	p.Start = pick(random, [][]sim.Cell{generate.Line(n), generate.Tree(n, seed), generate.FlatTree(n, seed), generate.Blob(n, seed)})
	if box := sim.Bounds(p.Start); box.Size().Z == 1 && random.IntN(2) == 0 {
		p.Rules.Bounds = sim.InPlane(sim.AxisZ, box.Min.Z)
	}
	state, used, moved := sim.NewState(p), sim.NewSet(p.Start), new(sim.Set)
	var colors sim.Grid[sim.Color]
	for _, c := range p.Start {
		p.StartColors = append(p.StartColors, sim.Color(random.IntN(4)))
		colors.Put(c, p.StartColors[len(p.StartColors)-1])
	}
	drift, tries, movers := at(random.IntN(3)-1, random.IntN(3)-1, random.IntN(2)), 1+random.IntN(4*n), 1
	for range 1 + random.IntN(12) {
		var step sim.Step
		cells := state.Modules().Cells()
		for range tries {
			from := pick(random, cells)
			for range 8 {
				if m := randomMove(random, from); m.To().Sub(from).Dot(drift) >= 0 && state.Check(append(step, m)) == nil {
					step = append(step, m)
				}
			}
		}
		for _, m := range step {
			for single := range m.Singles() {
				moved.Add(single.From)
				used.Add(single.From.Neighbor(m.First))
				used.Add(single.To())
			}
		}
		_ = state.Apply(step) // It has been checked.
		colors.Carry(step)
		steps, movers = append(steps, step), max(movers, step.Moves())
	}
	p.Target = state.Modules().Cells()
	for _, c := range p.Target {
		color, _ := colors.Get(c)
		p.GoalColors = append(p.GoalColors, color)
	}
	coin := func() bool { return random.IntN(2) == 0 }
	p.Rules.MatchColors = coin()
	if coin() {
		p.Rules.MaxMovers = movers
	}
	if coin() {
		p.Rules.Bounds = sim.InBox(sim.Bounds(used.Cells()))
	}
	if coin() {
		p.Obstacles = used.Without(slices.Collect(lattice.Cells(lattice.Widen(sim.Bounds(used.Cells()), random.IntN(2)))))
	}
	if random.IntN(4) == 0 {
		p.Fixed = moved.Without(p.Start)
	}
	return p, steps
}

func TestNoBoundExceedsARandomWalk(t *testing.T) {
	random, walks, tight := rand.New(rand.NewPCG(7, 7)), 500, 0
	if os.Getenv("CUBEFLOW_LONG") != "" {
		walks = 50_000
	}
	for range walks {
		p, steps := randomWalk(random)
		if err := sim.Verify(t.Context(), p, steps); err != nil {
			t.Fatal(err)
		}
		bound, idle := p.LowerBound(), p.IdleSteps()
		if bound.Steps > len(steps) || bound.Impossible {
			t.Fatalf("%+v\nis solved in %d steps, but the bound is %+v", p, len(steps), bound)
		}
		if bound.Steps == len(steps) {
			tight++
		}
		for i, step := range steps {
			for _, m := range step {
				for _, c := range [...]sim.Cell{m.From, m.Head(), m.To()} {
					if first, last := idle(c); i < first || i >= len(steps)-last {
						t.Fatalf("%+v\nuses %v in step %d of %d, which is idle for %d and %d", p, c, i+1, len(steps), first, last)
					}
				}
			}
		}
	}
	if t.Logf("%d of %d bounds are tight", tight, walks); tight < walks/10 {
		t.Error("too few for the test to mean much")
	}
}

// Files with any of these faults are opened, and their bound is shown.
func TestBrokenProblemsHaveABound(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	cells := func(n int) (list []sim.Cell) {
		for range n {
			list = append(list, at(random.IntN(3), random.IntN(3), random.IntN(2)))
		}
		return list
	}
	for range 2000 {
		n := random.IntN(5)
		p := sim.Problem{Start: cells(n), Target: cells(n), Fixed: cells(random.IntN(2)), Obstacles: cells(random.IntN(2))}
		p.Rules.MatchColors, p.StartColors = random.IntN(2) == 0, make([]sim.Color, n)
		p.GoalColors = slices.Repeat([]sim.Color{sim.Color(random.IntN(2))}, random.IntN(5))
		if corners := cells(2); random.IntN(2) == 0 {
			p.Rules.Bounds = sim.InBox(sim.Box{Min: corners[0], Max: corners[1]})
		}
		if got := p.LowerBound(); got.Steps < 0 || got.Steps > 20 || got.Steps > 0 && got.Reason == "" {
			t.Fatalf("%+v: got %+v", p, got)
		}
	}
}

func TestAreaHeight(t *testing.T) {
	got := sim.AreaHeight(generate.Box(12, 2, 2), generate.Box(4, 4, 3))
	if want := (sim.Footprint{Axis: sim.AxisX, Area: 12, Height: 12}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestBoundsAgainstTheReferee(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 200 {
		n := 2 + random.IntN(60)
		p := sim.Problem{
			Start:  generate.Tree(n, random.Uint64()),
			Target: sim.Translated(generate.Blob(n, random.Uint64()), at(random.IntN(5), -random.IntN(5), 0)),
		}
		theirs := referee.Ask(t, p, nil)
		if got := sim.LowerBound(p.Start, p.Target); got < theirs.LowerBound {
			t.Fatalf("%+v: the bound is %d, the referee's %d", p, got, theirs.LowerBound)
		}
		if got := sim.AreaHeight(p.Start, p.Target).Sum(); got != theirs.AreaPlusHeight {
			t.Fatalf("%+v: A+h is %d, the referee's %d", p, got, theirs.AreaPlusHeight)
		}
	}
}
