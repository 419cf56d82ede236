package referee

import (
	"reflect"
	"slices"
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestPartsJoinUpToTheWhole(t *testing.T) {
	// Two modules slide along a rail, as one run.
	rail := generate.Box(9, 1, 1)
	rider := sim.Bounds(rail).Min.Neighbor(sim.PlusZ)
	at := func(x int) sim.Cell { return rider.Add(sim.At(x, 0, 0)) }
	problem := sim.Problem{Start: append(slices.Clone(rail), at(0), at(1)), Target: append(slices.Clone(rail), at(7), at(8))}
	var steps sim.Schedule
	for x := range 7 {
		steps = append(steps, sim.Step{sim.Run(at(x), sim.PlusX, 2)})
	}

	parts := split(problem, steps, 5)
	if len(parts) != 3 {
		t.Fatalf("got %d parts, want 3", len(parts))
	}
	var joined sim.Schedule
	reached := problem.Start
	for i, p := range parts {
		if !slices.Equal(p.problem.Start, reached) {
			t.Errorf("part %d does not start where the one before ends", i)
		}
		if err := sim.Verify(t.Context(), p.problem, p.steps); err != nil {
			t.Errorf("part %d: %v", i, err)
		}
		joined, reached = append(joined, p.steps...), p.problem.Target
	}
	if !slices.Equal(reached, problem.Target) || !reflect.DeepEqual(joined, steps) {
		t.Error("the parts are not the whole schedule")
	}
}
