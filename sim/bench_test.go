package sim_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// smallSteps returns legal steps of three moves each on a blob.
func smallSteps(modules, steps int) (sim.Problem, sim.Schedule) {
	random := rand.New(rand.NewPCG(7, 7))
	p := sim.Problem{Start: generate.Blob(modules, 1)}
	state, skin := sim.NewState(p), p.Start[modules*9/10:]
	var schedule sim.Schedule
	for len(schedule) < steps/20 {
		var step sim.Step
		for len(step) < 3 {
			if longer := append(slices.Clip(step), randomMove(random, pick(random, skin))); state.Check(longer) == nil {
				step = longer
			}
		}
		schedule = append(schedule, step, step.Reverse())
	}
	return p, slices.Repeat(schedule, 20)
}

func BenchmarkVerify(b *testing.B) {
	run := func(p sim.Problem, steps sim.Schedule) func(*testing.B) {
		return func(b *testing.B) {
			for b.Loop() {
				if err := sim.Verify(b.Context(), p, steps); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
	b.Run("1e5_small_steps_on_1e4", run(smallSteps(10_000, 100_000)))
	b.Run("1e5_small_steps_on_1e6", run(smallSteps(1_000_000, 100_000)))
	b.Run("1e7_moves_in_runs", run(shuttle(1000, 10_000)))
}

func BenchmarkSeek(b *testing.B) {
	run := func(p sim.Problem, steps sim.Schedule) func(*testing.B) {
		return func(b *testing.B) {
			random := rand.New(rand.NewPCG(8, 8))
			player := timelineOf(b, p, steps).NewPlayer()
			for b.Loop() {
				player.Seek(random.IntN(len(steps)))
			}
		}
	}
	b.Run("1e5_small_steps_on_1e5", run(smallSteps(100_000, 100_000)))
	b.Run("1e5_runs_of_500", run(shuttle(500, 100_000)))
}
