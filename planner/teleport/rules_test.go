package teleport

import (
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func rounds(quick int) int {
	if os.Getenv("CUBEFLOW_LONG") != "" {
		return 100 * quick
	}
	return quick
}

// eroded returns what is left of a square that loses random free modules,
// mostly from its inside: rings in rings, joined by limbs and pinched corners.
func eroded(n int, random *rand.Rand) []sim.Cell {
	side := 2
	for side*side < n*(12+random.IntN(8))/10 {
		side++
	}
	cells := slices.Collect(lattice.Cells(sim.Box{Max: sim.At(side-1, side-1, 0)}))
	for len(cells) > n {
		i := random.IntN(len(cells))
		c := cells[i]
		inside := min(c.X, c.Y) > 0 && int(max(c.X, c.Y)) < side-1
		if (inside || random.IntN(20) == 0) && sim.NewState(sim.Problem{Start: cells}).Free(c) {
			cells = slices.Delete(cells, i, i+1)
		}
	}
	return cells
}

// rings returns concentric squares, each tied to the next. Cut open, they are a spiral.
func rings(n int, open bool, random *rand.Rand) []sim.Cell {
	var cells []sim.Cell
	for r := 1 + random.IntN(2); len(cells) < n; r += 2 {
		for c := range lattice.Cells(sim.Box{Min: sim.At(-r, -r, 0), Max: sim.At(r, r, 0)}) {
			if int(max(c.X, -c.X, c.Y, -c.Y)) == r && (!open || c != sim.At(r, r, 0)) {
				cells = append(cells, c)
			}
		}
		cells = append(cells, sim.Directions[random.IntN(4)].Offset().Scale(r+1))
	}
	return sim.Components(cells)[0][:n]
}

func flatShape(n int, random *rand.Rand) []sim.Cell {
	switch kind := random.IntN(5); kind {
	case 0:
		return generate.FlatTree(n, random.Uint64())
	case 1, 2:
		return rings(n, kind == 1, random)
	}
	return eroded(n, random)
}

// confinedPair returns a problem in any of the three planes, or on a floor.
func confinedPair(random *rand.Rand) sim.Problem {
	if random.IntN(3) == 0 {
		p := randomPair(random)
		for _, cells := range []*[]sim.Cell{&p.Start, &p.Target} {
			*cells = sim.Translated(*cells, sim.Cell{Z: -sim.Bounds(*cells).Min.Z})
		}
		p.Rules.Bounds = sim.OnFloor(0)
		return p
	}
	n, normal := 2+random.IntN([]int{4, 30, 130}[random.IntN(3)]), sim.Axis(random.IntN(3))
	shape := func() []sim.Cell {
		cells, reach := flatShape(n, random), []int{1, 3, 12}[random.IntN(3)]
		cells = sim.Translated(cells, sim.At(random.IntN(reach), -random.IntN(reach), 0).Sub(sim.Bounds(cells).Center()))
		for i, c := range cells {
			cells[i] = c.With(sim.AxisZ, c.Along(normal)).With(normal, 0)
		}
		return cells
	}
	return sim.Problem{Start: shape(), Target: shape(), Rules: sim.Rules{Bounds: sim.InPlane(normal, 0)}}
}

func TestPlanesAndFloorsAreAlwaysSolved(t *testing.T) {
	random, unwound := rand.New(rand.NewPCG(4, 4)), 0
	for range rounds(100) {
		p := confinedPair(random)
		p.Rules.MaxMovers = []int{0, 0, 1, 3}[random.IntN(4)]
		if slices.ContainsFunc(mustPlan(t, p).Phases, func(phase sim.Phase) bool { return phase.Name == "unwind" }) {
			unwound++
		}
	}
	t.Logf("%d of %d needed the last resort", unwound, rounds(100))
}

// No search near a module shows that it may leave a ring of this length.
func TestRelaysCrossLongRings(t *testing.T) {
	start := slices.DeleteFunc(generate.Box(61, 61, 1), func(c sim.Cell) bool {
		r := max(c.X, -c.X, c.Y, -c.Y)
		return r != 28 && r != 30 && c != sim.At(29, 0, 0)
	})
	p := sim.Problem{Rules: sim.Rules{Bounds: sim.InPlane(sim.AxisZ, 0)}}
	for i := range 12 {
		p.Start, p.Target = append(p.Start, sim.At(31, i, 0)), append(p.Target, sim.At(-27, i, 0))
	}
	p.Start, p.Target = append(p.Start, start...), append(p.Target, start...)
	b := newBuilder(t.Context(), p, task.Options{})
	if _, stuck := b.reach(p.Target); stuck || b.expansions > 50_000 {
		t.Errorf("stuck: %v, after %d nodes", stuck, b.expansions)
	}
	if err := sim.Verify(t.Context(), p, b.pipeline.schedule()); err != nil || !b.ringed {
		t.Errorf("got %v, going round rings: %v", err, b.ringed)
	}
}

func TestMeetingInALineWorksInPlanesAndOnFloors(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range rounds(30) {
		if p := confinedPair(random); len(p.Start) < 140 {
			mustMeetInLine(t, p)
		}
	}
}

// With walls on several sides teleport may give up, but only in so many words.
func TestBoxes(t *testing.T) {
	random, solved := rand.New(rand.NewPCG(6, 6)), 0
	for range rounds(40) {
		p := confinedPair(random)
		p.Rules.Bounds = sim.InBox(p.Rules.Bounds.Clip(lattice.Widen(sim.Bounds(p.Start, p.Target), random.IntN(2))))
		p.Rules.Bounds.Max[random.IntN(3)].Closed = random.IntN(4) > 0
		result, err := Plan(t.Context(), p, task.Options{})
		if errors.Is(err, task.ErrNotFound) && strings.Contains(err.Error(), "bounds") {
			continue
		}
		if solved++; err != nil || sim.Verify(t.Context(), p, result.Steps) != nil {
			t.Fatalf("%v, %v\n%+v", err, sim.Verify(t.Context(), p, result.Steps), p)
		}
	}
	if t.Logf("solved %d of %d", solved, rounds(40)); solved < rounds(40)*9/10 {
		t.Error("too few")
	}
}

func TestTheRefereeAcceptsUnderRules(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 30 {
		p := confinedPair(random)
		p.Rules.MaxMovers = random.IntN(4)
		referee.Judge(t, p, mustPlan(t, p).Steps)
	}
}

func TestALongWayIsForgottenAsItGoes(t *testing.T) {
	square := generate.Box(2, 2, 1)
	p := sim.Problem{Start: square, Target: sim.Translated(square, sim.At(3000, 0, 0))}
	if got := len(mustPlan(t, p).Steps); got > 2*3000+20 {
		t.Errorf("makespan %d, want about two steps a cell", got)
	}
}
