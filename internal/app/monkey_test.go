package app

import (
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/ui"
	"cubeflow/sim"
)

// TestRandomInputKeepsTheWindowConsistent presses and clicks at random. Whatever
// happens, what is played must be the document's own schedule.
func TestRandomInputKeepsTheWindowConsistent(t *testing.T) {
	seeds, inputs := uint64(1), 250
	if os.Getenv("CUBEFLOW_LONG") != "" {
		seeds, inputs = 12, 1000
	}
	for seed := range seeds {
		scene := walkScene("Walk")
		scene.Steps[3] = append(scene.Steps[3], sim.Slide(sim.At(3, 0, 0), sim.PlusY))
		d := newDriver(t, saved(t, "one.json", scene), saved(t, "two.json", walkScene("Two")))
		d.deviceScale, d.size = 0.5, d.size.Div(2) // few pixels, many frames
		// Nothing here may write a file, or build the demos.
		for _, id := range []action.ID{action.Open, action.Save, action.SaveAs, action.Export, action.Gallery, action.Quit} {
			d.actions.Find(id).Enabled = func() bool { return false }
		}
		keys := []string{"Escape", "Escape", "1"}
		for _, act := range d.actions.All() {
			keys = append(keys, act.Keys...)
		}
		random := rand.New(rand.NewPCG(seed, 1))
		for i := range inputs {
			d.sendAfter(time.Duration(random.IntN(200))*time.Millisecond, d.randomInput(random, keys))
			if d.shows("Save your changes?") {
				d.key("D")
			}
			d.derived.Refresh()
			steps := d.doc.Scene().Steps
			if !(d.play.Time >= 0 && d.play.Time <= float64(len(steps))) || d.derived.Timeline != nil && len(d.derived.Timeline.Steps()) != len(steps) {
				t.Fatalf("seed %d, input %d: at %v of %d steps, with a stale timeline or beyond its end", seed, i, d.play.Time, len(steps))
			}
		}
	}
}

func (d *driver) randomInput(random *rand.Rand, keys []string) ui.Input {
	bounds, labels := d.ui.Bounds(), d.ui.Labels()
	switch random.IntN(8) {
	case 0, 1, 2:
		return ui.Input{Keys: []string{keys[random.IntN(len(keys))]}}
	case 3:
		return ui.Input{Text: "7é", Wheel: ui.Point{Y: random.NormFloat64()}}
	case 4:
		d.at, d.down = ui.Point{X: random.Float64() * bounds.W, Y: random.Float64() * bounds.H}, !d.down
		return ui.Input{Left: ui.MouseButton{Pressed: d.down, Released: !d.down}}
	}
	d.at, d.down = d.find(labels[random.IntN(len(labels))]).Center(), false
	return ui.Input{Left: ui.MouseButton{Pressed: true, Released: true}}
}
