package app

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/sim"
)

func TestALabelIsMadeEditedDrawnAndSaved(t *testing.T) {
	path := saved(t, "walk.json", walkScene("Walk"))
	d := newDriver(t, path)
	d.key("Space", "Home", "Right")
	d.pass(time.Second)
	walker := d.doc.Scene().Steps[0][0]
	d.click("Talk")
	d.click("Labels")
	d.click("Add a label")
	d.clickAt(d.topOf(walker.To()))
	before, _ := d.viewport.Drawn()
	area := d.camera.Area
	pixels := func() (view []byte) {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			view = append(view, d.picture.Pix[d.picture.PixOffset(area.Min.X, y):][:4*area.Dx()]...)
		}
		return view
	}
	unnamed, stage := pixels(), d.derived.Stage
	d.typeText("x₁ ∈ ℤ")
	if bytes.Equal(pixels(), unnamed) || d.derived.Stage != stage || len(before.KeepClear) == 0 {
		t.Error("typing must redraw the label, clear of the caption, on the same stage")
	}
	d.key("Enter", "Ctrl+S")
	d.settle()
	want := scenes.Label{Text: "x₁ ∈ ℤ", Cell: walker.From, Follow: true, From: 1, To: 2}
	if got := newDriver(t, path).doc.Scene().Labels; !slices.Equal(got, []scenes.Label{want}) {
		t.Errorf("saved %+v, want %+v", got, want)
	}

	d.click("Follow the module")
	want.Cell, want.Follow = walker.To(), false
	if got := d.doc.Scene().Labels[0]; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	d.click("Remove this label")
	if d.key("Ctrl+Z", "Ctrl+Z"); !d.doc.Scene().Labels[0].Follow {
		t.Errorf("undoing left %+v", d.doc.Scene().Labels)
	}
}

func TestAPhasesLookLastsAsLongAsThePhase(t *testing.T) {
	scene := walkScene("Walk")
	for x := 1; x < 40; x++ {
		scene.Start = append(scene.Start, scene.Start[0].Add(sim.At(0, x, 0)))
	}
	scene.Target = nil
	d := newDriver(t, saved(t, "walk.json", scene))
	d.size.Y = 720
	d.key("Space", "Home", "PageDown", "X", "C")
	d.click("Talk")
	d.click("Frame what moves")
	d.key("PageUp", "X", "C", "Shift+B")
	whole := d.camera.Goal().Span

	d.key("PageDown")
	if v := d.viewport.View(); !v.XRay || v.Cut.Mode != render.CutAbove || v.Backbone || d.camera.Goal().Span > whole/2 {
		t.Errorf("the phase has the view %+v and the span %v of %v", v, d.camera.Goal().Span, whole)
	}
	d.key("PageDown")
	if v := d.viewport.View(); v.XRay || v.Cut.Mode != render.CutOff || !v.Backbone || d.camera.Goal().Span != whole {
		t.Errorf("the next phase has the view %+v and the span %v of %v", v, d.camera.Goal().Span, whole)
	}
}

func TestTheLegendLiesAboveTheSceneInTheSmallestWindow(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.size.X, d.size.Y = minWidth, minHeight
	d.opener.OpenDemo("snake-pull")
	d.settle()
	d.key("Space")
	d.pass(time.Second)
	bottom := max(d.find("spine").Bottom(), d.find("moving").Bottom())
	for _, c := range d.derived.Stage.Player().Cells() {
		if at := d.topOf(c); at.Y < bottom {
			t.Fatalf("the module at %v is at %v, and the legend reaches down to %v", c, at, bottom)
		}
	}
}
