package editor

import (
	"image"
	"image/color"
	"math"
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/planning"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// Steps is the mode that edits the step that follows the frame on show. At the end of
// the schedule that is a new step.
type Steps struct {
	platform platform.Platform
	ui       *ui.Context
	actions  *action.Table
	messages *message.Board
	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	saver    *saving.Saver
	planning *planning.Planner

	at      stepKey
	frame   *edit.Frame // nil until needed
	module  *sim.Cell   // the one whose moves are offered
	options []edit.Option
	push    *push
	// pointed is the option under the pointer in the view, and listed that in the panel.
	pointed, listed *edit.Option
	// added is the latest move, shown until the schedule has been checked again.
	added       *edit.Option
	hovered     []sim.Cell
	listIllegal bool
	cutOff      []sim.Cell // worked out only for the move that is considered
	cutOffBy    *sim.Violation
}

// NewSteps returns the editor of steps.
func NewSteps(host platform.Platform, widgets *ui.Context, actions *action.Table, messages *message.Board, doc *edit.Document,
	state *derived.State, edits *history.Recorder, play *player.Player, rig *camera.Rig, view *viewport.Viewport,
	saver *saving.Saver, plans *planning.Planner) *Steps {
	return &Steps{
		platform: host, ui: widgets, actions: actions, messages: messages, doc: doc, derived: state, edits: edits, play: play,
		camera: rig, viewport: view, saver: saver, planning: plans,
	}
}

// Enter stops what moves.
func (m *Steps) Enter() {
	m.play.Settle()
	m.at, m.camera.Turntable = stepKey{}, false
}

// Leave has nothing to put back.
func (m *Steps) Leave() {}

type stepKey struct {
	revision uint64
	index    int
}

// A push is a drag of a module along its row.
type push struct {
	from   sim.Cell
	ray    edit.Ray
	at     image.Point
	option *edit.Option // nil until the drag has a direction
}

// Options returns the moves of the chosen module, the legal ones first.
func (m *Steps) Options() []edit.Option { return m.options }

func (m *Steps) index() int { return m.play.Done() }

func (m *Steps) step() sim.Step { return edit.StepAt(m.doc.Scene(), m.index()) }

// follow forgets what belonged to another frame or another version of the step.
func (m *Steps) follow() {
	m.derived.Refresh()
	if key := (stepKey{m.doc.Revision(), m.index()}); key != m.at {
		m.at, m.frame, m.push, m.added = key, nil, nil, nil
		m.choose(nil)
	}
}

func (m *Steps) currentFrame() *edit.Frame {
	if m.frame == nil {
		scene := m.doc.Scene()
		cells := scene.Start
		if m.derived.Stage.Seek(m.play.Time); m.derived.Timeline != nil {
			cells = m.derived.Stage.Player().Cells()
		}
		m.frame = edit.NewFrame(scene.Problem, cells)
	}
	return m.frame
}

func (m *Steps) choose(module *sim.Cell) {
	m.module, m.options, m.pointed, m.listed = module, nil, nil, nil
	if module != nil {
		m.options = m.currentFrame().Options(m.step(), *module)
	}
}

// offered reports whether the view shows an option; the panel can list them all.
func offered(o edit.Option) bool { return o.Violation == nil || o.LegalAlone }

func (m *Steps) add(option edit.Option) {
	index := m.index()
	m.edits.Change("Add the move "+option.Move.String(), edit.SetStep(m.doc.Scene(), index, edit.WithMove(m.step(), option.Move)))
	m.play.Seek(index)
	m.follow()
	m.choose(nil)
	m.added = &option
}

func (m *Steps) remove(move sim.Move) {
	m.edits.Change("Remove the move "+move.String(), edit.SetStep(m.doc.Scene(), m.index(), edit.WithoutMove(m.step(), move)))
}

// Pointer implements mode.Mode.
func (m *Steps) Pointer(p mode.Pointer) (took bool) {
	m.follow()
	m.pointed, m.hovered = nil, nil
	if !m.derived.Checked() || !p.Over && !p.Held {
		m.push = nil
		return false
	}
	ray := rayAt(m.camera.Now(), p)
	hit, onSolid := m.viewport.Pick(p)
	onModule := onSolid && hit.Module != derived.NoModule
	if m.pointed = m.optionAt(p); m.pointed == nil && onModule {
		m.hovered = []sim.Cell{hit.Cell}
	}
	if p.Pressed && onModule {
		m.push, took = &push{from: hit.Cell, ray: ray, at: image.Pt(int(p.X), int(p.Y))}, true
	}
	switch {
	case p.Clicked && m.pointed != nil:
		m.add(*m.pointed)
	case p.Clicked && onModule && (m.module == nil || *m.module != hit.Cell):
		m.choose(&hit.Cell)
	case p.Clicked:
		m.choose(nil)
	case m.push != nil && (m.pushing() || m.viewport.Strayed(p, m.push.at)):
		m.drag(ray, p.Shift)
		if p.Released && m.push.option != nil {
			m.add(*m.push.option)
		}
	}
	if !p.Held || p.Released {
		m.push = nil
	}
	return took
}

// drag pushes the modules ahead of the one held, and with wholeRow pulls those behind it too.
func (m *Steps) drag(ray edit.Ray, wholeRow bool) {
	d, from, frame := edit.DragDirection(m.push.ray, ray), m.push.from, m.currentFrame()
	if wholeRow && d != sim.NoDirection {
		from = frame.RowTail(from, d)
	}
	switch tried := m.push.option; {
	case d == sim.NoDirection:
		m.push.option = nil
	case tried == nil || tried.Move.First != d || tried.Move.From != from:
		option := frame.Try(m.step(), frame.Push(m.step(), from, d))
		m.push.option = &option
	}
	m.pointed, m.hovered = m.push.option, nil
}

// A handle is the dot, at the end of a move, that is clicked to add it.
type handle struct {
	option *edit.Option
	at     ui.Point // from the view's corner
}

const handleRadius = 9.0

// handles places the offered moves. Ends that lie behind each other are set side by side.
func (m *Steps) handles() []handle {
	var handles []handle
	for i, option := range m.options {
		if !offered(option) {
			continue
		}
		x, y := m.camera.Now().Project(m.camera.Area.Size(), centerOf(option.Move.To()))
		at := ui.Point{X: x / m.ui.Scale(), Y: y / m.ui.Scale()}
		for slices.ContainsFunc(handles, func(h handle) bool { return h.distance(at) < 2*handleRadius }) {
			at.X += handleRadius / 2
		}
		handles = append(handles, handle{&m.options[i], at})
	}
	return handles
}

func (h handle) distance(to ui.Point) float64 { return math.Hypot(h.at.X-to.X, h.at.Y-to.Y) }

func (m *Steps) optionAt(p mode.Pointer) *edit.Option {
	var found *edit.Option
	at, reach := ui.Point{X: p.X / m.ui.Scale(), Y: p.Y / m.ui.Scale()}, 1.8*handleRadius
	for _, h := range m.handles() {
		if d := h.distance(at); d < reach {
			found, reach = h.option, d
		}
	}
	return found
}

// considered returns the move that the user is about to add or has just added, or nil.
func (m *Steps) considered() *edit.Option {
	switch {
	case !m.derived.Checked():
		return m.added
	case m.listed != nil:
		return m.listed
	default:
		return m.pointed
	}
}

func (m *Steps) optionColor(o edit.Option) color.RGBA {
	switch theme := m.viewport.View().Theme; {
	case o.Violation == nil:
		return theme.Good
	case o.LegalAlone:
		return theme.Warning
	default:
		return theme.Violation
	}
}

// pushing reports whether a drag has a direction, and so takes the place of the options.
func (m *Steps) pushing() bool { return m.push != nil && m.push.option != nil }

// Decorate implements mode.Mode.
func (m *Steps) Decorate(v *render.View) {
	v.Arrows = true
	mark := func(style render.MarkStyle, c color.RGBA, cells ...sim.Cell) {
		v.Overlay.Marks = append(v.Overlay.Marks, render.Mark{Cells: cells, Color: c, Style: style, Through: style == render.MarkGlass})
	}
	arrow := func(o edit.Option) {
		v.Overlay.Arrows = append(v.Overlay.Arrows, render.Arrow{Move: o.Move, Color: m.optionColor(o)})
	}
	mark(render.MarkOutline, v.Theme.Selection, m.hovered...)
	if m.module != nil && !m.pushing() {
		mark(render.MarkGlass, v.Theme.Selection, *m.module)
		mark(render.MarkOutline, v.Theme.Selection, *m.module)
	}
	o := m.considered()
	if o == nil {
		for _, h := range m.handles() {
			arrow(*h.option)
		}
		return
	}
	arrow(*o)
	mark(render.MarkGlass, m.optionColor(*o), o.Move.To())
	if m.pushing() {
		mark(render.MarkOutline, m.optionColor(*o), edit.BoxCells(sim.Bounds([]sim.Cell{o.Move.From, o.Move.Head()}))...)
	}
	if o.Violation == nil {
		return
	}
	blamed := o.Violation.Cells
	if o.Violation.Rule == sim.RuleBackbone && m.derived.Checked() {
		if m.cutOffBy != o.Violation {
			m.cutOffBy, m.cutOff = o.Violation, m.currentFrame().CutOff(edit.WithMove(m.step(), o.Move))
		}
		mark(render.MarkGlass, v.Theme.CutOff, m.cutOff...)
		blamed = []sim.Cell{o.Move.From}
	}
	mark(render.MarkGlass, v.Theme.Violation, blamed...)
	mark(render.MarkOutline, v.Theme.Violation, blamed...)
}

// Overlay draws the handles, and says what the move under the pointer would do.
func (m *Steps) Overlay(r ui.Rect) {
	if !m.pushing() {
		m.ui.Clip(r, func() {
			for _, h := range m.handles() {
				radius := handleRadius
				if h.option == m.considered() {
					radius += 2
				}
				dot := ui.Rect{X: r.X + h.at.X, Y: r.Y + h.at.Y}.Inset(-radius, -radius)
				m.ui.Fill(dot, radius, ui.Color(m.optionColor(*h.option)))
				m.ui.Outline(dot, radius, 1.5, ui.Color(m.viewport.View().Theme.Background))
				m.ui.Icon(dot, ui.IconPlus, 12, ui.Color(m.viewport.View().Theme.Background))
			}
		})
	}
	switch o := m.considered(); {
	case o != nil && o.Violation != nil:
		m.viewport.DrawTip(r, "Breaks the "+string(o.Violation.Rule)+" rule: "+o.Violation.Detail+". It can be kept all the same.")
	case o != nil:
		m.viewport.DrawTip(r, describeMove(o.Move)+" to "+o.Move.To().String())
	case m.module != nil && !slices.ContainsFunc(m.options, offered):
		m.viewport.DrawTip(r, "This module has no legal move. For one, "+m.options[0].Violation.Detail+".")
	case len(m.doc.Scene().Start) == 0:
		m.viewport.DrawTip(r, "There is nothing to move yet. Press 2 to draw the start.")
	}
}

func describeMove(move sim.Move) string {
	switch {
	case move.IsConvex():
		return "Convex " + move.First.String() + " " + move.Second.String()
	case move.Count() > 1:
		return "Run of " + words.Count(move.Count()) + " " + move.First.String()
	default:
		return "Slide " + move.First.String()
	}
}

// Hint implements mode.Mode.
func (m *Steps) Hint() string {
	if most := m.doc.Scene().Rules.MaxMovers; m.module != nil && most > 0 && m.step().Moves() >= most {
		return "This step has as many movers as the rules allow · Right goes on to the next step · Esc lets go"
	}
	if m.module != nil {
		return "Click a green dot to add that move · amber clashes with the step · Esc lets go"
	}
	return "Click a module to see its moves · drag it to push the row ahead, with Shift the whole row · Right goes on to the next step"
}
