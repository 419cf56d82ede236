package gather

import (
	"math"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// sectionSize is the number of modules that one more meta-cell of snake takes.
const sectionSize = 105

// A census counts the modules that the snake does not own, by columns and
// layers of meta-cells.
type census struct {
	lattice meta.Lattice
	columns map[sim.Cell]int
	layers  map[int32]int
	// top is the height of the centres in the highest layer that has a module.
	top int32
}

func newCensus(lattice meta.Lattice, rest *sim.Set) *census {
	c := &census{lattice: lattice, columns: map[sim.Cell]int{}, layers: map[int32]int{}, top: math.MinInt32}
	for module := range rest.All() {
		center := lattice.Center(module)
		c.columns[column(center)]++
		c.layers[center.Z]++
		c.top = max(c.top, center.Z)
	}
	return c
}

// column names the column of meta-cells with the given centre.
func column(center sim.Cell) sim.Cell { return center.With(sim.AxisZ, 0) }

func (c *census) remove(module sim.Cell) {
	center := c.lattice.Center(module)
	if c.columns[column(center)]--; c.columns[column(center)] == 0 {
		delete(c.columns, column(center))
	}
	if c.layers[center.Z]--; c.layers[center.Z] == 0 {
		delete(c.layers, center.Z)
	}
	for c.layers[c.top] == 0 && len(c.layers) > 0 {
		c.top -= meta.Side
	}
}

// quota returns the modules that are enough to climb from a major vertex to the
// top and to cover every column there: A+h, counted in meta-cells.
func (c *census) quota(from sim.Cell) int {
	// The ends need some more, to move at all.
	const spare = 3
	return sectionSize * (len(c.columns) + max(0, int(c.top-from.Z))/meta.Side + spare)
}
