package csg

import (
	"image/color"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

func fill(text string, reach int) (cells []sim.Cell, last color.RGBA, err error) {
	solid, err := Parse(text)
	if err == nil {
		err = solid.Fill(sim.Box{Min: sim.At(-reach, -reach, -reach), Max: sim.At(reach, reach, reach)}, r3.Vec{}, func(c sim.Cell, paint color.RGBA) error {
			cells, last = append(cells, c), paint
			return nil
		})
	}
	return cells, last, err
}

var solids = []struct {
	text      string
	count     int
	low, high sim.Cell
}{
	{"cube([1,2,3]);", 24, sim.At(0, 0, 0), sim.At(1, 2, 3)},
	{"cube(2, true)", 27, sim.At(-1, -1, -1), sim.At(1, 1, 1)},
	{"sphere(d = 2, $fn = 9); // seven", 7, sim.At(-1, -1, -1), sim.At(1, 1, 1)},
	{"cylinder(2, 1, true);", 15, sim.At(-1, -1, -1), sim.At(1, 1, 1)},
	{"cylinder(h = 1, r1 = 1, r2 = 0);", 6, sim.At(-1, -1, 0), sim.At(1, 1, 1)},
	{"torus(1, 0.2);", 4, sim.At(-1, -1, 0), sim.At(1, 1, 0)},
	{"difference() { cube(2, true); sphere(1); };", 20, sim.At(-1, -1, -1), sim.At(1, 1, 1)},
	{"intersection() { cube(5); sphere(1); }", 4, sim.At(0, 0, 0), sim.At(1, 1, 1)},
	{"difference() { *cube(9); cube(1); translate([1, 0, 0]) #cube(1); %cube(1); }", 4, sim.At(0, 0, 0), sim.At(0, 1, 1)},
	{"cylinder(2, 1, true); sphere(1, true);", 15, sim.At(-1, -1, -1), sim.At(1, 1, 1)},
	{"rotate([90, 0, 90]) cube([3, 0, 0]);", 4, sim.At(0, 0, 0), sim.At(0, 0, 3)},
	{"translate([1, -2^2/4, sqrt(4)*(1+1)]) scale([2, 1, 1]) cube(1);", 12, sim.At(1, -1, 4), sim.At(3, 0, 5)},
	{"a = 2; module dot(x, y = 1) { translate([x, y, a]) sphere(0); } union() { dot(0); dot(1, 3); }", 2, sim.At(0, 1, 2), sim.At(1, 3, 2)},
}

func TestSolids(t *testing.T) {
	for _, s := range solids {
		cells, _, err := fill(s.text, 9)
		if want := (sim.Box{Min: s.low, Max: s.high}); err != nil || len(cells) != s.count || sim.Bounds(cells) != want {
			t.Errorf("%s: got %d cells in %v, %v; want %d in %v", s.text, len(cells), sim.Bounds(cells), err, s.count, want)
		}
	}
	if _, got, _ := fill("color([1, 0.5, 0]) color([0, 0, 255]) cube(1);", 9); got != (color.RGBA{255, 128, 0, 255}) {
		t.Errorf("got the colour %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"hull() { cube(1); }":       `"hull" is no solid`,
		"union() { cube(1);":        "ends too early",
		"cube(1); }":                `"}" is no solid`,
		"cube(side);":               `found "side"`,
		"sphere(1/0);":              "too large",
		"sphere(1e6);":              "limit",
		"module a() { a(); } a();":  "nested deeper",
		strings.Repeat("{", 10_000): "nested deeper",
	} {
		if _, _, err := fill(text, sim.MaxCoordinate); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got the error %v, want one with %s", text, err, want)
		}
	}
}

func FuzzSolid(f *testing.F) {
	for _, s := range solids {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if cells, _, _ := fill(text, 3); sim.NewSet(cells).Len() != len(cells) {
			t.Errorf("a cell is given twice: %v", cells)
		}
	})
}
