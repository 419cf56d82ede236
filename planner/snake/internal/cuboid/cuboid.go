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

// Form turns a compact stack into a cuboid of about the same projection, with
// the spare modules under its first brick.
func Form(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack) (Base, error) {
	if err := stack.MoveSpare(shifter, stack.Keel(sim.Cell{})); err != nil {
		return Base{}, err
	}
	base := fittingBase(stack.Bricks.Cells())
	floors := slicing{normal: sim.AxisZ, along: sim.AxisX, upward: sim.AxisY, width: base.Width}
	return base, rebuild(ctx, shifter, stack, base, floors, base.acrossDepth(), base.acrossWidth())
}

// Reshape turns a cuboid on one base into the cuboid on another.
func Reshape(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack, from, to Base) error {
	if from == to {
		return nil
	}
	// Of the two shapes in between, the one with the larger base is no taller
	// than the taller end.
	first, second := to.acrossWidth(), to.acrossDepth()
	if to.Width*from.Depth < from.Width*to.Depth {
		first, second = second, first
	}
	return rebuild(ctx, shifter, stack, to, first, second, first)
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

func (b Base) acrossWidth() slicing {
	return slicing{normal: sim.AxisY, along: sim.AxisX, upward: sim.AxisZ, width: b.Width}
}

func (b Base) acrossDepth() slicing {
	return slicing{normal: sim.AxisX, along: sim.AxisY, upward: sim.AxisZ, width: b.Depth}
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

// rebuild applies each slicing, to all slices at once. The columns then differ
// by at most two bricks, and a last pass across the slices evens those out.
func rebuild(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack, base Base, slicings ...slicing) error {
	for _, s := range slicings {
		if err := morph(ctx, shifter, stack, s.apply(stack.Bricks), s.along, s.upward); err != nil {
			return err
		}
	}
	var cuboid sim.Set
	for i := range stack.Bricks.Len() {
		cuboid.Add(sim.At(i%base.Width, i/base.Width%base.Depth, i/(base.Width*base.Depth)))
	}
	return morph(ctx, shifter, stack, &cuboid, sim.AxisX, sim.AxisY, sim.AxisZ)
}
