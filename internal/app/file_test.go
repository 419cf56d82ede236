package app

import (
	"os"
	"path/filepath"
	"testing"
	"time"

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
