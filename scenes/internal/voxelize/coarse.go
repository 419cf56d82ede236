package voxelize

import (
	"encoding/binary"
	"image/color"
	"math"
	"slices"

	"cubeflow/sim"
)

// A coarse is a model on the grid of its modules. Its slices cover the padded grid.
type coarse struct {
	fine   *field
	extent extent
	// within gives, along each axis, the padded coordinate of the cell that holds each fine one.
	within   [3][]int
	fullness []float32
	kept     []bool
	count    int
}

func (f *field) coarsen(grid extent, options Options) *coarse {
	c := &coarse{fine: f, extent: grid}
	c.measure()
	c.choose()
	if f.scattered && !options.Hollow {
		for i, reached := range outside(grid.padded(), func(i int) bool { return !c.kept[i] }, func(int, int) bool { return true }) {
			if !reached && !c.kept[i] {
				c.kept[i], c.fullness[i] = true, 1
			}
		}
	}
	if options.Hollow {
		c.hollow()
	}
	for _, kept := range c.kept {
		if kept {
			c.count++
		}
	}
	return c
}

// measure finds how full each cell is.
func (c *coarse) measure() {
	fine, padded := c.fine.extent, c.extent.padded()
	var widths [3][]float32
	for axis := range widths {
		c.within[axis], widths[axis] = make([]int, fine[axis]), make([]float32, c.extent[axis])
		for i := range fine[axis] {
			holder := int(int64(2*i+1) * int64(c.extent[axis]) / int64(2*fine[axis]))
			c.within[axis][i] = holder + 1
			widths[axis][holder]++
		}
	}
	sums := make([]uint32, padded.volume())
	fine.rows(func(y, z, first int) {
		row := sums[padded.index(extent{0, c.within[1][y], c.within[2][z]}):]
		weights := c.fine.weights[first : first+fine[0]]
		for x := 0; x < len(weights); x++ {
			if weights[x] != 0 {
				row[c.within[0][x]] += uint32(weights[x])
			} else if x+8 <= len(weights) && binary.NativeEndian.Uint64(weights[x:]) == 0 {
				x += 7 // most of a fine field is empty
			}
		}
	})
	c.fullness = make([]float32, len(sums))
	c.extent.rows(func(y, z, first int) {
		for x, width := range widths[0] {
			c.fullness[first+x] = float32(sums[first+x]) / (full * width * widths[1][y] * widths[2][z])
		}
	})
}

// block returns the offsets of a cell and the 26 round it.
func (c *coarse) block() (offsets [27]int) {
	cube, padded := extent{3, 3, 3}, c.extent.padded()
	for i := range offsets {
		offsets[i] = padded.index(cube.place(i)) - padded.index(extent{1, 1, 1})
	}
	return offsets
}

// choose keeps the cells that are half as full as the fullest round them. In a thick part that
// is half full; a wall or a leg thinner than a cell is kept too.
func (c *coarse) choose() {
	c.kept = make([]bool, len(c.fullness))
	block := c.block()
	for i, own := range c.fullness {
		if own > 0 {
			c.kept[i] = own >= 0.5 || c.fine.scattered ||
				!slices.ContainsFunc(block[:], func(offset int) bool { return c.fullness[i+offset] > 2*own })
		}
	}
	// That rule leaves a slit where a thin part meets a thick one.
	var slits []int
	for i, own := range c.fullness {
		if own == 0 || c.kept[i] {
			continue
		}
		for _, stride := range c.extent.padded().strides() {
			if thinner := min(c.fullness[i-stride], c.fullness[i+stride]); c.kept[i-stride] && c.kept[i+stride] && thinner < 0.5 && 2*own >= thinner {
				slits = append(slits, i)
			}
		}
	}
	for _, i := range slits {
		c.kept[i] = true
	}
}

// hollow keeps the cells that touch an empty one, if only at a corner. A thinner skin would
// not be connected by faces.
func (c *coarse) hollow() {
	solid, block := slices.Clone(c.kept), c.block()
	for i := range solid {
		c.kept[i] = solid[i] && slices.ContainsFunc(block[:], func(offset int) bool { return !solid[i+offset] })
	}
}

// each calls visit with every module and the index of its cell.
func (c *coarse) each(visit func(cell sim.Cell, index int)) {
	c.extent.rows(func(y, z, first int) {
		for x := range c.extent[0] {
			if c.kept[first+x] {
				visit(sim.At(x, y, z), first+x)
			}
		}
	})
}

func (c *coarse) cells() []sim.Cell {
	cells := make([]sim.Cell, 0, c.count)
	c.each(func(cell sim.Cell, _ int) { cells = append(cells, cell) })
	return cells
}

func (c *coarse) sample() Sample {
	s, colors := Sample{Cells: c.cells()}, c.colors()
	c.each(func(_ sim.Cell, i int) {
		s.Fullness = append(s.Fullness, float64(c.fullness[i]))
		if colors != nil {
			s.Colors = append(s.Colors, colors[i])
		}
	})
	return s
}

// colors gives each cell that of its colours which lies nearest to their mean, so that none is
// invented, and a cell off the skin the colour of the nearest on it.
func (c *coarse) colors() []color.RGBA {
	type mixture struct {
		sum            [4]float64
		count, nearest float64
	}
	channels := func(p color.RGBA) [4]float64 {
		return [4]float64{float64(p.R), float64(p.G), float64(p.B), float64(p.A)}
	}
	padded := c.extent.padded()
	holder := func(at extent) int {
		return padded.index(extent{c.within[0][at[0]], c.within[1][at[1]], c.within[2][at[2]]})
	}
	var queue []int
	mixtures, numbers := []mixture{{}}, make([]int32, len(c.kept)) // number 0 is that of no colour yet
	c.fine.eachPaint(func(at extent, p color.RGBA) {
		i := holder(at)
		if numbers[i] == 0 {
			numbers[i], mixtures, queue = int32(len(mixtures)), append(mixtures, mixture{nearest: math.Inf(1)}), append(queue, i)
		}
		m := &mixtures[numbers[i]]
		for channel, value := range channels(p) {
			m.sum[channel] += value
		}
		m.count++
	})
	if len(queue) == 0 {
		return nil
	}
	colors := make([]color.RGBA, len(c.kept))
	c.fine.eachPaint(func(at extent, p color.RGBA) {
		i, distance := holder(at), 0.0
		m := &mixtures[numbers[i]]
		for channel, value := range channels(p) {
			distance += math.Abs(value - m.sum[channel]/m.count)
		}
		if distance < m.nearest {
			m.nearest, colors[i] = distance, p
		}
	})
	for ; len(queue) > 0; queue = queue[1:] {
		for _, stride := range padded.strides() {
			for _, to := range [2]int{queue[0] - stride, queue[0] + stride} {
				if numbers[to] == 0 && c.fullness[to] > 0 {
					numbers[to], colors[to], queue = numbers[queue[0]], colors[queue[0]], append(queue, to)
				}
			}
		}
	}
	return colors
}
