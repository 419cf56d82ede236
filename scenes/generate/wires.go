package generate

import (
	"math/rand/v2"

	"cubeflow/sim"
)

// extend lengthens a wire by some cells in a direction.
func extend(wire []sim.Cell, d sim.Direction, cells int) []sim.Cell {
	for range cells {
		wire = append(wire, wire[len(wire)-1].Neighbor(d))
	}
	return wire
}

var leftTurns = [4]sim.Direction{sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY}

// spiral returns n modules in a flat coil, with one empty cell between its turns.
func spiral(n int) []sim.Cell {
	wire := []sim.Cell{{}}
	for leg := 0; len(wire) < n; leg++ {
		wire = extend(wire, leftTurns[leg%4], 2+leg/2*2)
	}
	return wire[:n]
}

// helix returns n modules that wind round a square, and rise by one at each corner.
func helix(n, side int) []sim.Cell {
	wire := []sim.Cell{{}}
	for leg := 0; len(wire) < n; leg++ {
		wire = extend(extend(wire, leftTurns[leg%4], side), sim.PlusZ, 1)
	}
	return CenteredOn(wire[:n], Line(1))
}

// truss returns the edges of a cubic lattice.
func truss(bays, pitch int) []sim.Cell {
	side := bays*pitch + 1
	return carve(side, side, side, func(c sim.Cell) bool {
		planes := 0
		for axis := range sim.Axis(3) {
			if (int(c.Along(axis))+side/2)%pitch == 0 {
				planes++
			}
		}
		return planes >= 2
	})
}

// maze returns a tree of wires through all points of a cubic lattice, made by a
// random depth-first search.
func maze(rooms, pitch int, random *rand.Rand) []sim.Cell {
	unvisited := sim.NewSet(Box(rooms, rooms, rooms))
	unvisited.Remove(sim.Cell{})
	cells := []sim.Cell{{}}
	for path := []sim.Cell{{}}; len(path) > 0; {
		room := path[len(path)-1]
		doors := unvisited.Neighbors(room)
		if doors == 0 {
			path = path[:len(path)-1]
			continue
		}
		if d := sim.Directions[random.IntN(len(sim.Directions))]; doors.Has(d) {
			unvisited.Remove(room.Neighbor(d))
			path = append(path, room.Neighbor(d))
			cells = append(cells, extend([]sim.Cell{room.Scale(pitch)}, d, pitch)[1:]...)
		}
	}
	return cells
}

func lineAlong(side int, _ uint64) (start, target []sim.Cell) {
	start = Line(20 * side)
	return start, sim.Translated(start, sim.At(1, 0, 0))
}

func lineAside(side int, _ uint64) (start, target []sim.Cell) {
	start = Line(20 * side)
	return start, sim.Translated(start, sim.At(0, 1, 0))
}

func lineTurn(side int, _ uint64) (start, target []sim.Cell) {
	return extend([]sim.Cell{{}}, sim.PlusX, 20*side-1), extend([]sim.Cell{{}}, sim.PlusY, 20*side-1)
}

func sheetLift(side int, _ uint64) (start, target []sim.Cell) {
	start = Box(6*side, 6*side, 1)
	return start, sim.Translated(start, sim.At(0, 0, 3))
}

func spiralFlip(side int, _ uint64) (start, target []sim.Cell) {
	start = spiral(6 * side * side)
	for _, c := range start {
		target = append(target, c.With(sim.AxisY, -c.Y))
	}
	return start, target
}

func helixBall(side int, _ uint64) (start, target []sim.Cell) {
	start = helix(5*side*side, 1+side/2)
	return start, Ball(len(start))
}

func trussShift(side int, _ uint64) (start, target []sim.Cell) {
	start = truss(max(2*side/5, 1), 5)
	return start, sim.Translated(start, sim.At(2, 2, 2))
}

func mazeMaze(side int, seed uint64) (start, target []sim.Cell) {
	rooms, random := max(4*side/5, 2), newRandom(seed)
	return maze(rooms, 3, random), maze(rooms, 3, random)
}

func mazeBall(side int, seed uint64) (start, target []sim.Cell) {
	start = maze(max(side/2, 2), 10, newRandom(seed))
	return start, CenteredOn(Ball(len(start)), start)
}
