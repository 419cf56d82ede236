package ui

import "strings"

// Column stacks rows from the top of a panel.
type Column struct {
	ui     *Context
	next   Rect // X, Y and W of the next row
	view   Rect
	scroll *Scroll
}

// Column lays out the rows that fill adds within r, padded, and scrolls them if
// they overflow. It returns their height with the padding.
func (c *Context) Column(r Rect, s *Scroll, fill func(col *Column)) float64 {
	c.scroll(r, s, s.content)
	top := r.Y - s.offset
	col := Column{ui: c, view: r, scroll: s, next: Rect{X: r.X + Padding, Y: top + Padding, W: r.W - 2*Padding}}
	c.Clip(r, func() { fill(&col) })
	s.content = col.next.Y - Gap + Padding - top
	return s.content
}

// Width returns the width of a row.
func (col *Column) Width() float64 { return col.next.W }

// Take returns the next row, of the given height.
func (col *Column) Take(height float64) Rect {
	row := col.next
	row.H = height
	col.next.Y += height + Gap
	return row
}

// Row returns the next row, of the usual height.
func (col *Column) Row() Rect { return col.Take(RowHeight) }

// Reveal scrolls a row into view.
func (col *Column) Reveal(row Rect) {
	col.scroll.offset += min(max(0, row.Bottom()-col.view.Bottom()), row.Y-col.view.Y)
}

// Space leaves a gap.
func (col *Column) Space(height float64) { col.next.Y += height }

// Heading starts a section.
func (col *Column) Heading(title string) {
	col.ui.Text(col.Take(16), strings.ToUpper(title), Style{Size: 10.5, Bold: true, Color: col.ui.Theme.Muted})
}

// Divider draws a line between sections.
func (col *Column) Divider() {
	row := col.Take(11)
	col.ui.Fill(Rect{row.X, row.Y + 5, row.W, 1}, 0, col.ui.Theme.Border)
}

// Paragraph adds wrapped text.
func (col *Column) Paragraph(text string, s Style) {
	if text != "" {
		col.ui.Paragraph(col.Take(col.ui.ParagraphHeight(text, col.next.W, s)), text, s)
	}
}

// Note adds wrapped text after a coloured icon: a verdict or a warning.
func (col *Column) Note(icon Icon, tint Color, text string) {
	const indent = iconSize + 8
	style := Style{Size: 12.5}
	row := col.Take(col.ui.ParagraphHeight(text, col.next.W-indent, style))
	mark := row.CutLeft(indent)
	col.ui.Icon(Rect{mark.X, mark.Y, iconSize, style.LineHeight()}, icon, iconSize-1, tint)
	col.ui.Paragraph(row, text, style)
}

// Labelled adds a row with a label, and returns the rest of it for a widget.
func (col *Column) Labelled(label string) Rect {
	row := col.Row()
	col.ui.Text(row.CutLeft(min(96, row.W*0.32)), label, col.ui.Muted())
	return row
}

// Figure adds a line with a name at the left and its value at the right.
func (col *Column) Figure(name, value string) {
	row := col.Take(15)
	col.ui.Text(row.CutLeft(col.ui.TextWidth(name, Style{})+Gap), name, col.ui.Muted())
	col.ui.Text(row, value, Style{Align: Right})
}
