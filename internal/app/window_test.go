package app

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"cubeflow/assets"
	"cubeflow/internal/app/xtest"
	"cubeflow/internal/ui"
)

// TestRealWindow checks what the driver cannot: that input reaches the App, and
// its picture the screen. A driver of the same size says where things are.
func TestRealWindow(t *testing.T) {
	size := image.Pt(900, 620)
	display := xtest.NewDisplay(t, size)
	t.Run("without a display", func(t *testing.T) { checkWithoutDisplay(t, display.Program) })

	first, second := saved(t, "first.json", unplannedScene("First")), saved(t, "second.json", walkScene("Second"))
	w := display.Start([]string{second, first})
	twin := newDriver(t, second, first)
	twin.size = size
	pixel := func(p ui.Point) image.Point { return image.Pt(int(p.X), int(p.Y)) }
	waitForColor := func(what string, at image.Point, want color.RGBA) {
		t.Helper()
		w.WaitFor(what, func() bool { return w.Screenshot().RGBAAt(at.X, at.Y) == want })
	}
	w.WaitTitle(twin.title())
	waitForColor("the dark theme", image.Pt(2, 2), assets.Dark().Panel)
	w.Key("t")
	waitForColor("the light theme", image.Pt(2, 2), assets.Light().Panel)

	w.Key("End", "Next") // Page Down from the last phase
	twin.key("End", "PageDown")
	twin.settle()
	w.WaitTitle(twin.title())
	w.Click(pixel(twin.find("Plan").Center()))
	w.WaitTitle("* " + twin.title())

	scene := twin.camera.Area
	w.Key("End")
	before := steadyPicture(w, scene)
	w.Drag(scene.Min.Add(image.Pt(200, 60)), scene.Min.Add(image.Pt(300, 90)))
	w.WaitFor("the camera to turn", func() bool { return differences(before, w.Screenshot(), scene) > 5000 })

	picture := filepath.Join(t.TempDir(), "a picture?.png")
	w.Key("ctrl+e")
	w.WaitFor("the dialog", func() bool { return w.Screenshot().RGBAAt(2, 2) != assets.Light().Panel })
	w.Type(picture)
	w.Key("Return")
	w.WaitFor("the export", func() bool { _, err := os.Stat(picture); return err == nil })

	w.Key("F5")
	waitForColor("the presentation", image.Pt(2, 2), assets.Light().Background)
	w.Key("Escape")
	waitForColor("the panels", image.Pt(2, 2), assets.Light().Panel)

	w.Kill()
	w = display.Start([]string{second}, "XDG_STATE_HOME="+t.TempDir())
	w.WaitTitle("second.json")
	w.Key("ctrl+q")
	if status := w.Wait(); status != 0 {
		t.Errorf("exit status %d, want 0\n%s", status, w.Output())
	}
}

// steadyPicture waits until an area of the screen stops changing.
func steadyPicture(w *xtest.Window, area image.Rectangle) *image.RGBA {
	picture, steady := w.Screenshot(), 0
	w.WaitFor("a steady picture", func() bool {
		next := w.Screenshot()
		if steady++; differences(picture, next, area) > 0 {
			picture, steady = next, 0
		}
		return steady >= 6
	})
	return picture
}

func differences(a, b *image.RGBA, area image.Rectangle) (pixels int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if a.RGBAAt(x, y) != b.RGBAAt(x, y) {
				pixels++
			}
		}
	}
	return pixels
}

func checkWithoutDisplay(t *testing.T, program string) {
	scene := saved(t, "scene.json", walkScene("Walk"))
	// The second names a display that cannot exist.
	for _, display := range []string{"", filepath.Join(t.TempDir(), "none")} {
		run := func(args ...string) (string, error) {
			var stderr bytes.Buffer
			command := exec.Command(program, args...)
			command.Env, command.Stderr = append(os.Environ(), "DISPLAY="+display, "XDG_STATE_HOME="+t.TempDir()), &stderr
			err := command.Run()
			return stderr.String(), err
		}
		if message, err := run("verify", scene); err != nil {
			t.Errorf("DISPLAY=%q: verify failed: %v\n%s", display, err, message)
		}
		message, err := run(scene)
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 2 || !strings.Contains(message, "cubeflow render") {
			t.Errorf("DISPLAY=%q: got %v, want status 2 and a pointer to the commands\n%s", display, err, message)
		}
	}
}

func TestChordsFollowTheKeyboardLayout(t *testing.T) {
	plain, ctrl := ui.Input{}, ui.Input{Ctrl: true}
	for _, test := range []struct {
		position, printed string
		in                ui.Input
		want              string
	}{
		{"Z", "z", ui.Input{Ctrl: true, Shift: true}, "Ctrl+Shift+Z"},
		{"Y", "z", ctrl, "Ctrl+Z"},     // German
		{"Semicolon", "m", plain, "M"}, // French
		{"Digit1", "&", plain, "1"},    // French
		{"S", "ы", ctrl, "Ctrl+S"},     // Russian
		{"Slash", "/", ui.Input{Shift: true}, ""},
		{"Digit6", "-", ui.Input{Text: "-"}, ""}, // French: it zooms, and is not view 6
		{"Digit6", "-", ctrl, "Ctrl+-"},
		{"Digit6", "-", ui.Input{Shift: true, Text: "6"}, "6"},
		{"Digit0", "0", ui.Input{Shift: true, Text: "="}, ""}, // German
		{"Digit8", "8", ui.Input{Text: "["}, ""},              // German, with AltGr
		{"Digit1", "1", ui.Input{Shift: true, Text: "!"}, "Shift+1"},
		{"Equal", "=", ui.Input{Ctrl: true, Shift: true}, "Ctrl+="},
		{"Minus", "-", ctrl, "Ctrl+-"},
		{"ArrowLeft", "", plain, "Left"},
		{"NumpadEnter", "", plain, "Enter"},
		{"ControlLeft", "", ctrl, ""},
	} {
		if got := chordOf(test.position, test.printed, test.in); got != test.want {
			t.Errorf("chordOf(%q, %q) = %q, want %q", test.position, test.printed, got, test.want)
		}
	}
}
