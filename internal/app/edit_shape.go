package app

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/assets"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// shapeMode edits the start or the target.
type shapeMode struct {
	*App
	disk   *fileManager
	editor *edit.ShapeEditor

	ground   int32 // the level on which modules stand where there are no others
	aim      edit.Aim
	preview  edit.Preview
	pressAt  image.Point
	dragged  bool // the gesture has left pressAt
	marquee  *marquee
	boxed    boxedCells
	slice    slice
	parts    parts
	cutFound render.Cut // as it was on entering
	slowEdit *job

	axis   int // of the panel's move, turn and mirror buttons
	insert insertForm
}

// A marquee is the rectangle that a drag of the select tool draws, in pixels of the view.
type marquee struct {
	from, to image.Point
	dragged  bool
}

func (m marquee) area() image.Rectangle { return image.Rectangle{Min: m.from, Max: m.to}.Canon() }

func newShapeMode(a *App, disk *fileManager) *shapeMode {
	m := &shapeMode{App: a, disk: disk, editor: edit.NewShapeEditor(a.doc), axis: int(sim.AxisZ)}
	m.insert.recipe = edit.DefaultRecipe()
	return m
}

func (m *shapeMode) side() edit.Side { return m.editor.Side() }

func (m *shapeMode) cells(side edit.Side) []sim.Cell { return side.Of(m.doc.Scene()).Cells }

func (m *shapeMode) enter() {
	side := edit.Start
	if m.mode == modeTarget {
		side = edit.Target
	}
	m.editor.Begin(side)
	m.marquee, m.preview, m.cutFound = nil, edit.Preview{}, m.view.Cut
	m.parts.job.cancel()
	m.parts = parts{}
	m.levelGround()
}

func (m *shapeMode) leave() { m.view.Cut = m.cutFound }

// levelGround puts the ground under the shape, or under the other if this is empty.
func (m *shapeMode) levelGround() {
	cells := m.cells(m.side())
	if len(cells) == 0 {
		cells = m.cells(m.side().Other())
	}
	m.ground = sim.Bounds(cells).Min.Z
}

// showWhole follows an edit after which the shape may be anywhere.
func (m *shapeMode) showWhole() {
	m.refresh()
	m.levelGround()
	m.fit()
}

func (m *shapeMode) content() render.Content {
	scene := m.doc.Scene()
	problem := scene.Problem
	if m.side() == edit.Target {
		problem = problem.Reverse()
	}
	return render.Content{Problem: problem, Colors: m.side().Of(scene).Colors}
}

func rayAt(camera render.Camera, p pointer) edit.Ray {
	origin, direction := camera.Ray(p.Size, p.X, p.Y)
	return edit.Ray{Origin: origin, Direction: direction}
}

func centerOf(c sim.Cell) r3.Vec { return r3.Vec{X: float64(c.X), Y: float64(c.Y), Z: float64(c.Z)} }

func (m *shapeMode) aimAt(p pointer) edit.Aim {
	if !p.Over && !p.Held {
		return edit.Aim{}
	}
	aim := edit.Aim{Ray: rayAt(m.view.Camera, p), InLayer: m.inLayer(), Shift: p.Shift, Ctrl: p.Ctrl}
	floor := m.floor(aim.Ray)
	aim.Up = floor.Up
	aim.Spot, aim.OnSurface = floor.Hit(aim.Ray)
	hit, ok := m.pick(p)
	if axis := floor.Up.Axis(); !ok || aim.InLayer && hit.Cell.Along(axis) != floor.Layer {
		return aim
	}
	aim.Solid, aim.OnSolid, aim.Spot, aim.OnSurface = hit.Cell, true, hit.Cell.Neighbor(hit.Face), true
	switch {
	case !aim.InLayer:
		aim.Up = hit.Face
	case hit.Face.Axis() == floor.Up.Axis():
		aim.Spot = hit.Cell // nothing leaves the layer
	}
	return aim
}

func (m *shapeMode) pointer(p pointer) (took bool) {
	e := m.editor
	m.aim = m.aimAt(p)
	switch {
	case p.Pressed && e.Tool() == edit.ToolSelect && !e.Holding():
		at := image.Pt(int(p.X), int(p.Y))
		m.marquee, took = &marquee{from: at, to: at}, true
	case p.Pressed && e.Drags(m.aim):
		e.Press(m.aim)
		m.pressAt, m.dragged, took = image.Pt(int(p.X), int(p.Y)), false, true
	}

	switch {
	case m.marquee != nil:
		m.dragMarquee(p)
	case e.Dragging() && p.Held:
		if m.dragged = m.dragged || m.strayed(p, m.pressAt); m.dragged {
			e.Drag(m.aim)
		}
		if p.Released {
			m.edited(e.Release)
		}
	case e.Dragging():
		e.Cancel() // the view lost the drag, as when a dialog opens
	case p.Clicked && (p.Pressed || !p.Held): // but not the end of a cancelled gesture
		m.edited(func() error { return e.Click(m.aim) })
	}
	if m.preview = e.Preview(m.aim); p.Clicked || p.Released || m.marquee != nil {
		m.preview = edit.Preview{} // the aim is of the scene before the edit
	}
	return took
}

// strayed reports whether the pointer has gone too far for a click.
func (a *App) strayed(p pointer, from image.Point) bool {
	return math.Hypot(p.X-float64(from.X), p.Y-float64(from.Y)) > dragSlop*a.ui.Scale()
}

func (m *shapeMode) dragMarquee(p pointer) {
	q, e := m.marquee, m.editor
	q.to, q.dragged = image.Pt(int(p.X), int(p.Y)), q.dragged || m.strayed(p, q.from)
	if p.Held && !p.Released {
		return
	}
	switch m.marquee = nil; {
	case !p.Released:
	case q.dragged:
		area, camera, cut := q.area(), m.view.Camera, m.view.Cut
		e.SelectWhere(func(c sim.Cell) bool {
			x, y := camera.Project(p.Size, centerOf(c))
			return image.Pt(int(x), int(y)).In(area) && (cut.Mode == render.CutOff || c.Along(cut.Axis) == cut.Layer)
		}, m.aim.Combine())
	case p.DoubleClicked && m.aim.OnSolid:
		e.SelectPart(m.aim.Solid, m.aim.Combine())
	default:
		m.edited(func() error { return e.Click(m.aim) })
	}
}

// boxedCells remembers the cells of the box being dragged, from frame to frame.
type boxedCells struct {
	box   sim.Box
	cells []sim.Cell
}

// of returns the cells of a box, or none if there are too many to be worth drawing.
func (b *boxedCells) of(box sim.Box) []sim.Cell {
	const most = 20_000
	if size := box.Size(); float64(size.X)*float64(size.Y)*float64(size.Z) > most {
		return nil
	}
	if box != b.box || b.cells == nil {
		b.box, b.cells = box, edit.BoxCells(box)
	}
	return b.cells
}

func (m *shapeMode) decorate(v *render.View) {
	plane := render.Plane{Axis: sim.AxisZ, Layer: m.ground}
	v.Coloring, v.XRay, v.Backbone = render.ColorOwn, false, false
	theme := v.Theme
	mark := func(cells []sim.Cell, c color.RGBA, style render.MarkStyle, through bool) {
		if len(cells) > 0 {
			v.Overlay.Marks = append(v.Overlay.Marks, render.Mark{Cells: cells, Color: c, Style: style, Through: through})
		}
	}
	if m.inLayer() {
		plane = render.Plane{Axis: v.Cut.Axis, Layer: v.Cut.Layer}
		mark(m.layerBehind(), theme.Neutral, render.MarkGlass, false)
	} else {
		mark(m.countParts().strays, theme.Warning, render.MarkGlass, true)
		mark(m.parts.strays, theme.Warning, render.MarkOutline, false)
	}
	v.GridPlane, v.Grid = &plane, true
	mark(m.editor.Selection(), theme.Selection, render.MarkGlass, false)
	mark(m.editor.Selection(), theme.Selection, render.MarkOutline, false)

	cells, tint := m.preview.Cells, m.previewColor(theme)
	if box := m.preview.Box; box != nil {
		cells = m.boxed.of(*box)
		v.Overlay.Frames = append(v.Overlay.Frames, render.Frame{Box: *box, Color: tint})
	}
	if m.preview.Effect != edit.Selects { // or it would look selected already
		mark(cells, tint, render.MarkGlass, m.preview.Effect == edit.Moves)
	}
	// An outline round an empty cell shows its far edges too, which muddles it. A
	// second coat of glass stands out as well.
	emphasis := render.MarkOutline
	if effect := m.preview.Effect; effect == edit.Adds || effect == edit.Blocks || m.preview.Box != nil || m.preview.Offset != (sim.Cell{}) {
		emphasis = render.MarkGlass
	}
	mark(cells, tint, emphasis, false)
}

func (m *shapeMode) previewColor(theme assets.Theme) color.RGBA {
	switch effect := m.preview.Effect; {
	case (effect == edit.Adds || effect == edit.Paints) && m.editor.Color.A != 0:
		return m.editor.Color
	case effect == edit.Adds:
		return theme.Good
	case effect == edit.Removes:
		return theme.Violation
	case effect == edit.Fixes || effect == edit.Unfixes:
		return theme.Fixed
	case effect == edit.Blocks:
		return theme.Obstacle
	default:
		return theme.Selection
	}
}

// overlay draws on top of the view.
func (m *shapeMode) overlay(r ui.Rect) {
	if q := m.marquee; q != nil && q.dragged {
		area, scale, tint := q.area(), m.ui.Scale(), ui.Color(m.view.Theme.Selection)
		frame := ui.Rect{X: r.X + float64(area.Min.X)/scale, Y: r.Y + float64(area.Min.Y)/scale, W: float64(area.Dx()) / scale, H: float64(area.Dy()) / scale}
		m.ui.Fill(frame.Intersect(r), 0, ui.Fade(tint, 0.12))
		m.ui.Outline(frame.Intersect(r), 0, 1, tint)
	}
	if tip := m.tip(); tip != "" {
		m.drawTip(r, tip)
	}
}

// drawTip sets a line or two at the bottom of the view, clear of the axis marker.
func (a *App) drawTip(view ui.Rect, text string) {
	a.drawCaption(view.Inset(min(84, view.W/6), overlayMargin), text, ui.Style{Align: ui.Center})
}

func (m *shapeMode) tip() string {
	p := m.preview
	switch {
	case m.editor.Holding():
		return "Click to place it · Z turns it · Esc puts it away"
	case m.editor.Dragging() && p.Box != nil:
		size := p.Box.Size()
		return fmt.Sprintf("%d × %d × %d", size.X, size.Y, size.Z)
	case m.editor.Dragging() && p.Effect == edit.Moves:
		return "Move by " + p.Offset.String()
	case m.editor.Dragging() && len(p.Cells) > 1:
		return plural(len(p.Cells), "cell")
	case len(m.cells(m.side())) == 0:
		return "The " + m.side().String() + " is empty. Click on the grid to add a module, or press I to insert a shape."
	default:
		return ""
	}
}

func (m *shapeMode) hint() string {
	hint := shapeTools()[m.editor.Tool()].hint
	if m.preview.Effect == edit.Adds && len(m.preview.Cells) == 1 {
		return "At " + m.preview.Cells[0].String() + " · " + hint
	}
	return hint
}
