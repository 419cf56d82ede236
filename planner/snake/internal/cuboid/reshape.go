package cuboid

import (
	"context"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// Reshape returns steps that turn a cuboid on one base into the cuboid on another,
// within the two, as in the paper's lemma on cuboids. The higher cuboid hands the
// bricks of its top to the levels that lack some, and then all levels change their
// shape at once.
func Reshape(ctx context.Context, stack brick.Stack, from, to Base) (sim.Schedule, error) {
	if from.area() > to.area() {
		stack.Bricks = to.cuboid(stack.Bricks.Len())
		steps, err := Reshape(ctx, stack, to, from)
		return steps.Reverse(), err
	}
	stack.Bricks = stack.Bricks.Clone()
	shifter, target := tunnel.NewShifter(stack.Cells()), to.cuboid(stack.Bricks.Len())
	for _, transfers := range lowerings(stack.Bricks, from, to) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := driveAll(shifter, &stack, transfers); err != nil {
			return nil, err
		}
		if err := shifter.EndRound(roundSteps); err != nil {
			return nil, err
		}
	}
	err := morph(ctx, shifter, &stack, target, sim.AxisX, sim.AxisY)
	return shifter.TakeSteps(), err
}

// lowerings returns rounds of transfers after which each level has as many bricks
// as on the base to, which is not the smaller. No two of a round share a column or
// a level. A round uses up the top level or serves every level that lacks a brick,
// so there are no more than the height of one cuboid and the area of the other.
func lowerings(bricks *sim.Set, from, to Base) (rounds [][]transfer) {
	total := bricks.Len()
	inLevel := func(b Base, level int) int { return min(max(total-level*b.area(), 0), b.area()) }
	var lacking [][]sim.Cell
	for level := 0; inLevel(to, level) > inLevel(from, level); level++ {
		var places []sim.Cell
		for i := level * to.area(); len(places) < inLevel(to, level)-inLevel(from, level); i++ {
			if !bricks.Has(to.place(i)) {
				places = append(places, to.place(i))
			}
		}
		lacking = append(lacking, places)
	}
	for top := total - 1; len(lacking) > 0; {
		// The levels that lack most come first, so that all are served to the end.
		slices.SortStableFunc(lacking, func(a, b []sim.Cell) int { return len(b) - len(a) })
		round := make([]transfer, min(len(lacking), top%from.area()+1))
		for i := range round {
			round[i] = transfer{from.place(top), lacking[i][0]}
			top, lacking[i] = top-1, lacking[i][1:]
		}
		rounds = append(rounds, round)
		lacking = slices.DeleteFunc(lacking, func(places []sim.Cell) bool { return len(places) == 0 })
	}
	return rounds
}
