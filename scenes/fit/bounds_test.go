package fit

import (
	"image/color"
	"slices"
	"testing"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestFitKeepsWithinTheBounds(t *testing.T) {
	targets := map[string][]sim.Cell{
		"small ball": generate.Ball(7), "large ball": generate.Ball(2000), "line": generate.Line(200),
		"upright sheet": generate.Box(9, 1, 4), "loose parts": {sim.At(0, 0, -9), sim.At(5, 5, 5), sim.At(-5, 9, 0)},
	}
	start := generate.Box(6, 6, 1)
	for _, bounds := range []sim.Limits{
		sim.InPlane(sim.AxisZ, 0), sim.OnFloor(0), sim.InBox(sim.Bounds(start)), sim.InBox(sim.Bounds(generate.Box(7, 7, 3))),
	} {
		for name, target := range targets {
			scene, _, err := Scene(scenes.Scene{Problem: sim.Problem{Start: start, Target: target, Rules: sim.Rules{Bounds: bounds}}})
			if err == nil {
				err = scene.Validate()
			}
			if err != nil || !slices.Equal(scene.Start, start) {
				t.Errorf("%s in %v: %v, with the start %v", name, bounds, err, scene.Start)
			}
		}
	}
}

func TestFitGivesUpOnlyTheColorsThatAreLacking(t *testing.T) {
	red, blue := color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}
	scene, _, err := Scene(scenes.Scene{
		Problem: sim.Problem{Start: generate.Line(4), Target: generate.Box(2, 2, 1), Rules: sim.Rules{MatchColors: true}},
		Colors:  []color.RGBA{red, blue, blue, blue}, TargetColors: []color.RGBA{blue, red, red, blue},
	})
	if want := []color.RGBA{blue, red, {}, blue}; err != nil || !slices.Equal(scene.TargetColors, want) || scene.Posed().Validate() != nil {
		t.Errorf("got %v, %v; want %v", scene.TargetColors, err, want)
	}
}
