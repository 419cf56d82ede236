// Package lattice holds the searches over cells that know nothing of moves:
// breadth-first search, a path round obstacles, and connectivity within a
// small window.
package lattice

import (
	"iter"

	"cubeflow/sim"
)

// Nearest returns the first of the cells that lie nearest to another.
func Nearest(cells []sim.Cell, to sim.Cell) sim.Cell {
	best, least := cells[0], cells[0].Distance(to)
	for _, c := range cells {
		if distance := c.Distance(to); distance < least {
			best, least = c, distance
		}
	}
	return best
}

// Cells yields the cells of a box, x changing fastest.
func Cells(box sim.Box) iter.Seq[sim.Cell] {
	return func(yield func(sim.Cell) bool) {
		for z := box.Min.Z; z <= box.Max.Z; z++ {
			for y := box.Min.Y; y <= box.Max.Y; y++ {
				for x := box.Min.X; x <= box.Max.X; x++ {
					if !yield(sim.Cell{X: x, Y: y, Z: z}) {
						return
					}
				}
			}
		}
	}
}

// Widen returns box with a margin of cells on every side.
func Widen(box sim.Box, margin int) sim.Box {
	by := sim.At(margin, margin, margin)
	return sim.Box{Min: box.Min.Sub(by), Max: box.Max.Add(by)}
}
