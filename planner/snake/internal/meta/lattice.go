// Package meta divides space into the paper's meta-cells of 5×5×5 cells, and
// builds the spanning tree that respects them.
package meta

import "cubeflow/sim"

const (
	// Side is the number of cells along an edge of a meta-cell.
	Side = 5
	// Reach is the distance from the centre of a meta-cell to its faces.
	Reach = Side / 2
)

// A Lattice is a division of space into meta-cells. A meta-cell is known by
// the cell at its centre.
type Lattice struct {
	// Origin is the centre of one meta-cell.
	Origin sim.Cell
}

// Offset returns the position of c relative to the centre of its meta-cell.
func (l Lattice) Offset(c sim.Cell) sim.Cell {
	wrap := func(v int32) int32 { return (v%Side+Side+Reach)%Side - Reach }
	c = c.Sub(l.Origin)
	return sim.Cell{X: wrap(c.X), Y: wrap(c.Y), Z: wrap(c.Z)}
}

// Center returns the centre of the meta-cell that contains c.
func (l Lattice) Center(c sim.Cell) sim.Cell { return c.Sub(l.Offset(c)) }

// IsCenter reports whether c is the centre of a meta-cell.
func (l Lattice) IsCenter(c sim.Cell) bool { return l.Offset(c) == sim.Cell{} }

// IsCorner reports whether c is one of the eight corners of its meta-cell.
func (l Lattice) IsCorner(c sim.Cell) bool {
	return l.Offset(c).Distance(sim.Cell{}) == 3*Reach
}

// Next returns the centre of the meta-cell beside the one with the given
// centre.
func Next(center sim.Cell, d sim.Direction) sim.Cell {
	return center.Add(d.Offset().Scale(Side))
}

// Toward returns a direction in which to lies from from, or NoDirection if the
// two are the same.
func Toward(from, to sim.Cell) sim.Direction {
	for _, d := range sim.Directions {
		if to.Sub(from).Dot(d.Offset()) > 0 {
			return d
		}
	}
	return sim.NoDirection
}
