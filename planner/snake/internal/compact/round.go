package compact

import (
	"context"
	"errors"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// roundToBricks leaves whole bricks in every tower. Along a spanning tree of
// the towers, from its leaves, each hands what it has over to its parent. The
// root stands at the wall x = 0, where it will not move, and keeps the rest
// under it.
func roundToBricks(ctx context.Context, shifter *tunnel.Shifter, towers []brick.Pile) (*brick.Stack, error) {
	towers = slices.SortedFunc(slices.Values(towers), func(a, b brick.Pile) int { return a.Corner.Compare(b.Corner) })
	corners := make([]sim.Cell, len(towers))
	for i, tower := range towers {
		corners[i] = tower.Corner
	}
	stack := &brick.Stack{Origin: sim.Bounds(corners).Min, Bricks: &sim.Set{}}
	bases := make([]sim.Cell, len(towers))
	waiting := map[sim.Cell]*brick.Pile{}
	for i, corner := range corners {
		offset := corner.Sub(stack.Origin)
		bases[i] = sim.Cell{X: offset.X / brick.Side, Y: offset.Y / brick.Side}
		waiting[bases[i]] = &towers[i]
	}
	parts := sim.Components(bases)
	if len(parts) != 1 {
		return nil, errors.New("the towers do not stand side by side")
	}
	stack.Spare = stack.Keel(bases[0])
	// In reverse breadth-first order, every tower but the root still has a neighbour waiting.
	for _, base := range slices.Backward(parts[0]) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		tower, parent := waiting[base], &stack.Spare
		delete(waiting, base)
		for _, d := range sim.PlusZ.Sides() {
			if neighbor := waiting[base.Neighbor(d)]; neighbor != nil {
				parent = neighbor
			}
		}
		if err := tower.Pour(shifter, parent, tower.Count%brick.Volume); err != nil {
			return nil, err
		}
		for level := range tower.Count / brick.Volume {
			stack.Bricks.Add(base.Add(sim.At(0, 0, level)))
		}
	}
	shifter.Barrier()
	return stack, nil
}
