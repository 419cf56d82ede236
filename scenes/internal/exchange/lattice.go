package exchange

import (
	"fmt"
	"slices"

	"cubeflow/sim"
)

// FromYUp turns a cell of a right-handed frame with y up into ours, with z up. It is a
// rotation: swapping y and z would give the mirror image.
func FromYUp(c sim.Cell) sim.Cell { return sim.Cell{X: c.X, Y: -c.Z, Z: c.Y} }

// ToYUp undoes [FromYUp].
func ToYUp(c sim.Cell) sim.Cell { return sim.Cell{X: c.X, Y: c.Z, Z: -c.Y} }

// StandUp applies [FromYUp] to every cell, in place.
func StandUp(lists ...[]sim.Cell) {
	for _, cells := range lists {
		for i, c := range cells {
			cells[i] = FromYUp(c)
		}
	}
}

// OtherLattice is the error for modules that are not cubes.
func OtherLattice(name string) error {
	return fmt.Errorf("the module type is %s; cubeflow handles only cubes that meet face to face", name)
}

// CheckUnnamedLattice refuses cells, from a file that does not name its module type, which
// belong to the lattice of rhombic dodecahedra: there each module touches another along an
// edge of its cell, and none shares a face.
func CheckUnnamedLattice(cells []sim.Cell) error {
	if len(cells) == 0 {
		return nil
	}
	set := sim.NewSet(cells)
	for _, c := range cells {
		touchesEdge := slices.ContainsFunc(sim.Directions[:], func(d sim.Direction) bool {
			sides := d.Sides()
			return slices.ContainsFunc(sides[:], set.Neighbors(c.Neighbor(d)).Has)
		})
		if set.Neighbors(c) != 0 || !touchesEdge {
			return nil
		}
	}
	return fmt.Errorf("the modules meet only along edges, so %w", OtherLattice("RHOMBIC_DODECAHEDRON or CATOM"))
}

// Legs splits the offset of a slide or a convex transition into its directions, in the order
// of the axes. For any other offset both are NoDirection.
func Legs(offset sim.Cell) (a, b sim.Direction) {
	for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
		part := sim.Cell{}.With(axis, offset.Along(axis))
		switch d := sim.DirectionOf(part); {
		case part == sim.Cell{}:
		case d == sim.NoDirection || b != sim.NoDirection:
			return sim.NoDirection, sim.NoDirection
		case a == sim.NoDirection:
			a = d
		default:
			b = d
		}
	}
	return a, b
}

// Around returns the move from a cell with the legs a and b, for a file that gives only the
// ends. It takes the order that passes the empty corner, which leaves the other as support.
func Around(from sim.Cell, a, b sim.Direction, occupied func(sim.Cell) bool) sim.Move {
	if b == sim.NoDirection {
		return sim.Slide(from, a)
	}
	if occupied(from.Neighbor(a)) && !occupied(from.Neighbor(b)) {
		a, b = b, a
	}
	return sim.Convex(from, a, b)
}
