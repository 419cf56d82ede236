package app

import (
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"testing"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/ui"
)

// TestRandomHandsLoseNothing clicks, drags and presses keys at random in the edit
// modes, also in the middle of a drag, and then undoes it all.
func TestRandomHandsLoseNothing(t *testing.T) {
	seeds, gestures := uint64(1), 60
	if os.Getenv("CUBEFLOW_LONG") != "" {
		seeds, gestures = 12, 400
	}
	keys := []string{
		"2", "3", "4", "4", "A", "R", "U", "B", "W", "S", "M", "H", "J", "Y", "I", "Z", "[", "9", "0", "5", "Left", "Right", "End", "Home",
		"Escape", "Delete", "Shift+Delete", "Ctrl+A", "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+Z", "Ctrl+Shift+Z",
	}
	for seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 1))
		d := editing(t, walkScene("Walk"), "2")
		d.size = image.Pt(minWidth, 700)
		first := fmt.Sprint(d.doc.Scene())
		somewhere := func() ui.Point {
			if random.IntN(4) == 0 {
				return ui.Point{X: random.Float64() * toolPanelWidth, Y: topBarHeight + random.Float64()*520}
			}
			return ui.Point{X: 400 + random.Float64()*220, Y: 220 + random.Float64()*220}
		}
		for range gestures {
			in := ui.Input{Shift: random.IntN(6) == 0}
			switch d.at = somewhere(); random.IntN(4) {
			case 0:
				in.Keys = []string{keys[random.IntN(len(keys))]}
			case 1:
				d.down = !d.down
				in.Left.Pressed, in.Left.Released = d.down, !d.down
			default:
				in.Left.Pressed, in.Left.Released = !d.down, !d.down
			}
			d.sendAfter(longestFrame, in)
			if d.dialogs.Len() > 0 {
				d.key("Escape", "Escape", "Escape") // away from the file browser
			}
			if d.modes.ID() == mode.Play {
				d.key("4")
			}
		}
		d.down = false
		for d.settle(); d.doc.UndoLabel() != ""; {
			d.actions.Do(action.Undo)
		}
		if got := fmt.Sprint(d.doc.Scene()); got != first || d.doc.Dirty() {
			t.Fatalf("seed %d: got %s, want %s", seed, got, first)
		}
	}
}
