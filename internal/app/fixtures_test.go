package app

import (
	"fmt"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// walkScene has one module walk six steps along a bar, in three captioned phases.
func walkScene(name string) scenes.Scene {
	var bar []sim.Cell
	for x := range 7 {
		bar = append(bar, sim.At(x, 0, 0))
	}
	scene := scenes.Scene{Name: name}
	scene.Start = slices.Concat(bar, []sim.Cell{sim.At(0, 0, 1)})
	scene.Target = slices.Concat(bar, []sim.Cell{sim.At(6, 0, 1)})
	for x := range 6 {
		scene.Steps = append(scene.Steps, sim.Step{sim.Slide(sim.At(x, 0, 1), sim.PlusX)})
	}
	for i, phase := range []string{"early", "middle", "late"} {
		caption := fmt.Sprintf("The %s part of %s.", phase, name)
		scene.Phases = append(scene.Phases, scenes.Phase{Phase: sim.Phase{Name: phase, Step: 2*i + 1}, Caption: caption})
	}
	return scene
}

// unplannedScene is the problem of walkScene.
func unplannedScene(name string) scenes.Scene { return walkScene(name).WithSchedule(nil, nil) }

// busyScene is a blob of n modules in which every row of a lattice that may shift
// does so, back and forth.
func busyScene(n, steps int) scenes.Scene {
	scene := scenes.Scene{Name: "Busy", Problem: sim.Problem{Start: generate.Blob(n, 1)}}
	state := sim.NewState(scene.Problem)
	modules := state.Modules()
	var step sim.Step
	for _, c := range modules.Cells() {
		if c.Y%3 != 0 || c.Z%3 != 0 || modules.Has(c.Neighbor(sim.MinusX)) {
			continue
		}
		length := 1
		for modules.Has(c.Add(sim.At(length, 0, 0))) {
			length++
		}
		// The rows are too far apart to meet, so each is judged alone, which is quick.
		if run := sim.Run(c, sim.PlusX, length); state.Check(sim.Step{run}) == nil {
			step = append(step, run)
		}
	}
	for range steps {
		scene.Steps, step = append(scene.Steps, step), step.Reverse()
	}
	return scene
}
