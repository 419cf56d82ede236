package demos

import (
	"context"
	"slices"

	"cubeflow/planner/snake"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func algorithmDemos() []Demo {
	return []Demo{{"algorithm", "The whole algorithm",
		"A porous tower becomes a sphere by the paper's method, from the first ball to the last module.", chapterAlgorithm, wholeAlgorithm}}
}

// algorithmNarration shares out two minutes. Gathering has nearly all the steps,
// and races by; the parallel phases are the point, and get the time.
func algorithmNarration() map[string]narration {
	return map[string]narration{
		"ball":        {8, "Modules teleport until they fill a ball, which on this grid is an octahedron. It has room for a snake."},
		"grow":        {15, "The snake crawls through the rest and consumes it, until it is large enough to cover what remains."},
		"scaffold":    {10, "The snake climbs to the top and forks until it lies over all the rest, as a scaffold."},
		"sweep":       {17, "The scaffold parts into 5×5 towers. All push down at once, and take in the rest as they meet it."},
		"compact":     {12, "The towers slide together, until they form a staircase with no gaps."},
		"cuboid":      {9, "Seen by X-ray: the orange rows carry modules from the top of the staircase to its foot, until it is a cuboid."},
		"travel":      {4, "The cuboid travels toward the faint target. Its orange rows slide, in a few steps for each cell."},
		"reshape":     {7, "It takes the proportions of the target's cuboid. This is the middle of the schedule."},
		"un-travel":   {2, "The cuboid moves on to where the target's cuboid stands."},
		"un-cuboid":   {5, "The target was planned to a cuboid in the same way. Every step can be undone, so that plan now runs backwards."},
		"un-compact":  {6, "The staircase parts into towers."},
		"un-sweep":    {8, "The towers rise, and leave the lower part of the target behind."},
		"un-scaffold": {5, "The towers have become a scaffold, which now joins into one snake."},
		"un-grow":     {8, "The snake puts its modules down, and so builds the target."},
		"un-ball":     {4, "The ball teleports to the last empty cells of the sphere. All of it took O(A+h) steps: A is the area seen from above, and h the height."},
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
	s.slide("travel").view(scenes.View{CloseUp: true}).label("target", slices.MaxFunc(problem.Target, func(a, b sim.Cell) int { return int(a.Y - b.Y) }))
	s.slide("cuboid").view(scenes.View{CloseUp: true, HideTarget: true, XRay: true, Coloring: "motion"})
	f.point(s.slide("un-sweep"), 3, tall, part{"", "the target so far"})
	f.point(s.slide("un-scaffold"), 2, part{"skin", "snake"})
	f.point(s.slide("un-grow"), 3, part{"skin", "snake"}, part{"", "the target so far"})
	f.point(s.slide("un-ball"), 2, part{"ball", "ball"})
	return s.scene, nil
}
