package render

import (
	"image"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

const (
	// isometricPitch makes the three axes equally long in the picture.
	isometricPitch = 35.264389682754654

	minSpan = 1.5
	maxSpan = 16 * sim.MaxCoordinate

	// A fitted scene takes up this share of the picture.
	fitShare = 0.86
	// A fit leaves room for this many cells, lest a single one fill the picture.
	minFitSpan = 5
)

// A Camera is an orthographic view, the same at every resolution.
type Camera struct {
	// Center is the point in the middle of the picture.
	Center r3.Vec
	// Yaw turns the viewer anticlockwise about z, from the south at 0. Pitch
	// raises the viewer above the horizon. Both are in degrees.
	Yaw, Pitch float64
	// Span is the number of cells that fit the height of the picture.
	Span float64
}

// A Preset is a named direction to look from.
type Preset struct {
	Name       string
	Yaw, Pitch float64
}

// Presets returns the four isometric corners and the six axis views.
func Presets() []Preset {
	return []Preset{
		{"south-east", 45, isometricPitch},
		{"north-east", 135, isometricPitch},
		{"north-west", 225, isometricPitch},
		{"south-west", 315, isometricPitch},
		{"top", 0, 90},
		{"front", 0, 0},
		{"right", 90, 0},
		{"back", 180, 0},
		{"left", 270, 0},
		{"bottom", 0, -90},
	}
}

// Isometric returns the default camera, which looks at the origin from the
// south-east.
func Isometric() Camera { return Camera{Span: 16}.Facing(Presets()[0]) }

// Facing returns the camera turned to a preset.
func (c Camera) Facing(preset Preset) Camera {
	c.Yaw, c.Pitch = preset.Yaw, preset.Pitch
	return c
}

// Orbit returns the camera turned about its centre, by angles in degrees. It
// stops at the poles.
func (c Camera) Orbit(yaw, pitch float64) Camera {
	c.Yaw = math.Mod(math.Mod(c.Yaw+yaw, 360)+360, 360)
	c.Pitch = min(max(c.Pitch+pitch, -90), 90)
	return c
}

// Pan returns the camera with which the scene appears shifted by some pixels.
func (c Camera) Pan(size image.Point, dx, dy float64) Camera {
	c.Center = r3.Sub(c.Center, c.project(size).shift(dx, dy))
	return c
}

// ZoomAt returns the camera magnified by a factor about a pixel, which keeps
// showing the same point.
func (c Camera) ZoomAt(size image.Point, x, y, factor float64) Camera {
	dx, dy := x-float64(size.X)/2, y-float64(size.Y)/2
	c = c.Pan(size, -dx, -dy)
	c.Span = min(max(c.span()/factor, minSpan), maxSpan)
	return c.Pan(size, dx, dy)
}

// Fit returns the camera moved and zoomed, but not turned, to show a box.
func (c Camera) Fit(size image.Point, box sim.Box) Camera {
	extent := c.newExtent()
	extent.includeBox(box)
	return extent.fit(c, size)
}

// Toward returns the camera a share t of the way to another, by the shorter turn.
func (c Camera) Toward(other Camera, t float64) Camera {
	if t <= 0 {
		return c
	}
	if t >= 1 {
		return other
	}
	from, to := c.span(), other.span()
	c.Span = from * math.Pow(to/from, t)
	// Moving in step with the span keeps the goal from swinging out of the
	// picture during a deep zoom.
	travelled := t
	if math.Abs(to-from) > 1e-6*from {
		travelled = (c.Span - from) / (to - from)
	}
	c.Center = r3.Add(c.Center, r3.Scale(travelled, r3.Sub(other.Center, c.Center)))
	return c.Orbit(t*math.Remainder(other.Yaw-c.Yaw, 360), t*(other.Pitch-c.Pitch))
}

// Ease maps even progress from 0 to 1 onto progress that starts and ends gently.
func Ease(t float64) float64 {
	t = min(max(t, 0), 1)
	return t * t * (3 - 2*t)
}

// Project returns where a point appears in the picture.
func (c Camera) Project(size image.Point, point r3.Vec) (x, y float64) {
	at := c.project(size).point(point)
	return at.X, at.Y
}

// Ray returns the line of sight through a position in the picture. The line has
// no beginning: what lies before origin is seen too. The direction has length 1.
func (c Camera) Ray(size image.Point, x, y float64) (origin, direction r3.Vec) {
	p := c.project(size)
	return r3.Add(c.Center, p.shift(x-p.middle.X, y-p.middle.Y)), p.forward
}

// A Plane is the layer of cells with one coordinate on an axis.
type Plane struct {
	Axis  sim.Axis
	Layer int32
}

// floor returns the coordinate at which the plane's grid is drawn: the ground
// that a level layer stands on, or the wall behind an upright one.
func (p Plane) floor(forward r3.Vec) float64 {
	if p.Axis != sim.AxisZ && along(forward, p.Axis) > 0 {
		return float64(p.Layer) + 0.5
	}
	return float64(p.Layer) - 0.5
}

// PickPlane returns the cell of a plane whose square of the grid is seen at a
// position. It fails if the plane is seen edge-on.
func (c Camera) PickPlane(size image.Point, x, y float64, plane Plane) (sim.Cell, bool) {
	origin, direction := c.Ray(size, x, y)
	approach := along(direction, plane.Axis)
	if math.Abs(approach) < edgeOn {
		return sim.Cell{}, false
	}
	hit := r3.Add(origin, r3.Scale((plane.floor(direction)-along(origin, plane.Axis))/approach, direction))
	if max(math.Abs(hit.X), math.Abs(hit.Y), math.Abs(hit.Z)) > sim.MaxCoordinate+0.5 {
		return sim.Cell{}, false
	}
	return nearestCell(hit).With(plane.Axis, plane.Layer), true
}

// span returns a usable Span, whatever a file or a caller has put there.
func (c Camera) span() float64 {
	if c.Span > 0 {
		return min(max(c.Span, minSpan), maxSpan)
	}
	return Isometric().Span
}

// An extent is the room that some cells take up along a camera's right, up and
// forward directions.
type extent struct {
	origin    r3.Vec
	axes      [3]r3.Vec
	low, high [3]float64
	empty     bool
}

func (c Camera) newExtent() *extent {
	p := c.project(image.Pt(1, 1))
	return &extent{empty: true, axes: [3]r3.Vec{p.right, p.up, p.forward}}
}

func (e *extent) include(cells ...sim.Cell) {
	if e.empty && len(cells) > 0 {
		e.origin, e.empty = centerOf(cells[0]), false
	}
	for _, cell := range cells {
		offset := r3.Sub(centerOf(cell), e.origin)
		for i := range e.axes {
			if distance := r3.Dot(offset, e.axes[i]); distance < e.low[i] {
				e.low[i] = distance
			} else if distance > e.high[i] {
				e.high[i] = distance
			}
		}
	}
}

func (e *extent) includeBox(box sim.Box) {
	for i := range 8 {
		corner := box.Min
		for axis := range sim.Axis(3) {
			if i>>axis&1 != 0 {
				corner = corner.With(axis, box.Max.Along(axis))
			}
		}
		e.include(corner)
	}
}

func (e *extent) fit(c Camera, size image.Point) Camera {
	var lengths [3]float64
	c.Center = e.origin
	for i, axis := range e.axes {
		c.Center = r3.Add(c.Center, r3.Scale((e.low[i]+e.high[i])/2, axis))
		lengths[i] = e.high[i] - e.low[i] + math.Abs(axis.X) + math.Abs(axis.Y) + math.Abs(axis.Z)
	}
	aspect := float64(max(size.X, 1)) / float64(max(size.Y, 1))
	c.Span = max(max(lengths[0]/aspect, lengths[1])/fitShare, minFitSpan)
	return c
}
