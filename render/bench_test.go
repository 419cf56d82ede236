//go:build unix

package render

import (
	"image"
	"syscall"
	"testing"

	"cubeflow/assets"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

var benchmarkSize = image.Pt(1280, 720)

// reportCPU starts to measure the processor time of all cores together, which
// a busy machine inflates far less than it does the time on the clock.
func reportCPU(b *testing.B) (finish func()) {
	milliseconds := func() float64 {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e6
	}
	start := milliseconds()
	return func() { b.ReportMetric((milliseconds()-start)/float64(b.N), "cpu-ms/op") }
}

// forLargeScenes runs a benchmark on a blob of 10^5 modules and a block of 10^6.
// Each has a target beside it, and steps in which thousands of modules move.
func forLargeScenes(b *testing.B, run func(*testing.B, Content)) {
	for _, scene := range []struct {
		name  string
		shape func() []sim.Cell
	}{
		{"blob-1e5", func() []sim.Cell { return generate.Blob(100_000, 1) }},
		{"block-1e6", func() []sim.Cell { return generate.Box(100, 100, 100) }},
	} {
		b.Run(scene.name, func(b *testing.B) {
			start := scene.shape()
			problem := sim.Problem{Start: start, Target: sim.Translated(start, sim.Cell{X: sim.Bounds(start).Size().X / 2})}
			step := shiftRows(problem)
			content := contentOf(b, problem, step, step.Reverse())
			if violation := content.Timeline.ViolationAt(1); violation != nil {
				b.Fatal(violation)
			}
			run(b, content)
			b.ReportMetric(float64(step.Moves()), "movers")
		})
	}
}

// shiftRows returns a step that shifts a lattice of rows through the body. The
// head of each turns up over an edge to make way.
func shiftRows(problem sim.Problem) sim.Step {
	const spacing, enough = 3, 10_000
	state := sim.NewState(problem)
	modules := state.Modules()
	var step sim.Step
	var shifted sim.Set
	for _, tail := range problem.Start {
		if tail.Y%spacing != 0 || tail.Z%spacing != 0 || modules.Has(tail.Neighbor(sim.MinusX)) {
			continue
		}
		head := tail
		for modules.Has(head.Neighbor(sim.PlusX)) {
			head = head.Neighbor(sim.PlusX)
		}
		followers := head.Distance(tail)
		row := sim.Step{sim.Run(tail, sim.PlusX, followers), sim.Convex(head, sim.PlusX, sim.PlusZ)}
		if followers > 10 && state.Check(row) == nil && shifted.Add(tail.With(sim.AxisX, 0)) {
			if step = append(step, row...); step.Moves() >= enough {
				break
			}
		}
	}
	return step
}

// benchmarkTurning draws the default view while the camera turns.
func benchmarkTurning(b *testing.B, adjust func(frame int, stage *Stage, view *View)) {
	forLargeScenes(b, func(b *testing.B, content Content) {
		stage, view := NewStage(content), DefaultView(assets.Dark())
		view.Camera = stage.Fit(view.Camera, benchmarkSize)
		stage.Seek(1.4)
		dst := picture(stage, benchmarkSize, view)
		defer reportCPU(b)()
		for frame := 0; b.Loop(); frame++ {
			view.Camera = view.Camera.Orbit(7, 0)
			adjust(frame, stage, &view)
			stage.Draw(dst, view)
		}
	})
}

func BenchmarkDrawMidStep(b *testing.B) {
	benchmarkTurning(b, func(frame int, stage *Stage, _ *View) { stage.Seek(1.1 + float64(frame%9)/10) })
}

func BenchmarkDrawWithoutGhost(b *testing.B) {
	benchmarkTurning(b, func(_ int, _ *Stage, view *View) { view.Ghost = false })
}

func BenchmarkDrawNewStep(b *testing.B) {
	benchmarkTurning(b, func(frame int, stage *Stage, _ *View) { stage.Seek(0.4 + float64(frame%2)) })
}

func BenchmarkDrawXRay(b *testing.B) {
	benchmarkTurning(b, func(_ int, _ *Stage, view *View) { view.XRay = true })
}

func BenchmarkDrawRefined(b *testing.B) {
	benchmarkTurning(b, func(_ int, _ *Stage, view *View) { view.Samples = 2 })
}

// BenchmarkFirstPicture is what an edit costs: a new stage and its picture.
func BenchmarkFirstPicture(b *testing.B) {
	forLargeScenes(b, func(b *testing.B, content Content) {
		view := DefaultView(assets.Dark())
		view.Camera = view.Camera.Fit(benchmarkSize, sim.Bounds(content.Problem.Start, content.Problem.Target))
		dst := image.NewRGBA(image.Rectangle{Max: benchmarkSize})
		b.ReportAllocs()
		defer reportCPU(b)()
		for b.Loop() {
			NewStage(Content{Problem: content.Problem}).Draw(dst, view)
		}
	})
}

func BenchmarkPick(b *testing.B) {
	forLargeScenes(b, func(b *testing.B, content Content) {
		stage := NewStage(content)
		view := bareView(stage, benchmarkSize)
		picture(stage, benchmarkSize, view)
		defer reportCPU(b)()
		for b.Loop() {
			if _, ok := stage.Pick(benchmarkSize, view, 600, 340); !ok {
				b.Fatal("the pick missed")
			}
		}
	})
}
