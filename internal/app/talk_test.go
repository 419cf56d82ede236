package app

import (
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/playlist"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

func threeScenes(t *testing.T) []string {
	return []string{saved(t, "talk1.json", walkScene("One")), saved(t, "talk2.json", walkScene("Two")), saved(t, "talk10.json", walkScene("Ten"))}
}

func TestQuickPressesSkipNoScene(t *testing.T) {
	d := newDriver(t, threeScenes(t)...)
	d.key("End")
	d.send(ui.Input{Keys: []string{"PageDown", "PageDown", "PageDown"}})
	d.settle()
	d.expect("The early part of Two.")

	// Once pages turn, the next scene is there without a wait.
	d.key("End")
	if d.send(ui.Input{Keys: []string{"PageDown"}}); d.doc.Scene().Name != "Ten" {
		t.Errorf("got %q in the frame of the press", d.doc.Scene().Name)
	}
	d.send(ui.Input{Keys: []string{"PageUp", "PageDown"}})
	if d.settle(); d.doc.Scene().Name != "Ten" {
		t.Errorf("got %q after a turn that was taken back", d.doc.Scene().Name)
	}
}

func TestASceneLoadedAheadIsReadAgainIfItChanged(t *testing.T) {
	paths := threeScenes(t)
	d := newDriver(t, paths...)
	d.key("F5")
	d.settle()
	if _, err := scenes.Save(paths[1], walkScene("Mended")); err != nil {
		t.Fatal(err)
	}
	if err := os.Chtimes(paths[1], time.Time{}, time.Now().Add(time.Hour)); err != nil {
		t.Fatal(err)
	}
	d.key("Shift+PageDown")
	d.settle()
	d.expect("The early part of Mended.")
}

func TestATalkIsArrangedSavedAndOpened(t *testing.T) {
	paths, file := threeScenes(t), filepath.Join(t.TempDir(), "seminar")
	d := newDriver(t, paths[0])
	d.opener.Dropped([]string{paths[2], paths[1]})
	d.settle()
	d.click("Talk")
	d.click("Scene 1 of 2: arrange…")
	d.expect("1. talk2.json", "2. talk10.json")
	d.opener.Dropped(paths[:1])
	d.key("Shift+Up")
	d.click("Add a demo")
	d.click(demos.Tour()[0].Title)
	d.click("Done")

	// It outlasts other scenes, and is not lost without a question.
	d.key("Ctrl+N", "Ctrl+Q")
	d.expect("Save the talk?")
	d.key("Enter")
	if d.enterPath(file); !d.quitting {
		t.Errorf("did not quit; the window reads %q", d.ui.Labels())
	}

	d = newDriver(t, file+playlist.Ending)
	want := []playlist.Entry{{Path: paths[0]}, {Demo: demos.Tour()[0].Name}, {Path: paths[1]}, {Path: paths[2]}}
	if got := d.opener.Playlist.Entries; !slices.Equal(got, want) || d.doc.Scene().Name != "One" {
		t.Errorf("got %v, showing %q", got, d.doc.Scene().Name)
	}
}

func TestBBlanksTheScreenUntilAnyKey(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.key("F5", "B")
	held := d.play.Time
	if d.pass(time.Second); len(d.ui.Labels()) > 0 || d.picture.RGBAAt(500, 300) != (color.RGBA{A: 255}) || d.play.Time != held {
		t.Errorf("the blank screen reads %q, and is at %v, not %v", d.ui.Labels(), d.play.Time, held)
	}
	d.key("PageDown")
	if d.expect("The early part of Walk."); !d.play.Playing {
		t.Error("it does not play on")
	}
}

func TestOnlyTheFirstLaunchPointsToTheTour(t *testing.T) {
	first := newDriver(t)
	first.click("Take the tour")
	if first.settle(); !first.modes.Presenting || first.doc.Scene().Name != demos.Tour()[0].Title {
		t.Errorf("the window reads %q", first.ui.Labels())
	}
	a, err := newApp(t.Context(), desktop.New(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer a.jobs.ShutDown()
	second := &driver{App: a, t: t, size: first.size, deviceScale: 1}
	if second.send(ui.Input{}); second.shows("Take the tour") {
		t.Error("the second launch points to it too")
	}
}
