package pathfinder

import (
	"cmp"
	"image/color"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Pair returns the problem that Pathfinder poses with two configurations, each read alone.
func Pair(initial, final exchange.Content, notices *report.Notices) (_ exchange.Content, err error) {
	if initial.Target, err = target(initial, final, notices); err != nil {
		return exchange.Content{}, err
	}
	// WebVis and 3DTiler choose the order of each file by its own shape.
	if initial.Rules.Bounds != (sim.Limits{}) && !exchange.Upright.Holds(initial.Target.Cells) {
		initial.Rules.Bounds = sim.Limits{}
		notices.Addf(0, "the initial configuration has order 2, but the final one leaves its plane, so the modules may too")
	}
	initial.Rules.MatchColors = initial.Labelled && final.Labelled && !oneColor(initial)
	if initial.Rules.MatchColors {
		notices.Addf(0, "in Pathfinder colours are goals, so the file brings the rule that they must match")
	}
	return initial, nil
}

// target is the static modules of initial with the movable ones of final.
func target(initial, final exchange.Content, notices *report.Notices) (exchange.Shape, error) {
	var shift sim.Cell
	static, finalStatic := sim.NewSet(initial.Fixed), sim.NewSet(final.Fixed)
	if len(initial.Fixed) > 0 && len(final.Fixed) > 0 {
		shift = corner(initial.Fixed).Sub(corner(final.Fixed))
	}
	if shift != (sim.Cell{}) {
		notices.Addf(0, "the final configuration was shifted by %v to line up its static modules, as Pathfinder does", exchange.ToYUp(shift))
	}
	if slices.ContainsFunc(final.Fixed, func(cell sim.Cell) bool { return !static.Has(cell.Add(shift)) }) {
		notices.Addf(0, "the final configuration has static modules that the initial one lacks; as in Pathfinder, they are not part of the target")
	}
	target := exchange.NewBuilder(notices)
	var err error
	for i, cell := range initial.Start.Cells {
		if static.Has(cell) {
			err = cmp.Or(err, target.Add(cell, initial.Start.Color(i, color.RGBA{}), 0))
		}
	}
	for i, cell := range final.Start.Cells {
		if !finalStatic.Has(cell) {
			shifted, beyond := limit.Cell(int64(cell.X)+int64(shift.X), int64(cell.Y)+int64(shift.Y), int64(cell.Z)+int64(shift.Z))
			err = cmp.Or(err, beyond, target.Add(shifted, final.Start.Color(i, color.RGBA{}), 0))
		}
	}
	return target.Shape, err
}

// corner returns the corner of the box round cells that is the lowest in the file's frame.
func corner(cells []sim.Cell) sim.Cell {
	box := sim.Bounds(cells)
	return box.Min.With(sim.AxisY, box.Max.Y)
}

// oneColor reports whether all modules of both shapes look alike, so that no rule is needed.
func oneColor(content exchange.Content) bool {
	colors := slices.Concat(content.Start.Colors, content.Target.Colors)
	return len(colors) == len(content.Start.Cells)+len(content.Target.Cells) && len(slices.Compact(colors)) == 1
}
