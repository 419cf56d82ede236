package edit

import "cubeflow/sim"

// ToolPaint paints modules, or picks up their colour.
var ToolPaint = &Tool{
	Name: "Paint", Key: "U",
	Icon:   "P 4 4 17 4 17 10 4 10; L 17 7 20.5 7 20.5 13.5 11.5 13.5 11.5 16; P 10 16 13 16 13 21 10 21",
	Hint:   "Click or drag over modules to paint them · Shift+click picks up a colour",
	effect: Paints, shiftEffect: Samples,
	apply: func(e *ShapeEditor, p Preview, cells []sim.Cell) error {
		if p.Effect == Paints {
			e.doc.Do("Paint", e.paint(e.doc.scene, cells))
		} else if picked := e.side.Copy(e.doc.scene, cells); len(picked.Cells) > 0 {
			e.Color = allColors(picked.Shape)[0]
		}
		return nil
	},
}
