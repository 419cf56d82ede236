package edit

// ToolBox adds or carves a box of modules.
var ToolBox = &Tool{
	Name: "Box", Key: "B",
	Icon:   "P 9 4 22 10.5 22 15.5 15 19.5 2 13 2 8; L 2 8 15 14.5 22 10.5; L 15 14.5 15 19.5",
	Hint:   "Drag from corner to corner · Shift carves · Alt+drag orbits",
	Boxes:  true,
	effect: Adds, shiftEffect: Removes,
	drag:  dragCorner,
	apply: addModules,
}

func dragCorner(e *ShapeEditor, g *gesture, aim Aim) {
	g.preview = e.spanned(g.preview, g.first, g.preview.Cells[0].Add(g.offset(aim, false)))
}
