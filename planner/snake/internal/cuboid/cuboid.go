// Package cuboid turns a compact stack of bricks into a cuboid, moves the
// cuboid, and turns it into any other of the same volume.
package cuboid

import (
	"context"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// A Base is the rectangle that a cuboid stands on, in bricks. The cuboid fills
// it level by level, and its last level row by row.
type Base struct{ Width, Depth int }

func (b Base) area() int { return b.Width * b.Depth }

// place returns where the i-th brick of the cuboid is, from 0.
func (b Base) place(i int) sim.Cell { return sim.At(i%b.Width, i/b.Width%b.Depth, i/b.area()) }

func (b Base) cuboid(bricks int) *sim.Set {
	var places sim.Set
	for i := range bricks {
		places.Add(b.place(i))
	}
	return &places
}

// Form turns a compact stack into a cuboid of about the same projection, with
// the spare modules under its first brick.
func Form(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack) (Base, error) {
	if err := stack.MoveSpare(shifter, stack.Keel(sim.Cell{})); err != nil {
		return Base{}, err
	}
	base := fittingBase(stack.Bricks.Cells())
	for _, s := range []slicing{
		{normal: sim.AxisZ, along: sim.AxisX, upward: sim.AxisY, width: base.Width},
		{normal: sim.AxisX, along: sim.AxisY, upward: sim.AxisZ, width: base.Depth},
		{normal: sim.AxisY, along: sim.AxisX, upward: sim.AxisZ, width: base.Width},
	} {
		if err := morph(ctx, shifter, stack, s.apply(stack.Bricks), s.along, s.upward); err != nil {
			return Base{}, err
		}
	}
	// The columns now differ by at most two bricks, so O(A) are left to move.
	return base, morph(ctx, shifter, stack, base.cuboid(stack.Bricks.Len()), sim.AxisX, sim.AxisY, sim.AxisZ)
}

// fittingBase returns the squarest rectangle within the bounds of the bricks'
// projection that has room for all of it.
func fittingBase(bricks []sim.Cell) Base {
	area := 0
	for _, b := range bricks {
		if b.Z == 0 {
			area++
		}
	}
	size := sim.Bounds(bricks).Size()
	best := Base{int(size.X), int(size.Y)}
	for width := 1; width <= int(size.X); width++ {
		depth := (area + width - 1) / width
		if depth <= int(size.Y) && width+depth < best.Width+best.Depth {
			best = Base{width, depth}
		}
	}
	return best
}

// A slicing cuts a stack into planes, and says how to rearrange each: into rows
// of a given width along one axis, which follow each other along another.
type slicing struct {
	normal, along, upward sim.Axis
	width                 int
}

// apply returns the bricks with every slice made a rectangle.
func (s slicing) apply(bricks *sim.Set) *sim.Set {
	var result sim.Set
	counts := map[int32]int{}
	for b := range bricks.All() {
		i := counts[b.Along(s.normal)]
		counts[b.Along(s.normal)]++
		result.Add(b.With(s.along, int32(i%s.width)).With(s.upward, int32(i/s.width)))
	}
	return &result
}
