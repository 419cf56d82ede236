package edit

import (
	"fmt"
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// MaxCells is the most cells that one edit may make. A slip of the hand should
// not fill the memory.
const MaxCells = 2_000_000

// A Piece is a part of a scene on its own: copied, lifted or about to be placed.
type Piece struct {
	fit.Shape
	Fixed, Obstacles []sim.Cell
}

// Copy returns what this side has in some cells.
func (side Side) Copy(s scenes.Scene, cells []sim.Cell) Piece {
	p := Piece{Shape: filter(side.Of(s), sim.NewSet(cells).Has), Obstacles: among(s.Obstacles, cells)}
	if side == Start {
		p.Fixed = among(s.Fixed, cells)
	}
	return p
}

// Place puts a piece into this side. Its modules replace those in their way,
// but yield to obstacles; its obstacles yield to everything.
func (side Side) Place(s scenes.Scene, p Piece) scenes.Scene {
	blocked, covered := sim.NewSet(s.Obstacles), sim.NewSet(p.Cells)
	placed := filter(p.Shape, func(c sim.Cell) bool { return !blocked.Has(c) })
	shape := filter(side.Of(s), func(c sim.Cell) bool { return !covered.Has(c) || blocked.Has(c) })
	fixed := s.Fixed
	s = side.Set(s, fit.Shape{
		Cells:  joined(shape.Cells, placed.Cells),
		Colors: append(allColors(shape), allColors(placed)...),
	})
	if side == Start {
		s = SetFixed(s, slices.Concat(fixed, p.Fixed), true)
	}
	return AddObstacles(s, p.Obstacles)
}

// All returns the cells of the modules and the obstacles.
func (p Piece) All() []sim.Cell { return joined(p.Cells, p.Obstacles) }

// Bounds returns the box round the piece.
func (p Piece) Bounds() sim.Box { return sim.Bounds(p.Cells, p.Obstacles) }

var oneCell = sim.At(1, 1, 1)

// A Transform changes the place or the form of a piece.
type Transform func(Piece) (Piece, error)

// Shift moves a piece.
func Shift(offset sim.Cell) Transform {
	return func(p Piece) (Piece, error) {
		box := p.Bounds()
		return p.mapped(sim.Box{Min: box.Min.Add(offset), Max: box.Max.Add(offset)}, oneCell, func(c sim.Cell) sim.Cell { return c })
	}
}

// Rotate turns a piece a quarter about an axis through its middle,
// anticlockwise as seen from the positive end.
func Rotate(axis sim.Axis) Transform {
	u, v := (axis+1)%3, (axis+2)%3
	return func(p Piece) (Piece, error) {
		size := p.Bounds().Size()
		turned := size.With(u, size.Along(v)).With(v, size.Along(u))
		return p.mapped(concentric(p.Bounds(), turned), oneCell, func(c sim.Cell) sim.Cell {
			return c.With(u, size.Along(v)-1-c.Along(v)).With(v, c.Along(u))
		})
	}
}

// Mirror flips a piece along an axis, within its box.
func Mirror(axis sim.Axis) Transform {
	return func(p Piece) (Piece, error) {
		last := p.Bounds().Size().Along(axis) - 1
		return p.mapped(p.Bounds(), oneCell, func(c sim.Cell) sim.Cell { return c.With(axis, last-c.Along(axis)) })
	}
}

// Scale makes a cube of each cell. In planar bounds it makes a square. The middle of
// the piece's base stays put.
func Scale(factor int, bounds sim.Limits) Transform {
	brick := sim.At(factor, factor, factor)
	if normal, _, planar := bounds.Plane(); planar {
		brick = brick.With(normal, 1)
	}
	stretch := func(c sim.Cell) sim.Cell { return sim.Cell{X: c.X * brick.X, Y: c.Y * brick.Y, Z: c.Z * brick.Z} }
	return func(p Piece) (Piece, error) {
		box := p.Bounds()
		size := box.Size()
		if factor < 1 || int(max(size.X, size.Y, size.Z))*factor > sim.MaxCoordinate {
			return p, fmt.Errorf("the selection cannot be scaled by %d", factor)
		}
		if err := checkCount(len(p.All()), int(brick.X), int(brick.Y), int(brick.Z)); err != nil {
			return p, err
		}
		scaled := concentric(box, stretch(size))
		lift := sim.Cell{Z: box.Min.Z - scaled.Min.Z}
		return p.mapped(sim.Box{Min: scaled.Min.Add(lift), Max: scaled.Max.Add(lift)}, brick, stretch)
	}
}

// concentric returns a box of another size with the same middle. It rounds
// toward zero, so that a second quarter turn cancels the error of the first.
func concentric(box sim.Box, size sim.Cell) sim.Box {
	slack := box.Size().Sub(size)
	low := box.Min.Add(sim.Cell{X: slack.X / 2, Y: slack.Y / 2, Z: slack.Z / 2})
	return sim.Box{Min: low, Max: low.Add(size).Sub(oneCell)}
}

// mapped sends each cell to a brick of the given size in another box. The
// function takes and gives places relative to the boxes' lowest corners.
func (p Piece) mapped(to sim.Box, brick sim.Cell, place func(sim.Cell) sim.Cell) (Piece, error) {
	if err := checkRange(to); err != nil {
		return p, err
	}
	from, cube := p.Bounds().Min, BoxCells(sim.Box{Max: brick.Sub(oneCell)})
	image := func(cells []sim.Cell) []sim.Cell {
		images := make([]sim.Cell, 0, len(cells)*len(cube))
		for _, c := range cells {
			corner := to.Min.Add(place(c.Sub(from)))
			for _, offset := range cube {
				images = append(images, corner.Add(offset))
			}
		}
		return images
	}
	colors := make([]color.RGBA, 0, len(p.Colors)*len(cube))
	for _, c := range p.Colors {
		for range cube {
			colors = append(colors, c)
		}
	}
	return Piece{fit.Shape{Cells: image(p.Cells), Colors: colors}, image(p.Fixed), image(p.Obstacles)}, nil
}

// checkCount refuses a product of sizes above MaxCells.
func checkCount(sizes ...int) error {
	count := 1.0
	for _, size := range sizes {
		count *= float64(size)
	}
	if count > MaxCells {
		return fmt.Errorf("that would make %.0f cells, and one edit may make at most %d", count, MaxCells)
	}
	return nil
}

func checkRange(box sim.Box) error {
	const limit = sim.MaxCoordinate
	if min(box.Min.X, box.Min.Y, box.Min.Z) < -limit || max(box.Max.X, box.Max.Y, box.Max.Z) > limit || !box.Contains(box.Min) {
		return fmt.Errorf("that would leave the grid, whose coordinates end at ±%d", limit)
	}
	return nil
}
