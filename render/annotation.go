package render

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"strings"

	"cubeflow/internal/base/typeset"
	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/vector"
)

// Sizes in pixels at scale 1.
const (
	textMargin  = 28
	titleSize   = 30
	captionSize = 22
	legendSize  = 15
	// A caption keeps this far from both sides, clear of the axis marker.
	captionInset = 120
	lineSpacing  = 1.35
)

// An annotation is the text of a picture, laid out for pixels and vectors alike.
// Its positions are those of the page on which the picture has its area.
type annotation struct {
	setter *typeset.Setter
	view   *View
	area   image.Rectangle

	shapes []vector.Path // filled, below the text
	texts  []vector.Text
	taken  []image.Rectangle // where no further label may go
}

func (s *Stage) newAnnotation(area image.Rectangle, view *View) annotation {
	return annotation{setter: &s.setter, view: view, area: area}
}

// annotate lays out the text of a composed picture.
func (s *Stage) annotate(c *composer, area image.Rectangle) annotation {
	a := s.newAnnotation(area, c.view)
	titleEnd := float64(area.Max.X)
	if c.view.Legend {
		titleEnd = a.addLegend(s.Legend(*c.view))
	}
	a.addTitle(titleEnd)
	a.addCaption()
	s.addLabels(&a, c)
	return a
}

// TextHeights returns how far a view's title reaches from the top of a picture,
// and its caption from the bottom, in pixels.
func (s *Stage) TextHeights(size image.Point, view View) (title, caption int) {
	a := s.newAnnotation(image.Rectangle{Max: size}, &view)
	if a.addTitle(float64(size.X)); len(a.taken) > 0 {
		title, a.taken = a.taken[0].Max.Y, nil
	}
	if a.addCaption(); len(a.taken) > 0 {
		caption = size.Y - a.taken[0].Min.Y
	}
	return title, caption
}

func (a *annotation) style(size float64, bold bool) typeset.Style {
	return typeset.Style{Size: size * a.view.scale(), Bold: bold}
}

func (a *annotation) margin() float64 { return textMargin * a.view.scale() }

// wrap breaks text into lines at its own line breaks and between words, and
// returns them with the width of the widest.
func (a *annotation) wrap(text string, style typeset.Style, width float64) (lines []string, widest float64) {
	for _, line := range a.setter.Wrap(text, style, width) {
		if line = strings.Join(strings.FieldsFunc(typeset.Printable(line), func(r rune) bool { return r == ' ' }), " "); line != "" {
			lines, widest = append(lines, line), max(widest, a.setter.Line(line, style).Width)
		}
	}
	return lines, widest
}

// write adds lines of text downward from top, starting at x or centred on it.
func (a *annotation) write(lines []string, style typeset.Style, x, top float64, centered bool) {
	for i, line := range lines {
		at := vector.Point{X: x, Y: top + style.Size*(1+lineSpacing*float64(i))}
		if at.Y > float64(a.area.Min.Y) && at.Y-style.Size < float64(a.area.Max.Y) {
			a.texts = append(a.texts, vector.Text{
				Words: line, Style: style, Line: a.setter.Line(line, style), At: at, Centered: centered, Color: a.view.Theme.Text,
			})
		}
	}
}

// back reserves room for text, and dims the scene behind it.
func (a *annotation) back(left, top, width, height float64) {
	padding := 8 * a.view.scale()
	area := image.Rect(int(left-padding), int(top-padding/2), int(left+width+padding), int(top+height+padding/2))
	if a.taken = append(a.taken, area); !a.view.Transparent {
		a.shapes = append(a.shapes, vector.Rectangle(area, vector.Paint{Color: a.view.Theme.Background, Opacity: 0.8}))
	}
}

func heightOf(lines []string, style typeset.Style) float64 {
	return style.Size * lineSpacing * float64(len(lines))
}

func (a *annotation) addTitle(end float64) {
	style, left := a.style(titleSize, true), float64(a.area.Min.X)+a.margin()
	if lines, width := a.wrap(a.view.Title, style, max(end-a.margin()-left, float64(a.area.Dx())/3)); len(lines) > 0 {
		top := float64(a.area.Min.Y) + a.margin() - 0.2*style.Size
		a.back(left, top, width, heightOf(lines, style))
		a.write(lines, style, left, top, false)
	}
}

func (a *annotation) addCaption() {
	style, room := a.style(captionSize, false), float64(a.area.Dx())
	if lines, width := a.wrap(a.view.Caption, style, max(room-2*captionInset*a.view.scale(), room/2)); len(lines) > 0 {
		middle, top := float64(a.area.Min.X)+room/2, float64(a.area.Max.Y)-0.8*a.margin()-heightOf(lines, style)
		a.back(middle-width/2, top, width, heightOf(lines, style))
		a.write(lines, style, middle, top, true)
	}
}

// Sizes in a legend, as multiples of that of its letters.
const legendIndent, legendRowHeight, legendGap = 1.5, 1.55, 1.6

// addLegend adds a column in the top right corner, and returns its left side.
func (a *annotation) addLegend(entries []LegendEntry) (left float64) {
	if len(entries) == 0 {
		return float64(a.area.Max.X)
	}
	style, width := a.style(legendSize, false), 0.0
	for _, entry := range entries {
		width = max(width, a.entryWidth(entry, style))
	}
	left, top := float64(a.area.Max.X)-a.margin()-width, float64(a.area.Min.Y)+a.margin()
	a.back(left, top, width, legendRowHeight*style.Size*float64(len(entries)))
	for i, entry := range entries {
		a.addEntry(entry, style, left, top+legendRowHeight*style.Size*float64(i))
	}
	return left
}

// addLegendRow adds a row along the bottom, in letters small enough to fit.
func (a *annotation) addLegendRow(entries []LegendEntry) {
	style := a.style(legendSize, false)
	width := -legendGap * style.Size
	for _, entry := range entries {
		width += a.entryWidth(entry, style) + legendGap*style.Size
	}
	if room := 0.96 * float64(a.area.Dx()); width > room {
		style.Size, width = style.Size*room/width, room
	}
	left := float64(a.area.Min.X) + (float64(a.area.Dx())-width)/2
	for _, entry := range entries {
		a.addEntry(entry, style, left, float64(a.area.Max.Y)-a.margin()/2-legendRowHeight*style.Size)
		left += a.entryWidth(entry, style) + legendGap*style.Size
	}
}

func (a *annotation) entryWidth(entry LegendEntry, style typeset.Style) float64 {
	return legendIndent*style.Size + a.setter.Line(typeset.Printable(entry.Label), style).Width
}

func (a *annotation) addEntry(entry LegendEntry, style typeset.Style, left, top float64) {
	swatch := image.Rect(0, 0, int(style.Size), int(style.Size)).Add(image.Pt(int(left), int(top+0.3*style.Size)))
	a.shapes = append(a.shapes, vector.Rectangle(swatch, vector.Solid(entry.Color)))
	a.write([]string{typeset.Printable(entry.Label)}, style, left+legendIndent*style.Size, top+0.14*style.Size, false)
}

func (a annotation) draw(dst *image.RGBA) {
	paint := func(mask *image.Alpha, at image.Point, c color.RGBA, opacity float64) {
		ink := image.NewUniform(raster.Color(0).Mix(raster.Pack(c), uint32(256*opacity)).Unpack())
		draw.DrawMask(dst, mask.Rect.Add(at), ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
	}
	for _, shape := range a.shapes {
		paint(typeset.Fill(shape.Parts, dst.Rect), image.Point{}, shape.Fill.Color, shape.Fill.Opacity)
	}
	for _, text := range a.texts {
		start := text.Start()
		paint(text.Line.Mask(), image.Pt(int(math.Round(start.X)), int(math.Round(start.Y))), text.Color, 1)
	}
}

func (a annotation) trace(page vector.Page, group string) {
	if len(a.texts) == 0 {
		return
	}
	page.Begin(vector.Group{Name: group})
	for _, shape := range a.shapes {
		page.Path(shape)
	}
	for _, text := range a.texts {
		page.Text(text)
	}
	page.End()
}

func (s *Stage) noteMissing(a annotation) {
	const mostNamed = 12
	for _, text := range a.texts {
		for _, letter := range text.Line.Missing {
			if len(s.missing) < mostNamed && !slices.Contains(s.missing, letter) {
				s.missing = append(s.missing, letter)
			}
		}
	}
}

// Omissions says in words what the pictures drawn so far had to leave out.
func (s *Stage) Omissions() []string {
	var omissions, letters []string
	for _, letter := range s.missing {
		letters = append(letters, fmt.Sprintf("%#U", letter))
	}
	if len(letters) > 0 {
		omissions = append(omissions, "some letters are drawn as boxes, since no installed font has them: "+strings.Join(letters, ", "))
	}
	if s.crowdedOut > 0 {
		omissions = append(omissions, fmt.Sprintf("there was no room for %d of the labels: make the picture larger, or zoom in", s.crowdedOut))
	}
	return omissions
}
