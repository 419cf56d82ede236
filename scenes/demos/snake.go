package demos

import (
	"context"

	"cubeflow/planner/snake"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// snakeDemos shows the snake and its operations. The cells of the labels are those
// of the examples, whose spines lie in the layer z = 0.
func snakeDemos() []Demo {
	return []Demo{
		cutSnake("anatomy", "The snake's anatomy", "The paper's means of transport: a spine in a tube of modules.", map[string]narration{
			"crawl": {8, "The snake crawls by shifting its spine, which carries modules from the tail to the head."},
		}, anatomy),
		cutSnake("push", "Push, cut open", "The head moves on by one cell, in a time that does not depend on the snake's length.", map[string]narration{
			"push":    {16, "A push fills 21 new cells at the head. For each, the whole spine shifts in one step, turning through its empty bends."},
			"advance": {10, "The modules come from the tail, which is pulled in as the head goes on."},
			"turn":    {8, "The head turns only at a major vertex, every fifth cell of the spine, and leaves that vertex empty."},
			"hold":    {12, "The wall is not in the snake's way. Its modules become part of the snake, which holds their cells."},
		}, func(s *script) {
			s.slide("push").label("spine", sim.At(8, 0, 0)).label("empty bend", sim.At(15, 0, 0))
			s.slide("turn").label("major vertex", sim.At(25, 5, 0))
			s.slide("hold").label("wall", sim.At(20, 10, 0)).label("held cell", sim.At(26, 10, 0))
		}),
		cutSnake("pull", "Pull, cut open", "The tail follows, and leaves everything as the snake found it.", map[string]narration{
			"pull":    {12, "A pull is a push played backward: the end of the tail is taken apart, and goes inside the snake. This tail is still in a wall."},
			"release": {14, "Each held cell gets a module back, so the wall is whole again when the snake has passed."},
		}, func(s *script) {
			s.slide("pull").label("wall", sim.At(3, -4, 0))
			s.slide("release").label("wall", sim.At(3, -4, 0)).label("held cell", sim.At(3, -1, 0))
		}),
		cutSnake("reverse", "Reverse, cut open", "Head and tail swap roles, in a constant number of steps.", map[string]narration{
			"reverse":    {12, "Seen by X-ray: the spine shifts again and again, and each time carries a module from the head into a hole."},
			"crawl back": {10, "The snake crawls the other way."},
		}, reversal),
		cutSnake("fork", "Fork, cut open", "Any major vertex can become the head of a new branch.", map[string]narration{
			"fork":   {12, "A major vertex becomes the head. The part beyond it is cast off, and stays where it is."},
			"branch": {12, "The branch grows like any snake, fed by the tail. The spine is now a tree."},
		}, func(s *script) {
			s.slide("fork").label("cast off", sim.At(28, 0, 0))
			s.slide("branch").label("cast off", sim.At(28, 0, 0)).label("fork", sim.At(20, 0, 0))
		}),
		cutSnake("join", "Join, cut open", "A branch is drawn back in, and the spine is a path again.", map[string]narration{
			"join tail": {12, "The snake joins the part that was cast off, whose end is the head again. The branch is now the tail, and feeds it."},
			"one path":  {10, "With the branch gone, the junction is filled, and the old tail takes over."},
		}, func(s *script) {
			s.slide("join tail").label("was cast off", sim.At(26, 0, 0)).label("branch", sim.At(21, -3, 0))
			s.slide("one path").label("junction", sim.At(20, -1, 0))
		}),
		cutSnake("consume", "Consume, cut open", "The snake takes ownership of free modules, and grows.", map[string]narration{
			"hold":    {8, "The head enters a block of modules, and holds their cells."},
			"consume": {10, "Seen whole, a ridge of that block lies outside the skin. Each of its modules is teleported into the tail."},
			"own":     {10, "The modules in held cells need no move at all: the snake simply owns them, and takes them along."},
		}, func(s *script) {
			s.slide("hold").label("block", sim.At(24, 4, 0))
			s.slide("consume").view(scenes.View{}).label("ridge", sim.At(23, 3, 2))
			s.slide("own").label("was the block", sim.At(24, 4, 0))
		}),
	}
}

func anatomy(s *script) {
	s.still("crawl", "outside", "A snake is a tube of modules, with a head and a tail. Its outer layer is the skin.")
	s.still("crawl", "cut open", "Cut open, it has a spine, an interior round the spine, and the skin round that.")
	s.still("crawl", "major vertices", "Every fifth cell of the spine is a major vertex. The spine bends only there, and a bend is empty, so that modules can turn through it.")
	s.still("crawl", "cross-section", "Across, it has 21 cells: 1 of the spine, 8 more of the interior, and 12 of skin.")
	s.slide("outside").view(scenes.View{}).label("skin", sim.At(8, 0, 2))
	s.slide("cut open").label("spine", sim.At(7, 0, 0)).label("interior", sim.At(11, 1, 0)).label("skin", sim.At(5, -2, 0))
	straight := []sim.Cell{sim.At(5, 0, 0), sim.At(10, 0, 0)}
	s.slide("major vertices").tint("major vertex", straight).label("major vertex", straight[0]).label("major vertex", straight[1]).
		label("major vertex: a bend", sim.At(15, 0, 0)).label("major vertex: a bend", sim.At(15, 5, 0))
	s.slide("cross-section").tint("spine", straight).view(scenes.View{Cut: &scenes.Cut{Mode: scenes.CutAbove, Axis: sim.AxisX, Layer: 8}}).
		camera(near(&scenes.Camera{Yaw: 68, Pitch: 14}, sim.At(6, 0, 0), 12)).
		label("spine", sim.At(8, 0, 0)).label("interior", sim.At(8, 1, -1)).label("skin", sim.At(8, 2, 1))
	s.slide("crawl").camera(s.scene.Camera).label("spine", sim.At(8, 0, 0))
}

func reversal(s *script) {
	s.still("reverse", "before", "Cut one layer above the spine, the two ends differ: the tail has holes, and the head has none.")
	s.still("crawl back", "after", "Now the holes are at the other end. That end is the tail.")
	aboveSpine := scenes.View{Cut: &scenes.Cut{Mode: scenes.CutAbove, Axis: sim.AxisZ, Layer: 1}}
	s.slide("before").view(aboveSpine).label("holes", sim.At(3, 1, 1))
	s.slide("reverse").view(scenes.View{XRay: true, Coloring: "motion"}).label("spine", sim.At(8, 0, 0))
	s.slide("after").view(aboveSpine).label("holes", sim.At(18, 6, 1))
}

// cutSnake is the demo of a snake that is cut open along its spine, with its ends labelled.
func cutSnake(example, title, summary string, narrations map[string]narration, explain func(*script)) Demo {
	return snakeExample(example, title, summary, narrations, func(s *script) {
		s.scene.Cut, s.scene.Camera = &scenes.Cut{Mode: scenes.CutAbove, Axis: sim.AxisZ}, &scenes.Camera{Yaw: 10, Pitch: 48}
		explain(s)
		s.labelRole("head")
		s.labelRole("tail")
		s.slide("cross-section").unlabel("head", "tail") // it shows neither end
	})
}

func snakeExample(example, title, summary string, narrations map[string]narration, explain func(*script)) Demo {
	return Demo{"snake-" + example, title, summary, chapterAlgorithm, func(ctx context.Context) (scenes.Scene, error) {
		start, result, err := snake.Example(ctx, example)
		if err != nil {
			return scenes.Scene{}, err
		}
		s, err := narrated(sim.Problem{Start: start}, result, narrations)
		if err != nil {
			return scenes.Scene{}, err
		}
		explain(s)
		return s.scene, nil
	}}
}
