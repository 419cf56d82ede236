package exchange

import (
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A Plane is a layer of cells, seen from above, the south or the east.
type Plane struct {
	Normal sim.Axis
	Level  int32
}

// Upright is the plane in which the two-dimensional files with y up are read.
var Upright = Plane{Normal: sim.AxisY}

// PlaneOf returns the plane to which bounds keep, if they do.
func PlaneOf(bounds sim.Limits) (p Plane, ok bool) {
	p.Normal, p.Level, ok = bounds.Plane()
	return p, ok
}

// Bounds returns the limits that keep to the plane.
func (p Plane) Bounds() sim.Limits { return sim.InPlane(p.Normal, p.Level) }

// Axes returns the axes that point right and up in the plane.
func (p Plane) Axes() (right, up sim.Axis) {
	switch p.Normal {
	case sim.AxisX:
		return sim.AxisY, sim.AxisZ
	case sim.AxisY:
		return sim.AxisX, sim.AxisZ
	}
	return sim.AxisX, sim.AxisY
}

// Flatten returns the square in which a cell is seen, with its coordinates in X and Y.
func (p Plane) Flatten(c sim.Cell) sim.Cell {
	right, up := p.Axes()
	return sim.Cell{X: c.Along(right), Y: c.Along(up)}
}

// Lift returns the cell of the plane for a square.
func (p Plane) Lift(square sim.Cell) sim.Cell {
	right, up := p.Axes()
	return sim.Cell{}.With(p.Normal, p.Level).With(right, square.X).With(up, square.Y)
}

// Holds reports whether all cells lie in the plane.
func (p Plane) Holds(lists ...[]sim.Cell) bool {
	for _, cells := range lists {
		for _, c := range cells {
			if c.Along(p.Normal) != p.Level {
				return false
			}
		}
	}
	return true
}

// NoteTurn says how the plane lies in a two-dimensional file, unless it is read back the same.
func (p Plane) NoteTurn(notices *report.Notices) {
	if right, up := p.Axes(); p != Upright {
		notices.Addf(0, "the shape lies in the plane %v = %d; its %v and %v became the file's x and y", p.Normal, p.Level, right, up)
	}
}
