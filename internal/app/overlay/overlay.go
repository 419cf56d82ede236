// Package overlay draws the scene with its captions, legend and notices, in the window or as a slide.
package overlay

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// violationHeight is the room kept for the card that names a broken rule.
const violationHeight = 56.0

// A Painter lays out the view and what floats over it.
type Painter struct {
	ui       *ui.Context
	actions  *action.Table
	messages *message.Board
	jobs     *job.Runner
	modes    *mode.Switch
	derived  *derived.State
	play     *player.Player
	viewport *viewport.Viewport
	opener   *opening.Opener

	legendKey  legendKey
	legendRows int
}

type legendKey struct {
	timeline *sim.Timeline
	view     ui.Rect
}

// New returns a painter.
func New(widgets *ui.Context, actions *action.Table, messages *message.Board, jobs *job.Runner, modes *mode.Switch,
	state *derived.State, play *player.Player, view *viewport.Viewport, opener *opening.Opener) *Painter {
	return &Painter{
		ui: widgets, actions: actions, messages: messages, jobs: jobs, modes: modes, derived: state, play: play, viewport: view,
		opener: opener,
	}
}

// DrawScene draws the view and what floats over it.
func (p *Painter) DrawScene(r ui.Rect) {
	// The axis marker has the bottom left corner.
	const axesWidth = 104
	captionRoom := r.Inset(axesWidth, viewport.Margin)
	if r.W < 700 {
		captionRoom.W = r.W - axesWidth - viewport.Margin
	}
	captionRoom = captionRoom.Centered(min(captionRoom.W, 760), captionRoom.H)
	captionStyle := ui.Style{Size: 14, Align: ui.Center}
	free := r.Inset(28, 4)
	free.CutRight(viewport.Margin + 36 - 28) // the view's tools
	if height := p.tallestCaption(captionRoom.W-32, captionStyle); height > 0 && p.modes.ID() == mode.Play {
		free.CutBottom(min(height+20+viewport.Margin, r.H/3))
	}
	inner := r.Inset(viewport.Margin, viewport.Margin)
	tools := inner.CutRight(36)
	inner = inner.Inset(viewport.Margin, 0)
	colors, legendArea := p.layOutLegend(inner.W, 1), ui.Rect{}
	if p.modes.ID().ShowsSchedule() {
		legendArea = inner.CutTop(p.legendRoom(colors, r))
		free.CutTop(inner.Y - free.Y)
		inner.CutTop(ui.Gap)
	} else {
		inner.CutTop(ui.RowHeight) // the editor's counts
	}
	if p.modes.ID() == mode.Play && len(p.derived.Violations()) > 0 {
		free.CutTop(violationHeight)
	}
	p.viewport.Draw(r, free, 1)
	p.ui.Clip(r, func() { p.modes.Current().Overlay(r) })

	p.drawViewTools(tools)
	if caption := p.play.Caption(); caption != "" && p.modes.ID() == mode.Play {
		p.viewport.DrawCaption(captionRoom, caption, captionStyle)
	}
	p.drawEmptyState(r)
	p.drawLegend(colors, legendArea, ui.Left)
	p.drawViolation(&inner, 1)
	p.messages.Draw(inner)
}

func (p *Painter) drawViewTools(r ui.Rect) {
	ids := []action.ID{action.Fit, action.TurnLeft, action.TurnRight, action.Follow, action.XRay, action.Cut}
	card := r.CutTop(float64(len(ids)+1)*30 + 6)
	p.ui.Layer("view tools", card, func() {
		p.ui.Fill(card, 9, p.ui.Theme.Panel)
		p.ui.Outline(card, 9, 1, p.ui.Theme.Border)
		inner := card.Inset(3, 3)
		var presets []action.ID
		for i := range render.Presets() {
			presets = append(presets, action.Face.Nth(i))
		}
		p.actions.Menu(inner.CutTop(30), ui.Button{Icon: ui.IconCube, Look: ui.Flat, Tip: "Standard views"}, presets...)
		for _, id := range ids {
			p.actions.StyledButton(inner.CutTop(30), id, ui.Flat)
		}
	})
}

// drawViolation says what is wrong with the current step, at the top of r, and
// takes that room off r.
func (p *Painter) drawViolation(r *ui.Rect, zoom float64) {
	v := p.play.CurrentViolation()
	if v == nil {
		return
	}
	title, detail := words.ViolationTitle(*v), words.Sentence(v.Detail)+"."
	bold := ui.Style{Size: ui.BodySize * zoom, Bold: true, Color: p.ui.Theme.Danger}
	body := ui.Style{Size: ui.BodySize * zoom}
	mark, pad := 40*zoom, 10*zoom
	width := min(max(p.ui.TextWidth(title, bold), p.ui.TextWidth(detail, body))+1, r.W-mark-pad, 440*zoom)
	height := bold.LineHeight() + p.ui.ParagraphHeight(detail, width, body) + 2*pad
	card := r.CutTop(height).Centered(width+mark+pad, height)
	r.CutTop(ui.Gap)
	p.ui.Card(card, 8*zoom)
	p.ui.Outline(card, 8*zoom, 1, ui.Fade(p.ui.Theme.Danger, 0.7))
	p.ui.Icon(card.CutLeft(mark), ui.IconWarning, 19*zoom, p.ui.Theme.Danger)
	text := ui.Rect{X: card.X, Y: card.Y + pad, W: width, H: height - 2*pad}
	p.ui.Text(text.CutTop(bold.LineHeight()), title, bold)
	p.ui.Paragraph(text, detail, body)
}

// drawEmptyState says what is going on, or what to do, while there is nothing to see.
func (p *Painter) drawEmptyState(r ui.Rect) {
	scene := p.derived.Scene
	if len(scene.Start)+len(scene.Target) > 0 || p.modes.ID() != mode.Play {
		return
	}
	text := "The scene is empty. Press 2 to draw a shape, or D for the demos."
	if p.opener.Loading.Running() {
		text = p.opener.Loading.Describe()
	}
	style := ui.Style{Size: 15, Color: p.ui.Theme.Muted, Align: ui.Center}
	card := r.Centered(min(p.ui.TextWidth(text, style)+32, r.W), 40)
	p.viewport.Backdrop(card, 10)
	p.ui.Text(card, text, style)
}
