// Package savedview translates between the views that a scene keeps and those
// that the renderer draws, since neither package knows the other.
package savedview

import (
	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// Content returns what a stage shows of a scene. The timeline may be nil.
func Content(scene scenes.Scene, timeline *sim.Timeline) render.Content {
	content := render.Content{
		Problem: scene.Problem, Colors: scene.Colors, TargetColors: scene.TargetColors, Timeline: timeline, Roles: scene.Roles,
	}
	for _, label := range scene.Labels {
		content.Labels = append(content.Labels, render.Label{
			Text: label.Text, Cell: label.Cell, Follow: label.Follow, From: label.From, To: label.To,
		})
	}
	return content
}

// Apply returns a view with the choices of a phase, if it has any, in place of its own.
func Apply(view render.View, saved *scenes.View) render.View {
	if saved == nil {
		return view
	}
	view.XRay, view.Backbone, view.Ghost = saved.XRay, saved.Backbone, !saved.HideTarget
	view.Cut, view.Coloring = render.Cut{}, render.ColorAuto
	if saved.Cut != nil {
		view.Cut = Cut(saved.Cut)
	}
	for _, coloring := range render.Colorings() {
		if coloring.String() == saved.Coloring {
			view.Coloring = coloring
		}
	}
	return view
}

// Captions returns all that the phases of a scene tell an export, given the view
// of those that have none of their own.
func Captions(scene scenes.Scene, view render.View) []export.Caption {
	var captions []export.Caption
	for _, phase := range scene.Phases {
		caption := export.Caption{Step: phase.Step, Text: phase.Caption, StepsPerSecond: phase.Speed}
		if phase.Camera != nil {
			caption.Camera = new(Camera(phase.Camera))
		}
		if phase.View != nil {
			caption.View, caption.CloseUp = new(Apply(view, phase.View)), phase.View.CloseUp
		}
		captions = append(captions, caption)
	}
	return captions
}

// Camera returns the renderer's form of a saved camera.
func Camera(saved *scenes.Camera) render.Camera {
	center := r3.Vec{X: saved.Center[0], Y: saved.Center[1], Z: saved.Center[2]}
	return render.Camera{Center: center, Yaw: saved.Yaw, Pitch: saved.Pitch, Span: saved.Span}
}

var cutModes = map[scenes.CutMode]render.CutMode{
	scenes.CutAbove: render.CutAbove, scenes.CutBelow: render.CutBelow, scenes.CutLayer: render.CutLayer,
}

// Cut returns the renderer's form of a saved cut.
func Cut(saved *scenes.Cut) render.Cut {
	return render.Cut{Mode: cutModes[saved.Mode], Axis: saved.Axis, Layer: saved.Layer}
}

// CutToSave is the inverse of [Cut]. It returns nil if nothing is cut.
func CutToSave(cut render.Cut) *scenes.Cut {
	for saved, mode := range cutModes {
		if mode == cut.Mode {
			return &scenes.Cut{Mode: saved, Axis: cut.Axis, Layer: cut.Layer}
		}
	}
	return nil
}
