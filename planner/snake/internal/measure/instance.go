package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"cubeflow/planner"
	"cubeflow/sim"
)

// An instance goes from one random filling of a box to another. Each pair of
// fillings has a number.
type instance struct{ side, height, pair int }

func (i instance) String() string { return fmt.Sprintf("%d×%d×%d", i.side, i.side, i.height) }

func (i instance) problem() sim.Problem {
	start, target := i.filling(2*i.pair+1), i.filling(2*i.pair+2)
	n := min(len(start), len(target))
	if n%125 == 0 {
		n--
	}
	return sim.Problem{Start: start[:n], Target: target[:n]}
}

// filling fills 60% of the box and returns the largest part, in an order of
// which every prefix is connected.
func (i instance) filling(seed int) []sim.Cell {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(i.height)))
	var cells []sim.Cell
	for k := range i.side * i.side * i.height {
		if random.Float64() < 0.6 {
			cells = append(cells, sim.At(k%i.side, k/i.side%i.side, k/(i.side*i.side)))
		}
	}
	return sim.Components(cells)[0]
}

// A measurement is what the snake planner takes on an instance.
type measurement struct {
	instance
	modules, areaHeight, makespan int
	// steps counts each reversed phase with the phase that it reverses.
	steps map[string]int
}

func (m measurement) ratio() float64 { return float64(m.makespan) / float64(m.areaHeight) }

func (i instance) measure(ctx context.Context) (measurement, error) {
	problem := i.problem()
	outcome, err := planner.Run(ctx, planner.Request{Planner: "snake", Problem: problem})
	if err != nil {
		return measurement{}, fmt.Errorf("%v, pair %d: %w", i, i.pair, err)
	}
	m := measurement{i, len(problem.Start), outcome.Footprint.Sum(), len(outcome.Steps), map[string]int{}}
	for k, phase := range outcome.Phases {
		end := m.makespan + 1
		if k+1 < len(outcome.Phases) {
			end = outcome.Phases[k+1].Step
		}
		m.steps[strings.TrimPrefix(phase.Name, "un-")] += end - phase.Step
	}
	return m, nil
}
