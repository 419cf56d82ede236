package draft

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"cubeflow/internal/base/parallel"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func newDraft(p sim.Problem, steps sim.Schedule) *Draft {
	d := New(NewMeter(func(int) bool { return false }), p)
	for _, step := range steps {
		d.Append(step)
	}
	return d
}

func verify(t *testing.T, p sim.Problem, d *Draft) {
	t.Helper()
	if err := sim.Verify(t.Context(), p, d.Schedule()); err != nil {
		t.Fatal(err)
	}
}

// A draft restates support and connectivity for speed; sim must agree with it on
// every move, alone and added to others.
func TestMovesAgreeWithSim(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := sim.Problem{Start: generate.Porous(4, 0.6, seed)}
		p.Fixed = p.Start[:1]
		p.Obstacles = sim.NewSet(p.Start).Without([]sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 1), sim.At(2, 0, 0)})
		state, d := sim.NewState(p), newDraft(p, sim.Schedule{nil})
		var step sim.Step
		for range 1500 {
			from, a := p.Start[random.IntN(len(p.Start))], FirstSlide+Action(random.IntN(30))
			move := sim.Move{From: from, First: paths[a].first, Second: paths[a].second}
			site, _ := d.Site(from), d.Site(move.To())
			if !d.layers[0][site].Still() {
				continue
			}
			more := append(slices.Clone(step), move)
			legal := state.Check(more) == nil
			offered := supported(d.stillAround(d.layers[0], site))>>a&1 != 0
			if offered != d.Supported(d.layers[0], site, a) {
				t.Fatalf("seed %d: the two tests of support differ on %v", seed, move)
			}
			_, accepted := d.apply([]edit{{site, 0, a}}, everywhere)
			if accepted && !legal || len(step) == 0 && accepted != legal {
				t.Fatalf("seed %d: %v with %v: accepted is %v, legal is %v", seed, move, step, accepted, legal)
			}
			if accepted {
				step = more
			}
		}
		if got := d.step(d.layers[0]).Moves(); got != len(step) || got == 0 {
			t.Errorf("seed %d: the layer has %d moves after %d were accepted", seed, got, len(step))
		}
	}
}

func repaired(t *testing.T, p sim.Problem) *Draft {
	t.Helper()
	d := newDraft(p, nil)
	if !d.Repair(Repairing{Work: 50_000, DistanceWeight: -1}) {
		t.Fatal("no routes were found")
	}
	verify(t, p, d)
	return d
}

func TestEditsKeepScheduleLegal(t *testing.T) {
	p := sim.Problem{Start: generate.Tree(40, 1), Target: generate.Blob(40, 2)}
	p.Obstacles = sim.NewSet(append(slices.Clone(p.Start), p.Target...)).Without([]sim.Cell{sim.At(2, 2, 0), sim.At(-2, 0, 2), sim.At(0, 3, 0)})
	d := repaired(t, p)
	steps := d.Schedule()
	d.Reverse()
	verify(t, p.Reverse(), d)
	d.Reverse()
	if !reflect.DeepEqual(d.Schedule(), steps) {
		t.Error("reversing twice changed the schedule")
	}
	d.Tighten(Tightening{Work: 100_000})
	verify(t, p, d)
	if !Shorter(d.Schedule(), steps) {
		t.Error("tightening gained nothing")
	}
	steps = d.Schedule()
	d.closeFirst()
	if !reflect.DeepEqual(d.Schedule(), steps) || d.Makespan() != len(steps) {
		t.Error("closing a step changed the schedule")
	}
}

// The only misplaced module joins two parts that are home, so one of those has
// to lend a module.
func TestDeadlockIsBroken(t *testing.T) {
	arms := []sim.Cell{sim.At(0, 0, 0), sim.At(0, 1, 0), sim.At(0, 2, 0), sim.At(2, 0, 0), sim.At(2, 1, 0), sim.At(2, 2, 0)}
	repaired(t, sim.Problem{Start: append(slices.Clone(arms), sim.At(1, 0, 0)), Target: append(slices.Clone(arms), sim.At(1, 2, 0))})
}

func TestCavityIsFilled(t *testing.T) {
	shell := generate.Shell(3)
	p := sim.Problem{Start: append(slices.Clone(shell), sim.At(2, 1, 1)), Target: generate.Box(3, 3, 3)}
	if got := len(repaired(t, p).Schedule()); got > 2 {
		t.Errorf("got %d steps, want at most 2", got)
	}
}

func TestStraightenAndSink(t *testing.T) {
	p := sim.Problem{Start: append(generate.Box(5, 1, 1), sim.At(-2, 0, 1), sim.At(2, 1, 0))}
	there := sim.Slide(sim.At(-2, 0, 1), sim.PlusX)
	needed := sim.Slide(sim.At(2, 1, 0), sim.MinusX)
	d := newDraft(p, sim.Schedule{{there}, {there.Reverse()}, {needed}})
	d.Straighten(0)
	d.Sink(0, 8)
	if got := d.step(d.layers[0]); !slices.Equal(got, sim.Step{needed}) || len(d.Schedule()) != 1 {
		t.Errorf("got %v, want only %v, in the first step", d.Schedule(), needed)
	}
}

func TestDetachedPassesOnPanic(t *testing.T) {
	defer func() {
		if got := recover(); got != "fault" {
			t.Errorf("got %v, want the panic", got)
		}
	}()
	_ = Detached(t.Context(), nil, func(func(float64)) {
		parallel.For(2, func(i int) {
			if i == 1 {
				panic("fault")
			}
		})
	})
}

func TestDetachedDoesNotWaitAfterCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	if err := Detached(ctx, nil, func(func(float64)) { cancel(); <-release }); err == nil {
		t.Error("got no error after a cancel")
	}
}
