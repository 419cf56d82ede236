package app

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"cubeflow/internal/savedview"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

func TestAClickerLeadsThroughPhasesAndScenes(t *testing.T) {
	broken := filepath.Join(t.TempDir(), "broken.json")
	if err := os.WriteFile(broken, []byte(`{"format": "cubeflow", "version": 1, "start": [[0,`), 0o600); err != nil {
		t.Fatal(err)
	}
	second := walkScene("Two")
	second.Phases[1].Camera = &scenes.Camera{Yaw: 10, Pitch: 20, Span: 30}
	d := newDriver(t, saved(t, "one.json", walkScene("One")), broken, saved(t, "two.json", second))
	d.key("F5", "Up", "Up", "Enter")
	if d.planning.Job != nil {
		t.Error("Enter began to plan in front of the audience")
	}
	if d.shows("Planner") || d.camera.Area.Size() != d.size {
		t.Fatal("the panels are still there")
	}
	d.pass(time.Second)
	d.expect("One", "The early part of One.", "step 2 of 6") // held at the end of the phase
	for _, step := range []struct{ key, shows string }{
		{"PageDown", "The middle part of One."},
		{"PageDown", "The late part of One."},
		{"PageDown", "Could not open broken.json"},
		{"PageDown", "The early part of Two."},
		{"PageDown", "The middle part of Two."},
	} {
		d.key(step.key)
		d.settle()
		d.expect(step.shows)
	}
	if d.pass(1500 * time.Millisecond); d.camera.Now() != savedview.Camera(second.Phases[1].Camera) {
		t.Errorf("the camera is %+v, not the phase's", d.camera.Now())
	}
	d.key("PageUp")
	d.expect("The early part of Two.")
	d.key("Escape")
	d.expect("Planner")
}

func TestASlideRestsOnItsStart(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("F5", "PageUp")
	if d.pass(700 * time.Millisecond); d.play.Time != 0 {
		t.Errorf("it has moved on to %g already", d.play.Time)
	}
	if d.pass(time.Second); d.play.Time == 0 {
		t.Error("it does not begin")
	}
}

func TestABadFileLeavesTheSceneAlone(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	revision := d.doc.Revision()
	d.opener.OpenFile(filepath.Join(t.TempDir(), "missing.json"))
	d.settle()
	if d.expect("Could not open missing.json"); d.doc.Revision() != revision {
		t.Error("the document changed")
	}
}

func TestCaptionsCamerasAndPhasesAreEditedAndSaved(t *testing.T) {
	path := saved(t, "walk.json", walkScene("Walk"))
	d := newDriver(t, path)
	d.key("Home", "Right")
	d.pass(time.Second)
	d.click("Talk")
	d.click("Begin a phase here")
	d.click("Caption")
	d.typeText("Über ")
	d.typeText("<alles>")
	d.click("automatic")
	d.typeText("2.")
	d.typeText("5")
	d.key("Enter", "9", "+")
	d.click("Use this view")
	d.key("Ctrl+S")
	d.settle()

	file, err := scenes.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	phase := file.Scene.Phases[1]
	if phase.Step != 2 || phase.Caption != "Über <alles>" || phase.Speed != 2.5 || phase.Camera == nil || savedview.Camera(phase.Camera) != d.camera.Goal() {
		t.Errorf("saved %+v with camera %+v", phase, phase.Camera)
	}
	for _, want := range []string{"Save a camera", "Change a phase's speed", "Change a caption", "Add a phase"} {
		if got, _ := d.doc.Undo(); got != want {
			t.Errorf("undid %q, want %q", got, want)
		}
	}
}

func TestTheGalleryOpensADemoOfTheTour(t *testing.T) {
	tour := demos.Tour()
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("D")
	d.waitFor("a thumbnail", func() bool { return d.gallery.HasPicture(tour[0].Name) })
	d.click(tour[1].Title)
	d.waitFor("the demo", func() bool { return d.doc.Scene().Name == tour[1].Title })
	d.key("Shift+PageUp")
	d.waitFor("the demo before it", func() bool { return d.doc.Scene().Name == tour[0].Title })
}

func TestTheOpeningViewKeepsItsCut(t *testing.T) {
	path := saved(t, "bar.json", unplannedScene("Bar"))
	d := newDriver(t, path)
	d.key("C", "]")
	want := d.viewport.View().Cut
	d.click("Talk")
	d.click("Use this view")
	d.key("Ctrl+S")
	d.settle()
	if got := newDriver(t, path).viewport.View().Cut; got != want || d.doc.Scene().Cut == nil {
		t.Errorf("reopened with the cut %+v, want %+v", got, want)
	}
}
