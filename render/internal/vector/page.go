// Package vector writes flat shapes and text as SVG, PDF or Ipe. All three get
// the same shapes in the same order, so they show the same picture.
package vector

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"cubeflow/internal/base/typeset"
)

// A Point is a position in pixels from the top left corner.
type Point = typeset.Point

// A Page is a document being written. What comes later covers what came before.
type Page interface {
	// Background fills the page.
	Background(color.RGBA)
	// Begin opens a group, which lasts until the matching End.
	Begin(Group)
	End()
	Path(Path)
	Text(Text)
	// Close finishes the document, and returns the first error in writing it.
	Close() error
}

// A Group is a set of shapes that a drawing program selects as one.
type Group struct {
	Name string
	// Clip, unless it is empty, hides all outside it.
	Clip image.Rectangle
}

// A Paint is a colour that may be seen through. The zero value paints nothing.
type Paint struct {
	Color   color.RGBA
	Opacity float64
}

// Solid returns the paint that hides all below it.
func Solid(c color.RGBA) Paint { return Paint{c, 1} }

// A Path is some polygons, filled by the non-zero rule or outlined with round
// joins. Only a solid path may have both a Fill and a Stroke.
type Path struct {
	Parts [][]Point
	// Open leaves out the line from the last point of each part to its first.
	Open         bool
	Fill, Stroke Paint
	Width        float64
}

// Rectangle returns a filled rectangle.
func Rectangle(r image.Rectangle, fill Paint) Path {
	left, top, right, bottom := float64(r.Min.X), float64(r.Min.Y), float64(r.Max.X), float64(r.Max.Y)
	return Path{Parts: [][]Point{{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}}, Fill: fill}
}

// A Text is one line.
type Text struct {
	// Words must be [typeset.Printable], and Line is how they are set in Style.
	Words string
	Style typeset.Style
	Line  *typeset.Line
	// At is the start of the baseline, or its middle if Centered. A format that
	// is shown in other fonts keeps that point in place.
	At       Point
	Centered bool
	Color    color.RGBA
}

// Start returns the left end of the baseline.
func (t Text) Start() Point {
	if t.Centered {
		return Point{X: t.At.X - t.Line.Width/2, Y: t.At.Y}
	}
	return t.At
}

// outline returns the shapes of the letters in one run of the text.
func (t Text) outline(run typeset.Run) Path {
	start, parts := t.Start(), run.Outline()
	for _, part := range parts {
		for i, p := range part {
			part[i] = Point{X: start.X + p.X, Y: start.Y + p.Y}
		}
	}
	return Path{Parts: parts, Fill: Solid(t.Color)}
}

func number(value float64) string {
	return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64)
}
