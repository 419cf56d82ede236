package edit

import "cubeflow/sim"

// ToolAdd adds modules, one by one or in a stroke.
var ToolAdd = &Tool{
	Name: "Add", Key: "A",
	Icon:   "P 9.5 6 16 9.6 16 17.4 9.5 21 3 17.4 3 9.6; L 3 9.6 9.5 13.3 16 9.6; L 9.5 13.3 9.5 21; L 19 2 19 8; L 16 5 22 5",
	Hint:   "Click a face or the ground to add · drag from a face to draw · Shift removes · drag on empty space to orbit",
	effect: Adds, shiftEffect: Removes,
	freehand: true,
	apply:    addModules,
}

func addModules(e *ShapeEditor, _ Preview, cells []sim.Cell) error {
	e.doc.Do("Add", e.side.Add(e.doc.scene, cells, e.Color))
	return nil
}
