package hardness

import (
	"fmt"
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// maxModules is the size of the largest construction.
const maxModules = 10_000_000

var errTooLarge = fmt.Errorf("the construction would have more than %d million modules", maxModules/1_000_000)

// A drawing collects the coloured modules that start and target share.
type drawing struct {
	cells  []sim.Cell
	colors []color.RGBA
	// full is set once a line has been left out for lack of room.
	full bool
}

// put adds single modules.
func (d *drawing) put(paint color.RGBA, cells ...sim.Cell) {
	for _, c := range cells {
		d.cells, d.colors = append(d.cells, c), append(d.colors, paint)
	}
}

// line adds the modules after from, up to and including to, which it returns.
// The two must differ on one axis at most.
func (d *drawing) line(paint color.RGBA, from, to sim.Cell) sim.Cell {
	length := from.Distance(to)
	if d.full = d.full || len(d.cells)+length > maxModules; d.full {
		return to
	}
	for c, heading := from, headingOf(from, to); c != to; {
		c = c.Neighbor(heading)
		d.put(paint, c)
	}
	return to
}

func headingOf(from, to sim.Cell) sim.Direction {
	sign := func(v int32) int32 { return min(max(v, -1), 1) }
	offset := to.Sub(from)
	return sim.DirectionOf(sim.Cell{X: sign(offset.X), Y: sign(offset.Y), Z: sign(offset.Z)})
}

// A traveler is a module that has different cells in the start and the target.
type traveler struct {
	from, to sim.Cell
	paint    color.RGBA
}

func (d *drawing) scene(travelers ...traveler) scenes.Scene {
	scene := scenes.Scene{
		Problem: sim.Problem{Start: slices.Clone(d.cells), Target: slices.Clone(d.cells)},
		Colors:  slices.Clone(d.colors),
	}
	for _, t := range travelers {
		scene.Start, scene.Target = append(scene.Start, t.from), append(scene.Target, t.to)
		scene.Colors = append(scene.Colors, t.paint)
	}
	scene.TargetColors = scene.Colors
	return scene
}
