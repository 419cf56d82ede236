package viewport

import "cubeflow/internal/ui"

// Margin lies between the edge of the view and what floats over it.
const Margin = 12.0

// Backdrop paints a quiet card that keeps text legible over cubes.
func (v *Viewport) Backdrop(r ui.Rect, radius float64) {
	v.ui.Fill(r, radius, ui.Fade(ui.Color(v.view.Theme.Background), 0.85))
}

// DrawCaption sets text on a card at the bottom of r.
func (v *Viewport) DrawCaption(r ui.Rect, text string, style ui.Style) {
	width := v.ui.BalancedWidth(text, r.W-32, style)
	height := min(v.ui.ParagraphHeight(text, width, style)+20, r.H/2)
	card := r.CutBottom(height).Centered(width+32, height)
	v.ui.Fill(card, 10, ui.Fade(v.ui.Theme.Panel, 0.92))
	v.ui.Paragraph(card.Inset(16, 10), text, style)
}

// DrawTip sets a line or two at the bottom of the view, clear of the axis marker.
func (v *Viewport) DrawTip(view ui.Rect, text string) {
	v.DrawCaption(view.Inset(min(84, view.W/6), Margin), text, ui.Style{Align: ui.Center})
}
