package render

import (
	"image/color"
	"slices"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// Beyond this many cells an outline is drawn on their surface alone, since the
// edges of every cube would be a slow tangle.
const mostOutlinedCells = 200

// behindCubes scales the opacity of a highlight that shows through cubes.
const behindCubes = 0.4

// A markCache keeps the surface of a mark for as long as its cells stay the same.
type markCache struct {
	cells  []sim.Cell
	color  color.RGBA
	volume *voxel.Volume
}

func (c *composer) addHighlights() {
	overlay, theme := &c.view.Overlay, &c.view.Theme
	for i, mark := range overlay.Marks {
		c.addMark(i, mark)
	}
	c.addViolation()
	c.stage.marks = c.stage.marks[:min(len(c.stage.marks), len(overlay.Marks)+1)]
	for _, frame := range overlay.Frames {
		c.addFrame(frame.Box, raster.Vec{}, c.outlinePen(opaqueOr(frame.Color, theme.Selection), true))
	}
	for _, module := range overlay.Tracked {
		c.addTracked(module)
	}
	if c.view.Arrows {
		c.addStepArrows()
	}
	for _, arrow := range overlay.Arrows {
		c.addArrow(arrow.Move, opaqueOr(arrow.Color, theme.Selection), behindCubes)
	}
}

func (c *composer) outlinePen(color color.RGBA, through bool) pen {
	p := pen{color: color, width: min(max(c.scale/c.pixel/12, 1.4), 2.6), opacity: 1}
	if through {
		p.hidden = behindCubes
	}
	return p
}

// addMark adds a mark, whose surface is cached in a numbered slot.
func (c *composer) addMark(slot int, mark Mark) {
	tint := opaqueOr(mark.Color, c.view.Theme.Selection)
	if mark.Style == MarkOutline && len(mark.Cells) <= mostOutlinedCells {
		for _, cell := range mark.Cells {
			c.addFrame(sim.Box{Min: cell, Max: cell}, raster.Vec{}, c.outlinePen(tint, mark.Through))
		}
		return
	}
	for len(c.stage.marks) <= slot {
		c.stage.marks = append(c.stage.marks, markCache{})
	}
	cache := &c.stage.marks[slot]
	if cache.volume == nil || cache.color != tint || !slices.Equal(cache.cells, mark.Cells) {
		*cache = markCache{append(cache.cells[:0], mark.Cells...), tint, voxel.Of(mark.Cells)}
	}
	glass := c.glass(0.55, 0.95, -tieBreak)
	if mark.Style == MarkOutline {
		glass = c.glass(0.25, 1, -tieBreak)
	}
	if mark.Through {
		glass.Hidden = behindCubes
	}
	surface := cache.volume.Surface(voxel.Everywhere(), func(sim.Cell) voxel.Look { return voxel.Look{Color: raster.Pack(tint)} })
	c.addGlass(glass, c.surfaceFaces(c.spareFaces(), surface))
}

// addViolation outlines the cells involved, even deep inside the body, and
// shows the moves that start in them.
func (c *composer) addViolation() {
	violation := c.stage.fault(c.view)
	if violation == nil {
		return
	}
	red, offenders := c.view.Theme.Violation, c.stage.painter.offenders
	rim := raster.Pack(red).Mix(raster.Pack(c.view.Theme.Text), 128).Unpack() // parts movers that intersect
	var moving sim.Set
	for _, mover := range c.stage.movers {
		if from := mover.Move.From; offenders.Has(from) && moving.Len() < mostOutlinedCells {
			moving.Add(from)
			c.addFrame(sim.Box{Min: from, Max: from}, c.offset(mover.Displacement(c.stage.fraction)), c.outlinePen(rim, true))
			c.addArrow(mover.Move, c.view.Theme.Text, behindCubes)
		}
	}
	involved := Mark{Cells: moving.Without(violation.Cells), Color: red, Style: MarkOutline, Through: true}
	if cutOff := c.stage.painter.cutOff; len(cutOff) > 0 {
		involved.Cells, involved.Color = cutOff, raster.Pack(c.view.Theme.CutOff).Mix(raster.Pack(c.view.Theme.Text), 100).Unpack()
	}
	c.addMark(len(c.view.Overlay.Marks), involved)
}

// addTracked outlines a module where it now is, and draws its trail.
func (c *composer) addTracked(module int) {
	trail := c.stage.Trail(module)
	if trail == nil {
		return
	}
	style := c.outlinePen(c.view.Theme.Selection, true)
	trailStyle := style
	trailStyle.hidden, trailStyle.lift = 0.6, 0.1
	for start, end := 0, 1; end < len(trail); end++ {
		straightOn := end+1 < len(trail) && trail[end+1].Sub(trail[end]) == trail[end].Sub(trail[end-1])
		if !straightOn {
			c.addLine(c.cell(trail[start]), c.cell(trail[end]), trailStyle)
			start = end
		}
	}
	cell := c.stage.cells()[module]
	c.addFrame(sim.Box{Min: cell, Max: cell}, c.displacement(module), style)
}

// displacement returns how far a module appears from its cell.
func (c *composer) displacement(module int) raster.Vec {
	movers := c.stage.movers
	if i := slices.IndexFunc(movers, func(m sim.Mover) bool { return m.Module == module }); i >= 0 {
		return c.offset(movers[i].Displacement(c.stage.fraction))
	}
	return raster.Vec{}
}

// addStepArrows adds an arrow for each move of the coming step: one for a whole run.
func (c *composer) addStepArrows() {
	kept, movers := c.view.Cut.kept(), c.stage.movers
	shown := func(m sim.Move) bool { return kept.Contains(m.From) || kept.Contains(m.To()) }
	for i := 0; i < len(movers); i++ {
		move := movers[i].Move
		if !shown(move) {
			continue
		}
		for !move.IsConvex() && i+1 < len(movers) && movers[i+1].Move == sim.Slide(move.To(), move.First) && shown(movers[i+1].Move) {
			move.Ahead++
			i++
		}
		c.addArrow(move, c.view.Theme.Text, 0.12)
	}
}

// addArrow adds an arrow along the path of a move, with a rim in the colour of
// the background so that it stands out on any cube.
func (c *composer) addArrow(move sim.Move, tint color.RGBA, hidden float64) {
	// The path runs through the middle of the mover, and has to show in front of it.
	const throughOwnCube = 0.9
	cellPixels := c.scale / c.pixel
	style := pen{color: tint, width: min(max(cellPixels/13, 1.2), 6), opacity: 1, hidden: hidden, lift: throughOwnCube}
	path := []raster.Vec{c.cell(move.From), c.cell(move.To())}
	if move.IsConvex() {
		path = slices.Insert(path, 1, c.cell(move.From.Neighbor(move.First)))
	}
	headWidth := 3.6 * style.width
	if cellPixels > 14 {
		rim := style
		rim.color, rim.width, rim.opacity, rim.hidden = c.view.Theme.Background, style.width+2, 0.55, 0
		c.addArrowShape(path, rim, headWidth, 1)
	}
	c.addArrowShape(path, style, headWidth, 0)
}

// addArrowShape adds a shaft along a path and a head, grown by some pixels.
func (c *composer) addArrowShape(path []raster.Vec, style pen, headWidth, growth float64) {
	last := len(path) - 1
	for i := 1; i < last; i++ {
		c.addLine(path[i-1], path[i], style)
	}
	leg := c.strokeOf(path[last-1], path[last], style)
	pixel := c.pixel / leg.Length() // as a share of the leg
	if pixel > 1 {
		return // the leg points at the viewer
	}
	neck := max(1-1.1*headWidth*pixel, 0.3)
	head := leg.Part(neck-growth*pixel, 1+2.4*growth*pixel)
	head.Width = [2]float64{(headWidth + 3.2*growth) * c.pixel, 0}
	c.addStroke(&c.picture.Marks, leg.Part(0, neck-growth*pixel))
	c.addStroke(&c.picture.Marks, head)
}
