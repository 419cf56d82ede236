package app

import (
	"image"
	"math"
	"testing"
	"time"

	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

func near(p, q ui.Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 1 }

func TestOrbitPanZoomAndFit(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.size, d.deviceScale = d.size.Mul(3).Div(2), 1.5
	d.pass(time.Second)
	cell, fitted := sim.At(5, 0, 0), d.view.Camera

	at := d.topOf(cell)
	d.at = at
	d.act(ui.Input{Wheel: ui.Point{Y: 2}})
	if got := d.topOf(cell); !near(got, at) || d.view.Camera.Span >= fitted.Span {
		t.Errorf("zooming at %v moved the point to %v, and the span from %v to %v", at, got, fitted.Span, d.view.Camera.Span)
	}
	to := ui.Point{X: at.X - 70, Y: at.Y - 30}
	if d.drag(at, to, ui.Input{Shift: true}); !near(d.topOf(cell), to) {
		t.Errorf("panning to %v left the point at %v", to, d.topOf(cell))
	}
	if d.drag(to, at, ui.Input{}); d.view.Camera.Yaw == fitted.Yaw || d.picked != noModule {
		t.Errorf("a drag left the yaw at %v and picked module %d", d.view.Camera.Yaw, d.picked)
	}

	d.key("5", "F")
	if d.view.Camera == fitted {
		t.Error("the camera jumped instead of turning")
	}
	if d.pass(time.Second); math.Abs(d.view.Camera.Span-fitted.Span) > 1e-6 || d.view.Camera.Yaw != fitted.Yaw {
		t.Errorf("got %+v, want %+v", d.view.Camera, fitted)
	}
}

func TestFollowingCentresTheMovers(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("Home", "Shift+F")
	d.pass(4 * time.Second)
	if center := d.view.Camera.Center; math.Abs(center.X-0.5) > 0.1 || math.Abs(center.Z-1) > 0.1 || d.animating() {
		t.Errorf("the centre is %v, want (0.5, 0, 1); still animating: %v", center, d.animating())
	}
}

func TestCutAwayHidesTheTop(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.at = d.topOf(sim.At(0, 0, 1))
	d.send(ui.Input{})
	d.expect("(0, 0, 1)")
	d.key("C")
	if want := (render.Cut{Mode: render.CutAbove, Axis: sim.AxisZ}); d.view.Cut != want || d.shows("(0, 0, 1)") {
		t.Errorf("cut %+v, want %+v; under the pointer: %q", d.view.Cut, want, d.viewport.hover)
	}
	d.key("]")
	d.expect("(0, 0, 1)")
}

func TestALargeSlowPictureShrinksWhileItMoves(t *testing.T) {
	for size, want := range map[image.Point]int{{1280, 720}: 1, {2560, 1440}: 2, {3840, 2160}: 3} {
		var g qualityGovernor
		var q quality
		for range 30 {
			q, _ = g.choose(true, 0, size)
			drawn := size.Div(q.shrink)
			g.record(time.Duration(drawn.X*drawn.Y)*30*time.Nanosecond, drawn)
		}
		if q.shrink != want {
			t.Errorf("%v: shrunk by %d, want %d", size, q.shrink, want)
		}
		if q, due := g.choose(false, time.Second, size); !due || q.shrink != 1 {
			t.Errorf("%v: at rest got %+v, due %v", size, q, due)
		}
		if _, due := g.choose(false, 2*time.Second, size); due {
			t.Errorf("%v: refined twice", size)
		}
	}
}
