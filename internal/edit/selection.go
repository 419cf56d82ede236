package edit

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A ShapeEditor applies tools to one side of a document, and holds what they
// share: the selection, the clipboard and the gesture under way.
type ShapeEditor struct {
	// Color is that of new and painted modules. Zero is the theme's.
	Color color.RGBA
	// Height is how far a dragged box rises from the surface it is drawn on.
	Height int

	doc  *Document
	side Side
	tool *Tool

	selection  []sim.Cell
	selectedAt uint64 // the revision at which the selection was last checked
	lifted     *lifted
	clipboard  Piece
	held       *Piece
	heldLabel  string
	hovering   hovering
	gesture    *gesture
}

// A lifted selection floats above the rest, so that it can pass through other
// modules on its way and leave them whole.
type lifted struct {
	rest     scenes.Scene
	piece    Piece
	revision uint64
}

var errNoSelection = errors.New("nothing is selected")

// NewShapeEditor returns an editor of the start, with the tool that adds.
func NewShapeEditor(doc *Document) *ShapeEditor {
	return &ShapeEditor{doc: doc, Height: 1, tool: ToolAdd}
}

// Begin turns to a side, with the tool that adds. The clipboard stays.
func (e *ShapeEditor) Begin(side Side) {
	e.side = side
	e.SetTool(ToolAdd)
	e.Select(nil, Replace)
}

// Side returns the side being edited.
func (e *ShapeEditor) Side() Side { return e.side }

// A Combine says how cells join the selection.
type Combine int

// The ways to combine.
const (
	Replace Combine = iota
	Extend
	Subtract
)

// Selection returns the selected modules and obstacles.
func (e *ShapeEditor) Selection() []sim.Cell {
	if e.selectedAt != e.doc.revision {
		if e.selectedAt < e.doc.resetRevision {
			e.selection = nil
		}
		e.selection, e.selectedAt = among(e.selection, e.solids()), e.doc.revision
	}
	return e.selection
}

func (e *ShapeEditor) solids() []sim.Cell {
	return joined(e.side.Of(e.doc.scene).Cells, e.doc.scene.Obstacles)
}

// Select changes the selection by cells that hold something.
func (e *ShapeEditor) Select(cells []sim.Cell, how Combine) {
	switch old := e.Selection(); how {
	case Extend:
		cells = joined(old, outside(cells, old))
	case Subtract:
		cells = without(old, cells)
	}
	e.selection, e.lifted = cells, nil
}

// SelectAll selects every module.
func (e *ShapeEditor) SelectAll() { e.Select(e.side.Of(e.doc.scene).Cells, Replace) }

// SelectWhere selects the modules and obstacles whose cells pass a test.
func (e *ShapeEditor) SelectWhere(test func(sim.Cell) bool, how Combine) {
	e.Select(slices.DeleteFunc(slices.Clone(e.solids()), func(c sim.Cell) bool { return !test(c) }), how)
}

// SelectPart selects the connected modules, or obstacles, round a cell.
func (e *ShapeEditor) SelectPart(c sim.Cell, how Combine) { e.Select(e.partAt(c), how) }

func (e *ShapeEditor) partAt(c sim.Cell) []sim.Cell {
	for _, cells := range [][]sim.Cell{e.side.Of(e.doc.scene).Cells, e.doc.scene.Obstacles} {
		for _, part := range sim.Components(cells) {
			if slices.Contains(part, c) {
				return part
			}
		}
	}
	return nil
}

// Transform changes the piece in hand if there is one, or else the selection,
// or else the whole shape.
func (e *ShapeEditor) Transform(label string, transform Transform) error {
	if e.held != nil {
		piece, err := transform(*e.held)
		if err == nil {
			e.held = &piece
		}
		return err
	}
	cells := e.Selection()
	whole := len(cells) == 0
	if whole {
		cells = e.side.Of(e.doc.scene).Cells
	}
	if len(cells) == 0 {
		return errors.New("the " + e.side.String() + " is empty")
	}
	from := e.lifted
	if whole || from == nil || from.revision != e.doc.revision {
		from = &lifted{rest: e.side.Remove(e.doc.scene, cells), piece: e.side.Copy(e.doc.scene, cells)}
	}
	piece, err := confined(transform, e.doc.scene.Rules.Bounds)(from.piece)
	if err != nil {
		return err
	}
	e.place(label, from.rest, piece)
	if whole {
		e.Select(nil, Replace)
	}
	return nil
}

// place puts a piece down, and leaves it selected and lifted.
func (e *ShapeEditor) place(label string, rest scenes.Scene, piece Piece) {
	now, next := e.doc.scene, e.side.Place(rest, piece)
	if len(now.Steps) > 0 && len(next.Start) == len(now.Start) && len(outside(next.Start, now.Start)) == 0 {
		// Mirroring a symmetric start, say, leaves the schedule good.
		next.Steps, next.Phases, next.Roles = now.Steps, now.Phases, now.Roles
	}
	e.doc.Do(label, next)
	e.selection, e.selectedAt = among(piece.All(), e.solids()), e.doc.revision
	e.lifted = &lifted{rest, piece, e.doc.revision}
}

// onSelection makes one edit to the selected cells.
func (e *ShapeEditor) onSelection(label string, change func(scenes.Scene, []sim.Cell) scenes.Scene) error {
	if len(e.Selection()) == 0 {
		return errNoSelection
	}
	e.doc.Do(label, change(e.doc.scene, e.selection))
	return nil
}

// DeleteSelection removes what is selected.
func (e *ShapeEditor) DeleteSelection() error { return e.onSelection("Delete", e.side.Remove) }

// PaintSelection gives the selected modules the editor's colour.
func (e *ShapeEditor) PaintSelection() error { return e.onSelection("Paint", e.paint) }

func (e *ShapeEditor) paint(s scenes.Scene, cells []sim.Cell) scenes.Scene {
	return e.side.Paint(s, cells, e.Color)
}

// FixSelection fixes the selected modules, or frees them if all are fixed.
func (e *ShapeEditor) FixSelection() error {
	modules := among(e.Selection(), e.doc.scene.Start)
	if len(modules) == 0 && len(e.selection) > 0 {
		return errNotInStart
	}
	fix := len(outside(modules, e.doc.scene.Fixed)) > 0
	return e.onSelection(fixLabel(fix), func(s scenes.Scene, cells []sim.Cell) scenes.Scene { return SetFixed(s, cells, fix) })
}

var errNotInStart = errors.New("only a module of the start can be fixed")

func fixLabel(fix bool) string {
	if fix {
		return "Fix"
	}
	return "Unfix"
}

// Copy puts the selection on the clipboard, which both sides share.
func (e *ShapeEditor) Copy() error {
	if len(e.Selection()) == 0 {
		return errNoSelection
	}
	e.clipboard = e.side.Copy(e.doc.scene, e.selection)
	return nil
}

// Cut copies the selection and removes it.
func (e *ShapeEditor) Cut() error {
	if err := e.Copy(); err != nil {
		return err
	}
	return e.onSelection("Cut", e.side.Remove)
}

// CanPaste reports whether the clipboard holds anything.
func (e *ShapeEditor) CanPaste() bool { return len(e.clipboard.Cells)+len(e.clipboard.Obstacles) > 0 }

// Paste takes the clipboard's piece in hand.
func (e *ShapeEditor) Paste() {
	if e.CanPaste() {
		e.Hold("Paste", e.clipboard)
	}
}

// Hold takes a piece in hand. It follows the pointer until a click places it.
func (e *ShapeEditor) Hold(label string, piece Piece) {
	if len(piece.Fixed)+len(piece.Obstacles) == 0 { // a flat piece from another plane is turned into this one
		piece.Cells = generate.Space{Bounds: e.doc.scene.Rules.Bounds}.Approach(piece.Cells)
	}
	e.held, e.heldLabel, e.gesture = &piece, label, nil
}

// Holding reports whether a piece is in hand.
func (e *ShapeEditor) Holding() bool { return e.held != nil }

// PlaceHeld puts the piece in hand down at its own coordinates, as far as the bounds allow.
func (e *ShapeEditor) PlaceHeld() error {
	if e.held == nil {
		return nil
	}
	bounds := e.doc.scene.Rules.Bounds
	piece := e.held.clipped(bounds)
	lost := len(e.held.Cells) - len(piece.Cells)
	e.place(e.heldLabel, e.doc.scene, piece)
	if e.held = nil; lost > 0 {
		return fmt.Errorf("of its modules, %d lay outside the bounds (%v) and were left out", lost, bounds)
	}
	return nil
}

// Cancel gives up the gesture, or else the piece in hand, or else the selection.
func (e *ShapeEditor) Cancel() {
	switch {
	case e.gesture != nil:
		e.gesture = nil
	case e.held != nil:
		e.held = nil
	default:
		e.Select(nil, Replace)
	}
}
