// Package savedview translates between the views that a scene keeps and those
// that the renderer draws, since neither package knows the other.
package savedview

import (
	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render"
	"cubeflow/scenes"
)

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
