package app

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// TestTutorial follows docs/tutorial.md. If CUBEFLOW_PICTURES names a folder, it
// writes the tutorial's pictures there.
func TestTutorial(t *testing.T) {
	d := editing(t, scenes.Scene{}, "1")
	d.size = image.Pt(960, 700)
	picture := func(name string) {
		if folder := os.Getenv("CUBEFLOW_PICTURES"); folder != "" {
			d.screenshot(filepath.Join(folder, "tutorial-"+name+".png"))
		}
	}
	dragAndShow := func(from, to ui.Point, name string) {
		d.at, d.down = from, true
		d.send(ui.Input{Left: ui.MouseButton{Pressed: true}})
		d.at = to
		d.act(ui.Input{})
		picture(name)
		d.down = false
		d.act(ui.Input{Left: ui.MouseButton{Released: true}})
		d.settle()
	}

	d.key("Ctrl+N", "B")
	d.rest()
	d.drag(d.ground(-3, -1), d.ground(2, 1), ui.Input{})
	d.key("A")
	dragAndShow(d.topOf(sim.At(-3, 0, 0)), d.topOf(sim.At(0, 0, 0)), "start")
	d.expect("Start: 22, connected")

	d.key("3")
	d.click("Copy the start")
	d.rest()
	d.key("R")
	for x := range 4 {
		d.clickAt(d.topOf(sim.At(-x, 0, 1)))
	}
	d.key("W")
	dragAndShow(d.topOf(sim.At(2, 1, 0)), d.topOf(sim.At(2, 1, 3)), "target")
	d.expect("As many as the start")

	d.key("4")
	d.rest()
	d.drag(d.topOf(sim.At(-3, 0, 1)), d.topOf(sim.At(-2, 0, 1)), ui.Input{})
	d.settle()
	d.expect("4 moves, legal")
	d.key("Right")
	d.rest()
	d.clickAt(d.topOf(sim.At(1, 0, 1)))
	picture("moves")
	d.clickAt(d.onScreen(1, 1, 1))
	d.settle()
	dragAndShow(d.topOf(sim.At(-1, 0, 1)), d.topOf(sim.At(-1, 0, 2)), "illegal")
	d.expect("Step 2 breaks the support rule")
	d.key("Ctrl+Z")
	d.settle()

	d.click("Plan after step 2")
	d.settle()
	scene := d.doc.Scene()
	if err := sim.Verify(t.Context(), scene.Problem, scene.Steps); err != nil || scene.Steps[1][0] != sim.Slide(sim.At(1, 0, 1), sim.PlusY) {
		t.Errorf("got the steps %v and error %v", scene.Steps, err)
	}
}
