// Package sweep drives the scaffold down through the configuration, and leaves
// solid towers on one floor.
package sweep

import (
	"cmp"
	"context"
	"slices"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// layerSteps is the most steps in which the towers may descend by one layer.
const layerSteps = 400

// A Result is the state after a sweep.
type Result struct {
	// Towers stand side by side, and hold at least a brick each.
	Towers []brick.Pile
	// Roles mark the towers as they grow, in the steps of the body.
	Roles []sim.RoleMark
}

// Run sweeps the body. Its scaffold lies in one layer of meta-cells, and corner
// is the lowest cell of any of them. Nothing may be above that layer, and every
// module below it must be under a section of the scaffold.
func Run(ctx context.Context, shifter *tunnel.Shifter, corner sim.Cell) (Result, error) {
	cells := shifter.Cells()
	floor := sim.Bounds(cells).Min.Z
	towers, err := squareUp(ctx, shifter, cells, corner)
	if err != nil {
		return Result{}, err
	}
	scaffold := slices.DeleteFunc(cells, func(c sim.Cell) bool { return c.Z < corner.Z })
	for _, tower := range towers {
		scaffold = append(scaffold, tower.Cells()...)
	}
	roles := mark(min(1, shifter.Makespan()), sim.NewSet(scaffold).Cells(), corner)
	for range corner.Z - floor {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		shifter.Barrier()
		before := shifter.Makespan()
		if err := descend(shifter, towers); err != nil {
			return Result{}, err
		}
		if err := shifter.EndRound(layerSteps); err != nil {
			return Result{}, err
		}
		var layer []sim.Cell
		for _, tower := range towers {
			layer = append(layer, brick.Pile{Corner: tower.Corner, Count: brick.Layer}.Cells()...)
		}
		roles = append(roles, mark(before, layer, corner)...)
	}
	return Result{towers, roles}, nil
}

// mark gives swept cells their role. Neighbouring towers have different ones, so
// that they can be told apart.
func mark(after int, cells []sim.Cell, corner sim.Cell) []sim.RoleMark {
	marks := []sim.RoleMark{{After: after, Role: "tower"}, {After: after, Role: "next tower"}}
	grid := latticeAt(corner)
	for _, c := range cells {
		offset := grid.Center(c).Sub(grid.Origin)
		m := &marks[(offset.X+offset.Y)&1]
		m.Cells = append(m.Cells, c)
	}
	return marks
}

// latticeAt returns the meta-cells of which one has its lowest cell in corner.
func latticeAt(corner sim.Cell) meta.Lattice {
	return meta.Lattice{Origin: corner.Add(sim.At(meta.Reach, meta.Reach, meta.Reach))}
}

// descend extends every tower by one layer at the bottom, in a constant number
// of steps. A module in the way joins the tower where it stands; over each empty
// cell the column slides down. Whatever lies lower stays connected, because it
// can only have hung from the layer that is now filled.
func descend(shifter *tunnel.Shifter, towers []brick.Pile) error {
	type drop struct {
		row  tunnel.Row
		rank int
	}
	var drops []drop
	for i := range towers {
		tower := &towers[i]
		before := *tower
		tower.Corner.Z--
		for column := range brick.Layer {
			hole := tower.Cell(column)
			if shifter.Has(hole) {
				tower.Count++
				continue
			}
			last := column + (before.Count-1-column)/brick.Layer*brick.Layer
			row := tunnel.Row{Tail: before.Cell(last), Hole: hole}
			// The taller columns go first, or they would lose the rails beside their tops.
			rank := row.Class()
			if column >= before.Count%brick.Layer {
				rank += tunnel.Classes
			}
			drops = append(drops, drop{row, rank})
		}
	}
	slices.SortStableFunc(drops, func(a, b drop) int { return cmp.Compare(a.rank, b.rank) })
	for _, d := range drops {
		// The towers' other columns hold everything together.
		if !shifter.ShiftVouched(d.row) {
			if err := shifter.Carry(d.row.Tail, d.row.Hole); err != nil {
				return err
			}
		}
	}
	for _, tower := range brick.InCheckerOrder(towers) {
		if err := levelTop(shifter, tower); err != nil {
			return err
		}
	}
	return nil
}

// levelTop makes a true pile of a tower whose columns differ by up to two.
func levelTop(shifter *tunnel.Shifter, tower brick.Pile) error {
	const uneven = 3 * brick.Layer
	surplus := tower.Count + uneven
	for i := max(tower.Count-uneven, 0); i < tower.Count; i++ {
		if shifter.Has(tower.Cell(i)) {
			continue
		}
		for surplus > tower.Count && !shifter.Has(tower.Cell(surplus)) {
			surplus--
		}
		from, to := tower.Cell(surplus), tower.Cell(i)
		if shifter.CarryWithin(from, to, shaft(tower, to.Z-2, from.Z)) {
			continue
		}
		if err := shifter.Carry(from, to); err != nil {
			return err
		}
	}
	return nil
}

// shaft returns the cells over a tower's base between two heights.
func shaft(tower brick.Pile, low, high int32) sim.Box {
	return sim.Box{
		Min: tower.Corner.With(sim.AxisZ, max(low, tower.Corner.Z)),
		Max: tower.Cell(brick.Layer-1).With(sim.AxisZ, high),
	}
}
