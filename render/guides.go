package render

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

const (
	metaCellSide = 5
	// The axis marker stays in a square of this many pixels.
	axisMarkerSide = 104
	// The grid drops to every fifth line before lines get this close, in pixels.
	closestGridLines = 7
	// No set of parallel lines reaches further than this many from the middle.
	farthestLine = 400
)

// A pen is the style of a line.
type pen struct {
	color   color.RGBA
	width   float64 // in pixels
	opacity float64
	hidden  float64 // scales the opacity behind cubes
	lift    float64 // toward the viewer, in cells
}

func (c *composer) strokeOf(from, to raster.Vec, p pen) raster.Stroke {
	width := p.width * c.pixel
	from.Depth -= p.lift
	to.Depth -= p.lift
	return raster.Stroke{
		From: from, To: to, Color: raster.Pack(p.color), Hidden: p.hidden,
		Width: [2]float64{width, width}, Opacity: [2]float64{p.opacity, p.opacity},
	}
}

func (c *composer) addStroke(list *[]raster.Stroke, stroke raster.Stroke) {
	if stroke, ok := stroke.Clipped(c.picture.Width, c.picture.Height); ok {
		*list = append(*list, stroke)
	}
}

// addLine adds a line on top of the glass. Its ends are squared off, so that
// lines which meet leave no notch.
func (c *composer) addLine(from, to raster.Vec, p pen) {
	stroke := c.strokeOf(from, to, p)
	if length := stroke.Length(); length > 0 {
		overhang := min(0.4*stroke.Width[0]/length, 0.25)
		c.addStroke(&c.picture.Marks, stroke.Part(-overhang, 1+overhang))
	}
}

// onSurface returns the pen lifted enough to show whole on the faces it touches.
func (c *composer) onSurface(p pen) pen {
	p.lift = tieBreak + 1.5*(p.width*c.pixel+1)/c.scale
	return p
}

func (c *composer) addGuides() {
	if !c.view.HideBounds && c.stage.limits() != (sim.Limits{}) {
		c.addBounds()
	}
	if c.view.Grid {
		c.addGrid()
	}
	if len(c.stage.cells()) == 0 {
		return
	}
	if c.view.MetaGrid {
		c.addMetaGrid()
	}
	if c.view.BoundingBox {
		c.addFrame(c.stage.body.currentBounds(), raster.Vec{}, pen{color: c.view.Theme.Text, width: 1.4, opacity: 0.8, hidden: 0.15})
	}
}

// corners returns the lowest and the highest point of a box.
func corners(box sim.Box) (low, high r3.Vec) {
	half := r3.Vec{X: 0.5, Y: 0.5, Z: 0.5}
	return r3.Sub(centerOf(box.Min), half), r3.Add(centerOf(box.Max), half)
}

// addFrame adds the edges of a box, shifted in the picture.
func (c *composer) addFrame(box sim.Box, shift raster.Vec, p pen) {
	low, high := corners(box)
	size := r3.Sub(high, low)
	origin := c.point(low).Add(shift)
	edge := func(axis sim.Axis) raster.Vec { return c.steps[axis].Scale(along(size, axis)) }
	for axis := range sim.Axis(3) {
		u, v := otherAxes(axis)
		for _, offset := range []raster.Vec{{}, edge(u), edge(v), edge(u).Add(edge(v))} {
			c.addLine(origin.Add(offset), origin.Add(offset).Add(edge(axis)), c.onSurface(p))
		}
	}
}

// addGrid adds the squares of the plane that the view asks for, or else those
// of the ground and of the walls behind the scene.
func (c *composer) addGrid() {
	normal, _, planar := c.stage.limits().Plane()
	if plane := c.view.GridPlane; plane != nil && (!planar || plane.Axis != normal) {
		c.addSquares(plane.Axis, plane.floor(c.forward), c.stage.room(0), 12) // room to build
		return
	}
	const margin = 3
	if c.stage.limits() == (sim.Limits{}) {
		c.addSquares(sim.AxisZ, float64(c.stage.ground())-0.5, c.stage.bounds, margin)
		return
	}
	room := c.stage.room(c.stage.wallMargin())
	walls := c.walls(room)
	if planar {
		c.addSquares(normal, walls[normal][0].at, room, margin)
		return
	}
	c.addSquares(sim.AxisZ, float64(c.stage.ground())-0.5, room, margin)
	for _, w := range slices.Concat(walls[sim.AxisX][:], walls[sim.AxisY][:]) {
		if w.closed && w.far && !c.view.HideBounds {
			c.addSquares(w.axis, w.at, room, margin)
		}
	}
}

// addSquares adds a grid at a coordinate on an axis. It covers a box, and fades
// over a margin beyond each side that the bounds leave open.
func (c *composer) addSquares(normal sim.Axis, floor float64, box sim.Box, margin float64) {
	low, high := corners(box)
	u, v := otherAxes(normal)
	size := c.stage.bounds.Size()
	margin = max(margin, 0.22*float64(max(size.Along(u), size.Along(v))))
	margins := func(axis sim.Axis) (beyond [2]float64) {
		for end, limit := range [2]sim.Limit{c.stage.limits().Min[axis], c.stage.limits().Max[axis]} {
			if !limit.Closed {
				beyond[end] = margin
			}
		}
		return beyond
	}
	style := pen{color: c.view.Theme.Grid, width: 1, opacity: 0.7, lift: -tieBreak}

	approach := along(c.forward, normal)
	if math.Abs(approach) < edgeOn {
		if limits := c.stage.limits(); limits.Min[u].Closed || limits.Max[u].Closed || limits.Min[v].Closed || limits.Max[v].Closed {
			return // the line would pass through a wall
		}
		middle := r3.Scale(0.5, r3.Add(low, high))
		middle = r3.Add(middle, r3.Scale(floor-along(middle, normal), unitVector(normal)))
		reach := r3.Scale(r3.Norm(r3.Sub(high, low))/2, r3.Cross(c.forward, unitVector(normal)))
		c.addFadingLine(r3.Sub(middle, reach), r3.Add(middle, reach), margins(u), style)
		return
	}
	seen := r3.Add(c.center, r3.Scale((floor-along(c.center, normal))/approach, c.forward))
	for _, axes := range [2][2]sim.Axis{{u, v}, {v, u}} {
		across, lengthwise := axes[0], axes[1]
		step := c.steps[lengthwise]
		gap := math.Abs(approach) * c.scale * c.scale / math.Hypot(step.X, step.Y) / c.pixel
		spacing := 1.0
		for gap*spacing < closestGridLines {
			spacing *= metaCellSide
		}
		minorOpacity := 0.36 * min(gap*spacing/closestGridLines-0.6, 1)
		first, last := along(low, across), along(high, across)
		for index, at := range gridLines(first-margins(across)[0], last+margins(across)[1], along(seen, across), spacing) {
			style.opacity = minorOpacity
			if index%metaCellSide == 0 {
				style.opacity = 0.56
			}
			style.opacity *= 1 - max(first-at, at-last, 0)/margin
			base := r3.Add(r3.Scale(floor, unitVector(normal)), r3.Scale(at, unitVector(across)))
			end := func(corner r3.Vec) r3.Vec {
				return r3.Add(base, r3.Scale(along(corner, lengthwise), unitVector(lengthwise)))
			}
			c.addFadingLine(end(low), end(high), margins(lengthwise), style)
		}
	}
}

// gridLines yields the number and coordinate of each border between cells from
// low to high that lies on a spacing, as long as it is near the focus.
func gridLines(low, high, focus, spacing float64) func(yield func(int, float64) bool) {
	return func(yield func(int, float64) bool) {
		low, high := max(low, focus-farthestLine*spacing), min(high, focus+farthestLine*spacing)
		if !(low <= high) {
			return
		}
		for index := int(math.Ceil((low + 0.5) / spacing)); float64(index)*spacing-0.5 <= high; index++ {
			if !yield(index, float64(index)*spacing-0.5) {
				return
			}
		}
	}
}

// addFadingLine adds a guide that goes on for a margin at each end as it fades.
func (c *composer) addFadingLine(from, to r3.Vec, margins [2]float64, p pen) {
	onward := r3.Unit(r3.Sub(to, from))
	before := c.strokeOf(c.point(r3.Sub(from, r3.Scale(margins[0], onward))), c.point(from), p)
	after := c.strokeOf(c.point(to), c.point(r3.Add(to, r3.Scale(margins[1], onward))), p)
	before.Opacity[0], after.Opacity[1] = 0, 0
	for _, stroke := range []raster.Stroke{before, c.strokeOf(c.point(from), c.point(to), p), after} {
		c.addStroke(&c.picture.Guides, stroke)
	}
}

// addMetaGrid draws the borders of the meta-cells on the faces of the modules,
// where they are easier to read than as a lattice in the air.
func (c *composer) addMetaGrid() {
	if c.scale*metaCellSide < closestGridLines*c.pixel {
		return
	}
	style := pen{color: c.view.Theme.Text, width: min(max(c.scale/c.pixel/10, 1), 2.4), opacity: 1}
	style = c.onSurface(style)
	for _, chunk := range c.stage.body.update(c.view) {
		for _, cube := range chunk.Cubes {
			cell := chunk.CellOf(cube)
			for _, s := range c.sides {
				if s.open(cube.Around) {
					c.addMetaBorders(cell, s.axis, style)
				}
			}
		}
	}
}

// addMetaBorders adds those edges of a face that lie between two meta-cells.
func (c *composer) addMetaBorders(cell sim.Cell, axis sim.Axis, style pen) {
	shape := c.picture.Shapes[axis]
	corner := c.cell(cell).Add(shape.Corner)
	border := func(axis sim.Axis, across, lengthwise raster.Vec) {
		switch (cell.Sub(c.stage.metaCorner).Along(axis)%metaCellSide + metaCellSide) % metaCellSide {
		case 0:
			c.addLine(corner, corner.Add(lengthwise), style)
		case metaCellSide - 1:
			c.addLine(corner.Add(across), corner.Add(across).Add(lengthwise), style)
		}
	}
	u, v := otherAxes(axis)
	border(u, shape.U, shape.V)
	border(v, shape.V, shape.U)
}

// axisLetters holds the strokes of x, y and z, from -1 to 1 with y downward.
var axisLetters = [3][][4]float64{
	{{-0.8, -1, 0.8, 1}, {-0.8, 1, 0.8, -1}},
	{{-0.85, -1, 0, 0.6}, {0.85, -1, -0.5, 1.6}},
	{{-0.8, -1, 0.8, -1}, {0.8, -1, -0.8, 1}, {-0.8, 1, 0.8, 1}},
}

// addAxisMarker adds the directions of the axes in the bottom left corner.
func (c *composer) addAxisMarker() {
	const inset, armLength, letterGap, letterSize = 54, 32, 11, 3.8 // in pixels
	origin := raster.Vec{X: inset * c.pixel, Y: float64(c.picture.Height) - inset*c.pixel}
	var letters []raster.Vec
	for axis, step := range c.steps {
		length := math.Hypot(step.X, step.Y)
		if length < 0.15*c.scale {
			continue // it points at the viewer
		}
		style := pen{color: c.view.Theme.Axes[axis], width: 2, opacity: 1, hidden: 1}
		tip := origin.Add(step.Scale(armLength * c.pixel / c.scale))
		c.addLine(origin, tip, style)
		letter := tip.Add(step.Scale(letterGap * c.pixel / length))
		// Two axes may point the same way on the screen.
		for slices.ContainsFunc(letters, func(l raster.Vec) bool { return math.Hypot(l.X-letter.X, l.Y-letter.Y) < 1.2*letterGap*c.pixel }) {
			letter = letter.Add(step.Scale(c.pixel / length))
		}
		letters = append(letters, letter)
		at := func(x, y float64) raster.Vec { return letter.Add(raster.Vec{X: x, Y: y}.Scale(letterSize * c.pixel)) }
		style.width = 1.4
		for _, line := range axisLetters[axis] {
			c.addLine(at(line[0], line[1]), at(line[2], line[3]), style)
		}
	}
}
