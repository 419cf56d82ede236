package voxelize

import (
	"context"
	"image/color"
	"slices"

	"cubeflow/sim"
)

// Cloud returns the model of points on a surface. They must be finite, and not all the same.
func Cloud(points []Vertex, up sim.Direction) *Model {
	bounds := box{points[0].At, points[0].At}
	for _, p := range points {
		bounds.include(p.At)
	}
	size := bounds.size()
	colored := slices.ContainsFunc(points, func(p Vertex) bool { return p.Color.A != 0 })
	build := func(_ context.Context, level int) (*field, error) {
		f := &field{extent: fineExtent(size, level), scattered: true}
		f.weights = make([]uint8, f.extent.padded().volume())
		for _, p := range points {
			at := extent{1, 1, 1}
			for axis, cells := range f.extent {
				if size[axis] > 0 {
					at[axis] += min(int((p.At[axis]-bounds.low[axis])/size[axis]*float64(cells)), cells-1)
				}
			}
			i := f.extent.padded().index(at)
			if colored && f.weights[i] == 0 {
				f.paints = append(f.paints, paint{int32(i), p.Color})
			}
			f.weights[i] = full
		}
		return f, nil
	}
	// With fewer points to a cell, the surface falls apart.
	const pointsPerCell = 4
	return &Model{Modules: min(max(len(points)/pointsPerCell, 2), DefaultModules), Up: up, size: size, levels: 2, build: build}
}

// maxSprite is the most pixels that become a module each unless the user asks.
const maxSprite = 128 * 128

// Picture returns the model of a picture that lies in the plane z = 0, or nil if it is empty.
// paintAt gives the colour of a pixel, or zero where there is none; its y points north.
func Picture(width, height int, paintAt func(x, y int) color.RGBA) *Model {
	left, bottom, right, top := width, height, -1, -1
	for y := range height {
		for x := range width {
			if paintAt(x, y).A != 0 {
				left, bottom, right, top = min(left, x), min(bottom, y), max(right, x), y
			}
		}
	}
	if right < 0 {
		return nil
	}
	f := &field{
		extent:  extent{right - left + 1, top - bottom + 1, 1},
		paintAt: func(x, y int) color.RGBA { return paintAt(left+x, bottom+y) },
	}
	f.weights = make([]uint8, f.extent.padded().volume())
	m := &Model{Up: sim.PlusZ, Picture: true, size: vector{float64(f.extent[0]), float64(f.extent[1])}, levels: 1}
	f.extent.rows(func(y, _, first int) {
		for x := range f.extent[0] {
			if f.paintAt(x, y).A != 0 {
				f.weights[first+x] = full
				m.Modules++
			}
		}
	})
	if m.fields[0], m.Sprite = f, m.Modules <= maxSprite; !m.Sprite {
		m.Modules = DefaultModules
	}
	return m
}
