package planner

import (
	"errors"
	"runtime/debug"
	"strings"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestWhatCannotFitIsRefusedBeforeAnyWork(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(2 << 30))
	apart := func(cells []sim.Cell, distance int) sim.Problem {
		return sim.Problem{Start: cells, Target: sim.Translated(cells, sim.At(distance, 0, 0))}
	}
	for _, test := range []struct {
		problem  sim.Problem
		planners []string
		cause    string
	}{
		{apart(generate.Box(2, 2, 1), 1e7), []string{"auto", "flow", "teleport", "snake", "exact"}, "too far apart"},
		{apart(generate.Block(3000), 1e6), []string{"flow", "teleport", "snake"}, "too far apart"},
		{sim.Problem{Start: generate.Line(50_000), Target: generate.Block(50_000)}, []string{"flow", "teleport"}, "moves"},
	} {
		for _, name := range test.planners {
			worked := false
			_, err := Run(t.Context(), Request{Planner: name, Problem: test.problem, Options: task.Options{Progress: func(task.Progress) { worked = true }}})
			if !errors.Is(err, task.ErrNotFound) || !strings.Contains(err.Error(), test.cause) || !strings.Contains(err.Error(), "of memory") || worked {
				t.Errorf("%s, %d modules: got %v, having worked: %t", name, len(test.problem.Start), err, worked)
			}
		}
	}
}
