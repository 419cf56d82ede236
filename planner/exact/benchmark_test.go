package exact

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func BenchmarkLine(b *testing.B) {
	for _, p := range []sim.Problem{lineOfSix(), lineOfEight()} {
		b.Run(fmt.Sprint(len(p.Start)), func(b *testing.B) {
			for b.Loop() {
				result, err := Plan(b.Context(), p, task.Options{})
				if err != nil || !result.Optimal {
					b.Fatalf("no proof: %v", err)
				}
				b.ReportMetric(float64(len(result.Steps)), "steps")
			}
		})
	}
}

// BenchmarkOneStep decides makespan 1 for about 1,000 modules. The target is the
// outcome of a random step, or has a few modules in other places.
func BenchmarkOneStep(b *testing.B) {
	for _, shape := range []struct {
		name  string
		cells []sim.Cell
	}{
		{"block", generate.Block(1000)},
		{"blob", generate.Blob(1000, 1)},
		{"porous", generate.Porous(11, 0.75, 1)},
		{"tree", generate.Tree(1000, 1)},
	} {
		random := rand.New(rand.NewPCG(1, 1))
		decide := func(name string, target []sim.Cell) {
			b.Run(shape.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					result, err := Plan(b.Context(), sim.Problem{Start: shape.cells, Target: target}, task.Options{MaxSteps: 1})
					if err != nil && !errors.Is(err, task.ErrImpossible) {
						b.Fatal(err)
					}
					b.ReportMetric(float64(result.Steps.Moves()), "moves")
				}
			})
		}
		decide("step", afterRandomStep(shape.cells, random))
		for _, count := range []int{1, 2, 4, 8} {
			decide(fmt.Sprint("relocate-", count), relocated(shape.cells, count, random))
		}
	}
}
