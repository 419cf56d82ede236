package demos

import (
	"context"
	"slices"

	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/scenes"
	"cubeflow/sim"
)

func lemmaDemos() []Demo {
	return []Demo{{"teleport", "The teleport lemma", "A free module gets past pinched edges with the help of others.", chapterAlgorithm, teleportLemma}}
}

// teleportLemma stays in one plane, as the paper's figure does, so that two
// rooms closed by pinched edges are open to the eye.
func teleportLemma(ctx context.Context) (scenes.Scene, error) {
	at := func(x, z int) sim.Cell { return sim.At(x, 0, z) }
	traveller, door, cutDoor, pendant := at(0, 1), at(3, 2), at(8, 2), at(9, 2)
	s := newScript(cuboid(0, 0, 0, 12, 0, 0), cuboid(12, 0, 1, 12, 0, 4), cuboid(3, 0, 4, 11, 0, 4),
		[]sim.Cell{traveller, at(2, 1), door, at(3, 3), at(7, 1), cutDoor, at(8, 3), pendant})
	s.scene.Camera = frontalCamera()
	unaimed := scenes.View{HideTarget: true}
	s.paint(leadColor, traveller)
	s.paint(secondColor, door, pendant)
	s.phase("walk", "A module is free if the others hold together without it. It walks over them for as long as it can.",
		sim.Step{sim.Slide(traveller, sim.PlusX)},
		sim.Step{sim.Convex(at(1, 1), sim.PlusZ, sim.PlusX)}).
		view(unaimed).follow("free", traveller)
	s.phase("pinch", "Two modules that meet along an edge pinch the way shut. One of them goes on instead, and the first takes its place.",
		sim.Step{sim.Slide(door, sim.MinusZ)},
		sim.Step{sim.Slide(at(2, 2), sim.PlusX)},
		sim.Step{sim.Slide(at(3, 1), sim.PlusX)},
		sim.Step{sim.Slide(at(4, 1), sim.PlusX)},
		sim.Step{sim.Slide(at(5, 1), sim.PlusX)},
		sim.Step{sim.Convex(at(6, 1), sim.PlusZ, sim.PlusX)}).
		view(unaimed).follow("takes its place", traveller).follow("goes on", door).label("pinches the way", at(2, 1))
	s.phase("cut module", "Here the module in the way is not free. One that hangs on it goes on first, and each takes the place of the last.",
		sim.Step{sim.Convex(pendant, sim.MinusZ, sim.MinusX)},
		sim.Step{sim.Convex(cutDoor, sim.PlusX, sim.PlusZ)},
		sim.Step{sim.Slide(at(7, 2), sim.PlusX)},
		sim.Step{sim.Slide(at(9, 3), sim.MinusZ)},
		sim.Step{sim.Slide(at(8, 1), sim.PlusX)},
		sim.Step{sim.Slide(at(9, 1), sim.PlusX)},
		sim.Step{sim.Slide(at(10, 1), sim.PlusX)}).
		view(unaimed).follow("was in the way", cutDoor).follow("hung on it", pendant)
	reached, err := lastCells(ctx, s.scene)
	if err != nil {
		return scenes.Scene{}, err
	}
	block := cuboid(5, -1, 0, 7, 1, 3)
	block = slices.Clip(block[:len(reached)])
	plan, err := teleport.Plan(ctx, sim.Problem{Start: reached, Target: block}, task.Options{})
	if err != nil {
		return scenes.Scene{}, err
	}
	s.phase("corollary", "Teleport after teleport turns any shape into any other. The teleport planner lets many travel at once.", plan.Steps...)
	s.scene.Phases[len(s.scene.Phases)-1].Speed = 3
	return s.withTarget(ctx)
}
