package render

import (
	"image"
	"math"
	"slices"
	"sync"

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
	// shadowed is set if the first glass of the picture is the shadow.
	shadowed bool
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

// compose lists everything that a view shows in a picture of a size in pixels.
func (s *Stage) compose(size image.Point, view *View) *composer {
	size = size.Mul(view.samples())
	c := s.newComposer(view.Camera.project(size), size, view)
	surface := s.body.update(view)
	var ghost []raster.Face
	var group sync.WaitGroup
	if view.Ghost {
		twin, spare := *c, c.spareFaces()
		twin.sides = slices.Clone(c.sides) // they remember the last colour
		group.Go(func() { ghost = twin.surfaceFaces(spare, s.body.ghost.Surface(view.Cut.kept(), s.painter.ghost)) })
	}
	c.addShadow(surface)
	c.addCubes(surface)
	group.Wait()
	if view.Ghost && s.painter.wanted.Len() > 0 {
		c.addGlass(c.glass(0.36, 0.7, tieBreak), ghost) // strong enough to tell colours apart
	} else if view.Ghost {
		c.addGlass(c.glass(0.19, 0.46, tieBreak), ghost)
	}
	c.addGuides()
	c.addHighlights()
	if view.Axes {
		c.addAxisMarker()
	}
	return c
}

// addCubes adds the obstacles, the movers and the surface of the still modules.
func (c *composer) addCubes(surface []*voxel.Chunk) {
	s, picture := c.stage, c.picture
	picture.Solid = c.surfaceFaces(picture.Solid, s.body.obstacles.Surface(c.view.Cut.kept(), s.painter.obstacle))
	switch {
	case c.view.XRay:
		picture.Solid = c.moverFaces(picture.Solid)
		c.addGlass(c.glass(0.3, 0.5, tieBreak), c.surfaceFaces(c.spareFaces(), surface))
	case c.view.Backbone:
		picture.Solid = c.surfaceFaces(picture.Solid, surface)
		c.addGlass(c.glass(0.2, 0.7, tieBreak), c.moverFaces(c.spareFaces()))
	default:
		picture.Solid = c.moverFaces(c.surfaceFaces(picture.Solid, surface))
	}
}

// glass returns a surface with the given opacities, shaded by side.
func (c *composer) glass(fill, edge, bias float64) raster.Glass {
	glass := raster.Glass{Edge: fill + (edge-fill)*c.detail(), Bias: bias, Veil: 1}
	if bias > 0 && !c.view.Backbone {
		glass.Veil = 0.35 // what is seen through it keeps its colour
	}
	for _, s := range c.sides {
		glass.Fill[s.axis] = fill * s.brightness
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
	probes := voxel.ProbesToward(r3.Scale(-1, c.forward))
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
		hidden := chunk.Hidden(&probes)
		for i := range chunk.Cubes {
			cube := &chunk.Cubes[i]
			if cube.Around&fronts == fronts || hidden.Has(cube) {
				continue
			}
			at := origin.Add(c.offset(float64(cube.X), float64(cube.Y), float64(cube.Z)))
			if !c.inSight(at, c.radius) {
				continue
			}
			layers := [3]int32{chunk.Origin.X + int32(cube.X), chunk.Origin.Y + int32(cube.Y), chunk.Origin.Z + int32(cube.Z)}
			for j := range c.sides {
				if s := &c.sides[j]; s.open(cube.Around) {
					faces = s.appendFace(faces, at, &cube.Look, layers[s.axis]*planesPerCell, s.light(cube.Around))
				}
			}
		}
	}
	return faces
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
			plane := cube.Move.From.Along(s.axis)*planesPerCell + int32([3]float64{x, y, z}[s.axis]*planesPerCell)
			faces = s.appendFace(faces, at, &cube.look, plane, s.light(cube.before).Toward(s.light(cube.after), t))
		}
	}
	return faces
}
