package edit

// ToolLine adds or carves a line of modules.
var ToolLine = &Tool{
	Name: "Line", Key: "W",
	Icon:   "P 3 16 8 16 8 21 3 21; P 16 3 21 3 21 8 16 8; L 8 16 16 8",
	Hint:   "Drag along a surface, or straight out of it · Shift carves · Alt+drag orbits",
	effect: Adds, shiftEffect: Removes,
	spans: true,
	drag: func(_ *ShapeEditor, g *gesture, aim Aim) {
		from := g.preview.Cells[0]
		g.preview.Cells = lineCells(from, from.Add(g.offset(aim, g.followsUp(aim))))
	},
	apply: addModules,
}

// followsUp reports whether a drag runs straight out of its surface, or into it.
func (g *gesture) followsUp(aim Aim) bool {
	const within10Degrees = 0.985
	_, cosine := travel(g.first.Ray, aim.Ray, g.first.Up)
	if g.preview.Effect == Removes && g.first.OnSolid {
		cosine = -cosine
	}
	return !g.first.InLayer && cosine > within10Degrees
}
