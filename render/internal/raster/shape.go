package raster

import "math"

const (
	// overlap widens each face, in samples, so that rounding leaves no cracks.
	overlap = 5e-5
	// Faces thinner than this many samples are seen edge-on, and left out.
	thinnest = 0.02

	profileBits = 10
	profileSize = 1 << profileBits
	// one is 1 in the fixed-point numbers that step across a face.
	one = 1 << 32
)

// A gradient is the change of a quantity for each sample to the right and down.
type gradient struct{ x, y float64 }

func (g gradient) at(dx, dy float64) float64 { return g.x*dx + g.y*dy }

// A strip is the region between two opposite edges of a face. In the row dy
// below the corner it runs from left + slope·dy to right + slope·dy.
type strip struct{ left, right, slope float64 }

// A profile gives the share, from 0 to 256, of the edge line across a face.
type profile [profileSize]uint16

// A layout is a Shape solved for drawing.
type layout struct {
	Shape
	visible bool
	// The bounding rectangle, relative to the centre of the cube.
	left, right, top, bottom float64

	exits       [4][2]exit // by step, for u and for v
	u, v, depth gradient
	strips      [2]strip
	edges       [2]profile // across u and across v
	shades      [2]profile // the brightness that the edge lines leave
}

// Visible reports whether the shape is wide enough to be drawn.
func (s Shape) Visible() bool {
	longest := max(math.Hypot(s.U.X, s.U.Y), math.Hypot(s.V.X, s.V.Y))
	return math.Abs(s.area()) > thinnest*longest
}

func (s Shape) area() float64 { return s.U.X*s.V.Y - s.U.Y*s.V.X }

func (l *layout) solve(shape Shape) {
	l.Shape, l.visible = shape, shape.Visible()
	if !l.visible {
		return
	}
	area := shape.area()
	l.u = gradient{shape.V.Y / area, -shape.V.X / area}
	l.v = gradient{-shape.U.Y / area, shape.U.X / area}
	l.depth = gradient{
		l.u.x*shape.U.Depth + l.v.x*shape.V.Depth,
		l.u.y*shape.U.Depth + l.v.y*shape.V.Depth,
	}
	l.top = shape.Corner.Y + min(shape.U.Y, 0) + min(shape.V.Y, 0) - overlap
	l.bottom = shape.Corner.Y + max(shape.U.Y, 0) + max(shape.V.Y, 0) + overlap
	l.left = shape.Corner.X + min(shape.U.X, 0) + min(shape.V.X, 0) - overlap
	l.right = shape.Corner.X + max(shape.U.X, 0) + max(shape.V.X, 0) + overlap
	for i, step := range steps {
		l.exits[i] = [2]exit{l.u.exit(step), l.v.exit(step)}
	}
	l.strips = [2]strip{stripOf(l.u), stripOf(l.v)}
}

// stripOf returns the region in which a coordinate lies between 0 and 1.
func stripOf(g gradient) strip {
	if math.Abs(g.x) < 1e-5*math.Abs(g.y) {
		// The edges are level, so the top and the bottom already bound the face.
		return strip{left: -1e9, right: 1e9}
	}
	slope := -g.y / g.x
	margin := overlap * (1 + math.Abs(slope))
	return strip{min(0, 1/g.x) - margin, max(0, 1/g.x) + margin, slope}
}

// traceEdges fills the profiles for lines of a width, in samples.
func (l *layout) traceEdges(width, strength float64) {
	if !l.visible {
		return
	}
	for i, g := range [2]gradient{l.u, l.v} {
		across := 1 / math.Hypot(g.x, g.y)
		for j := range profileSize {
			distance := float64(min(j, profileSize-1-j)) / profileSize * across
			cover := unit(width/2 + 0.5 - distance)
			l.edges[i][j] = uint16(256 * cover)
			l.shades[i][j] = uint16(256 * (1 - strength*cover))
		}
	}
}

// offset returns where the centre of a sample lies, from the corner of a face.
func (l *layout) offset(face *Face, x, y int) (dx, dy float64) {
	return float64(x) + 0.5 - face.Center.X - l.Corner.X, float64(y) + 0.5 - face.Center.Y - l.Corner.Y
}

// profileIndex wraps, which does no harm since a profile is symmetric.
func profileIndex(coordinate int64) int64 {
	return coordinate >> (32 - profileBits) & (profileSize - 1)
}

func unit(value float64) float64 { return min(max(value, 0), 1) }

// firstSample returns the first sample from low to high whose centre is at or
// beyond a position.
func firstSample(position float64, low, high int) int {
	// Counting down from high turns truncation into rounding up.
	below := float64(high) + 0.5 - position
	if below <= 0 {
		return high
	}
	if below >= float64(high-low) {
		return low
	}
	return high - int(below)
}
