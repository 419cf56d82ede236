package generate

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cubeflow/sim"
)

func TestShapesKeepWithinTheBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var space Space
		room := 1
		for axis := range 3 {
			low, size := rapid.Int32Range(-9, 9).Draw(t, "low"), rapid.Int32Range(1, 6).Draw(t, "size")
			space.Bounds.Min[axis] = sim.Limit{Closed: rapid.Bool().Draw(t, "closed"), At: low}
			space.Bounds.Max[axis] = sim.Limit{Closed: true, At: low + size - 1}
			if !space.Bounds.Min[axis].Closed {
				size = 100
			}
			room *= int(size)
		}
		n := rapid.IntRange(1, 100).Draw(t, "n")
		blob := func(n int) ([]sim.Cell, error) { return space.Blob(n, 1) }
		for i, shape := range []func(int) ([]sim.Cell, error){space.Block, space.Ball, blob} {
			cells, err := shape(n)
			if (err != nil) != (n > room) {
				t.Fatalf("shape %d of %d modules in %d cells: %v", i, n, room, err)
			}
			outside := slices.ContainsFunc(cells, func(c sim.Cell) bool { return !space.Bounds.Contains(c) })
			if parts := sim.Components(cells); err == nil && (len(parts) != 1 || len(parts[0]) != n || outside) {
				t.Fatalf("shape %d: %v", i, cells)
			}
		}
	})
}

func TestShapesInAPlane(t *testing.T) {
	space := Space{sim.InPlane(sim.AxisX, 7)}
	check := func(count, side int) func([]sim.Cell, error) {
		return func(cells []sim.Cell, err error) {
			t.Helper()
			box := sim.Bounds(cells)
			if err != nil || len(cells) != count || box.Size() != sim.At(1, side, side) || box.Min.X != 7 || len(sim.Components(cells)) != 1 {
				t.Errorf("got %d modules in %v, %v; want %d in a square of side %d", len(cells), box, err, count, side)
			}
		}
	}
	check(100, 10)(space.Block(100))
	check(81, 11)(space.Ball(81))
	check(16, 5)(space.Shell(5))
	check(64, 9)(space.Menger(2))
	if line, err := space.Line(5); err != nil || sim.Bounds(line).Size() != sim.At(1, 5, 1) {
		t.Errorf("line: %v, %v", line, err)
	}
	if _, err := space.Place(Box(2, 2, 2)); err == nil {
		t.Error("a cube was placed in a plane")
	}
}
