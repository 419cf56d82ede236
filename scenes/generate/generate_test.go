package generate

import (
	"testing"

	"cubeflow/sim"
)

func checkShape(t *testing.T, name string, cells []sim.Cell, want int) {
	t.Helper()
	if parts := sim.Components(cells); len(parts) != 1 || len(parts[0]) != want || len(cells) != want {
		t.Errorf("%s: %d cells in %d parts, want %d in one", name, len(cells), len(parts), want)
	}
}

func TestCountedShapes(t *testing.T) {
	for n := 1; n < 300; n++ {
		seed := uint64(n)
		for name, cells := range map[string][]sim.Cell{
			"block": Block(n), "ball": Ball(n), "line": Line(n),
			"blob": Blob(n, seed), "tree": Tree(n, seed), "flat blob": FlatBlob(n, seed), "flat tree": FlatTree(n, seed),
		} {
			checkShape(t, name, cells, n)
		}
	}
}

func TestMeasuredShapes(t *testing.T) {
	checkShape(t, "shell 1", Shell(1), 1)
	checkShape(t, "shell 5", Shell(5), 125-27)
	checkShape(t, "nested", NestedShells(2, sim.AxisY), 26+218+1)
	checkShape(t, "menger", Menger(2), 400)
	checkShape(t, "comb", Comb(3, 4, sim.MinusZ), 5+12)
	if got := sim.Bounds(Block(1000)).Size(); got != sim.At(10, 10, 10) {
		t.Errorf("a block of 1000 measures %v", got)
	}
}

func TestFamiliesAreValidAtEverySize(t *testing.T) {
	for _, family := range Families() {
		for side := 1; side <= 13; side++ {
			if err := family.Problem(side, uint64(side)).Validate(); err != nil {
				t.Errorf("%s, side %d: %v", family.Name, side, err)
			}
		}
	}
}

func TestTextHoldsTogether(t *testing.T) {
	for _, text := range []string{"i", "jäy: 1%", "_=_", "Ωж"} {
		for _, size := range []int{8, 13, 30} {
			cells, err := Text(text, size, 2)
			if err != nil {
				t.Fatal(err)
			}
			checkShape(t, text, cells, len(cells))
		}
	}
	for _, text := range []string{"", " ", "a\nb", "立方"} {
		if _, err := Text(text, 12, 2); err == nil {
			t.Errorf("%q: got no error", text)
		}
	}
}
