// Package compact pushes solid towers into a corner, and makes towers of a shape
// that is compact already.
package compact

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// roundSteps is the most steps in which the trains may advance by one cell.
const roundSteps = 100

// Run makes the body, which consists of the given towers, compact: with each
// module it holds the whole box between that module and the stack's origin.
func Run(ctx context.Context, shifter *tunnel.Shifter, towers []brick.Pile) (*brick.Stack, error) {
	return RunInStages(ctx, shifter, towers, func(string) {})
}

// RunInStages is Run for a caller that shows the stages: it calls done after each but the last.
func RunInStages(ctx context.Context, shifter *tunnel.Shifter, towers []brick.Pile, done func(stage string)) (*brick.Stack, error) {
	stack, err := roundToBricks(ctx, shifter, towers)
	if err != nil {
		return nil, err
	}
	done("bricks")
	if err := pack(ctx, shifter, stack, sim.AxisX); err != nil {
		return nil, err
	}
	done("slide west")
	if err := stack.MoveSpare(shifter, stack.Keel(sim.Cell{})); err != nil {
		return nil, err
	}
	done("odd modules")
	if err := pack(ctx, shifter, stack, sim.AxisY); err != nil {
		return nil, err
	}
	done("slide south")
	summit := sim.Cell{Z: sim.Bounds(stack.Bricks.Cells()).Max.Z + 1}
	return stack, stack.MoveSpare(shifter, brick.Pile{Corner: stack.Corner(summit)})
}

// A train is a row of touching bricks, and how far it is from its last place.
type train struct {
	front          sim.Cell
	length, travel int
}

// pack moves every brick against the wall at 0 on an axis, or against the
// bricks before it. All trains advance by one cell a round until they arrive.
// Two bricks that touch then either move together, or one passes a row that is
// full from the wall onward, so the body never comes apart, gaps or no gaps.
func pack(ctx context.Context, shifter *tunnel.Shifter, stack *brick.Stack, axis sim.Axis) error {
	trains := formTrains(stack, axis)
	ahead := axis.Positive().Opposite()
	for len(trains) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		var rows []tunnel.Row
		for i := range trains {
			rows = trains[i].appendRows(rows, axis)
			trains[i].front = trains[i].front.Neighbor(ahead)
			trains[i].travel--
		}
		slices.SortStableFunc(rows, func(a, b tunnel.Row) int { return cmp.Compare(a.Class(), b.Class()) })
		for _, row := range rows {
			// Trains that meet at an edge touch in passing, and no short path
			// shows that this contact may be lost again.
			if !shifter.ShiftVouched(row) {
				return fmt.Errorf("the row from %v to %v cannot advance", row.Tail, row.Hole)
			}
		}
		if err := shifter.EndRound(roundSteps); err != nil {
			return err
		}
		shifter.Barrier()
		trains = slices.DeleteFunc(trains, func(t train) bool { return t.travel == 0 })
	}
	return nil
}

// formTrains lists the trains that have to move, and sets the bricks of the
// stack to where they will arrive.
func formTrains(stack *brick.Stack, axis sim.Axis) []train {
	var trains []train
	var packed sim.Set
	counts := map[sim.Cell]int32{}
	forth := axis.Positive()
	for _, b := range stack.Bricks.Cells() {
		row := b.With(axis, 0)
		place := counts[row]
		counts[row]++
		packed.Add(b.With(axis, place))
		if place == b.Along(axis) || stack.Bricks.Has(b.Neighbor(forth.Opposite())) {
			continue
		}
		t := train{front: stack.Corner(b), travel: brick.Side * int(b.Along(axis)-place)}
		for next := b; stack.Bricks.Has(next); next = next.Neighbor(forth) {
			t.length += brick.Side
		}
		trains = append(trains, t)
	}
	stack.Bricks = &packed
	return trains
}

// appendRows adds the rows of modules that the train consists of.
func (t train) appendRows(rows []tunnel.Row, axis sim.Axis) []tunnel.Row {
	along := axis.Positive().Offset()
	across := sim.At(1, 1, 0).Sub(along)
	for level := range brick.Thickness {
		for lane := range brick.Side {
			head := t.front.Add(across.Scale(lane)).Add(sim.At(0, 0, level))
			rows = append(rows, tunnel.Row{Tail: head.Add(along.Scale(t.length - 1)), Hole: head.Sub(along)})
		}
	}
	return rows
}
