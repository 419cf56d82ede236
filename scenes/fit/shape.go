// Package fit makes real models fit for planning: connected, and of equal
// counts. It changes as little of their look as it can, and is deterministic.
package fit

import (
	"image/color"
	"slices"

	"cubeflow/sim"
)

// A Shape is a list of distinct cells and their colours. No function here
// changes the slices of the shape it is given.
type Shape struct {
	Cells []sim.Cell
	// Colors is empty, or has the colour of each cell.
	Colors []color.RGBA
}

// Limits are what a shape has to respect as it changes.
type Limits struct {
	// Keep lists cells that must not be removed.
	Keep []sim.Cell
	// Avoid lists cells that must not be filled.
	Avoid []sim.Cell
	// Bounds holds every cell that is filled. [Into] brings a shape within them first.
	Bounds sim.Limits
}

// Largest returns the largest face-connected part of a shape.
func Largest(s Shape) Shape {
	parts := sim.Components(s.Cells)
	if len(parts) <= 1 {
		return s
	}
	return s.only(sim.NewSet(parts[0]))
}

// only returns those cells of s that are in a set.
func (s Shape) only(kept *sim.Set) Shape {
	var part Shape
	for i, c := range s.Cells {
		if kept.Has(c) {
			part.addLike(c, s, i)
		}
	}
	return part
}

// addLike appends a cell with the colour that a model has at an index.
func (s *Shape) addLike(c sim.Cell, model Shape, index int) {
	s.Cells = append(s.Cells, c)
	if len(model.Colors) > 0 {
		s.Colors = append(s.Colors, model.Colors[index])
	}
}

// extensible returns s with slices that may be appended to.
func (s Shape) extensible() Shape { return Shape{slices.Clip(s.Cells), slices.Clip(s.Colors)} }

// index maps each cell to its place in the list.
func (s Shape) index() *sim.Grid[int32] {
	index := new(sim.Grid[int32])
	for i, c := range s.Cells {
		index.Put(c, int32(i))
	}
	return index
}

var axes = [3]sim.Axis{sim.AxisX, sim.AxisY, sim.AxisZ}
