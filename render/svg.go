package render

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"

	"cubeflow/render/internal/raster"
)

// WriteSVG writes the picture as vectors. Its text stays text.
func (s *Stage) WriteSVG(w io.Writer, size image.Point, view View) error {
	if size.X <= 0 || size.Y <= 0 {
		return fmt.Errorf("a picture cannot measure %dx%d", size.X, size.Y)
	}
	view.Samples = 1
	c := s.compose(size, &view)
	var shadow []raster.Face
	if c.shadowed {
		shadow, c.picture.Glass[0].Faces = c.picture.Glass[0].Faces, nil
	}
	for i := range c.picture.Glass {
		// Glass behind glass would show through, and blur the shape.
		glass := &c.picture.Glass[i]
		glass.Faces = s.rasterizer.Look(c.picture, glass.Faces).Seen()
	}
	svg := svgWriter{Writer: bufio.NewWriter(w), picture: c.picture, sight: s.rasterizer.Look(c.picture, c.picture.Solid)}
	svg.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d">`, size.X, size.Y)
	if !view.Transparent {
		svg.printf(`<rect id="background" width="%d" height="%d" fill="%s"/>`, size.X, size.Y, hex(view.Theme.Background))
	}
	// The whole grid lies under the cubes, which cover it exactly. Only what
	// passes in front of a cube is drawn again.
	svg.printf(`<g id="grid">`)
	for _, stroke := range c.picture.Guides {
		svg.stroke(stroke)
	}
	svg.shadow(shadow)
	svg.printf(`</g>`)
	svg.printf(`<g id="cubes" stroke-width="%s" stroke-linejoin="round">`, number(c.picture.EdgeWidth))
	for _, piece := range c.backToFront() {
		svg.piece(piece)
	}
	svg.printf(`</g>`)
	svg.printf(`<g id="marks">`)
	for _, stroke := range c.picture.Guides {
		svg.strokeInParts(stroke, func(at raster.Vec) float64 {
			if !svg.sight.Hides(at) && svg.sight.Hides(raster.Vec{X: at.X, Y: at.Y, Depth: math.MaxFloat64}) {
				return 1
			}
			return 0
		})
	}
	for _, stroke := range c.picture.Marks {
		svg.strokeInParts(stroke, func(at raster.Vec) float64 {
			if svg.sight.Hides(at) {
				return stroke.Hidden
			}
			return 1
		})
	}
	svg.printf(`</g>`)
	svg.annotation(s.annotate(size, &view), view.Theme.Text)
	svg.printf(`</svg>`)
	return svg.Flush()
}

// An svgWriter leaves errors to its buffer, which reports the first on Flush.
type svgWriter struct {
	*bufio.Writer
	picture *raster.Picture
	sight   *raster.Sight
}

func (w svgWriter) printf(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func number(value float64) string {
	return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64)
}

// pathThrough returns the data of an open path.
func pathThrough(points ...raster.Vec) string {
	words := make([]string, 0, 2*len(points))
	for _, p := range points {
		words = append(words, number(p.X), number(p.Y))
	}
	return "M" + strings.Join(words, " ")
}

// shadow writes the faces as one path, so that they do not darken each other.
func (w svgWriter) shadow(faces []raster.Face) {
	if len(faces) == 0 {
		return
	}
	var path strings.Builder
	shape := w.picture.Shapes[faces[0].Axis]
	for _, face := range faces {
		corner := face.Center.Add(shape.Corner)
		path.WriteString(pathThrough(corner, corner.Add(shape.U), corner.Add(shape.U).Add(shape.V), corner.Add(shape.V)) + "z")
	}
	w.printf(`<path d="%s" fill="%s" fill-opacity="%s"/>`, &path, hex(faces[0].Color.Unpack()), number(shadowOpacity))
}

func (w svgWriter) piece(p piece) {
	shape := w.picture.Shapes[p.face.Axis]
	at := func(u, v float64) raster.Vec {
		return p.face.Center.Add(shape.Corner).Add(shape.U.Scale(u)).Add(shape.V.Scale(v))
	}
	outline := func(part patch) []raster.Vec {
		return []raster.Vec{at(part.u[0], part.v[0]), at(part.u[1], part.v[0]), at(part.u[1], part.v[1]), at(part.u[0], part.v[1])}
	}
	corners := outline(p.patch)
	area := pathThrough(corners...) + "z"
	edges := area
	if p.seam >= 0 {
		// Go round from the seam, and stop short of it.
		edges = pathThrough(append(corners[p.seam+1:4:4], corners[:p.seam+1]...)...)
	}

	if p.glass != nil {
		tint, fill := hex(p.face.Color.Unpack()), p.glass.Fill[p.face.Axis]
		w.printf(`<path d="%s" fill="%s" fill-opacity="%s"/>`, area, tint, number(fill))
		if p.glass.Edge > fill {
			// Neighbours share an edge, so each draws it at half strength.
			w.printf(`<path d="%s" fill="none" stroke="%s" stroke-opacity="%s"/>`, edges, tint, number((p.glass.Edge-fill)/2))
		}
		return
	}
	var light uint32
	for corner := range 4 {
		light += uint32(p.face.Light.At(corner))
	}
	// A face has one colour here, so its occlusion is kept faint.
	fill := p.face.Color.Dimmed(128 + light/8)
	body, line := hex(fill.Unpack()), hex(fill.Dimmed(uint32(256*(1-w.picture.EdgeStrength))).Unpack())
	if p.seam < 0 {
		w.printf(`<path d="%s" fill="%s" stroke="%s"/>`, area, body, line)
	} else {
		w.printf(`<path d="%s" fill="%[2]s" stroke="%[2]s"/>`, area, body)
		w.printf(`<path d="%s" fill="none" stroke="%s"/>`, edges, line)
	}

	var pattern string
	switch p.face.Pattern {
	case raster.Stud:
		const low, high = 0.5 - raster.StudSide/2, 0.5 + raster.StudSide/2
		stud := patch{[2]float64{max(low, p.u[0]), min(high, p.u[1])}, [2]float64{max(low, p.v[0]), min(high, p.v[1])}}
		if stud.u[0] < stud.u[1] && stud.v[0] < stud.v[1] {
			pattern = pathThrough(outline(stud)...) + "z"
		}
	case raster.Hatch:
		pattern = hatching(at)
	}
	if pattern != "" {
		w.printf(`<path d="%s" fill-opacity="%s"/>`, pattern, number(raster.PatternOpacity))
	}
}

// hatching returns the path of the stripes on a whole face, along which u+v
// is constant.
func hatching(at func(u, v float64) raster.Vec) string {
	var path strings.Builder
	for stripe := range 2*raster.HatchStripes + 1 {
		middle := float64(stripe) / raster.HatchStripes
		low, high := max(middle-0.25/raster.HatchStripes, 0), min(middle+0.25/raster.HatchStripes, 2)
		var one, other []raster.Vec
		for _, sum := range []float64{low, middle, high} {
			one = append(one, at(min(sum, 1), max(sum-1, 0)))
			other = append(other, at(max(sum-1, 0), min(sum, 1)))
		}
		path.WriteString(pathThrough(append(one, other[2], other[1], other[0])...) + "z")
	}
	return path.String()
}

// strokeInParts writes a stroke with its opacity scaled, pixel by pixel, by a
// function of the position.
func (w svgWriter) strokeInParts(s raster.Stroke, visibility func(raster.Vec) float64) {
	count := math.Ceil(s.Length())
	at := func(i float64) float64 { return visibility(s.From.Toward(s.To, (i+0.5)/count)) }
	for start, end := 0.0, 1.0; start < count; end++ {
		if end < count && at(end) == at(start) {
			continue
		}
		part := s.Part(start/count, end/count)
		part.Opacity = [2]float64{part.Opacity[0] * at(start), part.Opacity[1] * at(start)}
		w.stroke(part)
		start = end
	}
}

func (w svgWriter) stroke(s raster.Stroke) {
	opacity := (s.Opacity[0] + s.Opacity[1]) / 2
	switch {
	case opacity < 0.005:
	case math.Abs(s.Opacity[0]-s.Opacity[1]) > 0.08:
		// Short steps stand in for a gradient, which not every reader of SVG keeps.
		w.stroke(s.Part(0, 0.5))
		w.stroke(s.Part(0.5, 1))
	case s.Width[0] == s.Width[1]:
		w.printf(`<path d="%s" stroke="%s" stroke-width="%s" stroke-opacity="%s"/>`,
			pathThrough(s.From, s.To), hex(s.Color.Unpack()), number(s.Width[0]), number(opacity))
	default:
		side := raster.Vec{X: s.From.Y - s.To.Y, Y: s.To.X - s.From.X}.Scale(0.5 / s.Length())
		first, last := side.Scale(s.Width[0]), side.Scale(s.Width[1])
		w.printf(`<path d="%sz" fill="%s" fill-opacity="%s"/>`,
			pathThrough(s.From.Add(first), s.To.Add(last), s.To.Sub(last), s.From.Sub(first)), hex(s.Color.Unpack()), number(opacity))
	}
}

func (w svgWriter) annotation(a annotation, ink color.RGBA) {
	w.printf(`<g id="text" font-family="Go, Helvetica, Arial, sans-serif" fill="%s">`, hex(ink))
	for _, p := range a.plates {
		w.printf(`<rect x="%d" y="%d" width="%d" height="%d" fill="%s" fill-opacity="%s"/>`,
			p.Min.X, p.Min.Y, p.Dx(), p.Dy(), hex(p.color), number(p.opacity))
	}
	for _, l := range a.labels {
		attributes := ""
		if l.style.bold {
			attributes += ` font-weight="bold"`
		}
		if l.centered {
			attributes += ` text-anchor="middle"`
		}
		var escaped strings.Builder
		_ = xml.EscapeText(&escaped, []byte(l.text)) // a Builder cannot fail
		w.printf(`<text x="%s" y="%s" font-size="%s"%s>%s</text>`, number(l.x), number(l.y), number(l.style.size), attributes, escaped.String())
	}
	w.printf(`</g>`)
}
