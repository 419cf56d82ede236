package render

import (
	"image"
	"math"
	"slices"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/vector"
	"cubeflow/sim"
)

// A Label is text that points at a cell or a module.
type Label struct {
	Text string
	Cell sim.Cell
	// Follow ties the label to the module that starts in Cell, if there is one.
	Follow bool
	// From and To are the first and the last step in which it shows, counted
	// from 1. Zero leaves that end open.
	From, To int
}

// showsIn reports whether the label shows in any step from first to last.
func (l Label) showsIn(first, last int) bool { return l.From <= last && (l.To == 0 || l.To >= first) }

// Sizes in pixels at scale 1.
const (
	labelSize    = 17
	widestLabel  = 260
	labelPadding = 7
	labelGap     = 4 // between two labels
	anchorRadius = 3.5
)

// mostLabels bounds the work for a picture, which could not hold more anyway.
const mostLabels = 120

// A callout is a label in a picture.
type callout struct {
	index  int // in the content, or below zero for one of the overlay
	text   string
	anchor vector.Point
	plate  image.Rectangle // empty until it has a place
}

// SetLabels replaces the labels of the content, at far less cost than a new stage.
func (s *Stage) SetLabels(labels []Label) {
	s.content.Labels, s.followed = labels, followed(labels, s.content.Problem.Start)
}

// followed returns the module that each label follows, or -1.
func followed(labels []Label, start []sim.Cell) []int {
	var wanted sim.Grid[int]
	for _, label := range labels {
		if label.Follow {
			wanted.Put(label.Cell, -1)
		}
	}
	if wanted.Len() > 0 {
		for module, c := range start {
			if wanted.Has(c) {
				wanted.Put(c, module)
			}
		}
	}
	modules := slices.Repeat([]int{-1}, len(labels))
	for i, label := range labels {
		if label.Follow {
			modules[i], _ = wanted.Get(label.Cell)
		}
	}
	return modules
}

// callouts returns the labels of the current step whose anchors are in the picture.
func (s *Stage) callouts(c *composer, area image.Rectangle) []callout {
	var callouts []callout
	step, samples := max(min(s.done()+1, s.steps()), 1), float64(c.view.samples())
	add := func(index int, text string, at raster.Vec) {
		if c.inSight(at, 0) {
			anchor := vector.Point{X: float64(area.Min.X) + at.X/samples, Y: float64(area.Min.Y) + at.Y/samples}
			callouts = append(callouts, callout{index: index, text: text, anchor: anchor})
		}
	}
	for i, cell := range c.view.Overlay.Named {
		add(-1-i, cell.String(), c.openFace(cell))
	}
	for i, label := range s.content.Labels {
		switch module := s.followed[i]; {
		case c.view.HideLabels || !label.showsIn(step, step):
		case module >= 0:
			add(i, label.Text, c.openFace(s.cells()[module]).Add(c.displacement(module)))
		default:
			add(i, label.Text, c.openFace(label.Cell))
		}
	}
	return callouts
}

// openFace returns the middle of a cell's broadest face that no module covers, or
// failing that its centre. The centre mostly appears on an edge, and so could
// be taken for the neighbour's.
func (c *composer) openFace(cell sim.Cell) raster.Vec {
	const narrowest, tie = 0.25, 0.01 // as shares of a face seen head on
	at, broadest := c.cell(cell), narrowest
	for _, axis := range [...]sim.Axis{sim.AxisZ, sim.AxisY, sim.AxisX} {
		front, breadth := c.facing(axis), math.Abs(along(c.forward, axis))
		_, covered := c.stage.moduleAt(cell.Neighbor(front))
		if covered = covered && c.view.Cut.kept().Contains(cell.Neighbor(front)); !covered && breadth > broadest+tie {
			at, broadest = c.cell(cell).Toward(c.cell(cell.Neighbor(front)), 0.5), breadth
		}
	}
	return at
}

// addLabels gives each label in turn its cheapest place that overlaps no other
// text, and leaves out those that find none.
func (s *Stage) addLabels(a *annotation, c *composer) {
	callouts := s.callouts(c, a.area)
	if len(callouts) == 0 {
		return
	}
	scale, style := a.view.scale(), a.style(labelSize, false)
	for _, area := range a.view.KeepClear {
		a.taken = append(a.taken, area.Add(a.area.Min))
	}
	if side := int(axisMarkerSide * scale); a.view.Axes {
		a.taken = append(a.taken, image.Rect(0, -side, side, 0).Add(image.Pt(a.area.Min.X, a.area.Max.Y)))
	}
	layout := labelLayout{a, callouts[:min(len(callouts), mostLabels)], newCoverage(c)}
	places, crowdedOut := map[int]int{}, len(callouts)-len(layout.callouts)
	var plates []vector.Path
	for i := range layout.callouts {
		callout := &layout.callouts[i]
		lines, width := a.wrap(callout.text, style, widestLabel*scale)
		if len(lines) == 0 {
			continue
		}
		size := image.Pt(int(width+2*labelPadding*scale), int(heightOf(lines, style)+labelPadding*scale/2))
		last, shown := s.labelPlaces[callout.index]
		if !shown {
			last = -1
		}
		place, ok := layout.place(callout, size, last)
		if !ok {
			crowdedOut++
			continue
		}
		places[callout.index] = place
		a.addLeader(*callout)
		plates = append(plates, roundedBox(callout.plate, 5*scale, scale, vector.Solid(a.view.Theme.MutedText)),
			roundedBox(callout.plate, 5*scale, 0, vector.Solid(a.view.Theme.Panel)))
		a.write(lines, style, float64(callout.plate.Min.X+callout.plate.Max.X)/2, float64(callout.plate.Min.Y)+labelPadding*scale/4, true)
	}
	a.shapes = append(a.shapes, plates...) // over every leader
	s.labelPlaces, s.crowdedOut = places, max(s.crowdedOut, crowdedOut)
}

// addLeader adds the line from a label to a dot on its anchor. Both have a rim,
// so that they stand out on any cube.
func (a *annotation) addLeader(c callout) {
	scale, from, to := a.view.scale(), c.anchor, c.end()
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	add := func(growth float64, paint vector.Paint) {
		half := (0.8 + growth) * scale / length
		dx, dy := (from.Y-to.Y)*half, (to.X-from.X)*half
		line := []vector.Point{{X: from.X + dx, Y: from.Y + dy}, {X: to.X + dx, Y: to.Y + dy}, {X: to.X - dx, Y: to.Y - dy}, {X: from.X - dx, Y: from.Y - dy}}
		a.shapes = append(a.shapes, vector.Path{Parts: [][]vector.Point{line}, Fill: paint}, rounded(from, from, (anchorRadius+growth)*scale, paint))
	}
	add(1.2, vector.Paint{Color: a.view.Theme.Background, Opacity: 0.7})
	add(0, vector.Solid(a.view.Theme.Text))
}

// roundedBox returns a rectangle with round corners, grown on every side.
func roundedBox(r image.Rectangle, radius, growth float64, fill vector.Paint) vector.Path {
	low := vector.Point{X: float64(r.Min.X) + radius, Y: float64(r.Min.Y) + radius}
	high := vector.Point{X: float64(r.Max.X) - radius, Y: float64(r.Max.Y) - radius}
	return rounded(low, high, radius+growth, fill)
}

// rounded returns all within a radius of the rectangle between two corners.
func rounded(low, high vector.Point, radius float64, fill vector.Paint) vector.Path {
	const piecesPerCorner = 5
	var outline []vector.Point
	for quarter, corner := range [4]vector.Point{high, {X: low.X, Y: high.Y}, low, {X: high.X, Y: low.Y}} {
		for piece := range piecesPerCorner + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(piece)/piecesPerCorner))
			outline = append(outline, vector.Point{X: corner.X + radius*cos, Y: corner.Y + radius*sin})
		}
	}
	return vector.Path{Parts: [][]vector.Point{outline}, Fill: fill}
}

// end returns the point of the plate that is nearest to the anchor.
func (c callout) end() vector.Point {
	return vector.Point{
		X: min(max(c.anchor.X, float64(c.plate.Min.X+3)), float64(c.plate.Max.X-3)),
		Y: min(max(c.anchor.Y, float64(c.plate.Min.Y+3)), float64(c.plate.Max.Y-3)),
	}
}
