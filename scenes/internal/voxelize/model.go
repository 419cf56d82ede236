// Package voxelize makes cells of what has none: meshes, clouds of points and pictures.
//
// A model is first turned into a field, a fine grid that says how full each of its cells is.
// That is the costly part, and is kept. A shape of any count is then a coarser grid over it.
package voxelize

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"
	"sync"

	"cubeflow/sim"
)

// DefaultModules is the count of a shape whose user names none.
const DefaultModules = 1000

// A Model is a mesh, a cloud of points or a picture. It is safe for use by several goroutines.
type Model struct {
	// Modules is the count that suits the model, and Up the direction that its format calls up.
	Modules int
	Up      sim.Direction
	// Picture marks a flat model, which may be given a depth. A Sprite is a picture so small that
	// Modules is its count of pixels.
	Picture, Sprite bool

	size vector
	// levels counts the fields that build can make, each finer than the one before.
	levels int
	build  func(ctx context.Context, level int) (*field, error)

	mutex  sync.Mutex
	fields [len(fieldCells)]*field
}

// Options say what shape to make of a model.
type Options struct {
	Modules int
	// Hollow keeps only the skin.
	Hollow bool
	// Joined, if set, returns how many modules some cells make once their parts are bridged.
	Joined func([]sim.Cell) int
}

// A Sample is a model on one grid, in the model's own axes.
type Sample struct {
	Cells []sim.Cell
	// Colors is empty, or has the colour of each cell.
	Colors []color.RGBA
	// Fullness ranks the cells by how well they stand for the model, up to 1.
	Fullness []float64
}

func (m *Model) field(ctx context.Context, level int) (_ *field, err error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.fields[level] == nil {
		m.fields[level], err = m.build(ctx, level)
	}
	return m.fields[level], err
}

// Sample returns the model on the grid where it has most nearly the count of the options.
func (m *Model) Sample(ctx context.Context, options Options) (Sample, error) {
	if m.Sprite && options.Modules >= m.Modules {
		return m.fields[0].coarsen(m.fields[0].extent, options).sample(), nil
	}
	for level := 0; ; level++ {
		fine, err := m.field(ctx, level)
		if err != nil {
			return Sample{}, err
		}
		// A coarse cell needs a few fine ones along each side for its fullness to mean much.
		last, fewest := level == m.levels-1, 3-level
		if last {
			fewest = 1
		}
		s := search{ctx: ctx, fine: fine, options: options, grids: gridsUpTo(m.size, fine.extent, fewest)}
		if best, reached := s.run(); reached || last || ctx.Err() != nil {
			return best.sample(), ctx.Err()
		}
	}
}

// gridsUpTo lists grids in the proportions of a box, each with one layer more than the one
// before, for as long as a cell spans the fewest fine cells. A grid is stretched by up to half a
// cell to fit the box, so that the flat sides of a model stay flat.
func gridsUpTo(size vector, fine extent, fewest int) []extent {
	grids := []extent{{1, 1, 1}}
	for grid := grids[0]; ; {
		next, soonest := 0, math.Inf(1)
		for axis := range grid {
			if at := (float64(grid[axis]) + 0.5) / size[axis]; at < soonest {
				next, soonest = axis, at
			}
		}
		if grid[next]++; grid[next]*fewest > fine[next] {
			return grids
		}
		grids = append(grids, grid)
	}
}

// A search looks among grids for the one that gives a count.
type search struct {
	ctx     context.Context
	fine    *field
	options Options
	grids   []extent
}

// run reports false if even the finest grid falls short.
func (s search) run() (best *coarse, reached bool) {
	best, reached = s.nearest(func(c *coarse) int { return c.count })
	if s.options.Joined == nil || s.ctx.Err() != nil {
		return best, reached
	}
	// Bridging is slow, so it is counted in only where it matters.
	if joined := s.options.Joined(best.cells()); joined-best.count > best.count/50 {
		return s.nearest(func(c *coarse) int { return s.options.Joined(c.cells()) })
	}
	return best, reached
}

func (s search) nearest(count func(*coarse) int) (best *coarse, reached bool) {
	leastCost, enough := math.Inf(1), map[int]bool{}
	try := func(i int) bool {
		if _, tried := enough[i]; !tried && (best == nil || s.ctx.Err() == nil) {
			c := s.fine.coarsen(s.grids[i], s.options)
			excess := count(c) - s.options.Modules
			if cost := s.cost(excess); cost < leastCost {
				best, leastCost = c, cost
			}
			enough[i] = excess >= 0
		}
		return enough[i]
	}
	// No grid with fewer cells than the count can do, and most that do are not much finer.
	high, _ := slices.BinarySearchFunc(s.grids, s.options.Modules, func(e extent, n int) int { return cmp.Compare(e.volume(), n) })
	last := len(s.grids) - 1
	low := high - 1
	for high = min(high, last); !try(high); low, high = high, min(high+high/2+1, last) {
		if high == last {
			return best, false
		}
	}
	for high-low > 1 {
		if middle := (low + high) / 2; try(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	// The count does not rise steadily, so a neighbour may be nearer.
	for i := max(high-3, 0); i <= min(high+2, last) && leastCost > float64(s.options.Modules)/200; i++ {
		try(i)
	}
	return best, true
}

// cost says how much it shows to remove an excess of modules, or to add what is missing.
func (s search) cost(excess int) float64 {
	switch {
	case excess >= 0 && s.options.Hollow:
		return 100 * float64(excess) // a skin has none to spare, and hides more within
	case excess >= 0:
		return float64(excess)
	}
	return -2 * float64(excess)
}
