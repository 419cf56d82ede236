package app

import (
	"math"
	"testing"
	"time"

	"cubeflow/internal/ui"
	"cubeflow/sim"
)

func (d *driver) expectTime(want float64) {
	d.t.Helper()
	if math.Abs(d.play.Time-want) > 1e-3 {
		d.t.Fatalf("playback is at %v, want %v", d.play.Time, want)
	}
}

func TestAFileWithStepsPlaysToItsEnd(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.expect("8 modules", "The schedule is legal", "The early part of Walk.")
	if d.shows("ready to plan") {
		t.Error("a scene that has a plan is called ready for one")
	}
	d.key("Up", "Up", "Up")
	d.pass(2 * time.Second)
	d.expectTime(6)
	d.expect("The late part of Walk.")
	if got, want := d.derived.Stage.Player().Cells()[7], sim.At(6, 0, 1); got != want || d.animating() {
		t.Errorf("the walker is at %v, want %v; still animating: %v", got, want, d.animating())
	}
	if d.pass(time.Second); !d.changed.Empty() {
		t.Errorf("at rest, %v was painted", d.changed)
	}
}

func TestTransportControls(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("Home", "Right", "Right", "Right", "Left")
	d.pass(time.Second)
	d.expectTime(2)

	d.key("Ctrl+G")
	d.typeText("5")
	d.key("Enter")
	d.expectTime(5)
	if d.doc.Dirty() || d.planning.Job != nil {
		t.Error("Enter in the step field also started the planner")
	}

	total := d.find("of 6")
	d.clickAt(ui.Point{X: total.Right() + 20, Y: total.Center().Y}) // the menu of phases
	d.click("middle")
	d.expectTime(2)

	y := float64(d.size.Y) - statusBarHeight - 12
	d.drag(ui.Point{X: 30, Y: y}, ui.Point{X: float64(d.size.X) / 2, Y: 100}, ui.Input{})
	d.expectTime(3)
}

func TestAnIllegalSchedulePlaysAndSaysWhy(t *testing.T) {
	scene := walkScene("Walk")
	scene.Steps[3] = append(scene.Steps[3], sim.Slide(sim.At(9, 9, 9), sim.PlusX))
	scene.Steps = scene.Steps[:5]
	d := newDriver(t, saved(t, "illegal.json", scene))
	d.expect("The schedule has 2 violations")
	d.key("Tab", "Home")
	if d.shows("breaks") {
		t.Error("a violation shows at a legal step")
	}
	d.key("N")
	d.expect("Step 4 breaks the source rule", "(9, 9, 9)")
	d.key("N")
	d.expectTime(5)
	d.expect("The target rule is broken")
	d.key("N")
	d.expect("Step 4 breaks")
}

func TestPickingAModuleTracksIt(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("Home")
	d.clickAt(d.topOf(sim.At(0, 0, 1)))
	d.key("End")
	d.expect("Module 8 is at (6, 0, 1)")
	drawn, _ := d.viewport.Drawn()
	if got := drawn.Overlay.Tracked; len(got) != 1 || got[0] != 7 {
		t.Errorf("tracked %v, want [7]", got)
	}
	if d.key("Escape"); d.shows("Module 8") {
		t.Error("Escape did not let the module go")
	}
}
