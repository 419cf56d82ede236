package vector

import (
	"bufio"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"
)

// An ipePage leaves errors to its buffer, which reports the first on Flush.
type ipePage struct {
	out  *bufio.Writer
	size image.Point
}

// NewIpe starts a document for the drawing editor Ipe 7, with a point for each
// pixel. A line of text that pdfLaTeX can set stays text; any other becomes outlines.
func NewIpe(w io.Writer, size image.Point) Page {
	p := ipePage{bufio.NewWriter(w), size}
	p.line(`<?xml version="1.0"?>`)
	p.line(`<!DOCTYPE ipe SYSTEM "ipe.dtd">`)
	p.line(`<ipe version="70218" creator="cubeflow">`)
	p.line(`<preamble>\usepackage{amssymb}</preamble>`)
	p.line(`<ipestyle name="cubeflow">`)
	p.line(`<layout paper="%[1]d %[2]d" origin="0 0" frame="%[1]d %[2]d"/>`, size.X, size.Y)
	p.line(`<pathstyle cap="0" join="1" fillrule="wind"/>`)
	// Ipe knows an opacity only by a name.
	for percent := 1; percent < 100; percent++ {
		p.line(`<opacity name="%d%%" value="%s"/>`, percent, number(float64(percent)/100))
	}
	p.line(`</ipestyle>`)
	p.line(`<page>`)
	return p
}

func (p ipePage) line(format string, args ...any) { fmt.Fprintf(p.out, format+"\n", args...) }

func (p ipePage) point(at Point) string { return number(at.X) + " " + number(float64(p.size.Y)-at.Y) }

func (p ipePage) shape(path Path) string {
	var shape strings.Builder
	for _, part := range path.Parts {
		if len(part) < 2 {
			continue // Ipe refuses a whole file for one such part
		}
		operator := " m "
		for _, at := range part {
			shape.WriteString(p.point(at) + operator)
			operator = " l "
		}
		if !path.Open {
			shape.WriteString("h ")
		}
	}
	return strings.TrimSpace(shape.String())
}

func (p ipePage) Background(c color.RGBA) { p.Path(Rectangle(image.Rectangle{Max: p.size}, Solid(c))) }

func (p ipePage) Begin(g Group) {
	if g.Clip.Empty() {
		p.line(`<group>`)
	} else {
		p.line(`<group clip="%s">`, p.shape(Rectangle(g.Clip, Paint{})))
	}
}

func (p ipePage) End() { p.line(`</group>`) }

func ipeColor(c color.RGBA) string {
	return fmt.Sprintf("%.3f %.3f %.3f", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

func (p ipePage) Path(path Path) {
	shape, percent := p.shape(path), int(math.Round(100*max(path.Fill.Opacity, path.Stroke.Opacity)))
	if shape == "" || percent == 0 {
		return
	}
	attributes := ""
	if path.Fill.Opacity > 0 {
		attributes += ` fill="` + ipeColor(path.Fill.Color) + `"`
	}
	if path.Stroke.Opacity > 0 {
		attributes += ` stroke="` + ipeColor(path.Stroke.Color) + `" pen="` + number(path.Width) + `"`
	}
	if percent < 100 {
		attributes += fmt.Sprintf(` opacity="%d%%"`, percent)
	}
	p.line(`<path%s>%s</path>`, attributes, shape)
}

// ipeEscaper uses named entities, since Ipe reads no numbered ones.
var ipeEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func (p ipePage) Text(t Text) {
	source, ok := latex(t.Words)
	if !ok {
		for _, run := range t.Line.Runs {
			p.Path(t.outline(run))
		}
		return
	}
	face, align := `\sffamily`, "left"
	if t.Style.Bold {
		face += `\bfseries`
	}
	if t.Centered {
		align = "center"
	}
	// LaTeX's own fonts come in few sizes, so the usual one is scaled.
	const usualSize = 10
	p.line(`<text matrix="%[1]s 0 0 %[1]s %s" pos="0 0" transformations="affine" stroke="%s" type="label" halign="%s" valign="baseline">%s</text>`,
		number(t.Style.Size/usualSize), p.point(t.At), ipeColor(t.Color), align, ipeEscaper.Replace(face+" "+source))
}

func (p ipePage) Close() error {
	p.line(`</page>`)
	p.line(`</ipe>`)
	return p.out.Flush()
}
