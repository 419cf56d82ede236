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
	if height := p.tallestCaption(captionRoom.W-32, captionStyle); height > 0 && p.modes.ID() == mode.Play {
		free.CutBottom(min(height+20+viewport.Margin, r.H/3))
	}
	if p.modes.ID() == mode.Play && len(p.derived.Violations()) > 0 {
		free.CutTop(violationHeight)
	}
	p.viewport.Draw(r, free)
	p.ui.Clip(r, func() { p.modes.Current().Overlay(r) })

	inner := r.Inset(viewport.Margin, viewport.Margin)
	p.drawViewTools(inner.CutRight(36))
	inner = inner.Inset(viewport.Margin, 0)
	if caption := p.play.Caption(); caption != "" && p.modes.ID() == mode.Play {
		p.viewport.DrawCaption(captionRoom, caption, captionStyle)
	}
	p.drawEmptyState(r)
	p.drawLegend(p.drawViolation(&inner, 1), 1)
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

// drawLegend names the colours, in the top left corner of r.
func (p *Painter) drawLegend(r ui.Rect, zoom float64) {
	entries := p.derived.Stage.Legend(p.viewport.View())
	if len(entries) == 0 || !p.modes.ID().ShowsSchedule() {
		return
	}
	style := ui.Style{Size: 12 * zoom, Color: p.ui.Theme.Muted}
	line, width := style.LineHeight()+2, 0.0
	for _, entry := range entries {
		width = max(width, p.ui.TextWidth(entry.Label, style))
	}
	card := ui.Rect{X: r.X, Y: r.Y, W: min(width+line+17, r.W), H: min(line*float64(len(entries))+8, r.H)}
	card.X -= 6 + (line-10*zoom)/2 // the swatches line up with the edge of r
	p.viewport.Backdrop(card, ui.Radius)
	rows := card.Inset(6, 4)
	for _, entry := range entries[:min(len(entries), int(rows.H/line+0.01))] {
		row := rows.CutTop(line)
		p.ui.Fill(row.CutLeft(line).Centered(10*zoom, 10*zoom), 2.5*zoom, ui.Color(entry.Color))
		row.CutLeft(2)
		p.ui.Text(row, entry.Label, style)
	}
}

// drawViolation says what is wrong with the current step, at the top of r, and
// takes that room off r. It returns the room left for the legend.
func (p *Painter) drawViolation(r *ui.Rect, zoom float64) ui.Rect {
	v, whole := p.play.CurrentViolation(), *r
	if v == nil {
		return whole
	}
	title, detail := words.ViolationTitle(*v), words.Sentence(v.Detail)+"."
	bold := ui.Style{Size: ui.BodySize * zoom, Bold: true, Color: p.ui.Theme.Danger}
	body := ui.Style{Size: ui.BodySize * zoom}
	mark, pad := 40*zoom, 10*zoom
	width := min(max(p.ui.TextWidth(title, bold), p.ui.TextWidth(detail, body))+1, r.W-mark-pad, 440*zoom)
	height := bold.LineHeight() + p.ui.ParagraphHeight(detail, width, body) + 2*pad
	card := r.CutTop(height).Centered(width+mark+pad, height)
	r.CutTop(ui.Gap)
	if card.X-whole.X < 130*zoom {
		whole = *r
	}
	p.ui.Card(card, 8*zoom)
	p.ui.Outline(card, 8*zoom, 1, ui.Fade(p.ui.Theme.Danger, 0.7))
	p.ui.Icon(card.CutLeft(mark), ui.IconWarning, 19*zoom, p.ui.Theme.Danger)
	text := ui.Rect{X: card.X, Y: card.Y + pad, W: width, H: height - 2*pad}
	p.ui.Text(text.CutTop(bold.LineHeight()), title, bold)
	p.ui.Paragraph(text, detail, body)
	return whole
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
