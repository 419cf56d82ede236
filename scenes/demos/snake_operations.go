package demos

import (
	"context"
	"fmt"

	"cubeflow/planner/snake"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/sim"
)

func snakeOperationDemos() []Demo {
	return []Demo{
		snakeExample("push", "The snake: push", "The head moves on by one cell, in a time that does not depend on the snake's length.", map[string]narration{
			"push":    {16, "A push fills 21 new cells. For each, the whole spine shifts in one step, turning through its empty bends."},
			"advance": {10, "The modules come from the tail, which is pulled in as the head goes on."},
			"turn":    {8, "The head turns at a major vertex, the centre of a 5×5×5 meta-cell, and leaves that vertex empty."},
			"hold":    {12, "Nothing is in the snake's way: a module that it meets becomes part of it, and its cell is held."},
		}),
		snakeExample("pull", "The snake: pull", "The tail follows, and leaves everything as the snake found it.", map[string]narration{
			"pull":    {12, "A pull is a push played backward: the modules at the tail's end go into the holes of its interior."},
			"release": {14, "Each held cell gets a module back, so the wall is whole again when the snake has passed."},
		}),
		snakeExample("reverse", "The snake: reverse", "Head and tail swap roles, in a constant number of steps.", map[string]narration{
			"reverse":    {14, "All happens inside: teleports along the spine move the tail's holes to the other end."},
			"crawl back": {10, "The old tail is now the head."},
		}),
		snakeExample("fork", "The snake: fork", "Any major vertex can become the head of a new branch.", map[string]narration{
			"fork":   {12, "A major vertex becomes the head. The part beyond it is cast off, and stays where it is."},
			"branch": {12, "The branch grows like any snake, fed by the tail. The spine is now a tree."},
		}),
		snakeExample("join", "The snake: join", "A branch is drawn back in, and the spine is a path again.", map[string]narration{
			"join tail": {12, "The snake joins the part that was cast off. The branch is now its tail, and feeds the old head."},
			"one path":  {10, "With the branch gone, the junction is filled, and the old tail takes over."},
		}),
		snakeExample("consume", "The snake: consume", "The snake takes ownership of free modules, and grows.", map[string]narration{
			"hold":    {8, "The head enters a meta-cell. The modules there are held, or lie along its edges, outside the skin."},
			"consume": {10, "A free module outside the skin is teleported into a hole of the tail."},
			"own":     {10, "A free module in a held cell needs no move at all: it is simply owned, and goes along."},
		}),
		snakeExample("gather", "Gather", "From any shape to a ball, to a snake, to a scaffold over the top.", map[string]narration{
			"ball":     {15, "Modules of one subtree are teleported until a ball of radius 12 is full."},
			"grow":     {35, "The ball contains a snake. It walks a spanning tree depth first, and consumes the leaves."},
			"scaffold": {20, "Once it is large enough, it climbs to the top and forks over every column of what remains."},
		}),
	}
}

func snakeExample(example, title, summary string, narrations map[string]narration) Demo {
	build := func(ctx context.Context) (scenes.Scene, error) {
		start, result, err := snake.Example(ctx, example)
		if err != nil {
			return scenes.Scene{}, err
		}
		scene, err := narrated(sim.Problem{Start: start}, result, narrations)
		if example != "gather" {
			// The spine lies in this layer, and would be hidden by the skin.
			scene.Cut = &scenes.Cut{Mode: scenes.CutAbove, Axis: sim.AxisZ}
		}
		return scene, err
	}
	return Demo{"snake-" + example, title, summary, chapterAlgorithm, build}
}

// narrated returns the scene of a plan, with a caption and a speed for each phase.
func narrated(problem sim.Problem, plan task.Result, narrations map[string]narration) (scenes.Scene, error) {
	scene := scenes.Scene{Problem: problem}.WithSchedule(plan.Steps, plan.Phases)
	scene.Roles = plan.Roles
	end := len(scene.Steps) + 1
	for i := len(scene.Phases) - 1; i >= 0; i-- {
		phase := &scene.Phases[i]
		said, ok := narrations[phase.Name]
		if !ok {
			return scenes.Scene{}, fmt.Errorf("the phase %s has no caption", phase.Name)
		}
		phase.Caption, phase.Speed = said.caption, float64(end-phase.Step)/said.seconds
		end = phase.Step
	}
	return scene, nil
}
