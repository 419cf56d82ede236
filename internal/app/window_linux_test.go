package app

import (
	"fmt"
	"image"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"cubeflow/internal/app/xtest"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// These benchmarks watch the real program for a fixed time, so run them with -benchtime 1x.

// procNumber returns a whitespace-separated field of a file about a process.
func procNumber(b *testing.B, pid int, file, after string, field int) float64 {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file))
	if err != nil {
		b.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(data), after)
	number, err := strconv.ParseFloat(strings.Fields(rest)[field], 64)
	if err != nil {
		b.Fatal(err)
	}
	return number
}

// watch returns the share of a core that the program uses, and its median frame rate.
func watch(b *testing.B, w *xtest.Window) (load, rate float64) {
	const duration, ticksPerSecond = 6 * time.Second, 100
	cpu := func() float64 {
		return (procNumber(b, w.PID(), "stat", ")", 11) + procNumber(b, w.PID(), "stat", ")", 12)) / ticksPerSecond
	}
	time.Sleep(2 * time.Second)
	written, used := len(w.Output()), cpu()
	time.Sleep(duration)
	load = (cpu() - used) / duration.Seconds()
	var rates []float64
	for line := range strings.Lines(w.Output()[written:]) {
		if _, err := fmt.Sscanf(line, "%f frames", &rate); err == nil {
			rates = append(rates, rate)
		}
	}
	if len(rates) == 0 {
		b.Fatalf("no frame rate was reported:\n%s", w.Output())
	}
	slices.Sort(rates)
	return load, rates[len(rates)/2]
}

// BenchmarkRealWindow plays a blob of 100,000 modules with the camera turning, then rests.
func BenchmarkRealWindow(b *testing.B) {
	scene := busyScene(100_000, 10)
	w := xtest.NewDisplay(b, image.Pt(1280, 720)).Start([]string{"--stats", saved(b, "busy.json", scene)})
	w.WaitFor("the scene", func() bool { return strings.Contains(strings.ToLower(w.Title()), "busy") })
	w.Key("l", "o")
	load, rate := watch(b, w)
	w.Key("space", "o")
	idle, _ := watch(b, w)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(scene.Steps[0].Moves()), "movers")
	b.ReportMetric(rate, "frames/s")
	b.ReportMetric(1000*load/rate, "cpu-ms/frame")
	b.ReportMetric(100*idle, "idle-%core")
}

// BenchmarkRealWindowOpens times the opening of a million modules, from the start of the program.
func BenchmarkRealWindowOpens(b *testing.B) {
	problem := sim.Problem{Start: generate.Block(1_000_000), Target: generate.Ball(1_000_000)}
	path := saved(b, "million.json", scenes.Scene{Name: "Million", Problem: problem})
	display := xtest.NewDisplay(b, image.Pt(1280, 720))
	began := time.Now()
	w := display.Start([]string{path})
	// The title changes in the frame that first draws the scene.
	w.WaitFor("the scene", func() bool { return strings.Contains(strings.ToLower(w.Title()), "million") })
	b.ReportMetric(time.Since(began).Seconds(), "s-to-open")
	time.Sleep(5 * time.Second) // the checks that follow count toward the memory
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(procNumber(b, w.PID(), "status", "VmHWM:", 0)/1024, "peak-MB")
}
