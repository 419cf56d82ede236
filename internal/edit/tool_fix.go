package edit

import (
	"slices"

	"cubeflow/sim"
)

// ToolFix fixes modules of the start, or frees them.
var ToolFix = &Tool{
	Name: "Fix", Key: "H",
	Icon:   "P 5 11 19 11 19 21 5 21; A 12 7.5 4 180 360; L 8 7.5 8 11; L 16 7.5 16 11; D 12 16 0.8",
	Hint:   "Click or drag over modules to fix them, or to free them again",
	effect: Fixes,
	effectOn: func(e *ShapeEditor, solid sim.Cell) Effect {
		if slices.Contains(e.doc.scene.Fixed, solid) {
			return Unfixes
		}
		return Fixes
	},
	apply: func(e *ShapeEditor, p Preview, cells []sim.Cell) error {
		if len(among(cells, e.doc.scene.Start)) == 0 {
			return errNotInStart
		}
		fix := p.Effect == Fixes
		e.doc.Do(fixLabel(fix), SetFixed(e.doc.scene, cells, fix))
		return nil
	},
}
