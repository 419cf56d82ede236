// Package raster turns faces of cubes and strokes into pixels, with a z-buffer.
//
// Under an orthographic camera all faces that share an axis are the same
// parallelogram, so a face is little more than a position. Visibility is
// settled first and each pixel is then shaded once.
package raster

import "math"

// A Vec is a position or an offset in samples. Y grows downward and Depth,
// which is in cells, away from the viewer.
type Vec struct{ X, Y, Depth float64 }

// Add returns the sum of v and w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y, v.Depth + w.Depth} }

// Sub returns the offset from w to v.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y, v.Depth - w.Depth} }

// Scale returns v multiplied by factor.
func (v Vec) Scale(factor float64) Vec { return Vec{v.X * factor, v.Y * factor, v.Depth * factor} }

// Toward returns the point a fraction t of the way from v to w.
func (v Vec) Toward(w Vec, t float64) Vec { return v.Add(w.Sub(v).Scale(t)) }

// A Shape is the parallelogram Corner + u·U + v·V, for u and v from 0 to 1,
// relative to the centre of a cube.
type Shape struct{ Corner, U, V Vec }

// A Pattern marks a face, so that it can be recognised without its colour.
type Pattern uint32

// The patterns.
const (
	Plain Pattern = iota
	Stud          // a square in the middle
	Hatch         // diagonal stripes
)

// Swatch returns the pattern that is a square of an opaque colour.
func Swatch(c Color) Pattern { return Pattern(c) }

// Color returns the colour of a [Swatch].
func (p Pattern) Color() Color { return Color(p) }

// Light holds a byte of brightness for each corner of a face: from the low byte
// up, those at (u, v) = (0,0), (1,0), (0,1) and (1,1).
type Light uint32

// At returns the brightness of a corner, from 1 to 256.
func (l Light) At(corner int) int { return int(l>>(8*corner)&0xff) + 1 }

// Toward returns the light a fraction t of the way to another.
func (l Light) Toward(other Light, t float64) Light {
	return Light(Color(l).Mix(Color(other), uint32(256*t)))
}

// A Face is one side of a cube.
type Face struct {
	Center Vec // of the cube
	Color  Color
	// Tag is for the caller, who gets it back from a pick.
	Tag int32
	// Plane is equal for faces in one plane, between which nothing is smoothed.
	Plane   int32
	Light   Light
	Axis    uint8 // index into Picture.Shapes
	Pattern Pattern
}

// Glass is a translucent surface, of which only the nearest face shows.
type Glass struct {
	Faces []Face
	// Fill is the opacity of a face on each axis, and Edge that of its border.
	Fill [3]float64
	Edge float64
	// Hidden scales the opacity behind solid faces, and Veil that before them.
	Hidden, Veil float64
	// Bias is added to the depth, to settle ties with solid faces.
	Bias float64
}

// A Stroke is a straight line whose width and opacity vary evenly along it.
type Stroke struct {
	From, To       Vec
	Width, Opacity [2]float64
	Color          Color
	// Hidden scales the opacity behind solid faces.
	Hidden float64
}

// A Picture is all that is to be drawn, in samples.
type Picture struct {
	Width, Height int
	// Samples is the number of samples along each side of a pixel.
	Samples    int
	Background Color
	Shapes     [3]Shape
	// EdgeWidth is that of the line between two faces, and EdgeStrength, from
	// 0 to 1, its darkness.
	EdgeWidth, EdgeStrength float64

	// These are drawn in the order given.
	Walls  []Wall
	Solid  []Face
	Guides []Stroke
	Glass  []Glass
	Marks  []Stroke
}

// depthRange returns bounds on the depth of every point of every face.
func (p *Picture) depthRange() (near, far float64) {
	near, far = math.Inf(1), math.Inf(-1)
	include := func(faces []Face) {
		for i := range faces {
			depth := faces[i].Center.Depth
			if depth < near {
				near = depth
			}
			if depth > far {
				far = depth
			}
		}
	}
	include(p.Solid)
	for _, glass := range p.Glass {
		include(glass.Faces)
	}
	if near > far {
		return -1, 1
	}
	margin := 1.0
	for _, shape := range p.Shapes {
		margin += math.Abs(shape.U.Depth) + math.Abs(shape.V.Depth)
	}
	return near - margin, far + margin
}
