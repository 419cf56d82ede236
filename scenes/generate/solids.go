// Package generate makes shapes and planning problems. Every shape is
// connected, lies about the origin, and is the same for the same arguments.
package generate

import (
	"math"

	"cubeflow/sim"
)

// carve returns the cells of a box about the origin for which keep holds.
func carve(width, depth, height int, keep func(sim.Cell) bool) []sim.Cell {
	var cells []sim.Cell
	for x := range width {
		for y := range depth {
			for z := range height {
				if c := sim.At(x-width/2, y-depth/2, z-height/2); keep(c) {
					cells = append(cells, c)
				}
			}
		}
	}
	return cells
}

// Box returns a solid box.
func Box(width, depth, height int) []sim.Cell {
	return carve(width, depth, height, func(sim.Cell) bool { return true })
}

// Line returns n modules in a row along x.
func Line(n int) []sim.Cell { return Box(n, 1, 1) }

// Block returns n modules as near to a cube as they can be. The top layer
// holds the remainder.
func Block(n int) []sim.Cell { return block(n, Space{}.room()) }

// Ball returns the n cells nearest to the origin.
func Ball(n int) []sim.Cell { return ball(n, Space{}.room()) }

// Shell returns a closed, hollow cube whose walls are one module thick.
func Shell(side int) []sim.Cell {
	var cells []sim.Cell
	for x := range side {
		for y := range side {
			stride := side - 1
			if min(x, y) == 0 || max(x, y) == side-1 {
				stride = 1
			}
			for z := 0; z < side; z += stride {
				cells = append(cells, sim.At(x-side/2, y-side/2, z-side/2))
			}
		}
	}
	return cells
}

// NestedShells returns count shells, one within the other, joined by a strut.
func NestedShells(count int, strut sim.Axis) []sim.Cell {
	var shape sim.Set
	for i := range count {
		for _, c := range Shell(4*i + 3) {
			shape.Add(c)
		}
		if i > 0 {
			shape.Add(sim.Cell{}.With(strut, int32(2*i)))
		}
	}
	return shape.Cells()
}

// Torus returns a ring about an axis. The tube's radius is at least 1.
func Torus(radius int, tube float64, axis sim.Axis) []sim.Cell {
	tube = max(tube, 1)
	thickness := 2*int(tube) + 1
	size := sim.At(1, 1, 1).Scale(2*radius+thickness).With(axis, int32(thickness))
	return carve(int(size.X), int(size.Y), int(size.Z), func(c sim.Cell) bool {
		flat := c.With(axis, 0)
		return math.Hypot(math.Sqrt(float64(flat.Dot(flat)))-float64(radius), float64(c.Along(axis))) <= tube
	})
}

// Menger returns the Menger sponge of 20^level modules.
func Menger(level int) []sim.Cell {
	piece := carve(3, 3, 3, func(c sim.Cell) bool { return c.Dot(c) > 1 })
	cells := []sim.Cell{{}}
	for range level {
		finer := make([]sim.Cell, 0, len(cells)*len(piece))
		for _, c := range cells {
			finer = append(finer, sim.Translated(piece, c.Scale(3))...)
		}
		cells = finer
	}
	return cells
}

// Comb returns a spine along x with teeth that point in a direction.
func Comb(teeth, length int, toward sim.Direction) []sim.Cell {
	cells := Line(2*teeth - 1)
	for tooth := range teeth {
		for c, i := cells[2*tooth], 0; i < length; i++ {
			c = c.Neighbor(toward)
			cells = append(cells, c)
		}
	}
	return cells
}

// CenteredOn returns shape moved so that its centre of mass is as near as can
// be to that of other.
func CenteredOn(shape, other []sim.Cell) []sim.Cell {
	var offset sim.Cell
	for axis := range sim.Axis(3) {
		offset = offset.With(axis, int32(math.Round(mean(other, axis)-mean(shape, axis))))
	}
	return sim.Translated(shape, offset)
}

func mean(cells []sim.Cell, axis sim.Axis) float64 {
	sum := 0
	for _, c := range cells {
		sum += int(c.Along(axis))
	}
	return float64(sum) / float64(max(len(cells), 1))
}
