//go:build unix

package app

import (
	"image"
	"slices"
	"syscall"
	"testing"
	"time"

	"cubeflow/internal/app/editor"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// BenchmarkClick times a click from the input to the finished picture that shows
// its result, on a blob of 100,000 modules with a target as large, at 1280x720.
func BenchmarkClick(b *testing.B) {
	scene := sceneOf(generate.Blob(100_000, 1), generate.Blob(100_000, 2))
	nearest := slices.MaxFunc(scene.Start, func(c, d sim.Cell) int { return c.Sub(d).Dot(sim.At(1, -1, 1)) })
	tool := func(key string) func(*driver) {
		return func(d *driver) {
			d.key("2", key)
			d.modes.Current().(*editor.Shapes).Editor().Color.A = 255
			d.rest()
			d.at = d.topOf(nearest)
		}
	}
	options := func(d *driver) []edit.Option { return d.modes.Current().(*editor.Steps).Options() }
	firstMove := func(d *driver) {
		d.key("4")
		d.rest()
		d.clickAt(d.topOf(nearest))
		to := options(d)[0].Move.To()
		d.at = d.onScreen(float64(to.X), float64(to.Y), float64(to.Z))
	}
	selects := func(cells int) func(*driver) bool {
		return func(d *driver) bool { return len(d.modes.Current().(*editor.Shapes).Editor().Selection()) == cells }
	}
	dirty := func(d *driver) bool { return d.doc.Dirty() }
	for _, test := range []struct {
		name     string
		aim      func(*driver)
		answered func(*driver) bool
	}{
		{"add", tool("A"), dirty},
		{"remove", tool("R"), dirty},
		{"paint", tool("U"), dirty},
		{"select", tool("S"), selects(1)},
		{"select-part", tool("M"), selects(len(scene.Start))},
		{"move-all", func(d *driver) { d.at = d.find("+z").Center() }, dirty},
		{"show-moves", func(d *driver) { d.key("4"); d.at = d.topOf(nearest) }, func(d *driver) bool { return len(options(d)) > 0 }},
		{"add-move", firstMove, dirty},
		// The whole schedule is checked again in the background, after the answer.
		{"add-move-and-recheck", firstMove, func(d *driver) bool { return d.derived.Content.Timeline != nil }},
	} {
		b.Run(test.name, func(b *testing.B) {
			d := editing(b, scene, "2")
			d.size = image.Pt(1280, 720)
			var times, work []time.Duration
			for b.Loop() {
				b.StopTimer()
				d.key("Escape", "Ctrl+Z")
				d.rest()
				test.aim(d)
				d.rest()
				b.StartTimer()
				_, version := d.viewport.Drawn()
				began, used := time.Now(), processorTime(b)
				d.sendAfter(time.Second, ui.Input{Left: ui.MouseButton{Pressed: true, Released: true}})
				for !test.answered(d) && len(d.jobs.Pending()) > 0 {
					<-d.jobs.Pending()[0].Finished()
					d.send(ui.Input{})
				}
				times, work = append(times, time.Since(began)), append(work, processorTime(b)-used)
				if _, now := d.viewport.Drawn(); now == version || !test.answered(d) {
					b.Fatal("the click was not answered")
				}
			}
			slices.Sort(times)
			slices.Sort(work)
			b.ReportMetric(work[len(work)/2].Seconds()*1000, "median-cpu-ms")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000, "slowest-ms")
		})
	}
}

// processorTime sums the time of all cores, which a busy machine does not inflate.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
