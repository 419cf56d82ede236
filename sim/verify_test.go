package sim_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"cubeflow/sim"
)

// firstViolation judges the steps one after another.
func firstViolation(p sim.Problem, steps sim.Schedule) error {
	state := sim.NewState(p)
	for i, step := range steps {
		if v := state.Apply(step); v != nil {
			v.Step = i + 1
			return v
		}
	}
	return nil
}

func TestALongScheduleGetsOneVerdictOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p, legal := shuttle(500, 400)
	p.Target = p.Start
	faults := []sim.Step{
		{sim.Slide(sim.At(9, 9, 9), sim.PlusX)},
		{sim.Slide(p.Start[len(p.Start)/4], sim.MinusY)},
		{{From: p.Start[0], First: 200}},
		{sim.Run(p.Start[0], sim.PlusX, 1<<30)},
	}
	random := rand.New(rand.NewPCG(1, 0))
	for round := range 12 {
		steps := slices.Clone(legal)
		for range round % 4 {
			steps[random.IntN(len(steps))] = pick(random, faults)
		}
		want := firstViolation(p, steps)
		if (want == nil) != (round%4 == 0) {
			t.Fatalf("round %d: %d faults gave %v", round, round%4, want)
		}
		runtime.GOMAXPROCS(1 + round%5)
		if got := sim.Verify(t.Context(), p, steps); !reflect.DeepEqual(got, want) {
			t.Errorf("round %d: got %v, want %v", round, got, want)
		}
	}
	var v *sim.Violation
	if err := sim.Verify(t.Context(), p, legal[:len(legal)-1]); !errors.As(err, &v) || v.Rule != sim.RuleTarget {
		t.Errorf("got %v for a schedule that stops short, want the target rule", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := sim.Verify(ctx, p, legal); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancel", err)
	}
}
