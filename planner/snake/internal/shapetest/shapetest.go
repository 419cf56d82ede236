// Package shapetest checks what the phases after the scaffold promise. It looks
// at the cells alone, and knows nothing of how the phases keep track of them.
package shapetest

import (
	"os"
	"slices"
	"testing"

	"cubeflow/sim"
)

// Seeds returns how many seeds a property test tries: few, or twenty times as
// many if CUBEFLOW_LONG is set.
func Seeds(few uint64) uint64 {
	if os.Getenv("CUBEFLOW_LONG") != "" {
		return 20 * few
	}
	return few
}

// Legal fails the test unless the steps lead from start to end.
func Legal(t testing.TB, start, end []sim.Cell, steps sim.Schedule) {
	t.Helper()
	if err := sim.Verify(t.Context(), sim.Problem{Start: start, Target: end}, steps); err != nil {
		t.Fatal(err)
	}
}

// Solid fails the test unless every module rests on another, down each of the
// given axes, as far as the bounding box. With z alone that makes solid towers;
// with all three it is the paper's definition of compact.
func Solid(t testing.TB, cells []sim.Cell, axes ...sim.Axis) {
	t.Helper()
	modules, box := sim.NewSet(cells), sim.Bounds(cells)
	for _, c := range cells {
		for _, axis := range axes {
			if under := c.Neighbor(axis.Positive().Opposite()); box.Contains(under) && !modules.Has(under) {
				t.Fatalf("there is a module at %v, but none at %v", c, under)
			}
		}
	}
}

// Cuboid fails the test unless the cells are a full box, apart from its top two
// layers and from fewer than 50 modules that hang under it.
func Cuboid(t testing.TB, cells []sim.Cell) {
	t.Helper()
	layers := map[int32]int{}
	for _, c := range cells {
		layers[c.Z]++
	}
	floor := sim.Bounds(cells).Min.Z
	for range len(cells) % 50 {
		if layers[floor]--; layers[floor] == 0 {
			floor++
		}
	}
	cells = slices.DeleteFunc(slices.Clone(cells), func(c sim.Cell) bool { return c.Z < floor })
	Solid(t, cells, sim.AxisX, sim.AxisY, sim.AxisZ)
	box := sim.Bounds(cells)
	area := int(box.Size().X * box.Size().Y)
	for z := floor; z < box.Max.Z-1; z++ {
		if layers[z] != area {
			t.Fatalf("the layer z = %d has %d modules, want %d", z, layers[z], area)
		}
	}
}
