package demos

import (
	"context"
	"fmt"
	"image/color"
	"math"

	"cubeflow/planner/flow"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func morphDemos() []Demo {
	return []Demo{
		{"knot", "Block to knot", "A solid block ties itself into a trefoil knot.", chapterMorphs, blockToKnot},
		{"words", "Slab to word", "A slab rises into letters.", chapterMorphs, slabToWord},
		{"tree", "Seed to tree", "A ball grows a trunk and a crown.", chapterMorphs, seedToTree},
	}
}

// A painting is a shape with a colour for each cell.
type painting struct{ sim.Grid[color.RGBA] }

func (p *painting) cells() []sim.Cell {
	var cells []sim.Cell
	for c := range p.All() {
		cells = append(cells, c)
	}
	return cells
}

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
	barkColor  = color.RGBA{160, 104, 56, 255}
)

// morph plans from start to a painting, and gives each module the colour of the
// cell it ends in, so that the picture comes together as they arrive.
func morph(ctx context.Context, start []sim.Cell, picture *painting) (scenes.Scene, error) {
	const secondsToPlay = 14
	scene := scenes.Scene{Problem: sim.Problem{Start: start, Target: picture.cells()}}
	plan, err := flow.Plan(ctx, scene.Problem, task.Options{})
	if err != nil {
		return scene, err
	}
	scene = scene.WithSchedule(plan.Steps, plan.Phases)
	scene.Plan = &scenes.PlanNote{Planner: "flow", LowerBound: sim.LowerBound(scene.Start, scene.Target)}
	for i := range scene.Phases {
		scene.Phases[i].Caption = fmt.Sprintf("%d modules make %d moves in %d steps, and those that stay still are always connected.",
			len(start), plan.Steps.Moves(), len(plan.Steps))
		scene.Phases[i].Speed = float64(len(plan.Steps)) / secondsToPlay
	}
	if scene.Target, err = lastCells(ctx, scene); err != nil {
		return scene, err
	}
	for _, c := range scene.Target {
		paint, _ := picture.Get(c)
		scene.Colors = append(scene.Colors, paint)
	}
	scene.TargetColors = scene.Colors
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
	return morph(ctx, generate.Block(knot.Len()), &knot)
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
	scene, err := morph(ctx, slab[:len(letters)], &word)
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
	for _, c := range tree.cells() {
		if c.Z < 0 {
			tree.Delete(c)
		}
	}
	return morph(ctx, sim.Translated(generate.Ball(tree.Len()), sim.At(0, 0, 6)), &tree)
}
