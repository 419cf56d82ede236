package edit

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

// A Ray is the line of sight through the pointer. All rays of a view are
// parallel, and Direction has length 1. A cell is centred on its coordinates.
type Ray struct{ Origin, Direction r3.Vec }

// A Floor is a layer of cells, seen as the surface on which they would stand.
type Floor struct {
	// Up leads from the surface into the layer.
	Up    sim.Direction
	Layer int32
}

// minGrazing is the sine of the flattest angle at which a floor can be aimed at.
const minGrazing = 0.03

// Hit returns the cell of the layer that stands where a ray meets the floor.
func (f Floor) Hit(ray Ray) (sim.Cell, bool) {
	up := vector(f.Up.Offset())
	slope := r3.Dot(ray.Direction, up)
	if math.Abs(slope) < minGrazing {
		return sim.Cell{}, false
	}
	surface := r3.Sub(vector(sim.Cell{}.With(f.Up.Axis(), f.Layer)), r3.Scale(0.5, up))
	p := r3.Add(ray.Origin, r3.Scale(r3.Dot(r3.Sub(surface, ray.Origin), up)/slope, ray.Direction))
	if max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) >= sim.MaxCoordinate {
		return sim.Cell{}, false
	}
	return sim.At(round(p.X), round(p.Y), round(p.Z)).With(f.Up.Axis(), f.Layer), true
}

// travel compares a drag from one ray to another with a direction of the grid,
// as both look on the screen. It returns how many cells the drag goes that way,
// and the cosine of the angle between them.
func travel(from, to Ray, d sim.Direction) (cells, cosine float64) {
	onScreen := func(v r3.Vec) r3.Vec { return r3.Sub(v, r3.Scale(r3.Dot(v, to.Direction), to.Direction)) }
	drag, unit := onScreen(r3.Sub(to.Origin, from.Origin)), onScreen(vector(d.Offset()))
	if r3.Norm(unit) < minGrazing || r3.Norm(drag) == 0 {
		return 0, 0
	}
	return r3.Dot(drag, unit) / r3.Norm2(unit), r3.Cos(drag, unit)
}

// DragDirection returns the direction of the grid that a drag follows best, or
// NoDirection while it is too short to tell.
func DragDirection(from, to Ray) sim.Direction {
	best, bestCosine, bestCells := sim.NoDirection, 0.0, 0.0
	for _, d := range sim.Directions {
		if cells, cosine := travel(from, to, d); cosine > bestCosine {
			best, bestCosine, bestCells = d, cosine, cells
		}
	}
	if bestCells < 0.4 {
		return sim.NoDirection
	}
	return best
}

func vector(c sim.Cell) r3.Vec { return r3.Vec{X: float64(c.X), Y: float64(c.Y), Z: float64(c.Z)} }

func round(x float64) int { return int(math.Round(x)) }

func span(a, b sim.Cell) sim.Box { return sim.Box{Min: a, Max: a}.Including(b) }

// BoxCells lists the cells of a box.
func BoxCells(box sim.Box) []sim.Cell {
	var cells []sim.Cell
	for z := box.Min.Z; z <= box.Max.Z; z++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				cells = append(cells, sim.Cell{X: x, Y: y, Z: z})
			}
		}
	}
	return cells
}

// lineCells returns the straightest face-connected path from a to b.
func lineCells(a, b sim.Cell) []sim.Cell {
	whole, cells := b.Sub(a), []sim.Cell{a}
	for c := a; c != b; cells = append(cells, c) {
		// Cross whichever face the true line reaches first.
		next, earliest := c, math.Inf(1)
		for _, d := range sim.Directions {
			if d.Offset().Dot(b.Sub(c)) <= 0 {
				continue
			}
			if when := (float64(d.Offset().Dot(c.Sub(a))) + 0.5) / float64(d.Offset().Dot(whole)); when < earliest {
				next, earliest = c.Neighbor(d), when
			}
		}
		c = next
	}
	return cells
}
