package app

import (
	"fmt"

	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

const (
	overlayMargin = 12.0
	// violationHeight is the room kept for the card that names a broken rule.
	violationHeight = 56.0
)

// drawScene draws the view and what floats over it.
func (a *App) drawScene(r ui.Rect) {
	// The axis marker has the bottom left corner.
	const axesWidth = 104
	captionRoom := r.Inset(axesWidth, overlayMargin)
	if r.W < 700 {
		captionRoom.W = r.W - axesWidth - overlayMargin
	}
	captionRoom = captionRoom.Centered(min(captionRoom.W, 760), captionRoom.H)
	captionStyle := ui.Style{Size: 14, Align: ui.Center}
	free := r.Inset(28, 4)
	if height := a.tallestCaption(captionRoom.W-32, captionStyle); height > 0 && a.mode == modePlay {
		free.CutBottom(min(height+20+overlayMargin, r.H/3))
	}
	if a.mode == modePlay && len(a.violations()) > 0 {
		free.CutTop(violationHeight)
	}
	a.drawViewport(r, free)
	if m, ok := a.modes[a.mode].(overlayer); ok {
		a.ui.Clip(r, func() { m.overlay(r) })
	}

	inner := r.Inset(overlayMargin, overlayMargin)
	a.drawViewTools(inner.CutRight(36))
	inner = inner.Inset(overlayMargin, 0)
	if caption := a.caption(); caption != "" && a.mode == modePlay {
		a.drawCaption(captionRoom, caption, captionStyle)
	}
	a.drawEmptyState(r)
	a.drawLegend(a.drawViolation(&inner, 1), 1)
	a.drawNotices(inner)
}

func (a *App) drawViewTools(r ui.Rect) {
	ids := []string{"fit", "turn-left", "turn-right", "follow", "xray", "cut"}
	card := r.CutTop(float64(len(ids)+1)*30 + 6)
	a.ui.Layer("view tools", card, func() {
		a.ui.Fill(card, 9, a.ui.Theme.Panel)
		a.ui.Outline(card, 9, 1, a.ui.Theme.Border)
		inner := card.Inset(3, 3)
		var presets []string
		for _, preset := range render.Presets() {
			presets = append(presets, presetAction(preset))
		}
		a.actionMenu(inner.CutTop(30), ui.Button{Icon: ui.IconCube, Look: ui.Flat, Tip: "Standard views"}, presets...)
		for _, id := range ids {
			a.styledButton(inner.CutTop(30), id, ui.Flat)
		}
	})
}

// backdrop paints a quiet card that keeps text legible over cubes.
func (a *App) backdrop(r ui.Rect, radius float64) {
	a.ui.Fill(r, radius, ui.Fade(ui.Color(a.view.Theme.Background), 0.85))
}

// drawLegend names the colours, in the top left corner of r.
func (a *App) drawLegend(r ui.Rect, zoom float64) {
	entries := a.stage.Legend(a.view)
	if len(entries) == 0 || !a.mode.showsSchedule() {
		return
	}
	style := ui.Style{Size: 12 * zoom, Color: a.ui.Theme.Muted}
	line, width := style.LineHeight()+2, 0.0
	for _, entry := range entries {
		width = max(width, a.ui.TextWidth(entry.Label, style))
	}
	card := ui.Rect{X: r.X, Y: r.Y, W: min(width+line+17, r.W), H: min(line*float64(len(entries))+8, r.H)}
	card.X -= 6 + (line-10*zoom)/2 // the swatches line up with the edge of r
	a.backdrop(card, ui.Radius)
	rows := card.Inset(6, 4)
	for _, entry := range entries[:min(len(entries), int(rows.H/line+0.01))] {
		row := rows.CutTop(line)
		a.ui.Fill(row.CutLeft(line).Centered(10*zoom, 10*zoom), 2.5*zoom, ui.Color(entry.Color))
		row.CutLeft(2)
		a.ui.Text(row, entry.Label, style)
	}
}

func violationTitle(v sim.Violation) string {
	if v.Step == 0 {
		return fmt.Sprintf("The %s rule is broken", v.Rule)
	}
	return fmt.Sprintf("Step %s breaks the %s rule", count(v.Step), v.Rule)
}

// drawViolation says what is wrong with the current step, at the top of r, and
// takes that room off r. It returns the room left for the legend.
func (a *App) drawViolation(r *ui.Rect, zoom float64) ui.Rect {
	v, whole := a.currentViolation(), *r
	if v == nil {
		return whole
	}
	title, detail := violationTitle(*v), sentence(v.Detail)+"."
	bold := ui.Style{Size: ui.BodySize * zoom, Bold: true, Color: a.ui.Theme.Danger}
	body := ui.Style{Size: ui.BodySize * zoom}
	mark, pad := 40*zoom, 10*zoom
	width := min(max(a.ui.TextWidth(title, bold), a.ui.TextWidth(detail, body))+1, r.W-mark-pad, 440*zoom)
	height := bold.LineHeight() + a.ui.ParagraphHeight(detail, width, body) + 2*pad
	card := r.CutTop(height).Centered(width+mark+pad, height)
	r.CutTop(ui.Gap)
	if card.X-whole.X < 130*zoom {
		whole = *r
	}
	a.ui.Card(card, 8*zoom)
	a.ui.Outline(card, 8*zoom, 1, ui.Fade(a.ui.Theme.Danger, 0.7))
	a.ui.Icon(card.CutLeft(mark), ui.IconWarning, 19*zoom, a.ui.Theme.Danger)
	text := ui.Rect{X: card.X, Y: card.Y + pad, W: width, H: height - 2*pad}
	a.ui.Text(text.CutTop(bold.LineHeight()), title, bold)
	a.ui.Paragraph(text, detail, body)
	return whole
}

// drawCaption sets text on a card at the bottom of r.
func (a *App) drawCaption(r ui.Rect, text string, style ui.Style) {
	width := a.ui.BalancedWidth(text, r.W-32, style)
	height := min(a.ui.ParagraphHeight(text, width, style)+20, r.H/2)
	card := r.CutBottom(height).Centered(width+32, height)
	a.ui.Fill(card, 10, ui.Fade(a.ui.Theme.Panel, 0.92))
	a.ui.Paragraph(card.Inset(16, 10), text, style)
}

// drawEmptyState says what is going on, or what to do, while there is nothing to see.
func (a *App) drawEmptyState(r ui.Rect) {
	scene := a.derived.scene
	if len(scene.Start)+len(scene.Target) > 0 || a.mode != modePlay {
		return
	}
	text := "The scene is empty. Press 2 to draw a shape, or D for the demos."
	if a.playlist.loading.running() {
		text = a.playlist.loading.describe()
	}
	style := ui.Style{Size: 15, Color: a.ui.Theme.Muted, Align: ui.Center}
	card := r.Centered(min(a.ui.TextWidth(text, style)+32, r.W), 40)
	a.backdrop(card, 10)
	a.ui.Text(card, text, style)
}
