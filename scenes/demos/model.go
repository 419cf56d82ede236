package demos

import (
	"context"

	"cubeflow/scenes"
	"cubeflow/sim"
)

func modelDemos() []Demo {
	return []Demo{
		{"moves", "The two moves", "A module slides along its neighbours, or goes round an edge.", chapterModel, twoMoves},
		{"rules", "Collisions and the backbone", "What many modules may do at once, and two steps that are illegal on purpose.", chapterModel, rules},
		{"run", "A run is a teleport", "A whole row shifts in one step, however long it is.", chapterModel, runAsTeleport},
	}
}

func twoMoves(ctx context.Context) (scenes.Scene, error) {
	mover, partner := sim.At(0, 0, 1), sim.At(0, 2, 1)
	s := newScript(cuboid(0, 0, 0, 3, 2, 0), []sim.Cell{mover, partner})
	s.paint(leadColor, mover)
	s.paint(secondColor, partner)
	s.phase("slide", "A slide moves a module by one cell, along two modules that stay still.",
		sim.Step{sim.Slide(mover, sim.PlusX)},
		sim.Step{sim.Slide(sim.At(1, 0, 1), sim.PlusX)},
		sim.Step{sim.Slide(sim.At(2, 0, 1), sim.PlusX)}).
		follow("slides", mover)
	s.phase("convex transition", "A convex transition takes it round the edge of one still module, in the same time.",
		sim.Step{sim.Convex(sim.At(3, 0, 1), sim.PlusX, sim.MinusZ)},
		sim.Step{sim.Convex(sim.At(4, 0, 0), sim.MinusY, sim.MinusX)}).
		follow("goes round", mover).label("stays still", sim.At(3, 0, 0))
	s.phase("in parallel", "Any number of modules may move in one step. The number of steps is the makespan.",
		sim.Step{sim.Slide(sim.At(3, -1, 0), sim.MinusX), sim.Slide(partner, sim.PlusX)},
		sim.Step{sim.Convex(sim.At(2, -1, 0), sim.PlusZ, sim.PlusY), sim.Slide(sim.At(1, 2, 1), sim.PlusX)},
		sim.Step{sim.Slide(sim.At(2, 0, 1), sim.MinusX), sim.Slide(sim.At(2, 2, 1), sim.PlusX)}).
		follow("moves", mover).follow("moves too", partner)
	return s.withTarget(ctx)
}

func rules(context.Context) (scenes.Scene, error) {
	leader, follower := sim.At(1, 0, 1), sim.At(0, 0, 1)
	s := newScript(cuboid(0, 0, 0, 3, 2, 0), []sim.Cell{leader, follower}, cuboid(4, 1, 0, 4, 1, 0), cuboid(5, 0, 0, 6, 2, 0))
	bridge := sim.At(4, 1, 0)
	s.paint(leadColor, leader, bridge)
	s.paint(secondColor, follower)
	s.phase("following", "A module may take the cell that another leaves, if they move in line.",
		sim.Step{sim.Run(follower, sim.PlusX, 2)}).
		follow("leaves", leader).follow("follows", follower)
	s.phase("collision", "Illegal: at a right angle, the two cubes overlap on the way.",
		sim.Step{sim.Slide(sim.At(2, 0, 1), sim.PlusY), sim.Slide(sim.At(1, 0, 1), sim.PlusX)}).
		follow("turns off", leader).follow("follows", follower)
	s.phase("backbone", "Illegal: the modules that stay still, the backbone, must be connected. The mover was their only bridge.",
		sim.Step{sim.Slide(bridge, sim.PlusY)}).
		follow("bridge", bridge).label("cut off", sim.At(6, 1, 0))
	return s.scene, nil
}

func runAsTeleport(ctx context.Context) (scenes.Scene, error) {
	const length = 12
	tail := sim.At(0, 0, 1)
	s := newScript(cuboid(0, 0, 0, length, 1, 0), cuboid(length, 2, 0, length+1, 8, 0), cuboid(0, 0, 1, length-1, 0, 1), cuboid(length, 1, 1, length, 7, 1))
	s.paint(leadColor, cuboid(0, 0, 1, length-1, 0, 1)...)
	s.paint(secondColor, cuboid(length, 1, 1, length, 7, 1)...)
	s.phase("run", "A straight row slides as one. Modules are alike, so in effect its tail has jumped to its head.",
		sim.Step{sim.Run(tail, sim.PlusX, length)}).
		label("tail", tail).label("head", sim.At(length, 0, 1))
	s.phase("turn", "A second run carries that module on from the corner: one step for each bend, at any distance.",
		sim.Step{sim.Run(sim.At(length, 0, 1), sim.PlusY, 8)}).
		label("corner", sim.At(length, 0, 1)).label("it ends here", sim.At(length, 8, 1))
	return s.withTarget(ctx)
}
