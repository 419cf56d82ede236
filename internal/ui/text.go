package ui

import (
	"cmp"
	"image"
	"math"
	"sort"
	"strings"

	"cubeflow/internal/base/typeset"
)

// Font sizes, in points.
const (
	SmallSize = 11.5
	BodySize  = 13.0
	TitleSize = 17.0
)

// Align places a text between the sides of its rectangle.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Center
	Right
)

// Style says how to set a text. The zero value is body text in the theme's colour.
type Style struct {
	Size  float64
	Bold  bool
	Color Color
	Align Align
}

// LineHeight returns the distance between the lines of a paragraph.
func (s Style) LineHeight() float64 { return math.Round(cmp.Or(s.Size, BodySize) * 1.4) }

// Muted returns the style of secondary text.
func (c *Context) Muted() Style { return Style{Color: c.Theme.Muted} }

// Small returns the style of footnotes.
func (c *Context) Small() Style { return Style{Size: SmallSize, Color: c.Theme.Muted} }

func (c *Context) inPixels(s Style) typeset.Style {
	return typeset.Style{Size: cmp.Or(s.Size, BodySize) * c.scale, Bold: s.Bold}
}

func (c *Context) set(text string, s Style) *typeset.Line {
	return c.canvas.setter.Line(text, c.inPixels(s))
}

// TextWidth returns the width of one line.
func (c *Context) TextWidth(text string, s Style) float64 { return c.set(text, s).Width / c.scale }

// Text draws one line, centred between the top and bottom of r. A line that is too
// long ends in an ellipsis and shows whole in a tooltip.
func (c *Context) Text(r Rect, text string, s Style) {
	if text == "" {
		return
	}
	c.noteLabel(text, r)
	if c.TextWidth(text, s) > r.W+0.5 {
		c.Tooltip(r, text, "")
		text = strings.TrimRight(text[:c.fitting(text, r.W-c.TextWidth("…", s), s)], " ") + "…"
	}
	c.line(r, text, s)
}

// line draws text whole, whatever the width of r.
func (c *Context) line(r Rect, text string, s Style) {
	width, capHeight := c.set(text, s).Width, c.inPixels(s).CapHeight()
	x := int(math.Round(r.X*c.scale + (r.W*c.scale-width)*float64(s.Align)/2))
	baseline := int(math.Round(r.Center().Y*c.scale + capHeight/2))
	c.add(command{
		kind: textCommand, text: text, bold: s.Bold, size: cmp.Or(s.Size, BodySize) * c.scale,
		color: cmp.Or(s.Color, c.Theme.Text), baseline: baseline,
		box: image.Rect(x, baseline-int(capHeight), x+int(width)+1, baseline),
	})
}

// fitting returns the length in bytes of the longest start of text within width.
func (c *Context) fitting(text string, width float64, s Style) int {
	return c.set(text, s).Fitting(width * c.scale)
}

// Wrap breaks text into lines no wider than width, at spaces where it can. Each
// line keeps the space or line break that ends it, so they join to give text again.
func (c *Context) Wrap(text string, width float64, s Style) []string {
	return c.canvas.setter.Wrap(text, c.inPixels(s), width*c.scale)
}

// BalancedWidth returns about the least width at which text takes no more lines
// than at the given one, so that no word is left alone on the last.
func (c *Context) BalancedWidth(text string, width float64, s Style) float64 {
	lines := len(c.Wrap(text, width, s))
	return float64(sort.Search(int(width), func(narrower int) bool { return len(c.Wrap(text, float64(narrower), s)) <= lines }) + 1)
}

// ParagraphHeight returns the height that Paragraph needs.
func (c *Context) ParagraphHeight(text string, width float64, s Style) float64 {
	return float64(len(c.Wrap(text, width, s))) * s.LineHeight()
}

// Paragraph draws wrapped text from the top of r. What does not fit ends in an ellipsis.
func (c *Context) Paragraph(r Rect, text string, s Style) {
	c.noteLabel(text, r)
	lines := c.Wrap(text, r.W, s)
	for i, line := range lines {
		row := r.CutTop(s.LineHeight())
		if r.H < s.LineHeight()-0.5 && i+1 < len(lines) {
			c.Text(row, strings.Join(lines[i:], ""), s)
			return
		}
		c.line(row, strings.TrimRight(line, " \n"), s)
	}
}
