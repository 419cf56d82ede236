package edit

import (
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// A Side is one of the two shapes of a scene.
type Side int

// The sides.
const (
	Start Side = iota
	Target
)

func (side Side) String() string { return [...]string{"start", "target"}[side] }

// Other returns the opposite side.
func (side Side) Other() Side { return 1 - side }

// Of returns this side's shape in a scene.
func (side Side) Of(s scenes.Scene) fit.Shape {
	if side == Start {
		return fit.Shape{Cells: s.Start, Colors: s.Colors}
	}
	return fit.Shape{Cells: s.Target, Colors: s.TargetColors}
}

// Set returns the scene with another shape on this side. Other cells in the
// start drop the schedule, and the fixed marks of cells that are now empty.
func (side Side) Set(s scenes.Scene, shape fit.Shape) scenes.Scene {
	if !slices.ContainsFunc(shape.Colors, isColored) {
		shape.Colors = nil
	}
	if old := side.Of(s).Cells; Same(old, shape.Cells) || slices.Equal(old, shape.Cells) {
		shape.Cells = old
	} else if s.Plan = nil; side == Start {
		s = s.WithSchedule(nil, nil)
		s.Fixed = among(s.Fixed, shape.Cells)
	}
	if s.Rules.MatchColors && !slices.Equal(side.Of(s).Colors, shape.Colors) {
		s.Plan = nil
	}
	if side == Start {
		s.Start, s.Colors = shape.Cells, shape.Colors
	} else {
		s.Target, s.TargetColors = shape.Cells, shape.Colors
	}
	return s
}

func isColored(c color.RGBA) bool { return c.A != 0 }

// among returns those of a few cells that are in a list, which may be long.
func among(few, list []sim.Cell) []sim.Cell {
	if len(few) == 0 {
		return few
	}
	return without(few, outside(few, list))
}

// outside returns those of a few cells that are in none of the lists, once each.
func outside(few []sim.Cell, lists ...[]sim.Cell) []sim.Cell {
	left := sim.NewSet(few)
	for _, list := range lists {
		for _, c := range list {
			left.Remove(c)
		}
	}
	var cells []sim.Cell
	for _, c := range few {
		if left.Remove(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

// without returns a list less some cells: the same slice, if it has none of them.
func without(list, cells []sim.Cell) []sim.Cell {
	if rest := sim.NewSet(cells).Without(list); len(rest) < len(list) {
		return rest
	}
	return list
}

// joined returns a list and more: the same slice, if there is no more.
func joined[T any](list, more []T) []T {
	if len(more) == 0 {
		return list
	}
	return slices.Concat(list, more)
}

// allColors returns a new list with the colour of every cell.
func allColors(shape fit.Shape) []color.RGBA {
	colors := make([]color.RGBA, len(shape.Cells))
	copy(colors, shape.Colors)
	return colors
}

// filter returns the cells of a shape that pass a test, with their colours.
func filter(shape fit.Shape, keep func(sim.Cell) bool) fit.Shape {
	part := fit.Shape{Cells: make([]sim.Cell, 0, len(shape.Cells)), Colors: make([]color.RGBA, 0, len(shape.Colors))}
	for i, c := range shape.Cells {
		if !keep(c) {
			continue
		}
		part.Cells = append(part.Cells, c)
		if len(shape.Colors) > 0 {
			part.Colors = append(part.Colors, shape.Colors[i])
		}
	}
	if len(part.Cells) == len(shape.Cells) {
		return shape
	}
	return part
}

// Add puts modules of a colour into those cells that are empty.
func (side Side) Add(s scenes.Scene, cells []sim.Cell, c color.RGBA) scenes.Scene {
	shape := side.Of(s)
	cells = outside(cells, shape.Cells, s.Obstacles)
	if len(shape.Colors) > 0 || isColored(c) {
		shape.Colors = append(allColors(shape), slices.Repeat([]color.RGBA{c}, len(cells))...)
	}
	shape.Cells = joined(shape.Cells, cells)
	return side.Set(s, shape)
}

// Remove empties cells of their modules and obstacles.
func (side Side) Remove(s scenes.Scene, cells []sim.Cell) scenes.Scene {
	gone := sim.NewSet(cells)
	s = side.Set(s, filter(side.Of(s), func(c sim.Cell) bool { return !gone.Has(c) }))
	return withConstraints(s, s.Fixed, without(s.Obstacles, cells))
}

// Paint colours the modules in cells. The zero colour is the theme's.
func (side Side) Paint(s scenes.Scene, cells []sim.Cell, c color.RGBA) scenes.Scene {
	shape, painted := side.Of(s), sim.NewSet(cells)
	shape.Colors = allColors(shape)
	for i, cell := range shape.Cells {
		if painted.Has(cell) {
			shape.Colors[i] = c
		}
	}
	return side.Set(s, shape)
}

// SetFixed marks or unmarks cells. Only the modules of the start can be fixed.
func SetFixed(s scenes.Scene, cells []sim.Cell, fixed bool) scenes.Scene {
	if !fixed {
		return withConstraints(s, without(s.Fixed, cells), s.Obstacles)
	}
	return withConstraints(s, joined(s.Fixed, among(outside(cells, s.Fixed), s.Start)), s.Obstacles)
}

// AddObstacles blocks those cells that neither shape fills.
func AddObstacles(s scenes.Scene, cells []sim.Cell) scenes.Scene {
	return withConstraints(s, s.Fixed, joined(s.Obstacles, outside(cells, s.Start, s.Target, s.Obstacles)))
}

// withConstraints keeps the schedule, so that people see which steps now break
// a rule, but not what the planner proved about it.
func withConstraints(s scenes.Scene, fixed, obstacles []sim.Cell) scenes.Scene {
	if !Same(s.Fixed, fixed) || !Same(s.Obstacles, obstacles) {
		s.Fixed, s.Obstacles, s.Plan = fixed, obstacles, nil
	}
	return s
}

// Strays returns the number of parts of a shape, and its cells outside the largest.
func Strays(cells []sim.Cell) (parts int, strays []sim.Cell) {
	all := sim.Components(cells)
	if len(all) > 1 {
		strays = slices.Concat(all[1:]...)
	}
	return len(all), strays
}

// Palette returns up to most of the colours of both shapes, the commonest first.
func Palette(s scenes.Scene, most int) []color.RGBA {
	uses := map[color.RGBA]int{}
	var colors []color.RGBA
	for _, c := range slices.Concat(s.Colors, s.TargetColors) {
		if uses[c]++; uses[c] == 1 && isColored(c) {
			colors = append(colors, c)
		}
	}
	slices.SortStableFunc(colors, func(a, b color.RGBA) int { return uses[b] - uses[a] })
	return colors[:min(len(colors), most)]
}
