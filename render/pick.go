package render

import (
	"image"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// A Hit is the cube under a position in the picture.
type Hit struct {
	// Cell is where the cube stands; for a mover, where its move begins.
	Cell sim.Cell
	Face sim.Direction
	// Module is the cube's index in the start, or -1 for an obstacle.
	Module int
}

// Pick returns the module or obstacle seen at a position in a picture of a
// size. Modules drawn as glass are hit only where nothing solid lies behind.
func (s *Stage) Pick(size image.Point, view View, x, y float64) (Hit, bool) {
	// Draw a picture of one sample, centred on the position.
	view.Samples = 1
	p := view.Camera.project(size)
	p.middle = p.middle.Add(raster.Vec{X: 0.5 - x, Y: 0.5 - y})
	c := s.newComposer(p, image.Pt(1, 1), &view)
	c.addCubes(s.body.update(&view))
	face, ok := s.rasterizer.Look(c.picture, c.picture.Solid).FaceAt(0, 0)
	if !ok && len(c.picture.Glass) > 0 {
		face, ok = s.rasterizer.Look(c.picture, c.picture.Glass[0].Faces).FaceAt(0, 0)
	}
	if !ok {
		return Hit{}, false
	}
	hit := Hit{Cell: nearestCell(p.unproject(face.Center)), Face: p.facing(sim.Axis(face.Axis)), Module: int(face.Tag)}
	if hit.Module >= 0 {
		hit.Cell = s.cells()[hit.Module]
	}
	return hit, true
}
