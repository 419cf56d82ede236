package demos

import (
	"context"

	"cubeflow/planner/snake"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func algorithmDemos() []Demo {
	return []Demo{{"algorithm", "The whole algorithm",
		"A porous tower becomes a ball by the paper's method, from the first ball to the last module.", chapterAlgorithm, wholeAlgorithm}}
}

// algorithmNarration shares out two minutes. Gathering has nearly all the steps,
// and races by; the parallel phases are the point, and get the time.
func algorithmNarration() map[string]narration {
	return map[string]narration{
		"ball":        {8, "Modules teleport inward until they fill a ball of radius 12. It has room for a snake."},
		"grow":        {15, "The snake crawls along a spanning tree and consumes it, until it is large enough to cover the rest."},
		"scaffold":    {10, "The snake climbs to the top and forks over every 5×5 column that has a module under it."},
		"sweep":       {17, "All sections square up and push down at once, taking in what they meet. A layer takes a few dozen steps however wide it is."},
		"compact":     {12, "The towers pass on their odd modules, then slide into the corner, a quarter of the rows at a time."},
		"cuboid":      {9, "Rows shift through the inside and carry whole blocks from the outer corners to the inner ones, in every slice at once."},
		"travel":      {4, "The cuboid moves to the corner where it changes its shape, in a few steps for each cell."},
		"reshape":     {7, "More tunnels turn it into the target's cuboid. This is the middle of the schedule."},
		"un-travel":   {2, "The cuboid moves on to where the target's cuboid stands."},
		"un-cuboid":   {5, "The target was planned to a cuboid in the same way. Every step can be undone, so that plan now runs backwards."},
		"un-compact":  {6, "The compact shape parts into towers."},
		"un-sweep":    {8, "The scaffold rises, and leaves the lower part of the target behind."},
		"un-scaffold": {5, "The scaffold joins into one snake again."},
		"un-grow":     {8, "The snake puts back what it would have consumed."},
		"un-ball":     {4, "The last modules teleport to their places. All of it took O(A+h) steps."},
	}
}

func wholeAlgorithm(ctx context.Context) (scenes.Scene, error) {
	var tower []sim.Cell
	for storey := range 3 {
		tower = append(tower, sim.Translated(generate.Porous(13, 0.7, uint64(storey)), sim.At(0, 0, 13*storey))...)
	}
	tower = sim.Components(tower)[0]
	problem := sim.Problem{Start: tower, Target: sim.Translated(generate.Ball(len(tower)), sim.At(16, 16, 3))}
	plan, err := snake.Plan(ctx, problem, task.Options{})
	if err != nil {
		return scenes.Scene{}, err
	}
	s, err := narrated(problem, plan, algorithmNarration())
	if err != nil {
		return scenes.Scene{}, err
	}
	// The ball grows on this side of the tower, and the compact shape opens toward it.
	s.scene.Camera = &scenes.Camera{Yaw: 120, Pitch: 22}
	s.scene.Plan = &scenes.PlanNote{Planner: "snake", LowerBound: sim.LowerBound(problem.Start, problem.Target)}
	for _, phase := range s.scene.Phases {
		s.slide(phase.Name).view(scenes.View{CloseUp: true, HideTarget: true})
	}
	f, tall := newFinder(&s.scene), part{"tower", "a tower"}
	pointAtGathering(f, s)
	f.point(s.slide("sweep"), 4, tall, part{"", "the rest"})
	s.slide("travel").view(scenes.View{CloseUp: true}).label("the target", sim.Bounds(problem.Target).Center())
	f.point(s.slide("un-sweep"), 3, tall, part{"", "the target so far"})
	f.point(s.slide("un-scaffold"), 2, part{"skin", "snake"})
	f.point(s.slide("un-grow"), 3, part{"skin", "snake"}, part{"", "the target so far"})
	return s.scene, nil
}
