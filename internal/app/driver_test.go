package app

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/platform"
	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// driver plays the user of an App that has no window. Its clock is its own, so
// what it sees does not depend on the speed of the machine.
type driver struct {
	*App
	t           testing.TB
	size        image.Point
	deviceScale float64
	at          ui.Point
	down        bool
	picture     *image.RGBA
	changed     image.Rectangle
}

// newDriver opens the files, or with none the welcome demo, and waits for the scene.
func newDriver(t testing.TB, files ...string) *driver {
	t.Helper()
	return newDriverOn(t, desktop.New, files...)
}

// newDriverOn makes the platform only once the state folder is the test's own.
func newDriverOn(t testing.TB, host func() platform.Platform, files ...string) *driver {
	t.Helper()
	for _, name := range []string{"XDG_STATE_HOME", "XDG_CONFIG_HOME", "LocalAppData", "AppData", "HOME"} {
		t.Setenv(name, t.TempDir())
	}
	a, err := newApp(t.Context(), host(), Options{Files: files})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(a.jobs.ShutDown)
	a.ui.Clipboard = nil // the system's belongs to whoever runs the tests
	d := &driver{App: a, t: t, size: image.Pt(1040, 640), deviceScale: 1}
	d.settle()
	return d
}

// saved writes a scene to a temporary file and returns its path.
func saved(t testing.TB, name string, scene scenes.Scene) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if _, err := scenes.Save(path, scene); err != nil {
		t.Fatal(err)
	}
	return path
}

// send runs one frame, a hundredth of a second after the last.
func (d *driver) send(in ui.Input) { d.sendAfter(10*time.Millisecond, in) }

func (d *driver) sendAfter(pause time.Duration, in ui.Input) {
	in.Now, in.Pointer, in.Left.Down = d.jobs.Now.Add(pause), d.at, d.down
	d.picture, d.changed = d.frame(in, d.size, d.deviceScale)
}

// act runs a frame with input, and the two more that it takes for all to show.
func (d *driver) act(in ui.Input) {
	d.send(in)
	d.send(ui.Input{})
	d.send(ui.Input{})
}

// pass lets time go by.
func (d *driver) pass(duration time.Duration) {
	d.send(ui.Input{})
	for ; duration > 0; duration -= longestFrame {
		d.sendAfter(min(duration, longestFrame), ui.Input{})
	}
}

// settle waits until no job is left, without the clock moving much.
func (d *driver) settle() {
	d.t.Helper()
	for d.send(ui.Input{}); len(d.jobs.Pending()) > 0; d.send(ui.Input{}) {
		select {
		case <-d.jobs.Pending()[0].Finished():
		case <-time.After(time.Minute):
			d.t.Fatalf("the job %q does not end", d.jobs.Pending()[0].Label)
		}
	}
	d.send(ui.Input{})
}

// waitFor runs frames until done reports true.
func (d *driver) waitFor(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s; the window reads %q", what, d.ui.Labels())
		}
		d.sendAfter(50*time.Millisecond, ui.Input{})
	}
}

func (d *driver) key(chords ...string) {
	for _, chord := range chords {
		d.act(ui.Input{Keys: []string{chord}})
	}
}

func (d *driver) typeText(text string) { d.act(ui.Input{Text: text}) }

// find returns where a text, or an icon button with that tip, is.
func (d *driver) find(label string) ui.Rect {
	d.t.Helper()
	r, ok := d.ui.Find(label)
	if !ok {
		d.t.Fatalf("the window has no %q; it reads %q", label, d.ui.Labels())
	}
	return r
}

func (d *driver) click(label string) {
	d.t.Helper()
	d.clickAt(d.find(label).Center())
}

func (d *driver) clickAt(at ui.Point) {
	d.at = at
	d.act(ui.Input{Left: ui.MouseButton{Pressed: true, Released: true}})
}

// drag drags with the left button. held gives the modifiers.
func (d *driver) drag(from, to ui.Point, held ui.Input) {
	press, release := held, held
	press.Left.Pressed, release.Left.Released = true, true
	d.at, d.down = from, true
	d.send(press)
	d.at = to
	d.send(held)
	d.down = false
	d.act(release)
}

// onScreen returns where a point of the scene appears.
func (d *driver) onScreen(x, y, z float64) ui.Point {
	area := d.camera.Area
	px, py := d.camera.Now().Project(area.Size(), r3.Vec{X: x, Y: y, Z: z})
	return ui.Point{X: (px + float64(area.Min.X)) / d.ui.Scale(), Y: (py + float64(area.Min.Y)) / d.ui.Scale()}
}

// topOf returns where the middle of a cell's upper face appears.
func (d *driver) topOf(c sim.Cell) ui.Point {
	return d.onScreen(float64(c.X), float64(c.Y), float64(c.Z)+0.5)
}

func (d *driver) shows(text string) bool {
	return slices.ContainsFunc(d.ui.Labels(), func(label string) bool { return strings.Contains(label, text) })
}

// expect fails unless each text is part of something that the window shows.
func (d *driver) expect(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		if !d.shows(text) {
			d.t.Fatalf("the window does not show %q; it reads %q", text, d.ui.Labels())
		}
	}
}

// screenshot writes the window, once the camera has come to rest, to a PNG file.
func (d *driver) screenshot(path string) {
	d.t.Helper()
	d.settle()
	d.pass(1500 * time.Millisecond)
	file, err := os.Create(path)
	if err == nil {
		defer file.Close()
		err = png.Encode(file, d.picture)
	}
	if err != nil {
		d.t.Fatal(err)
	}
}
