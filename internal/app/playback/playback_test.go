package playback

import (
	"math"
	"testing"

	"cubeflow/scenes"
	"cubeflow/sim"
)

func TestPlaybackSpeedLoopAndReverse(t *testing.T) {
	var phases []scenes.Phase
	for i, speed := range []float64{1000, 1, 4} {
		phases = append(phases, scenes.Phase{Phase: sim.Phase{Step: 2*i + 1}, Speed: speed})
	}
	p := Playback{Factor: 1}
	p.SetSchedule(6, phases)
	expect := func(seconds, want float64) {
		t.Helper()
		if p.Advance(seconds, false); math.Abs(p.Time-want) > 1e-9 {
			t.Fatalf("at %v, want %v", p.Time, want)
		}
	}
	p.Start()
	expect(1, 2) // a fast phase does not run on into the next
	expect(0.5, 2.5)
	p.SetRate(2)
	expect(0.5, 3.5)
	expect(0.25, 4)
	expect(0.125, 5) // the user's factor carries over
	p.Loop = true
	expect(1, 0)
	p.Reverse = true
	expect(0.1, 6)
	p.Loop = false
	expect(10, 0)
	if p.Playing {
		t.Error("still playing at the start, in reverse")
	}
	if p.SetRate(1e9); p.Rate() != FastestRate {
		t.Errorf("rate %v, want %v", p.Rate(), FastestRate)
	}
}
