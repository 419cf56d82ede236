package app

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"cubeflow/assets"
	"cubeflow/internal/app/xtest"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// TestRealEditor draws two shapes in the real window, kills it, recovers the
// work, plans and saves. A driver of the same size says where to click, and the
// autosave says when a click has arrived.
func TestRealEditor(t *testing.T) {
	size, state := image.Pt(900, 620), t.TempDir()
	display := xtest.NewDisplay(t, size)
	empty := saved(t, "empty.json", scenes.Scene{})
	w := display.Start([]string{empty}, "XDG_STATE_HOME="+state)
	w.WaitTitle("empty.json")

	twin := newDriver(t, empty)
	twin.size = size
	autosaves := func() []string {
		paths, _ := filepath.Glob(filepath.Join(state, "cubeflow", "autosave", "*", "scene.json.gz"))
		return paths
	}
	press := func(chord, inXdotool string) {
		twin.key(chord)
		twin.rest()
		w.Key(inXdotool)
		steadyPicture(w, twin.camera.Area)
	}
	click := func(at ui.Point) {
		twin.clickAt(at)
		w.Click(image.Pt(int(at.X), int(at.Y)))
		w.WaitFor("the click to be autosaved", func() bool {
			return slices.ContainsFunc(autosaves(), func(path string) bool {
				file, err := scenes.Load(path)
				want := twin.doc.Scene()
				return err == nil && slices.Equal(file.Scene.Start, want.Start) && slices.Equal(file.Scene.Target, want.Target)
			})
		})
	}
	waitForDialog := func() {
		w.WaitFor("a dialog", func() bool {
			corner := w.Screenshot().RGBAAt(2, 2)
			return corner != assets.Dark().Panel && corner.B > 0
		})
	}

	press("Ctrl+N", "ctrl+n")
	w.WaitTitle("Untitled")
	row, tower := []sim.Cell{{}, {X: 1}, {X: 2}}, []sim.Cell{{}, {Z: 1}, {Z: 2}}
	for _, c := range row {
		click(twin.topOf(c.Neighbor(sim.MinusZ)))
	}
	press("3", "3")
	for _, c := range tower {
		click(twin.topOf(c.Neighbor(sim.MinusZ)))
	}
	w.WaitTitle("* Untitled")

	w.Kill()
	w = display.Start([]string{empty}, "XDG_STATE_HOME="+state)
	waitForDialog()
	w.Key("Return")
	w.WaitTitle("* Untitled")

	w.Key("Return")
	w.WaitFor("the plan to be autosaved", func() bool {
		return slices.ContainsFunc(autosaves(), func(path string) bool {
			file, _ := scenes.Load(path)
			return len(file.Scene.Steps) > 0
		})
	})
	path := filepath.Join(t.TempDir(), "my tower.json")
	w.Key("ctrl+s")
	waitForDialog()
	w.Type(path)
	w.Key("Return")
	w.WaitTitle("my tower.json")
	w.Key("ctrl+q")
	if status := w.Wait(); status != 0 || len(autosaves()) > 0 {
		t.Errorf("got exit status %d and the autosaves %q, want 0 and none\n%s", status, autosaves(), w.Output())
	}

	file, err := scenes.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	expectCells(t, "start", file.Scene.Start, row...)
	expectCells(t, "target", file.Scene.Target, tower...)
	if err := sim.Verify(t.Context(), file.Scene.Problem, file.Scene.Steps); err != nil {
		t.Error(err)
	}
	if referee := os.Getenv("CUBEFLOW_REFEREE"); referee != "" {
		if verdict, err := exec.CommandContext(t.Context(), referee, path).CombinedOutput(); err != nil {
			t.Errorf("the independent checker refuses the file: %v\n%s", err, verdict)
		}
	}
}
