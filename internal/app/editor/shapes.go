// Package editor is the modes that edit shapes and steps. Package edit does the editing itself.
package editor

import (
	"image"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/importing"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// Shapes is the mode that edits the start or the target.
type Shapes struct {
	ui       *ui.Context
	actions  *action.Table
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	modes    *mode.Switch
	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	importer *importing.Importer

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
	outside  outside
	slowEdit *job.Job

	cutFound, cutLeft render.Cut // as it was on entering, and on leaving
	leftAt            time.Time

	axis   int // of the panel's move, turn and mirror buttons
	insert insertForm
}

// NewShapes returns the editor of both shapes.
func NewShapes(widgets *ui.Context, actions *action.Table, dialogs *dialog.Stack,
	messages *message.Board, jobs *job.Runner, modes *mode.Switch, doc *edit.Document, state *derived.State,
	edits *history.Recorder, play *player.Player, rig *camera.Rig, view *viewport.Viewport, importer *importing.Importer) *Shapes {
	return &Shapes{
		ui: widgets, actions: actions, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes, doc: doc,
		derived: state, edits: edits, play: play, camera: rig, viewport: view, importer: importer,
		editor: edit.NewShapeEditor(doc), axis: int(sim.AxisZ), insert: insertForm{recipe: edit.DefaultRecipe()},
	}
}

// A marquee is the rectangle that a drag of the select tool draws, in pixels of the view.
type marquee struct {
	from, to image.Point
	dragged  bool
}

func (m marquee) area() image.Rectangle { return image.Rectangle{Min: m.from, Max: m.to}.Canon() }

// Editor returns the tools and the selection.
func (m *Shapes) Editor() *edit.ShapeEditor { return m.editor }

func (m *Shapes) side() edit.Side { return m.editor.Side() }

func (m *Shapes) cells(side edit.Side) []sim.Cell { return side.Of(m.doc.Scene()).Cells }

// Enter turns to the side that the mode names.
func (m *Shapes) Enter() {
	m.play.Settle()
	m.camera.Turntable = false
	side := edit.Start
	if m.modes.ID() == mode.Target {
		side = edit.Target
	}
	m.editor.Begin(side)
	m.marquee, m.preview, m.cutFound = nil, edit.Preview{}, m.viewport.View().Cut
	if m.leftAt.Equal(m.ui.Input.Now) {
		m.viewport.SetCut(m.cutLeft) // from one shape to the other, the layer stays
	}
	m.parts.job.Cancel()
	m.parts = parts{}
	m.levelGround()
}

// levelGround puts the ground under the shape, or under the other if this is empty.
func (m *Shapes) levelGround() {
	cells := m.cells(m.side())
	if len(cells) == 0 {
		cells = m.cells(m.side().Other())
	}
	m.ground = sim.Bounds(cells).Min.Z
}

// showWhole follows an edit after which the shape may be anywhere.
func (m *Shapes) showWhole() {
	m.derived.Refresh()
	m.levelGround()
	m.camera.Fit()
}

func rayAt(cam render.Camera, p mode.Pointer) edit.Ray {
	origin, direction := cam.Ray(p.Size, p.X, p.Y)
	return edit.Ray{Origin: origin, Direction: direction}
}

func centerOf(c sim.Cell) r3.Vec { return r3.Vec{X: float64(c.X), Y: float64(c.Y), Z: float64(c.Z)} }

func (m *Shapes) aimAt(p mode.Pointer) edit.Aim {
	if !p.Over && !p.Held {
		return edit.Aim{}
	}
	aim := edit.Aim{Ray: rayAt(m.camera.Now(), p), InLayer: m.inLayer(), Shift: p.Shift, Ctrl: p.Ctrl}
	floor := m.floor(aim.Ray)
	aim.Up = floor.Up
	aim.Spot, aim.OnSurface = floor.Hit(aim.Ray)
	hit, ok := m.viewport.Pick(p)
	if axis := floor.Up.Axis(); !ok || aim.InLayer && hit.Cell.Along(axis) != floor.Layer && !m.planar() {
		return aim
	}
	aim.Solid, aim.OnSolid, aim.Spot, aim.OnSurface = hit.Cell, true, hit.Cell.Neighbor(hit.Face), true
	switch {
	case aim.InLayer && hit.Cell.Along(floor.Up.Axis()) != floor.Layer: // out of the plane, and to be removed
		aim.Spot = hit.Cell
	case !aim.InLayer:
		aim.Up = hit.Face
	case hit.Face.Axis() == floor.Up.Axis():
		aim.Spot = hit.Cell // nothing leaves the layer
	}
	return aim
}

// Pointer implements mode.Mode.
func (m *Shapes) Pointer(p mode.Pointer) (took bool) {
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
		if m.dragged = m.dragged || m.viewport.Strayed(p, m.pressAt); m.dragged {
			e.Drag(m.aim)
		}
		if p.Released {
			m.edits.Edited(e.Release)
		}
	case e.Dragging():
		e.Cancel() // the view lost the drag, as when a dialog opens
	case p.Clicked && (p.Pressed || !p.Held): // but not the end of a cancelled gesture
		m.edits.Edited(func() error { return e.Click(m.aim) })
	}
	if m.preview = e.Preview(m.aim); p.Clicked || p.Released || m.marquee != nil {
		m.preview = edit.Preview{} // the aim is of the scene before the edit
	}
	return took
}

func (m *Shapes) dragMarquee(p mode.Pointer) {
	q, e := m.marquee, m.editor
	q.to, q.dragged = image.Pt(int(p.X), int(p.Y)), q.dragged || m.viewport.Strayed(p, q.from)
	if p.Held && !p.Released {
		return
	}
	switch m.marquee = nil; {
	case !p.Released:
	case q.dragged:
		area, cam, cut := q.area(), m.camera.Now(), m.viewport.View().Cut
		e.SelectWhere(func(c sim.Cell) bool {
			x, y := cam.Project(p.Size, centerOf(c))
			return image.Pt(int(x), int(y)).In(area) && (cut.Mode == render.CutOff || c.Along(cut.Axis) == cut.Layer)
		}, m.aim.Combine())
	case p.DoubleClicked && m.aim.OnSolid:
		e.SelectPart(m.aim.Solid, m.aim.Combine())
	default:
		m.edits.Edited(func() error { return e.Click(m.aim) })
	}
}

// Leave puts the cut back as it was.
func (m *Shapes) Leave() {
	m.cutLeft, m.leftAt = m.viewport.View().Cut, m.ui.Input.Now
	m.viewport.SetCut(m.cutFound)
}
