package generate

import (
	"slices"

	"cubeflow/sim"
)

// In the families with obstacles, a cube of this edge goes along x, past the origin.
func cubeEdge(side int) int { return max(3*side/5, 2) }

// crossing takes the cube past obstacles that reach so many edges from the origin.
func crossing(reach int) func(int, uint64) (start, target []sim.Cell) {
	return func(side int, _ uint64) (start, target []sim.Cell) {
		edge := cubeEdge(side)
		cube, way := Box(edge, edge, edge), sim.At((reach+1)*edge+2, 0, 0)
		return sim.Translated(cube, way.Scale(-1)), sim.Translated(cube, way)
	}
}

func wallWithHole(width, hole int) []sim.Cell {
	return sim.NewSet(Box(1, hole, hole)).Without(Box(1, width, width))
}

func window(side int, _ uint64) []sim.Cell { return wallWithHole(6*cubeEdge(side), 2) }

// falseDoor has a hole of one cell, in which no module has support.
func falseDoor(side int, _ uint64) []sim.Cell { return wallWithHole(4*cubeEdge(side), 1) }

func wallOnFloor(side int, _ uint64) []sim.Cell {
	edge := cubeEdge(side)
	floor := sim.Translated(Box(10*edge, 7*edge, 1), sim.At(0, 0, -edge/2-1))
	height := 5 * edge / 3
	return slices.Concat(floor, sim.Translated(Box(1, 4*edge, height), sim.At(0, 0, height/2-edge/2)))
}

func rubble(side int, seed uint64) []sim.Cell {
	edge, random := cubeEdge(side), newRandom(seed)
	return carve(2*edge+1, 9*edge/2, 9*edge/2, func(sim.Cell) bool { return random.IntN(4) == 0 })
}

// pipeLegs returns two legs of a pipe with a bore of 2×2 that meet at the origin, from
// one distance to another.
func pipeLegs(from, to int) (alongX, alongY []sim.Cell) {
	for i := from; i < to; i++ {
		for _, c := range []sim.Cell{{}, {Y: 1}, {Z: 1}, {Y: 1, Z: 1}} {
			alongX, alongY = append(alongX, sim.At(i, int(c.Y), int(c.Z))), append(alongY, sim.At(int(c.Y), i, int(c.Z)))
		}
	}
	return alongX, alongY
}

func pipeEnds(side int, _ uint64) (start, target []sim.Cell) {
	return pipeLegs(2*side+2-cubeEdge(side), 2*side+2)
}

func pipe(side int, _ uint64) []sim.Cell {
	bore := sim.NewSet(slices.Concat(pipeLegs(0, 2*side+2)))
	var walls sim.Set
	for c := range bore.All() {
		for _, beside := range bore.Without(sim.Translated(Box(3, 3, 3), c)) {
			walls.Add(beside)
		}
	}
	return walls.Cells()
}
