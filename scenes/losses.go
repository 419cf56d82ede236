package scenes

import (
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
)

// contentFor returns the part of a scene that a foreign format holds, and notes the rest.
func contentFor(format Format, scene Scene, notices *report.Notices) exchange.Content {
	var lost []string
	// keeps reports whether a part is written, and otherwise notes it if the scene has it.
	keeps := func(name string, present, held bool) bool {
		if present && !held {
			lost = append(lost, name)
		}
		return held
	}
	start := exchange.Shape{Cells: scene.Start, Colors: scene.Colors}
	content := exchange.Content{Start: exchange.Shape{Cells: scene.Start}}
	if keeps("the target", len(scene.Target) > 0, format == Pathfinder) {
		content.Target = exchange.Shape{Cells: scene.Target, Colors: scene.TargetColors}
	}
	if keeps("the steps", len(scene.Steps) > 0, format == WebVis) {
		content.Steps = scene.Steps
	}
	if keeps("which modules are fixed", len(scene.Fixed) > 0, format == Pathfinder || format == Tiler) {
		content.Fixed = scene.Fixed
	}
	if keeps("the obstacles", len(scene.Obstacles) > 0, format == Pathfinder) {
		content.Obstacles = scene.Obstacles
	}
	if keeps("the colours", start.HasColors(), format != Cells && format != CSV) {
		content.Start = start
	}
	holdsText := format == WebVis || format == Pathfinder
	if keeps("the name", scene.Name != "", holdsText) {
		content.Name = scene.Name
	}
	if keeps("the description", scene.Description != "", holdsText) {
		content.Description = scene.Description
	}
	keeps("the phases", len(scene.Phases) > 0, false)
	keeps("the roles", len(scene.Roles) > 0, false)
	keeps("the cut-away", scene.Cut != nil, false)
	keeps("the camera", scene.Camera != nil, false)
	keeps("the planner's note", scene.Plan != nil, false)
	keeps("the unknown keys", len(scene.Unknown) > 0, false)
	if len(lost) > 0 {
		notices.Addf(0, "left out, since the format %s has no place for it: %s", format, strings.Join(lost, ", "))
	}
	return content
}
