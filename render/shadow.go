package render

import (
	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

const (
	shadowOpacity = 0.42
	// Larger scenes are solid enough to read without a shadow, and need the time.
	mostModulesWithShadow = 30_000
)

// addShadow darkens the ground straight below the modules. Without it an
// orthographic picture cannot tell what is high from what is far.
func (c *composer) addShadow(surface []*voxel.Chunk) {
	s := c.stage
	_, _, planar := s.limits().Plane()
	if planar || !c.view.Grid || c.view.GridPlane != nil || c.forward.Z > -edgeOn || len(s.cells()) > mostModulesWithShadow {
		return
	}
	ground, tint, faces := s.ground(), raster.Pack(c.view.Theme.Shadow), c.spareFaces()
	// The shadow of a cube is the top of another, sunk into the ground below it.
	cast := func(cell sim.Cell, shift raster.Vec) {
		if at := c.cell(cell.With(sim.AxisZ, ground-1)).Add(shift); cell.Z >= ground && c.inSight(at, c.radius) {
			faces = append(faces, raster.Face{Center: at, Color: tint, Axis: uint8(sim.AxisZ)})
		}
	}
	below := voxel.At(sim.MinusZ.Offset())
	for _, chunk := range surface {
		for _, cube := range chunk.Cubes {
			if cube.Around&below == 0 {
				cast(chunk.CellOf(cube), raster.Vec{})
			}
		}
	}
	for _, cube := range s.body.movers {
		x, y, _ := cube.Displacement(s.fraction)
		cast(cube.Move.From, c.offset(x, y, 0))
	}
	c.shadowed = true
	c.addGlass(raster.Glass{Fill: [3]float64{sim.AxisZ: shadowOpacity}, Edge: shadowOpacity, Bias: tieBreak}, faces)
}
