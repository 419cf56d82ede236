package render

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"cubeflow/assets"
	"cubeflow/render/internal/raster"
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

// An annotation is the text of a picture, laid out for pixels and SVG alike.
type annotation struct {
	plates []plate
	labels []label
}

// A plate is a filled rectangle: a swatch, or the backing of some text.
type plate struct {
	image.Rectangle
	color   color.RGBA
	opacity float64
}

// A label is a line of text, placed by the start or the middle of its baseline.
type label struct {
	text     string
	x, y     float64
	style    textStyle
	centered bool
}

type textStyle struct {
	size float64
	bold bool
}

func (s *Stage) annotate(size image.Point, view *View) annotation {
	var a annotation
	t, scale := &s.typesetter, view.scale()
	width, height, margin := float64(size.X), float64(size.Y), textMargin*scale
	back := func(left, top, right, bottom float64) {
		if padding := 8 * scale; !view.Transparent {
			area := image.Rect(int(left-padding), int(top-padding/2), int(right+padding), int(bottom+padding/2))
			a.plates = append(a.plates, plate{area, view.Theme.Background, 0.8})
		}
	}
	paragraph := func(lines []string, style textStyle, x, top float64, centered bool) {
		widest := 0.0
		for i, line := range lines {
			a.labels = append(a.labels, label{line, x, top + style.size*(1+lineSpacing*float64(i)), style, centered})
			widest = max(widest, t.width(line, style))
		}
		if centered {
			x -= widest / 2
		}
		if len(lines) > 0 {
			back(x, top, x+widest, top+style.size*lineSpacing*float64(len(lines)))
		}
	}

	titleEnd := width - margin
	if entries := s.legendIfShown(view); len(entries) > 0 {
		style := textStyle{size: legendSize * scale}
		rowHeight, indent, widest := 1.55*style.size, 1.5*style.size, 0.0
		for _, entry := range entries {
			widest = max(widest, t.width(printable(entry.Label), style))
		}
		left := width - margin - indent - widest
		back(left, margin, width-margin, margin+rowHeight*float64(len(entries)))
		for i, entry := range entries {
			top := margin + rowHeight*float64(i) + 0.3*style.size
			swatch := image.Rect(0, 0, int(style.size), int(style.size)).Add(image.Pt(int(left), int(top)))
			a.plates = append(a.plates, plate{swatch, entry.Color, 1})
			a.labels = append(a.labels, label{text: printable(entry.Label), x: left + indent, y: top + 0.84*style.size, style: style})
		}
		titleEnd = left - margin
	}
	style := textStyle{size: titleSize * scale, bold: true}
	paragraph(t.wrap(view.Title, style, titleEnd-margin), style, margin, margin-0.2*style.size, false)

	style = textStyle{size: captionSize * scale}
	lines := t.wrap(view.Caption, style, max(width-2*captionInset*scale, width/2))
	paragraph(lines, style, width/2, height-0.8*margin-style.size*lineSpacing*float64(len(lines)), true)
	return a
}

func (s *Stage) legendIfShown(view *View) []LegendEntry {
	if !view.Legend {
		return nil
	}
	return s.Legend(*view)
}

// printable replaces control characters, which no font draws and XML forbids.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// A typesetter measures and draws text. The zero value is ready for use.
type typesetter struct {
	faces map[textStyle]font.Face
}

func (t *typesetter) face(style textStyle) font.Face {
	if face, ok := t.faces[style]; ok {
		return face
	}
	const facesKept = 8 // a window that is resized asks for ever new sizes
	if t.faces == nil || len(t.faces) >= facesKept {
		t.faces = map[textStyle]font.Face{}
	}
	data := assets.RegularFont()
	if style.bold {
		data = assets.BoldFont()
	}
	parsed, err := opentype.Parse(data)
	if err == nil {
		t.faces[style], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: style.size, DPI: 72})
	}
	if err != nil {
		panic("render: a built-in font is damaged: " + err.Error())
	}
	return t.faces[style]
}

func (t *typesetter) width(text string, style textStyle) float64 {
	return float64(font.MeasureString(t.face(style), text)) / 64
}

// wrap breaks text into lines at its own line breaks and between words.
func (t *typesetter) wrap(text string, style textStyle, width float64) []string {
	var lines []string
	for paragraph := range strings.Lines(text) {
		for i, word := range strings.Fields(printable(paragraph)) {
			if last := len(lines) - 1; i > 0 && t.width(lines[last]+" "+word, style) <= width {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return lines
}

func (t *typesetter) draw(dst *image.RGBA, a annotation, view *View) {
	for _, p := range a.plates {
		fill := raster.Color(0).Mix(raster.Pack(p.color), uint32(256*p.opacity)).Unpack()
		draw.Draw(dst, p.Add(dst.Rect.Min), image.NewUniform(fill), image.Point{}, draw.Over)
	}
	for _, l := range a.labels {
		if l.centered {
			l.x -= t.width(l.text, l.style) / 2
		}
		start := fixed.P(dst.Rect.Min.X+int(l.x), dst.Rect.Min.Y+int(l.y))
		drawer := font.Drawer{Dst: dst, Src: image.NewUniform(view.Theme.Text), Face: t.face(l.style), Dot: start}
		drawer.DrawString(l.text)
	}
}
