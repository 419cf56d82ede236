package render

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// A patch is a range of each coordinate of a face.
type patch struct{ u, v [2]float64 }

// A piece is the part of a face that lies in one cell.
type piece struct {
	patch
	face  *raster.Face
	glass *raster.Glass // nil if the face is solid
	// seam is the edge along which the face was cut, counted anticlockwise from
	// the one at the lowest v, or -1.
	seam int

	cellDepth float64
	// inset is how far the piece lies behind the near side of its cell.
	inset float64
}

// backToFront returns the faces in an order in which painting them gives the
// right picture.
//
// Whole cubes have no such order: three movers can each hide part of the next.
// Cells do have one, so a face that straddles two is cut along their border.
// Within a cell, pieces that do not lie on its near sides are parallel to each
// other, unless the step is illegal and its movers intersect.
func (c *composer) backToFront() []piece {
	var pieces []piece
	for i := range c.picture.Solid {
		pieces = c.appendPieces(pieces, &c.picture.Solid[i], nil)
	}
	for i := range c.picture.Glass {
		glass := &c.picture.Glass[i]
		for j := range glass.Faces {
			pieces = c.appendPieces(pieces, &glass.Faces[j], glass)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(b.cellDepth, a.cellDepth), cmp.Compare(b.inset, a.inset))
	})
	return pieces
}

func (c *composer) appendPieces(pieces []piece, face *raster.Face, glass *raster.Glass) []piece {
	// Offsets below this come from rounding, and in any case cannot be seen.
	const negligible = 1e-4
	center := c.unproject(face.Center)
	cell := nearestCell(center)
	offset := r3.Sub(center, centerOf(cell))
	whole := piece{patch: patch{[2]float64{0, 1}, [2]float64{0, 1}}, face: face, glass: glass, seam: -1}
	if glass != nil {
		whole.inset = math.Copysign(negligible/2, glass.Bias)
	}

	axis := sim.Axis(face.Axis)
	front := c.facing(axis)
	if ahead := r3.Dot(offset, centerOf(front.Offset())); ahead > negligible {
		cell, whole.inset = cell.Neighbor(front), 1-ahead
	} else if ahead < -negligible {
		whole.inset = -ahead
	}
	whole.cellDepth = c.cell(cell).Depth

	u, v := otherAxes(axis)
	for _, across := range [2]sim.Axis{u, v} {
		shift := along(offset, across)
		if math.Abs(shift) <= negligible {
			continue
		}
		if shift < 0 {
			cell, shift = cell.Neighbor(across.Positive().Opposite()), shift+1
		}
		low, high := whole, whole
		low.cellDepth, high.cellDepth = c.cell(cell).Depth, c.cell(cell.Neighbor(across.Positive())).Depth
		if across == u {
			low.u[1], high.u[0], low.seam, high.seam = 1-shift, 1-shift, 1, 3
		} else {
			low.v[1], high.v[0], low.seam, high.seam = 1-shift, 1-shift, 2, 0
		}
		return append(pieces, low, high)
	}
	return append(pieces, whole)
}
