package voxelize

import (
	"image/color"
	"math"
)

// A vector is a point or a size in the units of a model.
type vector = [3]float64

// An extent is the size of a grid, or a place in one. Cells are numbered with x changing fastest.
type extent [3]int

func (e extent) volume() int { return e[0] * e[1] * e[2] }

func (e extent) strides() extent { return extent{1, e[0], e[0] * e[1]} }

func (e extent) index(at extent) int { return at[0] + e[0]*(at[1]+e[1]*at[2]) }

func (e extent) place(index int) extent {
	return extent{index % e[0], index / e[0] % e[1], index / e[0] / e[1]}
}

// padded returns the grid with a margin of one cell, which spares its users checks of bounds.
func (e extent) padded() extent { return extent{e[0] + 2, e[1] + 2, e[2] + 2} }

// rows calls visit with each row along x of a grid, and the index at which the row begins in
// the padded grid.
func (e extent) rows(visit func(y, z, first int)) {
	for z := range e[2] {
		for y := range e[1] {
			visit(y, z, e.padded().index(extent{1, y + 1, z + 1}))
		}
	}
}

// fieldCells bounds the cells of the field of each level.
var fieldCells = [...]int{1 << 20, 1 << 23, 1 << 26}

// fineExtent returns the finest grid in the proportions of a box that a level allows.
func fineExtent(size vector, level int) extent {
	longest := max(size[0], size[1], size[2])
	for side := float64(int(2048) << level); ; side *= 0.98 {
		var grid extent
		for axis := range grid {
			grid[axis] = 1
			if size[axis] > 0 {
				grid[axis] = max(1, int(math.Round(side*(size[axis]/longest))))
			}
		}
		if grid.padded().volume() <= fieldCells[level] {
			return grid
		}
	}
}

// A field is a model on a fine grid.
type field struct {
	extent extent
	// weights has, for each cell of the padded grid, 0, touched or full.
	weights []uint8
	// paints lists the colours on the model's skin. A picture has paintAt instead.
	paints  []paint
	paintAt func(x, y int) color.RGBA
	// scattered marks a field of points, whose density says nothing of the shape.
	scattered bool
}

// The weights of a cell within the solid, and of one that only its surface passes through.
const (
	full    = 16
	touched = 1
)

// A paint is the colour at an index of a padded grid.
type paint struct {
	index int32
	color color.RGBA
}

// eachPaint calls visit with every colour and its place in the grid.
func (f *field) eachPaint(visit func(at extent, c color.RGBA)) {
	padded := f.extent.padded()
	for _, p := range f.paints {
		at := padded.place(int(p.index))
		visit(extent{at[0] - 1, at[1] - 1, at[2] - 1}, p.color)
	}
	if f.paintAt == nil {
		return
	}
	f.extent.rows(func(y, _, first int) {
		for x := range f.extent[0] {
			if f.weights[first+x] != 0 {
				visit(extent{x, y, 0}, f.paintAt(x, y))
			}
		}
	})
}

// outside marks the cells of a padded grid that can be reached from its first. passes reports
// whether the way is free between a cell and the next along an axis; open, whether a cell may be
// entered.
func outside(grid extent, open func(index int) bool, passes func(lower, axis int) bool) []bool {
	reached := make([]bool, grid.volume())
	// The margin is open all round, so a step that wraps from one side to the other is harmless.
	flood(grid, reached, 0, func(from, to, axis int) bool { return open(to) && passes(min(from, to), axis) })
	return reached
}

// flood marks a cell as reached, and all that steps which are allowed lead to. These grids are
// dense, and too large for the hash sets of package lattice.
func flood(grid extent, reached []bool, seed int, allowed func(from, to, axis int) bool) {
	strides := grid.strides()
	reached[seed] = true
	for front, next := []int32{int32(seed)}, []int32(nil); len(front) > 0; front, next = next, front[:0] {
		for _, from := range front {
			for axis, stride := range strides {
				for _, to := range [2]int{int(from) - stride, int(from) + stride} {
					if to >= 0 && to < len(reached) && !reached[to] && allowed(int(from), to, axis) {
						reached[to] = true
						next = append(next, int32(to))
					}
				}
			}
		}
	}
}
