package cuboid

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// maxTravelMoves keeps the schedule of a journey to about a gigabyte.
const maxTravelMoves = 50_000_000

// strideSteps is the most steps in which a cuboid may move by one cell.
const strideSteps = 200

// Travel returns steps that take a cuboid to a new origin, a constant number
// for each cell of the way, and moves the stack there.
func Travel(ctx context.Context, stack *brick.Stack, origin sim.Cell) (sim.Schedule, error) {
	var steps sim.Schedule
	stored := 0
	for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
		distance := int(origin.Along(axis) - stack.Origin.Along(axis))
		if distance == 0 {
			continue
		}
		stride, err := strideBack(stack, axis)
		if err != nil {
			return nil, err
		}
		unit, first := axis.Positive().Offset(), 0
		if distance > 0 {
			stride, first = stride.Reverse(), 1
		} else {
			unit, distance = unit.Scale(-1), -distance
		}
		for _, step := range stride {
			stored += distance * len(step)
		}
		if stored > maxTravelMoves {
			return nil, fmt.Errorf("the start and the target lie too far apart: going %d cells along %v takes more than %d runs",
				distance, axis, maxTravelMoves)
		}
		for i := range distance {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			steps = appendTranslated(steps, stride, unit.Scale(first+i))
		}
		stack.Origin = stack.Origin.Add(unit.Scale(distance))
		stack.Spare.Corner = stack.Spare.Corner.Add(unit.Scale(distance))
	}
	return steps, nil
}

// strideBack returns steps that move the stack one cell down an axis, by
// shifting each of its rows once.
func strideBack(stack *brick.Stack, axis sim.Axis) (sim.Schedule, error) {
	shifter := tunnel.NewShifter(stack.Cells())
	forth := axis.Positive()
	var rows []tunnel.Row
	for _, c := range shifter.Cells() {
		row := tunnel.Row{Tail: c, Hole: c.Neighbor(forth.Opposite())}
		if shifter.Has(row.Hole) {
			continue
		}
		for shifter.Has(row.Tail.Neighbor(forth)) {
			row.Tail = row.Tail.Neighbor(forth)
		}
		rows = append(rows, row)
	}
	// Rows that reach into the keel go last, once there is something to follow.
	depth := func(r tunnel.Row) int32 { return min(r.Hole.Neighbor(forth).Z, stack.Origin.Z) }
	slices.SortStableFunc(rows, func(a, b tunnel.Row) int {
		return cmp.Or(cmp.Compare(depth(b), depth(a)), cmp.Compare(a.Class(), b.Class()))
	})
	for _, row := range rows {
		if shifter.Shift(row) {
			continue
		}
		if err := shifter.Carry(row.Tail, row.Hole); err != nil {
			return nil, err
		}
	}
	if err := shifter.EndRound(strideSteps); err != nil {
		return nil, err
	}
	return shifter.TakeSteps(), nil
}

func appendTranslated(steps, more sim.Schedule, offset sim.Cell) sim.Schedule {
	for _, step := range more {
		step = slices.Clone(step)
		for i := range step {
			step[i].From = step[i].From.Add(offset)
		}
		steps = append(steps, step)
	}
	return steps
}
