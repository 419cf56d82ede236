package tunnel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// Whatever a body accepts must be legal once packed into parallel steps, even
// among thin limbs and holes, where many requests have to be refused.
func TestAcceptedRequestsAreLegal(t *testing.T) {
	for seed := range shapetest.Seeds(8) {
		random := rand.New(rand.NewPCG(seed, 1))
		start := generate.Porous(8, 0.6+0.05*float64(seed%8), seed)
		shifter, want := tunnel.NewShifter(start), sim.NewSet(start)
		accepted := 0
		for range 400 {
			from, d := want.Cells()[random.IntN(len(start))], sim.Directions[random.IntN(6)]
			to := from
			for shifter.Has(to) {
				to = to.Neighbor(d)
			}
			var done bool
			if random.IntN(4) > 0 {
				done = shifter.Shift(tunnel.Row{Tail: from, Hole: to})
			} else {
				to = to.Neighbor(d.Sides()[random.IntN(4)])
				done = shifter.CarryWithin(from, to, lattice.Widen(sim.Bounds([]sim.Cell{from, to}), 1))
			}
			if done {
				accepted++
				want.Remove(from)
				want.Add(to)
			}
		}
		steps := shifter.TakeSteps()
		shapetest.Legal(t, start, want.Cells(), steps)
		if accepted < 50 || len(steps) >= accepted {
			t.Errorf("seed %d: %d requests accepted, in %d steps", seed, accepted, len(steps))
		}
	}
}

func TestCarryTakesFewStepsAtAnyDistance(t *testing.T) {
	for _, side := range []int{5, 30} {
		start := generate.Box(side, side, side)
		box := sim.Bounds(start)
		shifter := tunnel.NewShifter(start)
		to := box.Max.Neighbor(sim.PlusZ)
		if err := shifter.Carry(box.Min, to); err != nil {
			t.Fatal(err)
		}
		steps := shifter.TakeSteps()
		shapetest.Legal(t, start, append(sim.NewSet([]sim.Cell{box.Min}).Without(start), to), steps)
		if len(steps) > 5 {
			t.Errorf("side %d: %d steps, want at most 5", side, len(steps))
		}
	}
}

// Bricks that are being taken down side by side leave a gap each in one row.
func TestCarryLeavesARowWithGaps(t *testing.T) {
	for _, period := range []int{5, 17} {
		beam := generate.Box(12*period, 5, 5)
		from := sim.Bounds(beam).Max.Sub(sim.At(0, 1, 0))
		var gaps sim.Set
		for i := range 11 {
			gaps.Add(from.Sub(sim.At(period*(i+1), 0, 0)))
		}
		shifter := tunnel.NewShifter(gaps.Without(beam))
		if err := shifter.Carry(from, from.Sub(sim.At(11*period, 0, 0))); err != nil || shifter.Makespan() > 8 {
			t.Errorf("one gap in %d: got %d steps and %v, want at most 8", period, shifter.Makespan(), err)
		}
	}
}

// The hole would have to follow a band that bends at every few cells.
func TestCarryRefusesATunnelOfManySteps(t *testing.T) {
	for stairs, want := range map[int]bool{3: true, 60: false} {
		var band []sim.Cell
		for i := range stairs {
			band = append(band, sim.Translated(generate.Box(5, 5, 3), sim.At(3*i, 3*i, 0))...)
		}
		box := sim.Bounds(band)
		if err := tunnel.NewShifter(band).Carry(box.Min, box.Max.Neighbor(sim.PlusZ)); (err == nil) != want {
			t.Errorf("%d stairs: got %v", stairs, err)
		}
	}
}

func TestARoundHasALimit(t *testing.T) {
	start := generate.Box(5, 5, 5)
	shifter, box := tunnel.NewShifter(start), sim.Bounds(start)
	if err := shifter.Carry(box.Min, box.Max.Neighbor(sim.PlusZ)); err != nil {
		t.Fatal(err)
	}
	if shifter.EndRound(shifter.Makespan()-1) == nil || shifter.EndRound(0) != nil {
		t.Error("the limit is not on the steps of one round")
	}
}

func TestCarryRefusesToCutTheBody(t *testing.T) {
	start := generate.Line(5)
	shifter := tunnel.NewShifter(start)
	if err := shifter.Carry(start[2], start[2].Neighbor(sim.PlusZ)); err == nil {
		t.Error("the middle of a line was carried away")
	}
	if !slices.Equal(shifter.Cells(), sim.NewSet(start).Cells()) || len(shifter.TakeSteps()) > 0 {
		t.Error("a refused request changed the body")
	}
}
