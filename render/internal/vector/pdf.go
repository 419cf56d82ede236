package vector

import (
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// A pdfPage leaves errors to its document, which reports the first at the end.
type pdfPage struct {
	out     io.Writer
	pdf     *fpdf.Fpdf
	size    image.Point
	clipped []bool // for each open group
	// pen is what the document paints with now. Its zero fields are unknown.
	pen     Path
	opacity float64
}

// NewPDF starts a PDF document of one page, with a point for each pixel. Text
// in the built-in fonts stays text, with those fonts embedded; the rest becomes
// outlines.
func NewPDF(w io.Writer, size image.Point) Page {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(size.X), Ht: float64(size.Y)}})
	// The same figure gives the same file.
	pdf.SetCatalogSort(true)
	pdf.SetCreationDate(time.Unix(0, 0).UTC())
	pdf.SetModificationDate(time.Unix(0, 0).UTC())
	pdf.SetCreator("cubeflow", false)
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	return &pdfPage{out: w, pdf: pdf, size: size, opacity: 1}
}

func (p *pdfPage) Background(c color.RGBA) { p.Path(Rectangle(image.Rectangle{Max: p.size}, Solid(c))) }

func (p *pdfPage) Begin(g Group) {
	if p.clipped = append(p.clipped, !g.Clip.Empty()); !g.Clip.Empty() {
		p.setOpacity(1) // which End brings back
		p.pdf.ClipRect(float64(g.Clip.Min.X), float64(g.Clip.Min.Y), float64(g.Clip.Dx()), float64(g.Clip.Dy()), false)
	}
}

func (p *pdfPage) End() {
	last := len(p.clipped) - 1
	if p.clipped[last] {
		p.pdf.ClipEnd()
		p.pen, p.opacity = Path{}, 1
	}
	p.clipped = p.clipped[:last]
}

func (p *pdfPage) setOpacity(opacity float64) {
	// Each opacity is an object in the file.
	if opacity = math.Round(opacity*100) / 100; opacity != p.opacity {
		p.pdf.SetAlpha(opacity, "Normal")
		p.opacity = opacity
	}
}

func (p *pdfPage) setFill(fill Paint) {
	if c := fill.Color; fill != p.pen.Fill {
		p.pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
		p.pen.Fill = fill
	}
}

func (p *pdfPage) Path(path Path) {
	if len(path.Parts) == 0 {
		return
	}
	p.setOpacity(max(path.Fill.Opacity, path.Stroke.Opacity))
	style := ""
	if path.Fill.Opacity > 0 {
		style = "F"
		p.setFill(path.Fill)
	}
	if c := path.Stroke.Color; path.Stroke.Opacity > 0 {
		style += "D"
		if path.Stroke != p.pen.Stroke || path.Width != p.pen.Width {
			p.pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
			p.pdf.SetLineWidth(path.Width)
			p.pen.Stroke, p.pen.Width = path.Stroke, path.Width
		}
	}
	for _, part := range path.Parts {
		p.pdf.MoveTo(part[0].X, part[0].Y)
		for _, point := range part[1:] {
			p.pdf.LineTo(point.X, point.Y)
		}
		if !path.Open {
			p.pdf.ClosePath()
		}
	}
	p.pdf.DrawPath(style)
}

func (p *pdfPage) Text(t Text) {
	start := t.Start()
	for _, run := range t.Line.Runs {
		// The library knows only the letters that fit in 16 bits.
		if run.Font == nil || strings.ContainsFunc(run.Text, func(r rune) bool { return r > 0xffff }) {
			p.Path(t.outline(run))
			continue
		}
		if p.pdf.GetFontDesc(run.Font.Name, "") == (fpdf.FontDescType{}) {
			p.pdf.AddUTF8FontFromBytes(run.Font.Name, "", slices.Clone(run.Font.TTF)) // it writes into them
		}
		p.pdf.SetFont(run.Font.Name, "", t.Style.Size)
		p.setOpacity(1)
		p.setFill(Solid(t.Color))
		p.pdf.SetTextColor(int(t.Color.R), int(t.Color.G), int(t.Color.B))
		p.pdf.Text(start.X+run.X, start.Y, run.Text)
	}
}

func (p *pdfPage) Close() error { return p.pdf.Output(p.out) }
