package app

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// withUnsavedWork returns a window whose start has one module more than its file's five.
func withUnsavedWork(t *testing.T) *driver {
	d := editing(t, ledge(), "2")
	d.clickAt(d.topOf(sim.At(0, 0, 1)))
	if d.title() != "* scene.json - cubeflow" {
		t.Fatalf("got the title %q", d.title())
	}
	return d
}

func (d *driver) enterPath(path string) {
	d.typeText(path)
	d.key("Enter")
	d.settle()
}

func expectModulesIn(t *testing.T, path string, want int) {
	t.Helper()
	if file, err := scenes.Load(path); err != nil || len(file.Scene.Start) != want {
		t.Fatalf("%s: got %d modules and error %v, want %d", path, len(file.Scene.Start), err, want)
	}
}

func TestEveryWayOutAsksAboutUnsavedWork(t *testing.T) {
	d, other := withUnsavedWork(t), saved(t, "other.json", sceneOf([]sim.Cell{{}}, nil))
	path := d.doc.Path()
	for name, leave := range map[string]func(){
		"new":   func() { d.key("Ctrl+N") },
		"open":  func() { d.key("Ctrl+O") },
		"drop":  func() { d.opener.Dropped([]string{other}) },
		"close": d.requestQuit,
	} {
		leave()
		d.settle()
		d.expect("Save your changes?")
		if d.key("Escape"); d.quitting || len(d.doc.Scene().Start) != 6 || d.dialogs.Len() > 0 {
			t.Fatalf("%s went ahead although it was cancelled", name)
		}
	}
	d.opener.Dropped([]string{other})
	d.settle()
	d.key("Enter")
	d.settle()
	expectModulesIn(t, path, 6)
	if d.title() != "other.json - cubeflow" {
		t.Errorf("got the title %q after saving and opening", d.title())
	}
}

func TestSaveAsAndOpenThroughTheBrowser(t *testing.T) {
	d, folder := withUnsavedWork(t), filepath.Join(t.TempDir(), "my scenes")
	d.key("Ctrl+Shift+S")
	d.enterPath(filepath.Join(folder, "größe"))
	d.expect("There is no folder")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	d.key("Enter")
	d.settle()
	expectModulesIn(t, filepath.Join(folder, "größe.json"), 6)

	d.key("Ctrl+N", "Ctrl+O")
	d.expect("RECENT", "scene.json")
	d.enterPath("GRÖ")
	if d.title() != "größe.json - cubeflow" {
		t.Errorf("got the title %q", d.title())
	}
}

func TestOverwritingAsksFirst(t *testing.T) {
	d, other := withUnsavedWork(t), saved(t, "other.json", sceneOf([]sim.Cell{{}}, nil))
	d.key("Ctrl+Shift+S")
	d.enterPath(other)
	d.expect("Replace the file?")
	expectModulesIn(t, other, 1)
	d.click("Replace")
	d.settle()
	expectModulesIn(t, other, 6)

	if err := os.Chtimes(other, time.Time{}, time.Now().Add(time.Hour)); err != nil {
		t.Fatal(err)
	}
	d.key("Ctrl+S")
	d.expect("The file has changed")
}

func TestAFailedSaveKeepsTheWork(t *testing.T) {
	d := withUnsavedWork(t)
	if err := os.RemoveAll(filepath.Dir(d.doc.Path())); err != nil {
		t.Fatal(err)
	}
	d.key("Ctrl+Q", "Enter")
	d.settle()
	d.expect("Could not save")
	if d.quitting || !d.doc.Dirty() {
		t.Errorf("quitting: %v, dirty: %v", d.quitting, d.doc.Dirty())
	}
}

func TestACopyInAnotherFormatLeavesTheWorkUnsaved(t *testing.T) {
	d, path := withUnsavedWork(t), filepath.Join(t.TempDir(), "cells.txt")
	d.key("Ctrl+Shift+S")
	d.enterPath(path)
	expectModulesIn(t, path, 6)
	if d.title() != "* scene.json - cubeflow" {
		t.Errorf("got the title %q", d.title())
	}
}

func TestSaveMakesANewFolder(t *testing.T) {
	d := withUnsavedWork(t)
	folder := filepath.Dir(d.doc.Path())
	d.key("Ctrl+Shift+S")
	d.click("New folder")
	d.enterPath("a/b")
	d.expect("plain name")
	d.key("Escape")
	d.click("New folder")
	d.enterPath("drafts")
	d.key("Enter")
	d.settle()
	expectModulesIn(t, filepath.Join(folder, "drafts", "scene.json"), 6)
}

// rewrite changes a file as another program would, and gives the window time to notice.
func (d *driver) rewrite(path, text string) {
	d.t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		d.t.Fatal(err)
	}
	d.pass(time.Second)
	d.settle()
}

func textOf(t *testing.T, scene scenes.Scene) string {
	data, err := os.ReadFile(saved(t, "text.json", scene))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestAChangedFileIsReloadedInPlace(t *testing.T) {
	path, longer := saved(t, "walk.json", walkScene("Walk")), walkScene("Longer")
	longer.Steps = slices.Concat(longer.Steps, longer.Steps.Reverse(), longer.Steps)
	longer.Camera = &scenes.Camera{Yaw: 10, Pitch: 5}
	d := newDriver(t, path)
	d.key("Home", "Right", "Right", "Q")
	d.pass(time.Second)
	view, text := d.camera.Now(), textOf(t, longer)

	d.rewrite(path, text[:len(text)/2])
	d.expect("cannot be read", "The middle part of Walk.")
	d.rewrite(path, text)
	d.pass(2 * time.Second)
	d.expect("of 18", "The middle part of Longer.")
	if d.expectTime(2); d.camera.Now() != view || d.doc.Dirty() || d.shows("cannot be read") {
		t.Errorf("the camera went from %v to %v; dirty: %v; the window reads %q", view, d.camera.Now(), d.doc.Dirty(), d.ui.Labels())
	}

	generation := d.doc.Generation()
	d.key("Ctrl+S")
	d.settle()
	d.pass(time.Second)
	if d.settle(); d.doc.Generation() != generation {
		t.Error("the window reloaded what it had saved itself")
	}
}

func TestReloadingAsksAboutUnsavedWork(t *testing.T) {
	d := withUnsavedWork(t)
	d.rewrite(d.doc.Path(), textOf(t, walkScene("Walk")))
	d.click("Keep mine")
	d.pass(time.Second)
	if d.settle(); len(d.doc.Scene().Start) != 6 || d.dialogs.Len() > 0 {
		t.Fatal("the answer was not heeded")
	}
	d.key("Ctrl+S")
	d.expect("The file has changed")
	d.key("Escape")
	d.rewrite(d.doc.Path(), textOf(t, walkScene("Again")))
	if d.click("Reload"); d.doc.Scene().Name != "Again" || d.doc.Dirty() {
		t.Fatalf("got the scene %q, dirty: %v", d.doc.Scene().Name, d.doc.Dirty())
	}
	if d.key("Ctrl+Z"); len(d.doc.Scene().Start) != 6 || !d.doc.Dirty() {
		t.Error("Undo did not bring the work back")
	}
}

func TestAFileOfAnotherFormatIsReloadedUntilTheSceneIsAnother(t *testing.T) {
	path := saved(t, "cells.txt", sceneOf(ledge().Start, nil))
	d := newDriver(t, path)
	d.rewrite(path, "0 0 0\n1 0 0\n")
	d.expect("2 modules")
	d.key("Ctrl+N")
	if d.rewrite(path, "0 0 0\n"); len(d.doc.Scene().Start) > 0 {
		t.Error("the new scene was replaced")
	}
}

func TestAModelBecomesTheTarget(t *testing.T) {
	model := saved(t, "model.txt", sceneOf(ledge().Target, nil))
	for name, offer := range map[string]func(*driver){
		"button": func(d *driver) { d.click("Open a model as the target…"); d.enterPath(model) },
		"drop":   func(d *driver) { d.opener.Dropped([]string{model}); d.settle(); d.click("Use as the target") },
	} {
		d := newDriver(t, saved(t, "start.json", sceneOf(ledge().Start, nil)))
		offer(d)
		d.settle()
		expectCells(t, name, d.doc.Scene().Target, ledge().Target...)
		expectCells(t, name, d.doc.Scene().Start, ledge().Start...)
	}
}

func TestAMeshIsPreviewedAtTheChosenCount(t *testing.T) {
	mesh := filepath.Join(t.TempDir(), "pyramid.obj")
	if err := os.WriteFile(mesh, []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := newDriver(t, mesh)
	row := d.find("Modules")
	d.clickAt(ui.Point{X: row.X + 70, Y: row.Bottom() + 17}) // the slider
	d.click("Open")
	d.settle()
	count := len(d.doc.Scene().Start)
	if count < 50 || count > 200 || d.title() != "pyramid - cubeflow" {
		t.Fatalf("opened %q with %d modules, want about 100", d.title(), count)
	}
	d.opener.Dropped([]string{mesh})
	for range 2 { // the question, and the preview
		d.settle()
		d.click("Use as the target")
	}
	if d.settle(); len(d.doc.Scene().Target) != count || d.doc.Scene().Validate() != nil {
		t.Errorf("the target has %d modules, want %d in one piece", len(d.doc.Scene().Target), count)
	}
}

func TestAListOfMovesIsReloaded(t *testing.T) {
	path := filepath.Join(t.TempDir(), "list.json")
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.rewrite(path, "[[0,0,1,1,0,1]]")
	d.opener.OpenFile(path)
	d.settle()
	d.expect("of 1")
	d.rewrite(path, "[[0,0,1,1,0,1], [1,0,1,2,0,1]]")
	d.expect("of 2")
}
