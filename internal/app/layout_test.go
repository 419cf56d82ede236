package app

import (
	"image"
	"slices"
	"testing"

	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/ui"
)

func TestLayoutHoldsAtEverySize(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("Home")
	for _, screen := range []struct {
		size             image.Point
		device, expected float64
	}{{image.Pt(800, 600), 1, 1}, {image.Pt(1280, 720), 2, 1.2}, {image.Pt(1920, 1080), 1, 1.25}, {image.Pt(3840, 2160), 1, 2.5}} {
		d.size, d.deviceScale = screen.size, screen.device
		d.send(ui.Input{})
		if d.ui.Scale() != screen.expected {
			t.Errorf("%v: scale %v, want %v", screen.size, d.ui.Scale(), screen.expected)
		}
		var placed []ui.Rect
		for _, label := range []string{"Export", "Demos", "Edit start", "Edit steps", "Present", "Help", "Plan", "Makespan", "of 6", "Loop"} {
			r := d.find(label)
			iconOnly := r.W == d.ui.ButtonWidth(ui.Button{})
			squeezed := !iconOnly && r.W < d.ui.TextWidth(label, ui.Style{})-0.5
			overlaps := slices.ContainsFunc(placed, func(s ui.Rect) bool { both := r.Intersect(s); return both.W*both.H > 0 })
			if squeezed || overlaps {
				t.Errorf("%v: %q at %v: squeezed %v, overlaps %v", screen.size, label, r, squeezed, overlaps)
			}
			placed = append(placed, r)
		}
		if area := d.camera.Area; area.Dx() < screen.size.X*6/10 || area.Dy() < screen.size.Y*7/10 {
			t.Errorf("%v: the scene has only %v", screen.size, area)
		}
	}
}

func TestAWindowTooSmallToUseDoesNotCrash(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	for _, size := range []image.Point{{1, 1}, {300, 40}, {90, 400}} { // tiling window managers ignore the limits
		d.size = size
		d.key("F1", "Escape", "Ctrl+E", "Escape", "F5", "Escape", "2", "4", "1")
		if got := d.picture.Rect.Size(); got != size {
			t.Errorf("the picture is %v, want %v", got, size)
		}
	}
}

func TestTheHelpShowsEveryKeyAndNoKeyHasTwoMeanings(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.size = image.Pt(1300, 1400)
	d.key("?")
	global := map[string]string{}
	for _, act := range d.actions.All() {
		for _, key := range act.Keys {
			if d.find(ui.KeyLabel(key)); act.Modes != nil {
				continue
			}
			if other, taken := global[key]; taken {
				t.Errorf("%s runs both %s and %s", key, other, act.Label)
			}
			global[key] = act.Label
		}
	}
	if d.key("?"); d.dialogs.Len() > 0 {
		t.Error("? does not close the help")
	}
}

func TestTheLookIsRemembered(t *testing.T) {
	path := saved(t, "walk.json", walkScene("Walk"))
	newDriver(t, path).key("T", "Ctrl+=")
	next, err := newApp(t.Context(), desktop.New(), Options{Files: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	defer next.jobs.ShutDown()
	if next.viewport.View().Theme.Name != "light" || next.layout.magnification != 1 {
		t.Errorf("the next run has the %s theme and magnification %d", next.viewport.View().Theme.Name, next.layout.magnification)
	}
}
