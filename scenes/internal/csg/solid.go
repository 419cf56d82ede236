// Package csg makes cells of VisibleSim's solids, which are written in a small part of OpenSCAD.
// Where the two differ it follows VisibleSim, so that a world has the cells that it has there.
package csg

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// A Solid is a set of points with their colours.
type Solid struct {
	// holds reports whether a point is inside or on the surface. Its colour may be zero.
	holds func(r3.Vec) (color.RGBA, bool)
	// box holds the solid. anchor is VisibleSim's idea of that box, by which it places the solid;
	// it is too small for a torus, and after most rotations.
	box, anchor r3.Box
	parts       int
}

// maxTests bounds the cells of a solid's box times its parts.
const maxTests = 300_000_000

// Corner returns the point that VisibleSim puts in the cell (0, 0, 0), unless told otherwise.
func (s Solid) Corner() r3.Vec { return s.anchor.Min }

// Fill calls add with each cell of a grid that the solid holds, until add returns an error.
// The cell (0, 0, 0) stands for the point origin.
func (s Solid) Fill(grid sim.Box, origin r3.Vec, add func(sim.Cell, color.RGBA) error) error {
	low, high, tests := r3.Sub(s.box.Min, origin), r3.Sub(s.box.Max, origin), float64(s.parts)
	for axis, span := range [3][2]float64{{low.X, high.X}, {low.Y, high.Y}, {low.Z, high.Z}} {
		axis := sim.Axis(axis)
		from, to := max(math.Floor(span[0]), float64(grid.Min.Along(axis))), min(math.Ceil(span[1]), float64(grid.Max.Along(axis)))
		if !(from <= to) {
			return nil
		}
		grid.Min, grid.Max = grid.Min.With(axis, int32(from)), grid.Max.With(axis, int32(to))
		tests *= to - from + 1
	}
	if tests > maxTests {
		return fmt.Errorf("the cells of the solid's box times its parts are more than the limit of %d", maxTests)
	}
	for c := range lattice.Cells(grid) {
		if paint, inside := s.holds(r3.Add(origin, r3.Vec{X: float64(c.X), Y: float64(c.Y), Z: float64(c.Z)})); inside {
			if err := add(c, paint); err != nil {
				return err
			}
		}
	}
	return nil
}

// slack keeps a point on the surface inside, whatever a rotation rounds.
const slack = 1e-9

func boxOf(points ...r3.Vec) r3.Box {
	box := r3.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		box.Min = r3.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y), Z: min(box.Min.Z, p.Z)}
		box.Max = r3.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y), Z: max(box.Max.Z, p.Z)}
	}
	return box
}

func within(box r3.Box, p r3.Vec) bool {
	return p.X >= box.Min.X-slack && p.X <= box.Max.X+slack && p.Y >= box.Min.Y-slack && p.Y <= box.Max.Y+slack &&
		p.Z >= box.Min.Z-slack && p.Z <= box.Max.Z+slack
}

// primitive returns the points of a box that pass a test.
func primitive(low, high r3.Vec, test func(r3.Vec) bool) Solid {
	box := r3.Box{Min: low, Max: high}
	return Solid{func(p r3.Vec) (color.RGBA, bool) { return color.RGBA{}, within(box, p) && test(p) }, box, box, 1}
}

func cube(size r3.Vec, centred bool) Solid {
	var low r3.Vec
	if centred {
		low = r3.Scale(-0.5, size)
	}
	return primitive(low, r3.Add(low, size), func(r3.Vec) bool { return true })
}

func sphere(radius float64) Solid {
	corner := r3.Vec{X: radius, Y: radius, Z: radius}
	return primitive(r3.Scale(-1, corner), corner, func(p r3.Vec) bool { return r3.Norm2(p) <= radius*radius+slack })
}

func cone(height, bottomRadius, topRadius float64, centred bool) Solid {
	base, widest := 0.0, max(bottomRadius, topRadius)
	if centred {
		base = -height / 2
	}
	return primitive(r3.Vec{X: -widest, Y: -widest, Z: base}, r3.Vec{X: widest, Y: widest, Z: base + height}, func(p r3.Vec) bool {
		return math.Sqrt(p.X*p.X+p.Y*p.Y) <= bottomRadius+(p.Z-base)*(topRadius-bottomRadius)/max(height, slack)+slack
	})
}

// torus measures from the centre and not from the axis, as VisibleSim does.
func torus(ring, tube float64) Solid {
	corner, anchor := r3.Vec{X: ring + tube, Y: ring + tube, Z: tube}, r3.Vec{X: ring, Y: ring, Z: tube}
	s := primitive(r3.Scale(-1, corner), corner, func(p r3.Vec) bool { return math.Hypot(r3.Norm(p)-ring, p.Z) < tube })
	s.anchor = r3.Box{Min: r3.Scale(-1, anchor), Max: anchor}
	return s
}

// union gives a point the colour of the first solid that holds it.
func union(solids []Solid) Solid {
	if len(solids) == 1 {
		return solids[0]
	}
	var all Solid
	for i, s := range solids {
		if i == 0 {
			all.box, all.anchor = s.box, s.anchor
		}
		all.box = boxOf(all.box.Min, all.box.Max, s.box.Min, s.box.Max)
		all.anchor = boxOf(all.anchor.Min, all.anchor.Max, s.anchor.Min, s.anchor.Max)
		all.parts += s.parts
	}
	all.holds = func(p r3.Vec) (color.RGBA, bool) {
		for i := range solids {
			if within(solids[i].box, p) {
				if paint, inside := solids[i].holds(p); inside {
					return paint, true
				}
			}
		}
		return color.RGBA{}, false
	}
	return all
}

// carve keeps the points of the first solid that are in all the others, or else in none of them.
func carve(solids []Solid, inAll bool) Solid {
	if len(solids) == 0 {
		return union(nil)
	}
	s := solids[0]
	s.parts = union(solids).parts
	s.holds = func(p r3.Vec) (color.RGBA, bool) {
		paint, kept := solids[0].holds(p)
		for i := 1; i < len(solids) && kept; i++ {
			_, inside := solids[i].holds(p)
			kept = inside == inAll
		}
		return paint, kept
	}
	return s
}

func (s Solid) mapped(forth, back func(r3.Vec) r3.Vec) Solid {
	corners := s.box.Vertices()
	for i, corner := range corners {
		corners[i] = forth(corner)
	}
	holds := func(p r3.Vec) (color.RGBA, bool) { return s.holds(back(p)) }
	return Solid{holds, boxOf(corners...), boxOf(forth(s.anchor.Min), forth(s.anchor.Max)), s.parts + 1}
}

func (s Solid) translated(offset r3.Vec) Solid {
	return s.mapped(func(p r3.Vec) r3.Vec { return r3.Add(p, offset) }, func(p r3.Vec) r3.Vec { return r3.Sub(p, offset) })
}

func (s Solid) scaled(by r3.Vec) Solid {
	return s.mapped(
		func(p r3.Vec) r3.Vec { return r3.Vec{X: p.X * by.X, Y: p.Y * by.Y, Z: p.Z * by.Z} },
		func(p r3.Vec) r3.Vec { return r3.Vec{X: p.X / by.X, Y: p.Y / by.Y, Z: p.Z / by.Z} })
}

// rotated turns about z, then y, then x, which is the reverse of OpenSCAD's order.
func (s Solid) rotated(degrees r3.Vec) Solid {
	about := func(angle float64, axis r3.Vec) *r3.Mat { return r3.NewRotation(angle*math.Pi/180, axis).Mat() }
	var xy, xyz r3.Mat
	xy.Mul(about(degrees.X, r3.Vec{X: 1}), about(degrees.Y, r3.Vec{Y: 1}))
	xyz.Mul(&xy, about(degrees.Z, r3.Vec{Z: 1}))
	return s.mapped(xyz.MulVec, xyz.MulVecTrans)
}

// painted overrides the colours within, as in both languages.
func (s Solid) painted(paint color.RGBA) Solid {
	holds := func(p r3.Vec) (color.RGBA, bool) {
		_, inside := s.holds(p)
		return paint, inside
	}
	return Solid{holds, s.box, s.anchor, s.parts + 1}
}
