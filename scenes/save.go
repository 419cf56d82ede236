package scenes

import (
	"fmt"
	"io"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Save writes a scene in the format that the ending of path calls for, gzipped if it ends in
// .gz. A failure leaves an existing file whole. The notices say what the format cannot hold.
func Save(path string, scene Scene) (notices []string, err error) { return SaveAs(path, scene, "") }

// SaveAs is [Save] in a chosen format. The empty format leaves the choice to the ending.
//
// For Pathfinder, a path such as X_initial.json also writes the target to X_final.json.
func SaveAs(path string, scene Scene, format Format) (notices []string, err error) {
	if format == "" {
		if format, err = FormatOf(path); err != nil {
			return nil, err
		}
	}
	var lost report.Notices
	if f := format.find(); f != nil && f.Save != nil {
		err = f.Save(path, contentFor(f, scene, &lost), &lost)
	} else {
		err = exchange.WriteFile(path, func(w io.Writer) error { return write(w, scene, format, &lost) })
	}
	if err != nil {
		return nil, err
	}
	return lost.Strings(), nil
}

// Write is [SaveAs] for a stream.
func Write(w io.Writer, scene Scene, format Format) (notices []string, err error) {
	var lost report.Notices
	if err := write(w, scene, format, &lost); err != nil {
		return nil, err
	}
	return lost.Strings(), nil
}

func write(w io.Writer, scene Scene, format Format, notices *report.Notices) error {
	if format == Native {
		return writeNative(w, scene, notices)
	}
	f := format.find()
	if f == nil || f.Write == nil {
		return fmt.Errorf("the format %q cannot be written", format)
	}
	return f.Write(w, contentFor(f, scene, notices), notices)
}

// contentFor returns the part of a scene that a foreign format holds, and notes the rest.
func contentFor(format *exchange.Format, scene Scene, notices *report.Notices) exchange.Content {
	var lost []string
	// keeps reports whether a part is written, and otherwise notes it if the scene has it.
	keeps := func(name string, present bool, part exchange.Parts) bool {
		held := format.Holds&part != 0
		if present && !held {
			lost = append(lost, name)
		}
		return held
	}
	start := exchange.Shape{Cells: scene.Start, Colors: scene.Colors}
	content := exchange.Content{Start: exchange.Shape{Cells: scene.Start}}
	if keeps("the target", len(scene.Target) > 0, exchange.Target) {
		content.Target = exchange.Shape{Cells: scene.Target, Colors: scene.TargetColors}
	}
	if keeps("the steps", len(scene.Steps) > 0, exchange.Steps) {
		content.Steps = scene.Steps
	}
	if keeps("which modules are fixed", len(scene.Fixed) > 0, exchange.Fixed) {
		content.Fixed = scene.Fixed
	}
	if keeps("the obstacles", len(scene.Obstacles) > 0, exchange.Obstacles) {
		content.Obstacles = scene.Obstacles
	}
	if keeps("the colours", start.HasColors(), exchange.Colors) {
		content.Start = start
	}
	if keeps("the name", scene.Name != "", exchange.Texts) {
		content.Name = scene.Name
	}
	if keeps("the description", scene.Description != "", exchange.Texts) {
		content.Description = scene.Description
	}
	rules := scene.Rules
	if plane, planar := exchange.PlaneOf(rules.Bounds); planar && format.Holds&exchange.PlaneRule != 0 {
		content.Rules.Bounds = plane.Bounds()
		keeps("the bounds within the plane", rules.Bounds != plane.Bounds(), 0)
	} else {
		keeps("the bounds", rules.Bounds != sim.Limits{}, 0)
	}
	keeps("the limit on movers", rules.MaxMovers > 0, 0)
	if keeps("the rule that colours must match", rules.MatchColors, exchange.ColorRule) {
		content.Rules.MatchColors = rules.MatchColors
	}
	keeps("the phases", len(scene.Phases) > 0, 0)
	keeps("the roles", len(scene.Roles) > 0, 0)
	keeps("the labels", len(scene.Labels) > 0, 0)
	keeps("the cut-away", scene.Cut != nil, 0)
	keeps("the camera", scene.Camera != nil, 0)
	keeps("the planner's note", scene.Plan != nil, 0)
	keeps("the unknown keys", len(scene.Unknown) > 0, 0)
	if len(lost) > 0 {
		notices.Addf(0, "left out, since the format %s has no place for it: %s", format.Name, strings.Join(lost, ", "))
	}
	return content
}
