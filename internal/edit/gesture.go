package edit

import "cubeflow/sim"

// An Aim is what the pointer is on.
type Aim struct {
	Ray Ray
	// Solid is the module or obstacle under the pointer, if OnSolid is set.
	Solid   sim.Cell
	OnSolid bool
	// Spot is the cell in which a new module would stand, if OnSurface is set.
	// Up leads from the surface under the pointer into it.
	Spot      sim.Cell
	Up        sim.Direction
	OnSurface bool
	// InLayer is set if only the layer of Spot is being edited.
	InLayer bool
	// Shift gives a tool its second meaning, and Ctrl takes from a selection.
	Shift, Ctrl bool
}

// Combine returns how the keys held make cells join the selection.
func (a Aim) Combine() Combine {
	switch {
	case a.Ctrl:
		return Subtract
	case a.Shift:
		return Extend
	default:
		return Replace
	}
}

// An Effect is what would happen to the cells of a preview.
type Effect int

// The effects.
const (
	NoEffect Effect = iota
	Adds
	Removes
	Paints
	Samples
	Selects
	Moves
	Fixes
	Unfixes
	Blocks
)

// A Preview is what a click, or the end of the drag under way, would do.
type Preview struct {
	Effect Effect
	// Cells are those affected, unless Box is set.
	Cells []sim.Cell
	Box   *sim.Box
	// Offset is how far a piece is carried.
	Offset sim.Cell
}

// A gesture changes nothing until it ends, so it is one entry of the history
// and costs little while it lasts.
type gesture struct {
	first    Aim
	revision uint64
	preview  Preview
	stroked  sim.Set
	last     sim.Cell // where the stroke or the drag has got to
}

// Tool returns the tool in use.
func (e *ShapeEditor) Tool() *Tool { return e.tool }

// SetTool changes the tool, and drops any piece in hand.
func (e *ShapeEditor) SetTool(tool *Tool) { e.tool, e.gesture, e.held = tool, nil, nil }

// Dragging reports whether a gesture is under way.
func (e *ShapeEditor) Dragging() bool { return e.gesture != nil }

// Preview returns what the gesture under way would do, or else a click at aim.
func (e *ShapeEditor) Preview(aim Aim) Preview {
	if e.held != nil {
		return e.heldPreview(aim)
	}
	return e.unbounded(aim).clipped(e.doc.scene.Rules.Bounds)
}

func (e *ShapeEditor) unbounded(aim Aim) Preview {
	if e.gesture != nil {
		return e.gesture.preview
	}
	switch effect := e.effect(aim); {
	case effect == Adds || effect == Blocks || e.spansCells() && !aim.OnSolid:
		if aim.OnSurface {
			return e.spanned(Preview{Effect: effect, Cells: []sim.Cell{aim.Spot}}, aim, aim.Spot)
		}
	case aim.OnSolid:
		return e.spanned(Preview{Effect: effect, Cells: []sim.Cell{aim.Solid}}, aim, aim.Solid)
	}
	return Preview{}
}

// heldPreview gives the same slice for as long as the piece stays put, which
// lets the view skip drawing it again.
func (e *ShapeEditor) heldPreview(aim Aim) Preview {
	if !aim.OnSurface {
		return Preview{}
	}
	if offset := e.heldOffset(aim); e.hovering.piece != e.held || e.hovering.Offset != offset {
		e.hovering = hovering{e.held, Preview{Effect: Adds, Cells: inside(sim.Translated(e.held.All(), offset), e.doc.scene.Rules.Bounds), Offset: offset}}
	}
	return e.hovering.Preview
}

// heldOffset returns how far the piece in hand is from its place under the pointer.
func (e *ShapeEditor) heldOffset(aim Aim) sim.Cell {
	box := e.held.Bounds()
	offset := landing(box, aim)
	return offset.Add(inward(sim.Box{Min: box.Min.Add(offset), Max: box.Max.Add(offset)}, e.doc.scene.Rules.Bounds))
}

type hovering struct {
	piece *Piece
	Preview
}

func (e *ShapeEditor) effect(aim Aim) Effect {
	switch t := e.tool; {
	case aim.Shift && t.shiftEffect != NoEffect:
		return t.shiftEffect
	case aim.OnSolid && t.effectOn != nil:
		return t.effectOn(e, aim.Solid)
	default:
		return t.effect
	}
}

func (e *ShapeEditor) spansCells() bool { return e.tool.Boxes || e.tool.spans }

// spanned gives the preview of a tool that draws boxes its box, from the first
// cell to a far corner. A box that removes digs in instead of rising.
func (e *ShapeEditor) spanned(p Preview, first Aim, corner sim.Cell) Preview {
	if !e.tool.Boxes {
		return p
	}
	rise := first.Up.Offset().Scale(max(e.Height, 1) - 1)
	if p.Effect == Removes && first.OnSolid {
		rise = rise.Scale(-1)
	}
	if first.InLayer {
		rise = sim.Cell{}
	}
	box := span(p.Cells[0], corner.Add(rise))
	p.Box = &box
	return p
}

// landing returns the offset that stands a box on the surface under the pointer.
func landing(box sim.Box, aim Aim) sim.Cell {
	axis, foot := aim.Up.Axis(), box.Min
	if aim.Up != axis.Positive() {
		foot = box.Max
	}
	return aim.Spot.Sub(box.Center().With(axis, foot.Along(axis)))
}

// Drags reports whether a press at aim begins a drag of the tool. If not, a
// drag is free to turn the view, and only a click goes to the tool.
func (e *ShapeEditor) Drags(aim Aim) bool {
	if e.held != nil || e.tool.Marquee {
		return false
	}
	if e.spansCells() || aim.InLayer && e.tool.freehand && !aim.Shift {
		return aim.OnSurface || aim.OnSolid
	}
	return aim.OnSolid
}

// Click applies the tool at one place.
func (e *ShapeEditor) Click(aim Aim) error {
	switch {
	case e.held != nil && aim.OnSurface:
		piece, err := Shift(e.heldOffset(aim))(*e.held)
		if err != nil {
			return err
		}
		e.held = &piece
		return e.PlaceHeld()
	case e.held != nil:
		return nil
	case e.tool.effect == Selects || e.tool.effect == Moves && !aim.OnSolid:
		e.Select(e.Preview(aim).Cells, aim.Combine())
		return nil
	}
	e.Press(aim)
	return e.Release()
}

// Press begins a gesture.
func (e *ShapeEditor) Press(aim Aim) {
	e.gesture = nil
	preview := e.unbounded(aim)
	if preview.Effect == NoEffect {
		return
	}
	e.gesture = &gesture{first: aim, revision: e.doc.revision, preview: preview, last: preview.Cells[0]}
	e.gesture.stroked.Add(preview.Cells[0])
	if e.tool.press != nil {
		e.tool.press(e, e.gesture)
	}
}

// Drag carries the gesture on to another place.
func (e *ShapeEditor) Drag(aim Aim) {
	g := e.gesture
	if g == nil {
		return
	}
	switch effect := g.preview.Effect; {
	case e.tool.drag != nil:
		e.tool.drag(e, g, aim)
	case effect == Adds:
		g.stroke(lineCells(g.last, g.preview.Cells[0].Add(g.offset(aim, false)))...)
	case aim.OnSolid && effect != Samples:
		g.stroke(aim.Solid)
	}
}

// maxDrag bounds a drag, in cells: near the horizon one pixel is a long way.
const maxDrag = 10_000

// offset returns how far the pointer has gone: across the surface on which the
// gesture began, or straight out of it.
func (g *gesture) offset(aim Aim, outward bool) sim.Cell {
	up := g.first.Up
	if outward {
		cells, _ := travel(g.first.Ray, aim.Ray, up)
		return up.Offset().Scale(round(min(max(cells, -maxDrag), maxDrag)))
	}
	floor := Floor{Up: up, Layer: g.first.Spot.Along(up.Axis())}
	from, _ := floor.Hit(g.first.Ray)
	if to, ok := floor.Hit(aim.Ray); ok && to.Distance(from) <= maxDrag {
		return to.Sub(from)
	}
	return sim.Cell{}
}

func (g *gesture) stroke(cells ...sim.Cell) {
	for _, c := range cells {
		if g.last = c; g.stroked.Add(c) {
			g.preview.Cells = append(g.preview.Cells, c)
		}
	}
}

// Release ends the gesture, and makes its edit. A gesture during which the
// scene changed, as by an undo, is dropped.
func (e *ShapeEditor) Release() error {
	g := e.gesture
	if e.gesture = nil; g == nil || g.revision != e.doc.revision {
		return nil
	}
	bounds := e.doc.scene.Rules.Bounds
	switch cells, err := g.preview.clipped(bounds).affected(); {
	case err != nil || e.tool.apply == nil:
		return err
	case len(cells) == 0 && g.preview.Effect != Moves:
		return errOutside(bounds)
	case g.preview.Effect == Removes:
		return removeCells(e, g.preview, cells)
	default:
		return e.tool.apply(e, g.preview, cells)
	}
}

// affected lists the cells of a preview, if an edit may make that many there.
func (p Preview) affected() ([]sim.Cell, error) {
	if p.Box == nil {
		return p.Cells, checkRange(sim.Bounds(p.Cells))
	}
	size := p.Box.Size()
	if err := checkCount(int(size.X), int(size.Y), int(size.Z)); err != nil {
		return nil, err
	}
	return BoxCells(*p.Box), checkRange(*p.Box)
}
