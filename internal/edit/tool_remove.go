package edit

import "cubeflow/sim"

// ToolRemove removes modules and obstacles.
var ToolRemove = &Tool{
	Name: "Remove", Key: "R",
	Icon:   "P 3.5 15 13.5 4.5 20.5 11.5 12.5 20 8.5 20; L 8 10.3 15 17.3; L 12.5 20 21 20",
	Hint:   "Click or drag over modules and obstacles to remove them · drag on empty space to orbit",
	effect: Removes,
	apply:  removeCells,
}

func removeCells(e *ShapeEditor, _ Preview, cells []sim.Cell) error {
	e.doc.Do("Remove", e.side.Remove(e.doc.scene, cells))
	return nil
}
