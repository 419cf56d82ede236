package snake

import (
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A frame turns space by moving each axis this many places on, from x to y to z.
type frame sim.Axis

// frameFor returns the frame that makes an axis the z axis.
func frameFor(axis sim.Axis) frame { return frame(sim.AxisZ - axis) }

func (f frame) inverse() frame { return (3 - f) % 3 }

func (f frame) cell(c sim.Cell) sim.Cell {
	for range f {
		c = sim.Cell{X: c.Z, Y: c.X, Z: c.Y}
	}
	return c
}

func (f frame) direction(d sim.Direction) sim.Direction { return sim.DirectionOf(f.cell(d.Offset())) }

func (f frame) cells(cells []sim.Cell) []sim.Cell {
	turned := make([]sim.Cell, len(cells))
	for i, c := range cells {
		turned[i] = f.cell(c)
	}
	return turned
}

// turn changes the moves and the roles of a result in place.
func (f frame) turn(result *task.Result) {
	if f == 0 {
		return
	}
	for _, step := range result.Steps {
		for i, m := range step {
			step[i] = sim.Move{From: f.cell(m.From), First: f.direction(m.First), Second: f.direction(m.Second), Ahead: m.Ahead}
		}
	}
	for i, mark := range result.Roles {
		result.Roles[i].Cells = f.cells(mark.Cells)
	}
}
