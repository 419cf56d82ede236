package app

import (
	"image"
	"math"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/edit"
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
	slowEdit *job

	cutFound, cutLeft render.Cut // as it was on entering, and on leaving
	leftAt            time.Time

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
	if m.leftAt.Equal(m.now) {
		m.view.Cut = m.cutLeft // from one shape to the other, the layer stays
	}
	m.parts.job.cancel()
	m.parts = parts{}
	m.levelGround()
}

func (m *shapeMode) leave() { m.cutLeft, m.leftAt, m.view.Cut = m.view.Cut, m.now, m.cutFound }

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
	case p.Pressed && e.Tool().Marquee && !e.Holding():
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
