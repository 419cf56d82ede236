package app

import (
	"image"
	"slices"
	"testing"

	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// editing opens a scene in a window that has room for every panel, and presses a mode's key.
func editing(t testing.TB, scene scenes.Scene, modeKey string) *driver {
	t.Helper()
	d := newDriver(t, saved(t, "scene.json", scene))
	d.size = image.Pt(1040, 720)
	d.key("Home", modeKey)
	d.rest()
	return d
}

// rest waits for the background work and the camera.
func (d *driver) rest() {
	d.settle()
	d.pass(2 * longestFrame)
}

func (d *driver) ground(x, y int) ui.Point { return d.topOf(sim.At(x, y, -1)) }

func sceneOf(start, target []sim.Cell) scenes.Scene {
	return scenes.Scene{Problem: sim.Problem{Start: start, Target: target}}
}

func expectCells(t testing.TB, what string, got []sim.Cell, want ...sim.Cell) {
	t.Helper()
	if !slices.Equal(sim.NewSet(got).Cells(), sim.NewSet(want).Cells()) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// ledge has two modules that can shift along a floor of three.
func ledge() scenes.Scene {
	return sceneOf([]sim.Cell{{}, {X: 1}, {X: 2}, {Z: 1}, {X: 1, Z: 1}}, []sim.Cell{{}, {X: 1}, {X: 2}, {X: 2, Z: 1}, {X: 3}})
}

func TestDrawingWithEachTool(t *testing.T) {
	d := editing(t, scenes.Scene{}, "2")
	d.clickAt(d.ground(0, 0))
	d.clickAt(d.topOf(sim.Cell{}))
	expectCells(t, "two clicks", d.doc.Scene().Start, sim.At(0, 0, 0), sim.At(0, 0, 1))

	d.key("B")
	d.drag(d.ground(2, 0), d.ground(3, 1), ui.Input{})
	d.expect("Start: 6 in 2 parts")
	d.key("Ctrl+Z")
	d.expect("Start: 2, connected")
	d.key("Ctrl+Shift+Z", "R")
	d.clickAt(d.topOf(sim.At(0, 0, 1)))
	d.key("H")
	d.clickAt(d.topOf(sim.At(3, 0, 0)))
	d.key("J")
	d.clickAt(d.ground(0, -3))
	d.click("Bridge")
	d.settle()
	scene := d.doc.Scene()
	expectCells(t, "start", scene.Start, sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(2, 0, 0), sim.At(3, 0, 0), sim.At(2, 1, 0), sim.At(3, 1, 0))
	expectCells(t, "fixed", scene.Fixed, sim.At(3, 0, 0))
	expectCells(t, "obstacles", scene.Obstacles, sim.At(0, -3, 0))
}

func TestADragOnEmptySpaceOnlyOrbits(t *testing.T) {
	d := editing(t, ledge(), "2")
	yaw := d.camera.Now().Yaw
	corner := ui.Point{X: float64(d.camera.Area.Min.X) + 9, Y: float64(d.camera.Area.Min.Y) + 9}
	d.drag(corner, d.topOf(sim.Cell{}), ui.Input{})
	if d.doc.Dirty() || d.camera.Now().Yaw == yaw {
		t.Errorf("dirty: %v; the yaw went from %v to %v", d.doc.Dirty(), yaw, d.camera.Now().Yaw)
	}
}

func TestSelectCopyAndPasteIntoTheTarget(t *testing.T) {
	d := editing(t, sceneOf(ledge().Start, nil), "2")
	d.key("S")
	area := d.camera.Area.Inset(2)
	d.drag(ui.Point{X: float64(area.Min.X), Y: float64(area.Min.Y)}, ui.Point{X: float64(area.Max.X), Y: float64(area.Max.Y)}, ui.Input{})
	d.expect("SELECTION: 5")
	d.key("Ctrl+C", "3", "Ctrl+V")
	d.clickAt(d.ground(1, 1))
	d.key("Right")
	expectCells(t, "target", d.doc.Scene().Target, sim.Translated(ledge().Start, sim.At(1, 1, 0))...)
}

func TestLayerModeEditsTheInside(t *testing.T) {
	cube := generate.Box(3, 3, 3)
	middle := sim.Bounds(cube).Center()
	d := editing(t, sceneOf(cube, nil), "2")
	d.key("Y", "R")
	d.clickAt(d.topOf(middle))
	expectCells(t, "removed", sim.NewSet(d.doc.Scene().Start).Without(cube), middle)
	d.key("A")
	d.clickAt(d.topOf(middle.Neighbor(sim.MinusX)))
	if got := len(d.doc.Scene().Start); got != 26 {
		t.Errorf("a click on top of the layer left %d modules, want 26", got)
	}
}

func TestInsertAndMatchTheCount(t *testing.T) {
	d := editing(t, sceneOf(generate.Box(5, 5, 2), nil), "3")
	d.key("I")
	d.click("Shell")
	d.key("Enter")
	d.rest()
	d.expect("48 more than the start")
	d.click("Trim to 50")
	d.settle()
	if err := d.doc.Scene().Validate(); err != nil {
		t.Error(err)
	}
}

func TestDroppingTheScheduleCanBeUndone(t *testing.T) {
	scene := ledge()
	scene.Steps = sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusX, 2)}}
	d := editing(t, scene, "2")
	d.clickAt(d.topOf(sim.At(0, 0, 1)))
	d.expect("schedule was dropped")
	d.key("Ctrl+Z")
	if len(d.doc.Scene().Steps) != 1 || d.doc.Dirty() {
		t.Errorf("got %d steps, dirty %v", len(d.doc.Scene().Steps), d.doc.Dirty())
	}
}

func TestStepsByHandThenPlanned(t *testing.T) {
	d := editing(t, ledge(), "4")
	d.drag(d.topOf(sim.At(0, 0, 1)), d.topOf(sim.At(1, 0, 1)), ui.Input{})
	d.settle()
	d.expect("2 moves, legal", "target not reached yet")
	if d.key("1"); d.shows("violation") || d.shows("is broken") {
		t.Errorf("an unfinished schedule is at fault in Play: %q", d.ui.Labels())
	}
	d.key("4", "Home")
	if d.expect("Step 1 of 1"); d.shows("(new)") || !slices.Contains(d.ui.Labels(), "1") {
		t.Errorf("the bar is not at the step being edited: %q", d.ui.Labels())
	}
	d.key("End")
	d.expect("New step 2", "(new)")
	d.clickAt(d.topOf(sim.At(2, 0, 1)))
	d.clickAt(d.onScreen(3, 0, 0))
	d.settle()
	byHand := sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusX, 2)}, {sim.Convex(sim.At(2, 0, 1), sim.PlusX, sim.MinusZ)}}
	d.key("Enter")
	d.settle()
	scene := d.doc.Scene()
	if err := sim.Verify(t.Context(), scene.Problem, scene.Steps); err != nil || !slices.EqualFunc(scene.Steps[:2], byHand, slices.Equal) {
		t.Errorf("got the steps %v and error %v, want them to begin with %v", scene.Steps, err, byHand)
	}
}

func TestAnIllegalMoveIsExplainedAndKept(t *testing.T) {
	d := editing(t, ledge(), "4")
	d.drag(d.topOf(sim.At(0, 0, 1)), d.topOf(sim.At(0, 0, 2)), ui.Input{})
	d.settle()
	d.expect("Step 1 breaks the support rule", "1 move, illegal")
	d.click("Remove this move")
	d.settle()
	d.expect("No moves yet")
}
