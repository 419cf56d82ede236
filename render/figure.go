package render

import (
	"fmt"
	"image"
	"image/draw"
	"io"
	"slices"

	"cubeflow/render/internal/vector"
)

// A Figure is one or more pictures of a stage on a page.
type Figure struct {
	Size   image.Point
	Panels []Panel
	// View gives the page its background and, at the size of its Scale, a title
	// along the top and one legend for all panels along the bottom.
	View View
}

// A Panel is the picture of one instant in an area of a [Figure].
type Panel struct {
	Area image.Rectangle
	Time float64
	View View
}

// A VectorFormat is a kind of file that holds a picture as shapes.
type VectorFormat uint8

// The vector formats.
const (
	SVG VectorFormat = iota
	PDF
	Ipe
)

// DrawFigure returns a figure in pixels. It leaves the stage at the instant of
// the last panel.
func (s *Stage) DrawFigure(f Figure) *image.RGBA {
	dst := image.NewRGBA(image.Rectangle{Max: f.Size})
	if !f.View.Transparent {
		draw.Draw(dst, dst.Rect, image.NewUniform(f.View.Theme.Background), image.Point{}, draw.Src)
	}
	heading := s.visit(f, func(_ int, panel Panel) { s.Draw(dst.SubImage(panel.Area).(*image.RGBA), panel.View) })
	heading.draw(dst)
	s.noteMissing(heading)
	return dst
}

// WriteSVG writes the picture as vectors. Its text stays text.
func (s *Stage) WriteSVG(w io.Writer, size image.Point, view View) error {
	whole := Panel{image.Rectangle{Max: size}, s.time(), view}
	return s.WriteFigure(w, SVG, Figure{size, []Panel{whole}, View{Theme: view.Theme, Transparent: view.Transparent}})
}

// WriteFigure writes a figure as vectors, with exact occlusion. It leaves the
// stage at the instant of the last panel.
func (s *Stage) WriteFigure(w io.Writer, format VectorFormat, f Figure) error {
	if f.Size.X <= 0 || f.Size.Y <= 0 {
		return fmt.Errorf("a picture cannot measure %dx%d", f.Size.X, f.Size.Y)
	}
	newPage, note := vector.NewSVG, s.noteMissing
	switch format {
	case SVG:
		note = func(annotation) {} // whoever shows it brings the fonts
	case PDF:
		newPage = vector.NewPDF
	case Ipe:
		newPage = vector.NewIpe
	}
	page := newPage(w, f.Size)
	if !f.View.Transparent {
		page.Background(f.View.Theme.Background)
	}
	heading := s.visit(f, func(index int, panel Panel) {
		if panel.Area.Size() == f.Size {
			note(s.trace(page, panel.Area, panel.View, ""))
			return
		}
		suffix := fmt.Sprintf("-%d", index+1)
		page.Begin(vector.Group{Name: "panel" + suffix, Clip: panel.Area})
		note(s.trace(page, panel.Area, panel.View, suffix))
		page.End()
	})
	heading.trace(page, "heading")
	note(heading)
	return page.Close()
}

// visit goes to each panel that has any room, and returns the text that they share.
func (s *Stage) visit(f Figure, use func(index int, panel Panel)) annotation {
	var legend []LegendEntry
	for i, panel := range f.Panels {
		if panel.Area.Empty() {
			continue
		}
		s.Seek(panel.Time)
		use(i, panel)
		for _, entry := range s.Legend(panel.View) {
			if f.View.Legend && !slices.Contains(legend, entry) {
				legend = append(legend, entry)
			}
		}
	}
	heading := s.newAnnotation(image.Rectangle{Max: f.Size}, &f.View)
	heading.addTitle(float64(f.Size.X))
	heading.addLegendRow(legend)
	return heading
}
