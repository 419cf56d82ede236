package edit

import (
	"slices"

	"cubeflow/sim"
)

// ToolMove carries the selection, or a connected part.
var ToolMove = &Tool{
	Name: "Move", Key: "M",
	Icon:   "L 12 3 12 21; L 3 12 21 12; L 9.3 5.7 12 3 14.7 5.7; L 9.3 18.3 12 21 14.7 18.3; L 5.7 9.3 3 12 5.7 14.7; L 18.3 9.3 21 12 18.3 14.7",
	Hint:   "Drag the selection, or a connected part, along the face you hold · with Shift, out of it · arrows nudge",
	effect: Moves,
	press: func(e *ShapeEditor, g *gesture) {
		if !slices.Contains(e.Selection(), g.first.Solid) {
			e.SelectPart(g.first.Solid, Replace)
		}
		g.preview.Cells = nil
	},
	drag: func(e *ShapeEditor, g *gesture, aim Aim) {
		if offset := g.offset(aim, aim.Shift); offset != g.preview.Offset {
			g.preview.Offset, g.preview.Cells = offset, sim.Translated(e.Selection(), offset)
		}
	},
	apply: func(e *ShapeEditor, p Preview, _ []sim.Cell) error {
		if p.Offset == (sim.Cell{}) {
			return nil
		}
		return e.Transform("Move", Shift(p.Offset))
	},
}
