package render

import (
	"image"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// A plane counts as seen edge-on if the line of sight meets it at an angle
// whose sine is below this.
const edgeOn = 0.02

// A projection is a camera worked out for one size of picture. It subtracts
// the centre before anything else, which keeps far-off scenes exact.
type projection struct {
	center             r3.Vec
	right, up, forward r3.Vec
	scale              float64 // pixels to a cell
	middle             raster.Vec
	steps              [3]raster.Vec // one cell along each axis
}

func (c Camera) project(size image.Point) projection {
	sinYaw, cosYaw := math.Sincos(c.Yaw * math.Pi / 180)
	sinPitch, cosPitch := math.Sincos(c.Pitch * math.Pi / 180)
	p := projection{
		center:  c.Center,
		right:   r3.Vec{X: cosYaw, Y: sinYaw},
		up:      r3.Vec{X: -sinYaw * sinPitch, Y: cosYaw * sinPitch, Z: cosPitch},
		forward: r3.Vec{X: -sinYaw * cosPitch, Y: cosYaw * cosPitch, Z: -sinPitch},
		scale:   float64(max(size.Y, 1)) / c.span(),
		middle:  raster.Vec{X: float64(size.X) / 2, Y: float64(size.Y) / 2},
	}
	for axis := range sim.Axis(3) {
		p.steps[axis] = raster.Vec{
			X:     along(p.right, axis) * p.scale,
			Y:     -along(p.up, axis) * p.scale,
			Depth: along(p.forward, axis),
		}
	}
	return p
}

// offset returns how an offset in space appears.
func (p *projection) offset(x, y, z float64) raster.Vec {
	return p.steps[0].Scale(x).Add(p.steps[1].Scale(y)).Add(p.steps[2].Scale(z))
}

func (p projection) point(point r3.Vec) raster.Vec {
	return p.middle.Add(p.offset(point.X-p.center.X, point.Y-p.center.Y, point.Z-p.center.Z))
}

func (p *projection) cell(c sim.Cell) raster.Vec {
	return p.middle.Add(p.offset(float64(c.X)-p.center.X, float64(c.Y)-p.center.Y, float64(c.Z)-p.center.Z))
}

// shift returns the offset in space that appears as some pixels right and down.
func (p projection) shift(dx, dy float64) r3.Vec {
	return r3.Sub(r3.Scale(dx/p.scale, p.right), r3.Scale(dy/p.scale, p.up))
}

// unproject is the inverse of point.
func (p *projection) unproject(at raster.Vec) r3.Vec {
	offset := r3.Add(p.shift(at.X-p.middle.X, at.Y-p.middle.Y), r3.Scale(at.Depth, p.forward))
	return r3.Add(p.center, offset)
}

// facing returns the direction on an axis that points toward the viewer.
func (p *projection) facing(axis sim.Axis) sim.Direction {
	if along(p.forward, axis) > 0 {
		return axis.Positive().Opposite()
	}
	return axis.Positive()
}

func centerOf(c sim.Cell) r3.Vec { return r3.Vec{X: float64(c.X), Y: float64(c.Y), Z: float64(c.Z)} }

func nearestCell(point r3.Vec) sim.Cell {
	return sim.Cell{X: int32(math.Round(point.X)), Y: int32(math.Round(point.Y)), Z: int32(math.Round(point.Z))}
}

func along(v r3.Vec, axis sim.Axis) float64 { return [3]float64{v.X, v.Y, v.Z}[axis] }

func unitVector(axis sim.Axis) r3.Vec { return centerOf(axis.Positive().Offset()) }

// otherAxes returns the two axes that span a face on the given one.
func otherAxes(axis sim.Axis) (u, v sim.Axis) { return (axis + 1) % 3, (axis + 2) % 3 }
