package render

import (
	"image/color"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

// A Cube is a module or an obstacle at one instant.
type Cube struct {
	Center r3.Vec
	Color  color.RGBA
	// Covered holds the faces that lie against another cube at rest.
	Covered  sim.Faces
	Obstacle bool
}

// Cubes returns what a view shows as solid, in no light and from no direction:
// the modules and then the obstacles, but none that is covered on every side.
func (s *Stage) Cubes(view View) []Cube {
	s.body.update(&view) // and with it the painter
	kept, pose := view.Cut.kept(), s.body.pose
	var cubes, underWay []Cube
	var resting []sim.Cell
	rest := func(cell sim.Cell, cube Cube) {
		if cube.Center = centerOf(cell); kept.Contains(cell) {
			cubes, resting = append(cubes, cube), append(resting, cell)
		}
	}
	var moving sim.Set
	for _, mover := range s.movers {
		from := mover.Move.From
		moving.Add(from)
		switch cube := (Cube{Color: s.painter.moving(mover).Color.Unpack()}); {
		case !pose.solidMovers:
		case !pose.underWay:
			rest(from, cube)
		case kept.Contains(from) || kept.Contains(mover.Move.To()):
			x, y, z := mover.Displacement(s.fraction)
			cube.Center = r3.Add(centerOf(from), r3.Vec{X: x, Y: y, Z: z})
			underWay = append(underWay, cube)
		}
	}
	for module, cell := range s.cells() {
		if pose.solidBody && !moving.Has(cell) {
			rest(cell, Cube{Color: s.painter.look(module, cell, false).Color.Unpack()})
		}
	}
	modules := len(cubes)
	for _, cell := range s.content.Problem.Obstacles {
		rest(cell, Cube{Color: view.Theme.Obstacle, Obstacle: true})
	}
	// Modules and obstacles do not cover each other, so that each is a closed surface.
	for _, kind := range [2][2]int{{0, modules}, {modules, len(cubes)}} {
		cells := sim.NewSet(resting[kind[0]:kind[1]])
		for i := kind[0]; i < kind[1]; i++ {
			cubes[i].Covered = cells.Neighbors(resting[i])
		}
	}
	return slices.DeleteFunc(slices.Insert(cubes, modules, underWay...), func(c Cube) bool { return bits.OnesCount8(uint8(c.Covered)) == len(sim.Directions) })
}
