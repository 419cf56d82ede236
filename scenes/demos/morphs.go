package demos

import (
	"context"
	"image/color"
	"math"
	"slices"

	"cubeflow/planner/flow"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func morphDemos() []Demo {
	return []Demo{
		{"knot", "Block to knot", "A solid block ties itself into a trefoil knot.", chapterMorphs, blockToKnot},
		{"words", "Slab to word", "A slab rises into letters.", chapterMorphs, slabToWord},
		{"tree", "Seed to tree", "A ball grows a trunk and a crown.", chapterMorphs, seedToTree},
		{"fish", "Mushroom to fish", "One coloured shape becomes another, colours and all.", chapterMorphs, mushroomToFish},
	}
}

// A painting is a shape with a colour for each cell.
type painting struct{ sim.Grid[color.RGBA] }

// dab adds a ball of paint to the cells that have none yet.
func (p *painting) dab(x, y, z, radius float64, paint color.RGBA) {
	reach, center := 2*int(radius)+3, sim.At(int(math.Round(x)), int(math.Round(y)), int(math.Round(z)))
	for _, c := range sim.Translated(generate.Box(reach, reach, reach), center) {
		dx, dy, dz := float64(c.X)-x, float64(c.Y)-y, float64(c.Z)-z
		if dx*dx+dy*dy+dz*dz <= radius*radius && !p.Has(c) {
			p.Put(c, paint)
		}
	}
}

// blend returns the colour at t, from 0 to 1, along evenly spaced stops.
func blend(t float64, stops ...color.RGBA) color.RGBA {
	position := min(max(t, 0), 0.999) * float64(len(stops)-1)
	from, to, share := stops[int(position)], stops[int(position)+1], position-math.Floor(position)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a))) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 255}
}

var (
	skyColor   = color.RGBA{86, 180, 233, 255}
	seaColor   = color.RGBA{0, 158, 115, 255}
	strawColor = color.RGBA{240, 228, 66, 255}
	stoneColor = color.RGBA{176, 184, 200, 255}
	creamColor = color.RGBA{245, 236, 214, 255}
	redColor   = color.RGBA{214, 52, 44, 255}
	inkColor   = color.RGBA{28, 32, 48, 255}
	barkColor  = color.RGBA{160, 104, 56, 255}
)

// shape returns the painting's cells with their colours.
func (p *painting) shape() (shape fit.Shape) {
	for c, paint := range p.All() {
		shape.Cells, shape.Colors = append(shape.Cells, c), append(shape.Colors, paint)
	}
	return shape
}

// plain returns cells of one colour.
func plain(cells []sim.Cell, paint color.RGBA) fit.Shape {
	return fit.Shape{Cells: cells, Colors: slices.Repeat([]color.RGBA{paint}, len(cells))}
}

func morph(ctx context.Context, start fit.Shape, picture *painting) (scenes.Scene, error) {
	target := picture.shape()
	scene := scenes.Scene{Problem: sim.Problem{Start: start.Cells, Target: target.Cells}, Colors: start.Colors, TargetColors: target.Colors}
	return flowing(ctx, scene, "Hundreds of modules move at once. Each takes on the colour of the cell where it ends.")
}

// flowing plans a scene as one phase. The caption gives no figures, since it outlasts the plan.
func flowing(ctx context.Context, scene scenes.Scene, caption string) (scenes.Scene, error) {
	const secondsToPlay = 14
	plan, err := flow.Plan(ctx, scene.Posed(), task.Options{})
	if err != nil {
		return scene, err
	}
	scene = scene.WithSchedule(plan.Steps, []sim.Phase{{Name: "flow", Step: 1}})
	scene.Plan = &scenes.PlanNote{Planner: "flow", LowerBound: sim.LowerBound(scene.Start, scene.Target)}
	scene.Phases[0].Caption = caption
	scene.Phases[0].Speed = float64(len(plan.Steps)) / secondsToPlay
	return scene, nil
}

func blockToKnot(ctx context.Context) (scenes.Scene, error) {
	const dabs, scale, tube = 240, 3.3, 1.85
	var knot painting
	for i := range dabs {
		along := float64(i) / dabs
		t := 2 * math.Pi * along
		knot.dab(scale*(math.Sin(t)+2*math.Sin(2*t)), scale*(math.Cos(t)-2*math.Cos(2*t)), -scale*math.Sin(3*t), tube,
			blend(along, skyColor, secondColor, leadColor, seaColor, skyColor))
	}
	scene, err := morph(ctx, plain(generate.Block(knot.Len()), stoneColor), &knot)
	scene.Camera = &scenes.Camera{Yaw: 45, Pitch: 57} // from lower down, the loops hide each other
	return scene, err
}

func slabToWord(ctx context.Context) (scenes.Scene, error) {
	letters, err := generate.Text("CUBES", 14, 3)
	if err != nil {
		return scenes.Scene{}, err
	}
	var word painting
	box := sim.Bounds(letters)
	for _, c := range letters {
		word.Put(c, blend(float64(c.X-box.Min.X)/float64(box.Size().X), skyColor, secondColor, leadColor))
	}
	var slab []sim.Cell
	for z := int(box.Min.Z); len(slab) < len(letters); z++ {
		slab = append(slab, cuboid(int(box.Min.X), -2, z, int(box.Max.X), 2, z)...)
	}
	scene, err := morph(ctx, plain(slab[:len(letters)], stoneColor), &word)
	scene.Camera = frontalCamera()
	return scene, err
}

func seedToTree(ctx context.Context) (scenes.Scene, error) {
	const boughs, fork = 5, 8.0
	var tree painting
	for z := 0.0; z <= fork+6; z += 0.5 {
		tree.dab(0, 0, z, max(3.2-z, 1.6), barkColor)
	}
	tree.dab(0, 0, fork+8, 3.6, blend(0.6, seaColor, strawColor))
	for bough := range boughs {
		y, x := math.Sincos(2 * math.Pi * float64(bough) / boughs)
		for out := 0.0; out < 5; out += 0.25 {
			tree.dab(out*x, out*y, fork+out/2, 1.2, barkColor)
		}
		tree.dab(6*x, 6*y, fork+4, 3.1, blend(float64(bough)/10, seaColor, strawColor))
	}
	for _, c := range tree.shape().Cells {
		if c.Z < 0 {
			tree.Delete(c)
		}
	}
	return morph(ctx, plain(sim.Translated(generate.Ball(tree.Len()), sim.At(0, 0, 6)), barkColor), &tree)
}

// paintWhere paints each cell near the origin for which choose has a colour.
func paintWhere(choose func(x, y, z float64) color.RGBA) *painting {
	var p painting
	for _, c := range cuboid(-16, -10, -10, 16, 10, 10) {
		if paint := choose(float64(c.X), float64(c.Y), float64(c.Z)); paint.A != 0 {
			p.Put(c, paint)
		}
	}
	return &p
}

func mushroom(x, y, z float64) (none color.RGBA) {
	switch inCap := z >= 0 && math.Hypot(math.Hypot(x, y)/8.3, z/6.6) <= 1; {
	case inCap && z > 0 && math.Cos(x*1.1)+math.Cos(y*1.1+math.Pi)+math.Cos(z*1.3-3.6) > 1.35:
		return creamColor
	case inCap:
		return redColor
	case z < 0 && z >= -8 && math.Hypot(x, y) <= 2.6-z/9:
		return creamColor
	}
	return none
}

func fish(x, y, z float64) (none color.RGBA) {
	inBody := math.Hypot(math.Hypot((x-2)/10.4, y/3.9), z/6.4) <= 1
	switch {
	case inBody && x == 8 && z == 2:
		return inkColor
	case inBody && math.Hypot(x-8, z-2) < 1.5:
		return creamColor
	case inBody && x < 6 && int(x+20)%5 < 2:
		return strawColor
	case inBody:
		return skyColor
	case x >= -14 && x < -6 && math.Abs(y) <= 1 && math.Abs(z) <= -x-7, x >= -3 && x <= 4 && y == 0 && z > 0 && z <= 8.4-x/3:
		return leadColor
	}
	return none
}

func mushroomToFish(ctx context.Context) (scenes.Scene, error) {
	target := paintWhere(fish)
	start, err := fit.Resize(paintWhere(mushroom).shape(), target.Len(), fit.Limits{})
	if err != nil {
		return scenes.Scene{}, err
	}
	scene, err := morph(ctx, start, target)
	scene.Camera = frontalCamera()
	return scene, err
}
