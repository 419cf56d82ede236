package cuboid

import (
	"context"
	"errors"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// roundSteps is the most steps that a round of transfers may take.
const roundSteps = 2000

// morph takes the stack to the target, moving bricks only along the given axes.
// Both must be compact within each slice that those axes span.
//
// A round moves bricks from the outer corners of a slice to its inner corners,
// which keeps it compact. In a plane, a round uses up all corners of one kind,
// so the rounds are no more than the widths and heights of the two shapes.
func morph(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack, target *sim.Set, axes ...sim.Axis) error {
	surplus, missing := target.Without(stack.Bricks.Cells()), stack.Bricks.Without(target.Cells())
	for len(surplus) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		transfers := pairCorners(stack.Bricks, surplus, missing, axes)
		if len(transfers) == 0 {
			return errors.New("the stack is not compact")
		}
		if err := driveAll(shifter, stack, transfers); err != nil {
			return err
		}
		// Across slices, the bound counts bricks and not rounds.
		if err := shifter.EndRound(roundSteps); err != nil && len(axes) == 2 {
			return err
		}
		surplus = slices.DeleteFunc(surplus, func(b sim.Cell) bool { return !stack.Bricks.Has(b) })
		missing = slices.DeleteFunc(missing, stack.Bricks.Has)
	}
	return nil
}

// A transfer takes the modules of one brick to an empty place for a brick.
type transfer struct{ from, to sim.Cell }

// pairCorners matches surplus bricks that have nothing beyond them with missing
// bricks, of the same slice, that have everything before them.
func pairCorners(bricks *sim.Set, surplus, missing []sim.Cell, axes []sim.Axis) []transfer {
	slice := func(b sim.Cell) sim.Cell {
		for _, axis := range axes {
			b = b.With(axis, 0)
		}
		return b
	}
	free := map[sim.Cell][]sim.Cell{}
	for _, b := range surplus {
		covered := func(axis sim.Axis) bool { return bricks.Has(b.Neighbor(axis.Positive())) }
		if !slices.ContainsFunc(axes, covered) {
			free[slice(b)] = append(free[slice(b)], b)
		}
	}
	var transfers []transfer
	for _, b := range missing {
		unfounded := func(axis sim.Axis) bool {
			return b.Along(axis) > 0 && !bricks.Has(b.Neighbor(axis.Positive().Opposite()))
		}
		if sources := free[slice(b)]; len(sources) > 0 && !slices.ContainsFunc(axes, unfounded) {
			transfers = append(transfers, transfer{sources[0], b})
			free[slice(b)] = sources[1:]
		}
	}
	return transfers
}

// A course is the order in which a tunnel runs along the axes. It goes toward
// the origin first and away from it last, so a compact stack contains it.
type course struct {
	first, middle, last sim.Axis
	// flat is set if the tunnel has no middle leg.
	flat bool
}

func (t transfer) course() course {
	var c course
	for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
		switch change := t.to.Along(axis) - t.from.Along(axis); {
		case change < 0:
			c.first = axis
		case change > 0:
			c.last = axis
		}
	}
	c.middle = sim.AxisX + sim.AxisY + sim.AxisZ - c.first - c.last
	c.flat = t.from.Along(c.middle) == t.to.Along(c.middle)
	return c
}

// A convoy is transfers that run at once, leg by leg. No two of them use the
// same line for the same leg; legs that cross are run at different times.
type convoy struct {
	course
	transfers []transfer
}

// formConvoys groups transfers by their course. Corners never share a line, so
// only middle legs can clash, and the later transfer then waits a round.
func formConvoys(transfers []transfer) []convoy {
	type lane struct {
		course
		line sim.Cell
	}
	var convoys []convoy
	taken := map[lane]bool{}
	for _, t := range transfers {
		c := t.course()
		middle := lane{c, t.from.With(c.first, t.to.Along(c.first)).With(c.middle, 0)}
		if !c.flat && taken[middle] {
			continue
		}
		taken[middle] = true
		i := slices.IndexFunc(convoys, func(v convoy) bool { return v.course == c })
		if i < 0 {
			i, convoys = len(convoys), append(convoys, convoy{course: c})
		}
		convoys[i].transfers = append(convoys[i].transfers, t)
	}
	return convoys
}

func driveAll(shifter *tunnel.Shifter, stack *brick.Stack, transfers []transfer) error {
	for _, c := range formConvoys(transfers) {
		if err := c.drive(shifter, stack); err != nil {
			return err
		}
	}
	return nil
}

// drive tunnels the bricks module by module. A brick is taken down from its
// outer face and built up from its inner face. Even planes go before odd ones,
// which lets them share steps.
func (c convoy) drive(shifter *tunnel.Shifter, stack *brick.Stack) error {
	size := brick.Size()
	deep, wide, high := size.Along(c.first), size.Along(c.middle), size.Along(c.last)
	for i := range deep * high {
		taken := sim.Cell{}.With(c.first, deep-1-i/high).With(c.last, high-1-i%high)
		placed := sim.Cell{}.With(c.first, i%deep).With(c.last, i/deep)
		for parity := range int32(2) {
			for plane := parity; plane < wide; plane += 2 {
				if err := c.driveModules(shifter, stack, taken.With(c.middle, plane), placed.With(c.middle, plane)); err != nil {
					return err
				}
			}
		}
	}
	for _, t := range c.transfers {
		stack.Bricks.Remove(t.from)
		stack.Bricks.Add(t.to)
	}
	return nil
}

// driveModules tunnels one module of each transfer, given by its offsets in the
// two bricks.
func (c convoy) driveModules(shifter *tunnel.Shifter, stack *brick.Stack, taken, placed sim.Cell) error {
	holes := make([]sim.Cell, len(c.transfers))
	for i, t := range c.transfers {
		holes[i] = stack.Corner(t.to).Add(placed)
	}
	for _, axis := range []sim.Axis{c.last, c.middle, c.first} {
		for i, t := range c.transfers {
			source := stack.Corner(t.from).Add(taken)
			leg := tunnel.Row{Tail: holes[i].With(axis, source.Along(axis)), Hole: holes[i]}
			if leg.Tail == leg.Hole || shifter.Shift(leg) {
				holes[i] = leg.Tail
				continue
			}
			// A lone module rides on this row, so the hole must go round it.
			if err := shifter.Carry(source, holes[i]); err != nil {
				return err
			}
			holes[i] = source
		}
	}
	return nil
}
