package app

import (
	"bytes"
	"errors"
	"image"
	_ "image/gif"
	_ "image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cubeflow/internal/app/playback"
	"cubeflow/internal/platform"
	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/ui"
)

// fillExport opens the export dialog and types a file and a small size.
func (d *driver) fillExport(path string) {
	d.key("Ctrl+E")
	for _, text := range []string{path, "96", "64"} {
		d.typeText(text)
		d.key("Tab")
	}
}

func TestExportWritesTheFormatOfTheEnding(t *testing.T) {
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	for _, format := range []string{"png", "gif"} {
		path := filepath.Join(t.TempDir(), "my film."+format)
		d.fillExport(path)
		d.key("Enter")
		d.settle()
		d.expect("Exported " + path)
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		config, got, err := image.DecodeConfig(file)
		file.Close()
		if err != nil || got != format || config.Width != 96 || config.Height != 64 {
			t.Errorf("%s: got a %s of %dx%d, error %v", format, got, config.Width, config.Height, err)
		}
	}
}

func TestADarkWindowExportsALightFigure(t *testing.T) {
	d, path := newDriver(t, saved(t, "walk.json", walkScene("Walk"))), filepath.Join(t.TempDir(), "figure.png")
	d.fillExport(path)
	d.click("Light, for paper")
	d.key("Enter")
	d.settle()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	figure, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if r, _, _, _ := figure.At(0, 0).RGBA(); r != 0xffff || d.viewport.View().Theme.Name != "dark" {
		t.Errorf("the figure's corner is %v, and the window is %s", figure.At(0, 0), d.viewport.View().Theme.Name)
	}
}

func TestExportAsksBeforeReplacing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "figure.svg")
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	kept := func() bool { data, _ := os.ReadFile(path); return string(data) == "mine" }
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	d.fillExport(path)
	d.key("Enter")
	if d.settle(); !kept() {
		t.Fatal("Enter replaced the file")
	}
	d.click("Replace")
	if d.settle(); kept() {
		t.Error("Replace did not")
	}
}

func TestExportExplainsWhatItCannotDo(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	d := newDriver(t, saved(t, "walk.json", walkScene("Walk")))
	for path, want := range map[string]string{
		filepath.Join(t.TempDir(), "film.mp4"):         "PATH",
		filepath.Join(t.TempDir(), "nowhere", "a.png"): "There is no folder",
	} {
		d.fillExport(path)
		d.act(ui.Input{Keys: []string{"Enter"}})
		if d.expect(want); d.exporter.Job != nil {
			t.Errorf("the export of %s began", path)
		}
		d.key("Escape")
	}
}

func TestClosingAsksOnceAboutARunningExportAndLeavesNoFile(t *testing.T) {
	d, folder := newDriver(t, saved(t, "walk.json", walkScene("Walk"))), t.TempDir()
	d.play.SetRate(playback.SlowestRate)
	d.fillExport(filepath.Join(folder, "long.gif"))
	d.click("As in the player")
	d.key("Enter", "F1")
	d.requestQuit()
	d.requestQuit()
	if d.dialogs.Len() != 2 {
		t.Fatalf("%d dialogs are up, want the help and one question", d.dialogs.Len())
	}
	d.act(ui.Input{})
	d.click("Quit")
	d.jobs.ShutDown()
	if left, _ := os.ReadDir(folder); !d.quitting || len(left) > 0 {
		t.Errorf("quitting: %v; left behind: %v", d.quitting, left)
	}
}

func TestExportWritesFiguresMeshesAndStrips(t *testing.T) {
	d, folder := newDriver(t, saved(t, "walk.json", walkScene("Walk"))), t.TempDir()
	for name, want := range map[string]string{"a.pdf": "%PDF", "a.ipe": "<ipe", "a.obj": "mtllib a.mtl", "strip.svg": "tep 4"} {
		path := filepath.Join(folder, name)
		d.key("Ctrl+E")
		if d.typeText(path); name == "strip.svg" {
			d.click("Several steps side by side")
		}
		d.key("Enter")
		d.settle()
		if data, err := os.ReadFile(path); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q; error %v; the window reads %q", name, want, err, d.ui.Labels())
		}
	}
}

// pageLike is a platform that will never write a video.
type pageLike struct{ platform.Platform }

func (pageLike) CheckVideo() error { return errors.ErrUnsupported }

func TestEachFormatKeepsItsChoicesWhereMP4IsNotOffered(t *testing.T) {
	d := newDriverOn(t, func() platform.Platform { return pageLike{desktop.New()} }, saved(t, "walk.json", walkScene("Walk")))
	d.key("Ctrl+E")
	d.click("Frames")
	d.expect("Turntable")
	d.click("OBJ")
	d.expect("walk.obj")
}
