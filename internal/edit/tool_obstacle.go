package edit

import "cubeflow/sim"

// ToolObstacle places or carves a box of obstacles.
var ToolObstacle = &Tool{
	Name: "Obstacle", Key: "J",
	Icon:   "P 3 5 21 5 21 19 3 19; L 3 12 21 12; L 9 5 9 12; L 15 12 15 19",
	Hint:   "Click, or drag from corner to corner, to place obstacles · Shift carves · Alt+drag orbits",
	Boxes:  true,
	effect: Blocks, shiftEffect: Removes,
	drag: dragCorner,
	apply: func(e *ShapeEditor, _ Preview, cells []sim.Cell) error {
		e.doc.Do("Place obstacles", AddObstacles(e.doc.scene, cells))
		return nil
	},
}
