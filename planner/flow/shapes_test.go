package flow

import (
	"slices"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// Each of these once took several times as many steps, or went to teleport.
func TestAwkwardShapes(t *testing.T) {
	cube := generate.Box(6, 6, 6)
	slit := sim.Problem{
		Start: sim.Translated(cube, sim.At(-7, 0, 0)), Target: sim.Translated(cube, sim.At(8, 0, 0)),
		Obstacles: sim.NewSet(generate.Box(1, 1, 2)).Without(generate.Box(1, 30, 30)),
	}
	anchored := family(t, "maze-maze", 7)
	anchored.Fixed = anchored.Start[:1]
	flat := sim.Problem{Start: generate.FlatBlob(600, 1), Target: sim.Translated(generate.FlatBlob(600, 2), sim.At(12, 0, 0))}
	flat.Rules.Bounds = sim.InPlane(sim.AxisZ, 0)
	for name, test := range map[string]struct {
		problem sim.Problem
		most    int
	}{
		"a wall with a slit":          {slit, 150},
		"a maze with a fixed module":  {anchored, 100},
		"closed holes in a plane":     {flat, 85},
		"a large ring":                {family(t, "torus", 18), 88},
		"a coil far from its own end": {turned(family(t, "helix-ball", 12).Start), 520},
	} {
		if got := len(planned(t, test.problem, 0).Steps); got > test.most {
			t.Errorf("%s: got %d steps, want at most %d", name, got, test.most)
		}
	}
}

// turned returns the problem of turning a shape about a corner of its box.
func turned(cells []sim.Cell) sim.Problem {
	p := sim.Problem{Start: sim.Translated(cells, sim.Bounds(cells).Min.Scale(-1))}
	for _, c := range p.Start {
		p.Target = append(p.Target, sim.Cell{X: c.Z, Y: c.Y, Z: c.X})
	}
	return p
}

func TestReopenedPlanKeepsItsOuterSteps(t *testing.T) {
	problem := family(t, "shift", 4)
	result, err := Plan(t.Context(), problem, task.Options{Effort: task.Quick})
	if err != nil {
		t.Fatal(err)
	}
	open := plan{head: result.Steps}.reopened(problem, 2, 5)
	if err := sim.Verify(t.Context(), open.gap, result.Steps[2:5]); err != nil || open.missing == 0 {
		t.Errorf("the steps that were taken out do not close the gap of %d: %v", open.missing, err)
	}
	if err := sim.Verify(t.Context(), problem, slices.Concat(open.head, result.Steps[2:5], open.tail)); err != nil {
		t.Error(err)
	}
}
