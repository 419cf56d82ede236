package render

import (
	"image"
	"image/color"
	"math"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/vector"
)

// A tracer turns the faces and strokes of a picture into shapes on a page.
type tracer struct {
	page    vector.Page
	origin  image.Point // of the picture on the page
	picture *raster.Picture
	sight   *raster.Sight
}

// trace puts the current instant in an area of a page, in groups whose names
// end in suffix.
func (s *Stage) trace(page vector.Page, area image.Rectangle, view View, suffix string) annotation {
	view.Samples = 1
	c := s.compose(area.Size(), &view)
	text := s.annotate(c, area)
	var shadow []raster.Face
	if c.shadowed {
		shadow, c.picture.Glass[0].Faces = c.picture.Glass[0].Faces, nil
	}
	for i := range c.picture.Glass {
		// Glass behind glass would show through, and blur the shape.
		glass := &c.picture.Glass[i]
		glass.Faces = s.rasterizer.Look(c.picture, glass.Faces).Seen()
	}
	t := tracer{page, area.Min, c.picture, s.rasterizer.Look(c.picture, c.picture.Solid)}
	// The whole grid lies under the cubes, which cover it exactly. Only what
	// passes in front of a cube is drawn again.
	page.Begin(vector.Group{Name: "grid" + suffix})
	for _, wall := range c.picture.Walls {
		t.fill(vector.Paint{Color: wall.Color.Unpack(), Opacity: wall.Opacity}, wall.Corners)
	}
	for _, stroke := range c.picture.Guides {
		t.stroke(stroke)
	}
	t.shadow(shadow)
	page.End()
	page.Begin(vector.Group{Name: "cubes" + suffix})
	for _, piece := range c.backToFront() {
		t.piece(piece)
	}
	page.End()
	page.Begin(vector.Group{Name: "marks" + suffix})
	t.marks()
	page.End()
	text.trace(page, "text"+suffix)
	return text
}

func (t tracer) marks() {
	for _, stroke := range t.picture.Guides {
		t.strokeInParts(stroke, func(at raster.Vec) float64 {
			if !t.sight.Hides(at) && t.sight.Hides(raster.Vec{X: at.X, Y: at.Y, Depth: math.MaxFloat64}) {
				return 1
			}
			return 0
		})
	}
	for _, stroke := range t.picture.Marks {
		t.strokeInParts(stroke, func(at raster.Vec) float64 {
			if t.sight.Hides(at) {
				return stroke.Hidden
			}
			return 1
		})
	}
}

// draw puts polygons of the picture on the page, in the style of a path.
func (t tracer) draw(path vector.Path, polygons ...[]raster.Vec) {
	for _, polygon := range polygons {
		part := make([]vector.Point, len(polygon))
		for i, p := range polygon {
			part[i] = vector.Point{X: p.X + float64(t.origin.X), Y: p.Y + float64(t.origin.Y)}
		}
		path.Parts = append(path.Parts, part)
	}
	if len(path.Parts) > 0 {
		t.page.Path(path)
	}
}

func (t tracer) fill(paint vector.Paint, polygons ...[]raster.Vec) {
	t.draw(vector.Path{Fill: paint}, polygons...)
}

// shadow draws the faces as one path, so that they do not darken each other.
func (t tracer) shadow(faces []raster.Face) {
	var squares [][]raster.Vec
	paint := vector.Paint{Opacity: shadowOpacity}
	for _, face := range faces {
		shape := t.picture.Shapes[face.Axis]
		corner := face.Center.Add(shape.Corner)
		squares = append(squares, []raster.Vec{corner, corner.Add(shape.U), corner.Add(shape.U).Add(shape.V), corner.Add(shape.V)})
		paint.Color = face.Color.Unpack()
	}
	t.fill(paint, squares...)
}

func (t tracer) piece(p piece) {
	shape, width := t.picture.Shapes[p.face.Axis], t.picture.EdgeWidth
	at := func(u, v float64) raster.Vec {
		return p.face.Center.Add(shape.Corner).Add(shape.U.Scale(u)).Add(shape.V.Scale(v))
	}
	outline := func(part patch) []raster.Vec {
		return []raster.Vec{at(part.u[0], part.v[0]), at(part.u[1], part.v[0]), at(part.u[1], part.v[1]), at(part.u[0], part.v[1])}
	}
	corners := outline(p.patch)
	edges := func(paint vector.Paint) {
		// Go round from the seam, if there is one, and stop short of it.
		t.draw(vector.Path{Stroke: paint, Width: width, Open: p.seam >= 0}, append(corners[p.seam+1:4:4], corners[:p.seam+1]...))
	}
	if p.glass != nil {
		tint, fill := p.face.Color.Unpack(), p.glass.Fill[p.face.Axis]
		t.fill(vector.Paint{Color: tint, Opacity: fill}, corners)
		if p.glass.Edge > fill {
			// Neighbours share an edge, so each draws it at half strength.
			edges(vector.Paint{Color: tint, Opacity: (p.glass.Edge - fill) / 2})
		}
		return
	}
	var light uint32
	for corner := range 4 {
		light += uint32(p.face.Light.At(corner))
	}
	// A face has one colour here, so its occlusion is kept faint.
	fill := p.face.Color.Dimmed(128 + light/8)
	body, line := vector.Solid(fill.Unpack()), vector.Solid(fill.Dimmed(uint32(256*(1-t.picture.EdgeStrength))).Unpack())
	if p.seam < 0 {
		t.draw(vector.Path{Fill: body, Stroke: line, Width: width}, corners)
	} else {
		t.draw(vector.Path{Fill: body, Stroke: body, Width: width}, corners)
		edges(line)
	}

	square := func(side float64, paint vector.Paint) {
		low, high := 0.5-side/2, 0.5+side/2
		if part := (patch{[2]float64{max(low, p.u[0]), min(high, p.u[1])}, [2]float64{max(low, p.v[0]), min(high, p.v[1])}}); part.u[0] < part.u[1] && part.v[0] < part.v[1] {
			t.fill(paint, outline(part))
		}
	}
	shade := vector.Paint{Color: color.RGBA{A: 0xff}, Opacity: raster.PatternOpacity}
	switch p.face.Pattern {
	case raster.Plain:
	case raster.Stud:
		square(raster.StudSide, shade)
	case raster.Hatch:
		t.fill(shade, hatching(at)...)
	default:
		square(raster.SwatchSide, vector.Solid(p.face.Pattern.Color().Unpack()))
	}
}

// hatching returns the stripes on a whole face, along which u+v is constant.
func hatching(at func(u, v float64) raster.Vec) (stripes [][]raster.Vec) {
	for stripe := range 2*raster.HatchStripes + 1 {
		middle := float64(stripe) / raster.HatchStripes
		low, high := max(middle-0.25/raster.HatchStripes, 0), min(middle+0.25/raster.HatchStripes, 2)
		var one, other []raster.Vec
		for _, sum := range []float64{low, middle, high} {
			one = append(one, at(min(sum, 1), max(sum-1, 0)))
			other = append(other, at(max(sum-1, 0), min(sum, 1)))
		}
		stripes = append(stripes, append(one, other[2], other[1], other[0]))
	}
	return stripes
}

// strokeInParts draws a stroke with its opacity scaled, pixel by pixel, by a
// function of the position.
func (t tracer) strokeInParts(s raster.Stroke, visibility func(raster.Vec) float64) {
	count := math.Ceil(s.Length())
	at := func(i float64) float64 { return visibility(s.From.Toward(s.To, (i+0.5)/count)) }
	for start, end := 0.0, 1.0; start < count; end++ {
		if end < count && at(end) == at(start) {
			continue
		}
		part := s.Part(start/count, end/count)
		part.Opacity = [2]float64{part.Opacity[0] * at(start), part.Opacity[1] * at(start)}
		t.stroke(part)
		start = end
	}
}

func (t tracer) stroke(s raster.Stroke) {
	paint := vector.Paint{Color: s.Color.Unpack(), Opacity: (s.Opacity[0] + s.Opacity[1]) / 2}
	switch {
	case paint.Opacity < 0.005:
	case math.Abs(s.Opacity[0]-s.Opacity[1]) > 0.08:
		// Short steps stand in for a gradient, which not every reader keeps.
		t.stroke(s.Part(0, 0.5))
		t.stroke(s.Part(0.5, 1))
	case s.Width[0] == s.Width[1]:
		t.draw(vector.Path{Stroke: paint, Width: s.Width[0], Open: true}, []raster.Vec{s.From, s.To})
	default:
		side := raster.Vec{X: s.From.Y - s.To.Y, Y: s.To.X - s.From.X}.Scale(0.5 / s.Length())
		first, last := side.Scale(s.Width[0]), side.Scale(s.Width[1])
		t.fill(paint, []raster.Vec{s.From.Add(first), s.To.Add(last), s.To.Sub(last), s.From.Sub(first)})
	}
}
