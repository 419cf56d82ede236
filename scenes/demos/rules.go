package demos

import (
	"context"
	"image/color"
	"math/rand/v2"

	"cubeflow/scenes"
	"cubeflow/sim"
)

func ruleDemos() []Demo {
	return []Demo{
		{"plane", "Sliding squares", "Kept in one plane, the cubes are the sliding squares of the plane model.", chapterRules, ringToComb},
		{"sort", "A colour sort", "Each cell of the target wants a colour, so it matters which module goes where.", chapterRules, colorSort},
	}
}

func ringToComb(ctx context.Context) (scenes.Scene, error) {
	ring := sim.NewSet(cuboid(2, 2, 0, 13, 7, 0)).Without(cuboid(0, 0, 0, 15, 9, 0))
	comb := cuboid(-2, 0, 0, 17, 1, 0)
	for x := -2; len(comb) < len(ring); x += 6 {
		comb = append(comb, cuboid(x, 2, 0, x+1, 7, 0)...)
	}
	scene := scenes.Scene{Problem: sim.Problem{Start: ring, Target: comb, Rules: sim.Rules{Bounds: sim.InPlane(sim.AxisZ, 0)}}}
	return flowing(ctx, scene, "No module may leave the plane, so none can step over another. A ring becomes a comb.")
}

func colorSort(ctx context.Context) (scenes.Scene, error) {
	const stripe = 3
	cells := cuboid(0, 0, 0, 3*stripe-1, 3, 1)
	var sorted []color.RGBA
	for _, c := range cells {
		sorted = append(sorted, []color.RGBA{leadColor, skyColor, seaColor}[c.X/stripe])
	}
	var mixed []color.RGBA
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(cells)) {
		mixed = append(mixed, sorted[i])
	}
	scene := scenes.Scene{
		Problem: sim.Problem{Start: cells, Target: cells, Rules: sim.Rules{MatchColors: true}},
		Colors:  mixed, TargetColors: sorted, Camera: &scenes.Camera{Yaw: 18, Pitch: 34},
	}
	return flowing(ctx, scene, "An inner square shows the colour that a cell wants. The modules keep their colours, and sort themselves into stripes.")
}
