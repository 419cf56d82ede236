package snake_test

import (
	"math/rand/v2"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// wire returns the modules of a line through the waypoints, along x, then y, then z.
func wire(waypoints ...sim.Cell) []sim.Cell {
	cells := []sim.Cell{waypoints[0]}
	for _, to := range waypoints {
		for at := cells[len(cells)-1]; at != to; cells = append(cells, at) {
			axis := sim.AxisX
			for at.Along(axis) == to.Along(axis) {
				axis++
			}
			at = at.With(axis, at.Along(axis)+min(max(to.Along(axis)-at.Along(axis), -1), 1))
		}
	}
	return cells
}

func union(parts ...[]sim.Cell) []sim.Cell { return sim.NewSet(slices.Concat(parts...)).Cells() }

// where returns the cells of a box at the origin that a test accepts.
func where(width, depth, height int, has func(x, y, z int) bool) (cells []sim.Cell) {
	for c := range lattice.Cells(sim.Box{Max: sim.At(width-1, depth-1, height-1)}) {
		if has(int(c.X), int(c.Y), int(c.Z)) {
			cells = append(cells, c)
		}
	}
	return cells
}

func box(width, depth, height int) []sim.Cell {
	return where(width, depth, height, func(_, _, _ int) bool { return true })
}

// filled returns n modules on a base at the origin, layer by layer.
func filled(width, depth, n int) []sim.Cell { return box(width, depth, n/(width*depth)+1)[:n] }

// winding returns a wire that starts at the origin, and goes down and up again
// through a field of columns.
func winding(width, depth, pitch, drop int) []sim.Cell {
	var waypoints []sim.Cell
	for i := range width * depth {
		x, y := i%width, i/width
		if y%2 == 1 {
			x = width - 1 - x
		}
		waypoints = append(waypoints, sim.At(pitch*x, pitch*y, -drop*(i%2)), sim.At(pitch*x, pitch*y, -drop*(1-i%2)))
	}
	return wire(waypoints...)
}

// ribbon makes a wire two modules wide.
func ribbon(path []sim.Cell) []sim.Cell { return union(path, sim.Translated(path, sim.At(1, 0, 0))) }

// hanging is a block that is just enough for the ball, over two winding wires.
// The shorter one ends in a lump.
func hanging(drop int) []sim.Cell {
	short := sim.Translated(winding(2, 12, 5, drop), sim.At(2, 2, -2))
	return union(sim.Translated(box(10, 10, 27), sim.At(0, 0, 10)),
		wire(sim.At(0, 0, 9), sim.At(0, 0, 0)), winding(2, 16, 5, drop),
		wire(sim.At(0, 0, 4), short[0]), short,
		wire(short[len(short)-1], sim.At(2, 57, 2)), sim.Translated(box(10, 15, 20), sim.At(0, 50, 3)))
}

// legs is winding wires side by side on one rail, so that the snake has to go
// down several, and cannot reach across from one turn to the next at first.
func legs(count, turns, drop int) []sim.Cell {
	const pitch = 11
	cells := wire(sim.At(0, 0, 2), sim.At(pitch*(count-1), 0, 2))
	for i := range count {
		cells = union(cells, sim.Translated(append(winding(1, turns, pitch, drop), sim.At(0, 0, 1)), sim.At(pitch*i, 0, 0)))
	}
	return cells
}

// helix is a wire round a square shaft, one turn for every three layers.
func helix(side, turns int) []sim.Cell {
	var waypoints []sim.Cell
	for turn := range turns {
		z := 3 * turn
		waypoints = append(waypoints, sim.At(0, 0, z), sim.At(side, 0, z+1), sim.At(side, side, z+2), sim.At(0, side, z+3))
	}
	return wire(waypoints...)
}

// wall returns a wall on a path in the plane z = 0.
func wall(path []sim.Cell, height int) (cells []sim.Cell) {
	for z := range height {
		cells = append(cells, sim.Translated(path, sim.At(0, 0, z))...)
	}
	return cells
}

// spiral is a path whose turns lie too far apart for their meta-cells to touch.
func spiral(turns int) []sim.Cell {
	const pitch = 11
	var waypoints []sim.Cell
	for i := range turns {
		r := pitch * i
		waypoints = append(waypoints, sim.At(-r, -r, 0), sim.At(r+pitch, r+pitch, 0))
	}
	return wire(append(waypoints, sim.At(-pitch*turns, -pitch*turns, 0))...)
}

// diagonal is a path from the x axis to the y axis.
func diagonal(length int) []sim.Cell {
	var waypoints []sim.Cell
	for i := range length + 1 {
		waypoints = append(waypoints, sim.At(length-i, i, 0))
	}
	return wire(waypoints...)
}

// sparse is a tower of random scraps, on a frame that keeps most of them attached.
func sparse(side, height int) []sim.Cell {
	random := rand.New(rand.NewPCG(1, 9))
	return sim.Components(where(side, side, height, func(x, y, z int) bool {
		return x+y == 0 || random.Float64() < 0.35+0.3*float64(z%2)
	}))[0]
}

// tripod is three beams that meet at the origin. It is compact.
func tripod(length, thickness int) []sim.Cell {
	return union(box(length, thickness, thickness), box(thickness, length, thickness), box(thickness, thickness, length))
}
