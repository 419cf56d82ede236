package typeset

import (
	"image"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

// widestMask is the width in pixels of the widest picture.
const widestMask = 1 << 15

// A Point is a position in pixels, with y downward.
type Point struct{ X, Y float64 }

// A Line is text that has been set. Positions in it count from the left end of
// its baseline. It is only to be read.
type Line struct {
	Width float64
	// Runs go from left to right.
	Runs []Run
	// Missing lists the letters that no font has. Each is drawn as a box.
	Missing []rune

	text     string
	advances []float64 // by letter
	mask     *image.Alpha
}

// A Run is a stretch of a line in one font and one direction.
type Run struct {
	X    float64
	Text string
	// Font, if not nil, draws the run rightly when given Text letter by letter.
	Font *BuiltIn

	face   *font.Face
	scale  float64 // pixels to a unit of the font
	glyphs []glyph
}

type glyph struct {
	id font.GID
	at Point
}

// Fitting returns the length in bytes of the longest start of the text that is
// no wider than width.
func (l *Line) Fitting(width float64) int {
	letter := 0
	for offset := range l.text {
		if width -= l.advances[letter]; width < -0.01 && l.advances[letter] > 0 {
			return offset
		}
		letter++
	}
	return len(l.text)
}

// Mask returns the line's ink.
func (l *Line) Mask() *image.Alpha {
	if l.mask == nil {
		var polygons [][]Point
		for _, run := range l.Runs {
			polygons = append(polygons, run.Outline()...)
		}
		l.mask = Fill(polygons, image.Rect(-widestMask, -widestMask, widestMask, widestMask))
	}
	return l.mask
}

// Outline returns the run's letters as polygons, to be filled by the non-zero rule.
func (r Run) Outline() [][]Point {
	const piecesPerCurve = 8
	var polygons [][]Point
	for _, g := range r.glyphs {
		if g.at.X > widestMask {
			break
		}
		outline, _ := r.face.GlyphDataOutline(g.id)
		for _, segment := range outline.Segments {
			var controls []Point
			for _, p := range segment.ArgsSlice() {
				controls = append(controls, Point{g.at.X + float64(p.X)*r.scale, g.at.Y - float64(p.Y)*r.scale})
			}
			if segment.Op == opentype.SegmentOpMoveTo || len(polygons) == 0 {
				polygons = append(polygons, controls)
				continue
			}
			polygon := &polygons[len(polygons)-1]
			curve := append([]Point{(*polygon)[len(*polygon)-1]}, controls...)
			for i := 1; i < piecesPerCurve && len(curve) > 2; i++ {
				*polygon = append(*polygon, bezier(curve, float64(i)/piecesPerCurve))
			}
			*polygon = append(*polygon, curve[len(curve)-1])
		}
	}
	return polygons
}

// bezier returns a point of a curve, by de Casteljau's method.
func bezier(controls []Point, t float64) Point {
	points := slices.Clone(controls)
	for ; len(points) > 1; points = points[:len(points)-1] {
		for i, next := range points[1:] {
			points[i] = Point{points[i].X + t*(next.X-points[i].X), points[i].Y + t*(next.Y-points[i].Y)}
		}
	}
	return points[0]
}

// Fill returns how much of each pixel within clip some polygons cover.
func Fill(polygons [][]Point, clip image.Rectangle) *image.Alpha {
	var bounds image.Rectangle
	for _, polygon := range polygons {
		for _, p := range polygon {
			x, y := int(math.Floor(p.X)), int(math.Floor(p.Y))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	mask := image.NewAlpha(bounds.Intersect(clip))
	if mask.Rect.Empty() {
		return mask
	}
	path := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	for _, polygon := range polygons {
		to := path.MoveTo
		for _, p := range polygon {
			to(float32(p.X-float64(mask.Rect.Min.X)), float32(p.Y-float64(mask.Rect.Min.Y)))
			to = path.LineTo
		}
		path.ClosePath()
	}
	path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}
