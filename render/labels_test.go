package render

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

var slideSize = image.Pt(1280, 720)

func labelled(cells []sim.Cell) (labels []Label) {
	for i, c := range cells {
		labels = append(labels, Label{Text: fmt.Sprint("module ", i), Cell: c, Follow: true})
	}
	return labels
}

func laidOut(stage *Stage, view View) annotation {
	return stage.annotate(stage.compose(slideSize, &view), image.Rectangle{Max: slideSize})
}

func TestLabelsKeepClear(t *testing.T) {
	cells := generate.Blob(2000, 1)
	for _, count := range []int{20, 2000} {
		stage := NewStage(Content{Problem: sim.Problem{Start: cells}, Labels: labelled(cells[len(cells)-count:])})
		view := bareView(stage, slideSize)
		view.Title, view.Caption, view.Axes, view.KeepClear = "Title", "Caption", true, []image.Rectangle{image.Rect(700, 100, 900, 400)}
		a := laidOut(stage, view)
		for i, area := range a.taken {
			if !area.In(a.area) || slices.ContainsFunc(a.taken[:i], area.Overlaps) {
				t.Errorf("%d labels: %v leaves the picture or overlaps other text", count, area)
			}
		}
		shown, omissions := len(a.texts)-2, strings.Join(stage.Omissions(), "")
		if shown < 20 || shown < count != strings.Contains(omissions, fmt.Sprintf("no room for %d of", count-shown)) {
			t.Errorf("%d of %d labels show, with the omissions %q", shown, count, omissions)
		}
	}
}

func TestLabelsFollowTheirModulesAndSteps(t *testing.T) {
	content := overTheEdge(t)
	rider := content.Problem.Start[4]
	content.Labels = []Label{{Text: "rider", Cell: rider, Follow: true}, {Text: "cell", Cell: rider, To: 1}, {Text: "late", From: 2}}
	stage := NewStage(content)
	view := bareView(stage, slideSize)
	for time, want := range map[float64][]r3.Vec{0.5: {{X: 1.5, Z: 1.5}, {X: 1, Z: 1.5}}, 1: {{X: 2, Z: 1.5}, {Z: 0.5}}, 2: {{X: 3, Z: 0.5}, {Z: 0.5}}} {
		stage.Seek(time)
		got := stage.callouts(stage.compose(slideSize, &view), image.Rectangle{Max: slideSize})
		if !slices.EqualFunc(got, want, func(c callout, point r3.Vec) bool {
			x, y := view.Camera.Project(slideSize, point)
			return math.Hypot(c.anchor.X-x, c.anchor.Y-y) < 1e-6
		}) {
			t.Errorf("at %g the labels are %v, want them at %v", time, got, want)
		}
	}
}

func TestALabelPointsAtItsOwnCube(t *testing.T) {
	cells := generate.Box(5, 5, 5)
	box := sim.Bounds(cells)
	middle := box.Center()
	for _, test := range []struct {
		cell sim.Cell
		cut  Cut
	}{
		{middle.With(sim.AxisZ, box.Max.Z), Cut{}},
		{middle.With(sim.AxisY, box.Min.Y), Cut{}},
		{middle.With(sim.AxisX, box.Max.X), Cut{}},
		{middle, Cut{CutAbove, sim.AxisZ, middle.Z}},
		{middle, Cut{CutBelow, sim.AxisY, middle.Y}},
	} {
		stage := NewStage(Content{Problem: sim.Problem{Start: cells}})
		view := bareView(stage, slideSize)
		view.Cut, view.Overlay.Named = test.cut, []sim.Cell{test.cell}
		at := stage.callouts(stage.compose(slideSize, &view), image.Rectangle{Max: slideSize})[0].anchor
		for _, off := range []image.Point{{X: 8}, {X: -8}, {Y: 8}, {Y: -8}} {
			if hit, _ := stage.Pick(slideSize, view, at.X+float64(off.X), at.Y+float64(off.Y)); hit.Cell != test.cell {
				t.Errorf("the dot of %v lies at the edge of %v", test.cell, hit.Cell)
			}
		}
	}
}

func TestLabelsSeldomJump(t *testing.T) {
	const labels, frames = 12, 60
	problem := sim.Problem{Start: generate.Blob(150, 2)}
	content := contentOf(t, problem, randomSchedule(rand.New(rand.NewPCG(1, 0)), problem, 6, 30)...)
	content.Labels = labelled(problem.Start[150-labels:])
	jumps := func(forgetful bool) (count int) {
		stage := NewStage(content)
		view := bareView(stage, slideSize)
		for frame := range frames {
			before := stage.labelPlaces
			if forgetful {
				stage.labelPlaces = nil
			}
			stage.Seek(3 * float64(frame) / frames)
			view.Camera = view.Camera.Orbit(0.3, 0)
			laidOut(stage, view)
			for label, place := range before {
				if now, shown := stage.labelPlaces[label]; !shown || now != place {
					count++
				}
			}
		}
		return count
	}
	if steady, afresh := jumps(false), jumps(true); 10*steady > afresh {
		t.Errorf("labels jump %d times, and %d if each frame is laid out afresh", steady, afresh)
	}
}

func TestFitSteps(t *testing.T) {
	start := []sim.Cell{{Z: 1}, {X: 58, Z: 1}}
	for x := range 60 {
		start = append(start, sim.At(x, 0, 0))
	}
	content := contentOf(t, sim.Problem{Start: start}, sim.Step{sim.Slide(start[0], sim.PlusX)}, sim.Step{sim.Slide(start[1], sim.PlusX)})
	content.Labels = []Label{{Text: "middle", Cell: sim.Cell{X: 30}, From: 2}}
	stage := NewStage(content)
	for step, want := range map[int][]bool{1: {true, false, false}, 2: {false, true, true}} {
		camera := stage.FitSteps(Isometric(), slideSize, step, step)
		for i, x := range []float64{0, 30, 59} {
			px, py := camera.Project(slideSize, r3.Vec{X: x, Z: 1})
			if seen := image.Pt(int(px), int(py)).In(image.Rectangle{Max: slideSize}); seen != want[i] {
				t.Errorf("step %d: x=%g is in the picture: %v", step, x, seen)
			}
		}
	}
}
