package overlay

import "cubeflow/internal/ui"

// DrawBare fills r with the scene, its title and its caption, and no tools.
func (p *Painter) DrawBare(r ui.Rect) {
	titleStyle, captionStyle := ui.Style{Size: 15, Bold: true}, ui.Style{Size: 14, Align: ui.Center}
	inner := r.Inset(14, 10)
	title := inner.CutTop(titleStyle.LineHeight())
	colors := p.layOutLegend(inner.W, 1)
	legend := inner.CutTop(p.legendRoom(colors, r))
	captionRoom, free := inner.Centered(min(inner.W, 760), inner.H), inner
	if height := p.tallestCaption(captionRoom.W-32, captionStyle); height > 0 {
		free.CutBottom(min(height+20, r.H/3))
	}
	p.viewport.Draw(r, free, 1)

	p.slideText(title, p.derived.Title(), titleStyle)
	p.drawLegend(colors, legend, ui.Left)
	if caption := p.play.Caption(); caption != "" {
		p.viewport.DrawCaption(captionRoom, caption, captionStyle)
	}
	if p.opener.Loading.Running() {
		p.drawEmptyState(r)
	}
	p.drawViolation(&inner, 1)
	p.messages.Draw(inner)
}
