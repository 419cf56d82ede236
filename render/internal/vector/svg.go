package vector

import (
	"bufio"
	"fmt"
	"html"
	"image"
	"image/color"
	"io"
)

// An svgPage leaves errors to its buffer, which reports the first on Flush.
type svgPage struct {
	out  *bufio.Writer
	size image.Point
}

// NewSVG starts an SVG document, in which all text stays text.
func NewSVG(w io.Writer, size image.Point) Page {
	p := svgPage{bufio.NewWriter(w), size}
	p.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"`+
		` stroke-linejoin="round" font-family="Go, Helvetica, Arial, 'DejaVu Sans', sans-serif">`, size.X, size.Y)
	return p
}

func (p svgPage) line(format string, args ...any) { fmt.Fprintf(p.out, format+"\n", args...) }

func (p svgPage) Background(c color.RGBA) {
	p.line(`<rect id="background" width="%d" height="%d"%s/>`, p.size.X, p.size.Y, svgPaint("fill", Solid(c)))
}

func (p svgPage) Begin(g Group) {
	if g.Clip.Empty() {
		p.line(`<g id="%s">`, g.Name)
		return
	}
	p.line(`<clipPath id="%s-clip"><rect x="%d" y="%d" width="%d" height="%d"/></clipPath>`, g.Name, g.Clip.Min.X, g.Clip.Min.Y, g.Clip.Dx(), g.Clip.Dy())
	p.line(`<g id="%[1]s" clip-path="url(#%[1]s-clip)">`, g.Name)
}

func (p svgPage) End() { p.line(`</g>`) }

func (p svgPage) Path(path Path) {
	fmt.Fprint(p.out, `<path d="`)
	for _, part := range path.Parts {
		separator := "M"
		for _, point := range part {
			fmt.Fprint(p.out, separator, number(point.X), " ", number(point.Y))
			separator = " "
		}
		if !path.Open {
			fmt.Fprint(p.out, "z")
		}
	}
	attributes := svgPaint("fill", path.Fill)
	if path.Stroke.Opacity > 0 {
		attributes += svgPaint("stroke", path.Stroke) + ` stroke-width="` + number(path.Width) + `"`
	}
	p.line(`"%s/>`, attributes)
}

func svgPaint(attribute string, paint Paint) string {
	if paint.Opacity == 0 {
		return " " + attribute + `="none"`
	}
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, attribute, paint.Color.R, paint.Color.G, paint.Color.B)
	if paint.Opacity < 1 {
		text += fmt.Sprintf(` %s-opacity="%s"`, attribute, number(paint.Opacity))
	}
	return text
}

func (p svgPage) Text(t Text) {
	attributes := svgPaint("fill", Solid(t.Color))
	if t.Style.Bold {
		attributes += ` font-weight="bold"`
	}
	if t.Centered {
		attributes += ` text-anchor="middle"`
	}
	p.line(`<text x="%s" y="%s" font-size="%s"%s>%s</text>`, number(t.At.X), number(t.At.Y), number(t.Style.Size), attributes, html.EscapeString(t.Words))
}

func (p svgPage) Close() error {
	p.line(`</svg>`)
	return p.out.Flush()
}
