package app

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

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
		d.hooks.confirmDiscard = func(then func()) { then() }
		d.actions = slices.DeleteFunc(d.actions, func(act action) bool {
			return slices.Contains([]string{"open", "save", "save-as", "export", "gallery", "quit"}, act.id)
		})
		keys := []string{"Escape", "Escape", "1"}
		for _, act := range d.actions {
			keys = append(keys, act.keys...)
		}
		random := rand.New(rand.NewPCG(seed, 1))
		for i := range inputs {
			d.sendAfter(time.Duration(random.IntN(200))*time.Millisecond, d.randomInput(random, keys))
			d.refresh()
			steps := d.doc.Scene().Steps
			if !(d.play.time >= 0 && d.play.time <= float64(len(steps))) || d.timeline != nil && len(d.timeline.Steps()) != len(steps) {
				t.Fatalf("seed %d, input %d: at %v of %d steps, with a stale timeline or beyond its end", seed, i, d.play.time, len(steps))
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
