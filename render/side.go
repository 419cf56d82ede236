package render

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// planesPerCell is how finely the planes of faces are told apart.
const planesPerCell = 64

// cornerLight is the brightness of a corner for each degree of occlusion.
var cornerLight = [4]raster.Light{255, 212, 182, 154}

// A side is one of the up to three directions in which faces are seen.
type side struct {
	axis  sim.Axis
	front voxel.Neighborhood
	// hood is the cells that together hide the face although its front is open.
	hood       voxel.Neighborhood
	corners    [4]voxel.Corner
	brightness float64

	// Most cubes have the colour of the one before.
	recent, recentLit raster.Color
}

func (c *composer) addSide(axis sim.Axis, growth float64) {
	u, v := otherAxes(axis)
	normal := c.facing(axis).Offset()
	corner := r3.Scale(growth/2, r3.Sub(centerOf(normal), r3.Add(unitVector(u), unitVector(v))))
	shape := raster.Shape{Corner: c.offset(corner.X, corner.Y, corner.Z), U: c.steps[u].Scale(growth), V: c.steps[v].Scale(growth)}
	c.picture.Shapes[axis] = shape
	if !shape.Visible() {
		return
	}
	s := side{axis: axis, front: voxel.At(normal), brightness: c.brightness(centerOf(normal))}
	for i := range s.corners {
		s.corners[i] = voxel.CornerOf(normal, u.Positive().Offset().Scale(i&1*2-1), v.Positive().Offset().Scale(i&2-1))
	}
	// Unless the viewer looks mostly along the normal, every line of sight from
	// the face leaves the cell in front of it sideways.
	s.hood = s.front
	if steep := math.Abs(c.steps[axis].Depth); steep <= max(math.Abs(c.steps[u].Depth), math.Abs(c.steps[v].Depth))+1e-12 {
		s.hood = voxel.At(normal.Neighbor(c.facing(u))) | voxel.At(normal.Neighbor(c.facing(v)))
	}
	c.sides = append(c.sides, s)
}

// open reports whether the face of a still cube may be seen.
func (s *side) open(around voxel.Neighborhood) bool {
	return around&s.front == 0 && around&s.hood != s.hood
}

// brightness lights a face from above and from the viewer's left, so that the
// three visible sides differ from every direction.
func (c *composer) brightness(normal r3.Vec) float64 {
	if normal.Z > 0 {
		return 1
	}
	return 0.53 - 0.34*r3.Dot(normal, c.forward) - 0.14*r3.Dot(normal, c.right) + 0.06*normal.Z
}

// relight works out how a colour appears on the side. The weaker channels darken
// more, which keeps shaded faces rich where plain dimming would turn them grey.
func (s *side) relight(packed raster.Color) {
	c := packed.Unpack()
	perLevel := 0.65 / float64(max(c.R, c.G, c.B, 1))
	dim := func(channel uint8) uint8 {
		loss := (1 - s.brightness) * (1.45 - perLevel*float64(channel))
		return uint8(float64(channel) * (1 - loss))
	}
	s.recent, s.recentLit = packed, raster.Pack(color.RGBA{R: dim(c.R), G: dim(c.G), B: dim(c.B), A: 0xff})
}

// light returns the ambient occlusion of a face.
func (s *side) light(around voxel.Neighborhood) raster.Light {
	return cornerLight[s.corners[0].Occlusion(around)&3] | cornerLight[s.corners[1].Occlusion(around)&3]<<8 |
		cornerLight[s.corners[2].Occlusion(around)&3]<<16 | cornerLight[s.corners[3].Occlusion(around)&3]<<24
}

func (s *side) appendFace(faces []raster.Face, at raster.Vec, look *voxel.Look, plane int32, light raster.Light) []raster.Face {
	if look.Color != s.recent {
		s.relight(look.Color)
	}
	// Filling the face in place is measurably faster than copying it there.
	faces = slices.Grow(faces, 1)[:len(faces)+1]
	face := &faces[len(faces)-1]
	face.Center, face.Color, face.Tag, face.Pattern = at, s.recentLit, look.Tag, look.Pattern
	face.Axis, face.Plane, face.Light = uint8(s.axis), plane<<2|int32(s.axis), light
	return faces
}
