package generate

import (
	"math"

	"cubeflow/sim"
)

// A Family is a kind of planning problem that comes in any size.
type Family struct {
	Name, Summary string
	// Thin is set if the shapes have little inside for rows to move through.
	Thin  bool
	build func(side int, seed uint64) (start, target []sim.Cell)
	// obstacles is nil in open space.
	obstacles func(side int, seed uint64) []sim.Cell
}

// Problem returns the member of about side³ modules; hollow and flat families
// and those with obstacles have fewer. A side below 2 counts as 2.
func (f Family) Problem(side int, seed uint64) sim.Problem {
	start, target := f.build(max(side, 2), seed)
	problem := sim.Problem{Start: start, Target: target}
	if f.obstacles != nil {
		problem.Obstacles = f.obstacles(max(side, 2), seed)
	}
	return problem
}

// Families returns the benchmark families.
func Families() []Family {
	return []Family{
		{"shift", "a cube moves by its own width", false, shift, nil},
		{"slab-tower", "a slab becomes a tower", false, slabTower, nil},
		{"blob-blob", "a random blob becomes another", false, blobBlob, nil},
		{"torus", "a ring stands up", false, standingTorus, nil},
		{"shell-ball", "a hollow cube becomes a ball", false, shellBall, nil},
		{"porous-ball", "a porous cube becomes a ball", false, porousBall, nil},
		{"bump", "one module moves from the top of a cube to its side", false, bump, nil},
		{"sheet-wall", "a sheet stands up", true, sheetWall, nil},
		{"line-block", "a line folds into a cube", true, lineBlock, nil},
		{"tree-tree", "a random tree becomes another", true, treeTree, nil},
		{"flat-flat", "a flat tree becomes a flat blob", true, flatFlat, nil},
		{"comb", "a comb turns its teeth round", true, combComb, nil},
		{"far", "a cube travels eight times its width", true, far, nil},
		{"nested", "nested shells move and turn their strut", true, nested, nil},
		{"ball-menger", "a ball becomes a Menger sponge", true, ballMenger, nil},
		{"line-along", "a line moves by one cell along itself", true, lineAlong, nil},
		{"line-aside", "a line moves aside by one cell", true, lineAside, nil},
		{"line-turn", "a line turns about its end", true, lineTurn, nil},
		{"sheet-lift", "a sheet rises by three cells", true, sheetLift, nil},
		{"spiral-flip", "a flat spiral becomes its mirror image", true, spiralFlip, nil},
		{"helix-ball", "a helix becomes a ball", true, helixBall, nil},
		{"truss-shift", "a lattice of wires moves along its diagonal", true, trussShift, nil},
		{"maze-maze", "a dense maze of wires becomes another", true, mazeMaze, nil},
		{"maze-ball", "an airy maze of wires becomes a ball", true, mazeBall, nil},
		{"window", "a cube passes a wall with a window of 2×2", false, crossing(0), window},
		{"false-door", "a cube passes a wall whose hole is too small", false, crossing(0), falseDoor},
		{"over-wall", "a cube passes a wall that stands on a floor", false, crossing(0), wallOnFloor},
		{"rubble", "a cube passes a field, a quarter of which is blocked", false, crossing(1), rubble},
		{"pipe", "a plug goes round the bend of a pipe", true, pipeEnds, pipe},
	}
}

func shift(side int, _ uint64) (start, target []sim.Cell) {
	start = Box(side, side, side)
	return start, sim.Translated(start, sim.At(side, 0, 0))
}

func far(side int, _ uint64) (start, target []sim.Cell) {
	start = Box(side, side, side)
	return start, sim.Translated(start, sim.At(4, 3, 1).Scale(side))
}

func slabTower(side int, _ uint64) (start, target []sim.Cell) {
	return Box(2*side, 2*side, side/2), Box(side/2, side, 4*side)
}

func blobBlob(side int, seed uint64) (start, target []sim.Cell) {
	n := side * side * side
	return Blob(n, seed), sim.Translated(Blob(n, ^seed), sim.At(side/2, side/2, 0))
}

func standingTorus(side int, _ uint64) (start, target []sim.Cell) {
	return Torus(side, float64(side)/4, sim.AxisZ), Torus(side, float64(side)/4, sim.AxisY)
}

func shellBall(side int, _ uint64) (start, target []sim.Cell) {
	start = Shell(side + 5)
	return start, Ball(len(start))
}

func porousBall(side int, seed uint64) (start, target []sim.Cell) {
	start = Porous(side+3, 0.45, seed)
	return start, Ball(len(start))
}

func bump(side int, _ uint64) (start, target []sim.Cell) {
	return append(Box(side, side, side), sim.At(0, 0, side-side/2)), append(Box(side, side, side), sim.At(0, -side/2-1, 0))
}

func sheetWall(side int, _ uint64) (start, target []sim.Cell) {
	return Box(3*side, 3*side, 1), Box(3*side, 1, 3*side)
}

func lineBlock(side int, _ uint64) (start, target []sim.Cell) {
	return Line(side * side * side), Box(side, side, side)
}

func treeTree(side int, seed uint64) (start, target []sim.Cell) {
	n := side * side * side
	return Tree(n, seed), Tree(n, ^seed)
}

func flatFlat(side int, seed uint64) (start, target []sim.Cell) {
	n := side * side * side
	return FlatTree(n, seed), FlatBlob(n, ^seed)
}

func combComb(side int, _ uint64) (start, target []sim.Cell) {
	return Comb(2*side, 2*side, sim.PlusY), Comb(2*side, 2*side, sim.MinusY)
}

func nested(side int, _ uint64) (start, target []sim.Cell) {
	count := max(side/3, 2)
	return NestedShells(count, sim.AxisX), sim.Translated(NestedShells(count, sim.AxisZ), sim.At(1, 0, 0))
}

func ballMenger(side int, _ uint64) (start, target []sim.Cell) {
	target = Menger(max(int(math.Round(math.Log(float64(side))/math.Log(3))), 1))
	return Ball(len(target)), target
}
