package sim

import (
	"cmp"
	"fmt"
)

// MaxCoordinate bounds the magnitude of a coordinate, so that the difference
// of any two cells is again a Cell.
const MaxCoordinate = 1_000_000_000

// A Cell is a unit cube of the integer grid, or the offset between two.
type Cell struct{ X, Y, Z int32 }

// At returns the cell with the given coordinates.
func At(x, y, z int) Cell { return Cell{int32(x), int32(y), int32(z)} }

// Add returns c shifted by offset.
func (c Cell) Add(offset Cell) Cell { return Cell{c.X + offset.X, c.Y + offset.Y, c.Z + offset.Z} }

// Sub returns the offset from other to c.
func (c Cell) Sub(other Cell) Cell { return Cell{c.X - other.X, c.Y - other.Y, c.Z - other.Z} }

// Scale returns c with every coordinate multiplied by factor.
func (c Cell) Scale(factor int) Cell {
	k := int32(factor)
	return Cell{c.X * k, c.Y * k, c.Z * k}
}

// Dot returns the scalar product of c and other.
func (c Cell) Dot(other Cell) int {
	return int(c.X)*int(other.X) + int(c.Y)*int(other.Y) + int(c.Z)*int(other.Z)
}

// Neighbor returns the cell across the face of c in direction d.
func (c Cell) Neighbor(d Direction) Cell { return c.Add(d.Offset()) }

// Along returns the coordinate of c on an axis.
func (c Cell) Along(axis Axis) int32 {
	switch axis {
	case AxisX:
		return c.X
	case AxisY:
		return c.Y
	default:
		return c.Z
	}
}

// With returns c with its coordinate on an axis replaced.
func (c Cell) With(axis Axis, value int32) Cell {
	switch axis {
	case AxisX:
		c.X = value
	case AxisY:
		c.Y = value
	default:
		c.Z = value
	}
	return c
}

// Distance returns the L1 distance between two cells.
func (c Cell) Distance(other Cell) int {
	d := c.Sub(other)
	return int(max(d.X, -d.X)) + int(max(d.Y, -d.Y)) + int(max(d.Z, -d.Z))
}

// Compare orders cells by x, then y, then z.
func (c Cell) Compare(other Cell) int {
	if c.X != other.X {
		return cmp.Compare(c.X, other.X)
	}
	if c.Y != other.Y {
		return cmp.Compare(c.Y, other.Y)
	}
	return cmp.Compare(c.Z, other.Z)
}

func (c Cell) String() string { return fmt.Sprintf("(%d, %d, %d)", c.X, c.Y, c.Z) }

// A Box is the block of cells from Min to Max, both included.
type Box struct{ Min, Max Cell }

// Bounds returns the smallest box that holds every given cell, or the zero Box
// if there are none.
func Bounds(groups ...[]Cell) Box {
	var box Box
	first := true
	for _, cells := range groups {
		for _, c := range cells {
			if first {
				box, first = Box{c, c}, false
			}
			box = box.Including(c)
		}
	}
	return box
}

// Including returns the smallest box that holds both b and c.
func (b Box) Including(c Cell) Box {
	return Box{
		Cell{min(b.Min.X, c.X), min(b.Min.Y, c.Y), min(b.Min.Z, c.Z)},
		Cell{max(b.Max.X, c.X), max(b.Max.Y, c.Y), max(b.Max.Z, c.Z)},
	}
}

// Contains reports whether c lies in the box.
func (b Box) Contains(c Cell) bool { return b.Including(c) == b }

// Size returns the number of cells along each axis.
func (b Box) Size() Cell { return b.Max.Sub(b.Min).Add(Cell{1, 1, 1}) }

// Center returns the middle cell, rounded toward Min.
func (b Box) Center() Cell {
	span := b.Max.Sub(b.Min)
	return b.Min.Add(Cell{span.X / 2, span.Y / 2, span.Z / 2})
}

// Translated returns a copy of cells shifted by offset.
func Translated(cells []Cell, offset Cell) []Cell {
	shifted := make([]Cell, len(cells))
	for i, c := range cells {
		shifted[i] = c.Add(offset)
	}
	return shifted
}
