package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/sim"
)

// A Space makes shapes that lie within bounds, as near to the origin as those
// allow. In a plane a block is a square, a ball a disc and a shell a frame. The
// zero value makes the same shapes as the functions of the same names.
type Space struct{ Bounds sim.Limits }

// room returns the number of cells along each axis. All open sides count alike.
func (s Space) room() sim.Cell {
	const open = 1 << 28
	size := s.Bounds.Box().Size()
	return sim.Cell{X: min(size.X, open), Y: min(size.Y, open), Z: min(size.Z, open)}
}

func (s Space) checkRoom(n int) error {
	room := s.room()
	if cells := float64(room.X) * float64(room.Y) * float64(room.Z); cells < float64(n) {
		return fmt.Errorf("the bounds (%v) hold only %.0f cells, not %d", s.Bounds, cells, n)
	}
	return nil
}

// Block returns n modules as near to a cube as the bounds allow.
func (s Space) Block(n int) ([]sim.Cell, error) {
	if err := s.checkRoom(n); err != nil {
		return nil, err
	}
	return s.Place(block(n, s.room()))
}

func block(n int, room sim.Cell) []sim.Cell {
	if n < 1 {
		return nil
	}
	// What the narrowest axis cannot take goes to the others.
	axes := []sim.Axis{sim.AxisX, sim.AxisY, sim.AxisZ}
	slices.SortStableFunc(axes, func(a, b sim.Axis) int { return cmp.Compare(room.Along(a), room.Along(b)) })
	var size [3]int
	for i, left := 0, n; i < len(axes); i++ {
		side := min(int(math.Ceil(math.Pow(float64(left), 1/float64(len(axes)-i))-1e-9)), int(room.Along(axes[i])))
		size[axes[i]], left = side, (left+side-1)/side
	}
	cells := Box(size[0], size[1], size[2])
	slices.SortStableFunc(cells, func(a, b sim.Cell) int { return cmp.Compare(a.Along(axes[2]), b.Along(axes[2])) })
	return cells[:n]
}

// Ball returns the n cells that lie nearest to a middle, among as many as the bounds hold.
func (s Space) Ball(n int) ([]sim.Cell, error) {
	if err := s.checkRoom(n); err != nil {
		return nil, err
	}
	return s.Place(ball(n, s.room()))
}

func ball(n int, room sim.Cell) []sim.Cell {
	for radius := int(math.Cbrt(float64(max(n, 0))*3/(4*math.Pi))) + 2; ; radius += radius / 2 {
		side := func(most int32) int { return min(2*radius+1, int(most)) }
		cells := carve(side(room.X), side(room.Y), side(room.Z), func(c sim.Cell) bool { return c.Dot(c) <= radius*radius })
		if len(cells) >= n {
			slices.SortFunc(cells, func(a, b sim.Cell) int { return cmp.Or(a.Dot(a)-b.Dot(b), a.Compare(b)) })
			return cells[:max(n, 0)]
		}
	}
}

// Line returns n modules in a row along the first axis that has room for them.
func (s Space) Line(n int) ([]sim.Cell, error) {
	for axis := range sim.Axis(3) {
		if size := [3]int{1, 1, 1}; int(s.room().Along(axis)) >= n {
			size[axis] = n
			return s.Place(Box(size[0], size[1], size[2]))
		}
	}
	return nil, fmt.Errorf("a line of %d modules is longer than the bounds (%v)", n, s.Bounds)
}

// Blob is [Blob] within the bounds.
func (s Space) Blob(n int, seed uint64) ([]sim.Cell, error) { return s.grow(growth{}, n, seed) }

// Tree is [Tree] within the bounds.
func (s Space) Tree(n int, seed uint64) ([]sim.Cell, error) {
	return s.grow(growth{thin: true}, n, seed)
}

func (s Space) grow(g growth, n int, seed uint64) ([]sim.Cell, error) {
	room := s.room()
	corner := sim.Cell{X: -room.X / 2, Y: -room.Y / 2, Z: -room.Z / 2}
	g.bounds = sim.InBox(sim.Box{Min: corner, Max: corner.Add(room).Sub(sim.At(1, 1, 1))})
	cells := g.grow(n, seed)
	if len(cells) < n {
		return nil, fmt.Errorf("the shape fills the bounds (%v) at %d modules, short of %d", s.Bounds, len(cells), n)
	}
	return s.Place(cells)
}

// Shell is [Shell] within the bounds.
func (s Space) Shell(side int) ([]sim.Cell, error) { return s.section(Shell(side), 0) }

// Torus is [Torus] about the z axis, within the bounds.
func (s Space) Torus(radius int, tube float64) ([]sim.Cell, error) {
	return s.section(Torus(radius, tube, sim.AxisZ), 0)
}

// Menger is [Menger] within the bounds. Its face is Sierpiński's carpet.
func (s Space) Menger(level int) ([]sim.Cell, error) {
	sponge := Menger(level)
	return s.section(sponge, sim.Bounds(sponge).Min.Z)
}

// Porous is [Porous] within the bounds, at a density well above that from which
// random cells hold together: 0.31 in space, and 0.59 in a plane.
func (s Space) Porous(side int, seed uint64) ([]sim.Cell, error) {
	if _, planar := exchange.PlaneOf(s.Bounds); planar {
		return s.Place(porous(side, 1, 0.7, seed))
	}
	return s.Place(Porous(side, 0.45, seed))
}

// section places a solid or, in a plane, its layer at z.
func (s Space) section(cells []sim.Cell, z int32) ([]sim.Cell, error) {
	if _, planar := exchange.PlaneOf(s.Bounds); planar {
		cells = slices.DeleteFunc(cells, func(c sim.Cell) bool { return c.Z != z })
	}
	return s.Place(cells)
}

// Place returns a shape shifted as little as it takes to lie within the bounds,
// with its cells in their order. A flat shape is first turned into their plane.
func (s Space) Place(cells []sim.Cell) ([]sim.Cell, error) {
	placed := s.Approach(cells)
	if slices.ContainsFunc(placed, func(c sim.Cell) bool { return !s.Bounds.Contains(c) }) {
		size := sim.Bounds(cells).Size()
		return nil, fmt.Errorf("a shape of %d×%d×%d does not fit the bounds (%v)", size.X, size.Y, size.Z, s.Bounds)
	}
	return placed, nil
}

// Approach is [Space.Place] for any shape. One that is too large sticks out evenly at both ends.
func (s Space) Approach(cells []sim.Cell) []sim.Cell {
	if s.Bounds == (sim.Limits{}) || len(cells) == 0 {
		return cells
	}
	box := sim.Bounds(cells)
	to, planar := exchange.PlaneOf(s.Bounds)
	if from, flat := exchange.PlaneOf(sim.InBox(box)); planar && flat && box.Size().Along(to.Normal) > 1 {
		cells = slices.Clone(cells)
		for i, c := range cells {
			cells[i] = to.Lift(from.Flatten(c))
		}
		box = sim.Bounds(cells)
	}
	var shift sim.Cell
	for axis, limits := sim.AxisX, s.Bounds.Box(); axis <= sim.AxisZ; axis++ {
		least, most := int(limits.Min.Along(axis))-int(box.Min.Along(axis)), int(limits.Max.Along(axis))-int(box.Max.Along(axis))
		if least > most {
			least = (least + most) / 2
			most = least
		}
		shift = shift.With(axis, int32(min(max(0, least), most)))
	}
	return sim.Translated(cells, shift)
}
