package scenes

import (
	"image/color"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/pathfinder"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// WithTarget returns the file's scene with the shape of another file as its target. Two
// configurations of Pathfinder give the problem that they pose there, with its rules.
func (f File) WithTarget(other File) (scene Scene, notices []string, err error) {
	var changes report.Notices
	scene = f.Scene
	if len(other.Scene.Target) > 0 {
		changes.Addf(0, "its start is taken as the target; its own target is not used")
	}
	if f.Format == Pathfinder && other.Format == Pathfinder {
		pair, err := pathfinder.Pair(f.configuration(), other.configuration(), &changes)
		scene.Target, scene.TargetColors, scene.Rules = pair.Target.Cells, pair.Target.Colors, pair.Rules
		return scene, changes.Strings(), err
	}
	if f.Format == Pathfinder {
		scene.Rules.MatchColors = false // it came with the final configuration that is now replaced
	}
	scene.Target, scene.TargetColors = other.Scene.Start, other.Scene.Colors
	// Pathfinder's final files may leave out the modules that never move.
	if omitted := sim.NewSet(scene.Target).Without(scene.Fixed); len(omitted) > 0 && len(scene.Target)+len(omitted) == len(scene.Start) {
		changes.Addf(0, "the fixed modules of the start are added to the target")
		if scene.Target = slices.Concat(scene.Target, omitted); len(scene.TargetColors) > 0 {
			scene.TargetColors = slices.Concat(scene.TargetColors, make([]color.RGBA, len(omitted)))
		}
	}
	return scene, changes.Strings(), nil
}

func (f File) configuration() exchange.Content {
	s := f.Scene
	s.Rules.MatchColors = false
	return exchange.Content{Start: exchange.Shape{Cells: s.Start, Colors: s.Colors}, Fixed: s.Fixed, Rules: s.Rules, Labelled: f.labelled}
}
