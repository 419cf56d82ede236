package demos

import (
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// stageDemos shows the stages of the algorithm one by one, each on a scene small enough to follow.
func stageDemos() []Demo {
	return []Demo{
		snakeExample("gather", "Gather", "From any shape to a ball, to a snake, to a scaffold over the top.", map[string]narration{
			"ball":     {15, "Modules of the table are teleported until they fill a ball of radius 12. On this grid, a ball is an octahedron."},
			"grow":     {35, "A snake hatches in the ball. It crawls through the rest and consumes it from its far ends, so that the rest never falls apart."},
			"scaffold": {20, "Once it is large enough, it climbs to the top and spreads over the rest, as a scaffold."},
		}, func(s *script) {
			s.scene.Camera = &scenes.Camera{Yaw: 30, Pitch: 22}
			for _, phase := range s.scene.Phases {
				s.slide(phase.Name).view(scenes.View{CloseUp: true})
			}
			pointAtGathering(newFinder(&s.scene), s)
		}),
		snakeExample("scaffold", "The scaffold", "The snake forks until it lies over all the rest.", map[string]narration{
			"cross": {8, "The snake is at the top of the rest. It has to lie over every 5×5 column of it, and first crawls across."},
			"fork":  {8, "At the far end it turns to one side, then forks and grows a branch to the other."},
			"cover": {14, "It forks at every major vertex on the way back, fed by its tail. The result is the scaffold."},
		}, func(s *script) {
			s.scene.Camera = &scenes.Camera{Yaw: 20, Pitch: 34}
			s.slide("cross").label("the rest", sim.At(9, -6, -9))
			s.slide("fork").label("fork", sim.At(15, 0, 2))
			s.slide("cover").label("scaffold", sim.At(15, 0, 2)).label("the rest", sim.At(9, -6, -9))
			s.labelRole("head")
			s.labelRole("tail")
		}),
		snakeExample("sweep", "The sweep", "The scaffold comes down through the rest, and leaves solid towers.", map[string]narration{
			"square up": {8, "Each 5×5 section of the scaffold becomes a solid tower. Neighbouring towers have different colours here."},
			"one layer": {8, "Cut open: all towers go down by one layer at once. Over an empty cell a column slides down; a module in the way joins the tower."},
			"descend":   {16, "A layer takes a few dozen steps, however wide it is. A tower grows by what it meets, until all stand on one floor."},
		}, func(s *script) {
			s.scene.Camera = hillCamera()
			s.slide("square up").label("one section", sim.At(10, -5, 0)).label("the next", sim.At(15, -5, 0)).label("the rest", sim.At(9, -6, -9))
			s.slide("one layer").view(scenes.View{Cut: &scenes.Cut{Mode: scenes.CutBelow, Axis: sim.AxisY, Layer: 4}}).
				camera(near(hillCamera(), sim.At(6, 4, -5), 25)).
				label("empty: a column slides down", sim.At(5, 4, -3)).label("in the way: it joins", sim.At(14, 4, -3))
			s.slide("descend").camera(s.scene.Camera).label("floor", sim.At(3, -7, -12))
		}),
		snakeExample("compact", "Compacting", "The towers slide into a corner, and become a cuboid.", map[string]narration{
			"bricks":      {8, "Each tower passes its odd modules on to the next, until it has an even number of full layers."},
			"slide west":  {10, "Every brick slides west as far as it can. The orange rows take turns, so that the others hold the shape together."},
			"odd modules": {3, "Seen by X-ray: the odd modules, too few for a brick, move out of the way."},
			"slide south": {8, "Then the bricks slide south in the same way."},
			"compact":     {5, "The odd modules go to the top. Now the shape is compact: a staircase that rises to one corner, with no gaps."},
			"cuboid":      {14, "Seen by X-ray: rows shift through the inside, and carry the highest bricks to the lowest places, until a cuboid is left, with the remainder on top."},
		}, func(s *script) {
			box, moving, xray := sim.Bounds(s.scene.Start), scenes.View{Coloring: "motion"}, scenes.View{XRay: true, Coloring: "motion"}
			s.scene.Camera = &scenes.Camera{Yaw: 150, Pitch: 28}
			s.still("slide west", "piles of bricks", "Now each tower is a pile of bricks. A brick is 5×5×2 modules, which from here on move together.")
			s.slide("slide west").tint("", tintBricks(s.slide("piles of bricks"), box.Min.Z))
			f := newFinder(&s.scene)
			f.point(s.slide("bricks"), 1, part{"tower", "a tower"})
			f.point(s.slide("piles of bricks"), 1, part{"brick", "a brick"})
			s.slide("slide west").view(moving).label("west", sim.Cell{X: box.Min.X, Y: box.Max.Y, Z: box.Min.Z})
			s.slide("slide south").view(moving).label("south", box.Min.With(sim.AxisX, box.Max.X))
			s.slide("odd modules").view(xray)
			f.seek(s.slide("compact").last)
			summit := slices.MaxFunc(f.modules.Cells(), func(a, b sim.Cell) int { return int(a.Z - b.Z) })
			s.slide("compact").view(moving).label("odd modules", summit)
			s.slide("cuboid").view(xray)
		}),
	}
}

// tintBricks colours the bricks of the towers, which stand on a floor, like a chessboard, and returns their cells.
func tintBricks(s slide, floor int32) []sim.Cell {
	f := newFinder(&s.scene)
	f.seek(s.first - 1)
	var towers, black, white []sim.Cell
	for c := range f.roles.All() {
		towers = append(towers, c)
	}
	for _, c := range f.modules.Cells() {
		if mark, _ := f.roles.Get(c); (mark.Role == "tower") == ((c.Z-floor)&2 == 0) {
			black = append(black, c)
		} else {
			white = append(white, c)
		}
	}
	s.tint("", towers).tint("brick", black).tint("next brick", white)
	return f.modules.Cells()
}

func hillCamera() *scenes.Camera { return &scenes.Camera{Yaw: 20, Pitch: 22} }

// pointAtGathering labels the phases that lead up to the scaffold.
func pointAtGathering(f *finder, s *script) {
	rest := part{"", "the rest"}
	f.point(s.slide("ball"), 3, part{"ball", "ball"})
	f.point(s.slide("grow"), 4, part{"skin", "snake"}, rest)
	f.point(s.slide("scaffold"), 3, part{"skin", "snake"}, rest)
}
