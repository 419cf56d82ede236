package render

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

const (
	// smallestCube is the size in pixels below which cubes stop shrinking, so
	// that a thin shape stays in sight from any distance.
	smallestCube = 1.3
	// tieBreak is the depth by which glass yields to, or wins over, a solid face.
	tieBreak = 0.01
)

// cornerLight is the brightness of a corner for each degree of occlusion.
var cornerLight = [4]uint8{255, 214, 186, 160}

// A composer lists the faces and strokes of one picture.
type composer struct {
	projection
	stage   *Stage
	view    *View
	picture *raster.Picture
	// pixel is the number of samples in a pixel at the view's scale.
	pixel float64
	// radius bounds how far a cube reaches from its centre, in samples.
	radius float64
	sides  []side
}

// A side is one of the up to three directions in which faces are seen.
type side struct {
	axis       sim.Axis
	front      voxel.Neighborhood
	corners    [4]voxel.Corner
	brightness float64

	// Most cubes have the colour of the one before.
	recent, recentLit raster.Color
}

// newComposer starts an empty picture of a size in samples.
func (s *Stage) newComposer(p projection, size image.Point, view *View) *composer {
	samples := float64(view.samples())
	c := &composer{projection: p, stage: s, view: view, picture: &s.picture, pixel: samples * view.scale()}
	for _, glass := range s.picture.Glass {
		s.faceLists = append(s.faceLists, glass.Faces[:0])
	}
	s.picture = raster.Picture{
		Width: size.X, Height: size.Y, Samples: view.samples(),
		EdgeWidth:    max(min(c.pixel, p.scale/6), p.scale/36, 1),
		EdgeStrength: 0.42 * c.detail(),
		Solid:        s.picture.Solid[:0],
		Guides:       s.picture.Guides[:0],
		Glass:        s.picture.Glass[:0],
		Marks:        s.picture.Marks[:0],
	}
	if !view.Transparent {
		s.picture.Background = raster.Pack(view.Theme.Background)
	}
	growth := max(1, smallestCube*samples/p.scale)
	c.radius = growth * p.scale * math.Sqrt(3) / 2
	for axis := range sim.Axis(3) {
		c.addSide(axis, growth)
	}
	return c
}

// detail fades from 1 to 0 as cubes get too small for lines between them.
func (c *composer) detail() float64 {
	return math.Sqrt(min(max((c.scale/float64(c.view.samples())-2)/16, 0), 1))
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
	c.sides = append(c.sides, s)
}

// brightness lights a face from above and from the viewer's left, so that the
// three visible sides differ from every direction.
func (c *composer) brightness(normal r3.Vec) float64 {
	if normal.Z > 0 {
		return 1
	}
	return 0.53 - 0.34*r3.Dot(normal, c.forward) - 0.14*r3.Dot(normal, c.right) + 0.06*normal.Z
}

// lit returns a colour as it appears on the side. The weaker channels darken
// more, which keeps shaded faces rich where plain dimming would turn them grey.
func (s *side) lit(c color.RGBA) raster.Color {
	if packed := raster.Pack(c); packed != s.recent {
		strongest := float64(max(c.R, c.G, c.B, 1))
		dim := func(channel uint8) uint8 {
			loss := (1 - s.brightness) * (1.45 - 0.65*float64(channel)/strongest)
			return uint8(float64(channel) * (1 - loss))
		}
		s.recent, s.recentLit = packed, raster.Pack(color.RGBA{R: dim(c.R), G: dim(c.G), B: dim(c.B), A: 0xff})
	}
	return s.recentLit
}

func (s *side) light(around voxel.Neighborhood) (light [4]uint8) {
	for i := range light {
		light[i] = cornerLight[s.corners[i].Occlusion(around)&3]
	}
	return light
}

// compose lists everything that a view shows in a picture of a size in pixels.
func (s *Stage) compose(size image.Point, view *View) *composer {
	size = size.Mul(view.samples())
	c := s.newComposer(view.Camera.project(size), size, view)
	c.addCubes()
	if view.Ghost {
		c.addGlass(c.glass(0.13, 0.36, tieBreak), c.surfaceFaces(c.spareFaces(), s.body.ghost.Surface(view.Cut.kept(), s.painter.ghost)))
	}
	c.addGuides()
	c.addHighlights()
	if view.Axes {
		c.addAxisMarker()
	}
	return c
}

// addCubes adds the modules and the obstacles.
func (c *composer) addCubes() {
	s, picture := c.stage, c.picture
	surface := s.body.update(c.view)
	picture.Solid = c.surfaceFaces(picture.Solid, s.body.obstacles.Surface(c.view.Cut.kept(), s.painter.obstacle))
	switch {
	case c.view.XRay:
		picture.Solid = c.moverFaces(picture.Solid)
		c.addGlass(c.glass(0.24, 0.42, tieBreak), c.surfaceFaces(c.spareFaces(), surface))
	case c.view.Backbone:
		picture.Solid = c.surfaceFaces(picture.Solid, surface)
		c.addGlass(c.glass(0.2, 0.7, tieBreak), c.moverFaces(c.spareFaces()))
	default:
		picture.Solid = c.moverFaces(c.surfaceFaces(picture.Solid, surface))
	}
}

// glass returns a surface with the given opacities, shaded by side.
func (c *composer) glass(fill, edge, bias float64) raster.Glass {
	glass := raster.Glass{Edge: fill + (edge-fill)*c.detail(), Bias: bias}
	for _, s := range c.sides {
		glass.Fill[s.axis] = fill * (1 + s.brightness) / 2
	}
	return glass
}

func (c *composer) addGlass(glass raster.Glass, faces []raster.Face) {
	glass.Faces = faces
	c.picture.Glass = append(c.picture.Glass, glass)
}

// spareFaces returns an empty list, with memory from an earlier picture if any.
func (c *composer) spareFaces() []raster.Face {
	lists := &c.stage.faceLists
	if len(*lists) == 0 {
		return nil
	}
	faces := (*lists)[len(*lists)-1]
	*lists = (*lists)[:len(*lists)-1]
	return faces
}

// inSight reports whether anything within reach of a point is in the picture.
func (c *composer) inSight(at raster.Vec, reach float64) bool {
	reach++ // for the rows that smoothing looks at
	return at.X > -reach && at.Y > -reach && at.X < float64(c.picture.Width)+reach && at.Y < float64(c.picture.Height)+reach
}

// surfaceFaces appends the open faces that point toward the viewer.
func (c *composer) surfaceFaces(faces []raster.Face, chunks []*voxel.Chunk) []raster.Face {
	var fronts voxel.Neighborhood
	for _, s := range c.sides {
		fronts |= s.front
	}
	const half = (voxel.Side - 1) / 2.0
	toMiddle := c.offset(half, half, half)
	for _, chunk := range chunks {
		if len(chunk.Cubes) == 0 {
			continue
		}
		origin := c.cell(chunk.Origin)
		if !c.inSight(origin.Add(toMiddle), voxel.Side*c.radius) {
			continue
		}
		for i := range chunk.Cubes {
			cube := &chunk.Cubes[i]
			if cube.Around&fronts == fronts {
				continue
			}
			at := origin.Add(c.offset(float64(cube.X), float64(cube.Y), float64(cube.Z)))
			if !c.inSight(at, c.radius) {
				continue
			}
			layers := [3]int32{chunk.Origin.X + int32(cube.X), chunk.Origin.Y + int32(cube.Y), chunk.Origin.Z + int32(cube.Z)}
			for j := range c.sides {
				if s := &c.sides[j]; cube.Around&s.front == 0 {
					faces = append(faces, s.face(at, cube.Look, layers[s.axis]*planesPerCell, s.light(cube.Around)))
				}
			}
		}
	}
	return faces
}

// planesPerCell is how finely the planes of faces are told apart.
const planesPerCell = 64

func (s *side) face(at raster.Vec, look voxel.Look, plane int32, light [4]uint8) raster.Face {
	return raster.Face{
		Center: at, Color: s.lit(look.Color), Tag: look.Tag, Plane: plane<<2 | int32(s.axis),
		Light: light, Axis: uint8(s.axis), Pattern: raster.Pattern(look.Pattern),
	}
}

// moverFaces appends the faces of the movers where they now are.
func (c *composer) moverFaces(faces []raster.Face) []raster.Face {
	t := c.stage.fraction
	for i := range c.stage.body.movers {
		cube := &c.stage.body.movers[i]
		x, y, z := cube.Displacement(t)
		at := c.cell(cube.Move.From).Add(c.offset(x, y, z))
		if !c.inSight(at, c.radius) {
			continue
		}
		for j := range c.sides {
			s := &c.sides[j]
			if cube.hiddenBy&s.front != 0 {
				continue
			}
			light, later := s.light(cube.before), s.light(cube.after)
			for k := range light {
				light[k] = uint8(float64(light[k]) + t*(float64(later[k])-float64(light[k])))
			}
			plane := cube.Move.From.Along(s.axis)*planesPerCell + int32([3]float64{x, y, z}[s.axis]*planesPerCell)
			faces = append(faces, s.face(at, cube.look, plane, light))
		}
	}
	return faces
}
