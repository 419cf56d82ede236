package app

import (
	"math"
	"testing"
	"time"

	"cubeflow/internal/app/derived"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

func near(p, q ui.Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 1 }

func TestOrbitPanZoomAndFit(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.size, d.deviceScale = d.size.Mul(3).Div(2), 1.5
	d.pass(time.Second)
	cell, fitted := sim.At(5, 0, 0), d.camera.Now()

	at := d.topOf(cell)
	d.at = at
	d.act(ui.Input{Wheel: ui.Point{Y: 2}})
	if got := d.topOf(cell); !near(got, at) || d.camera.Now().Span >= fitted.Span {
		t.Errorf("zooming at %v moved the point to %v, and the span from %v to %v", at, got, fitted.Span, d.camera.Now().Span)
	}
	to := ui.Point{X: at.X - 70, Y: at.Y - 30}
	if d.drag(at, to, ui.Input{Shift: true}); !near(d.topOf(cell), to) {
		t.Errorf("panning to %v left the point at %v", to, d.topOf(cell))
	}
	if d.drag(to, at, ui.Input{}); d.camera.Now().Yaw == fitted.Yaw || d.derived.Picked != derived.NoModule {
		t.Errorf("a drag left the yaw at %v and picked module %d", d.camera.Now().Yaw, d.derived.Picked)
	}

	d.key("5", "F")
	if d.camera.Now() == fitted {
		t.Error("the camera jumped instead of turning")
	}
	if d.pass(time.Second); math.Abs(d.camera.Now().Span-fitted.Span) > 1e-6 || d.camera.Now().Yaw != fitted.Yaw {
		t.Errorf("got %+v, want %+v", d.camera.Now(), fitted)
	}
}

func TestFollowingCentresTheMovers(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("Home", "Shift+F")
	d.pass(4 * time.Second)
	if center := d.camera.Now().Center; math.Abs(center.X-0.5) > 0.1 || math.Abs(center.Z-1) > 0.1 || d.animating() {
		t.Errorf("the centre is %v, want (0.5, 0, 1); still animating: %v", center, d.animating())
	}
}

func TestCutAwayHidesTheTop(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.at = d.topOf(sim.At(0, 0, 1))
	d.send(ui.Input{})
	d.expect("(0, 0, 1)")
	d.key("C")
	if want := (render.Cut{Mode: render.CutAbove, Axis: sim.AxisZ}); d.viewport.View().Cut != want || d.shows("(0, 0, 1)") {
		t.Errorf("cut %+v, want %+v; under the pointer: %q", d.viewport.View().Cut, want, d.viewport.Hover)
	}
	d.key("]")
	d.expect("(0, 0, 1)")
}
