package edit

import "cubeflow/sim"

// Tools returns the tools in the order of the panel. Each has a file of its own.
func Tools() []*Tool {
	return []*Tool{
		ToolAdd,
		ToolRemove,
		ToolPaint,
		ToolBox,
		ToolLine,
		ToolSelect,
		ToolMove,
		ToolFix,
		ToolObstacle,
	}
}

// HintIn returns the tool's hint. In a layer, a freehand tool takes the drag that would orbit.
func (t *Tool) HintIn(layer bool) string {
	if layer && t.freehand {
		return "Click or drag to draw in the layer · Shift removes · Alt+drag orbits"
	}
	return t.Hint
}

// A Tool is what a click or a drag does to a shape.
type Tool struct {
	Name, Key string
	// Icon is a drawing in the notation of ui.Icon.
	Icon string
	// Hint says in the status bar what the mouse does.
	Hint string
	// Boxes is set if a drag spans a box of the editor's Height.
	Boxes bool
	// Marquee is set if a drag selects within a rectangle of the view, which is the window's work.
	Marquee bool

	// shiftEffect, if any, is the effect with Shift held. Removing needs no code of the tool's.
	effect, shiftEffect Effect
	// effectOn, if set, decides the effect on a module or obstacle.
	effectOn func(e *ShapeEditor, solid sim.Cell) Effect
	// spans is set if a drag may begin on any surface, as that of a box may.
	spans bool
	// freehand is set if it may do so while one layer is being edited.
	freehand bool
	// press, if set, prepares a gesture, and drag carries it on. Without drag, it is a stroke.
	press func(e *ShapeEditor, g *gesture)
	drag  func(e *ShapeEditor, g *gesture, aim Aim)
	// apply makes the edit at the end of a gesture, to the cells that it affects.
	apply func(e *ShapeEditor, p Preview, cells []sim.Cell) error
}
