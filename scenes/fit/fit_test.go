package fit

import (
	"flag"
	"image/color"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// TestMain seeds the property tests. The flag -rapid.seed=0 explores further.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var red, blue = color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}

func checkConnected(t rapid.TB, s Shape, count int) {
	t.Helper()
	parts := sim.Components(s.Cells)
	if len(parts) != 1 || len(parts[0]) != count || len(s.Cells) != count {
		t.Fatalf("got %d cells in %d parts, want %d distinct cells in one", len(s.Cells), len(parts), count)
	}
	if len(s.Colors) != 0 && len(s.Colors) != count {
		t.Fatalf("got %d colours for %d cells", len(s.Colors), count)
	}
}

func scatter(t *rapid.T, label string, least int) []sim.Cell {
	coordinate := rapid.Int32Range(-5, 5)
	cell := rapid.Custom(func(t *rapid.T) sim.Cell {
		return sim.Cell{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y"), Z: coordinate.Draw(t, "z")}
	})
	return rapid.SliceOfNDistinct(cell, least, 40, rapid.ID).Draw(t, label)
}

func TestLargestKeepsColors(t *testing.T) {
	got := Largest(Shape{[]sim.Cell{{X: 9}, {X: 0}, {X: 1}}, []color.RGBA{red, blue, red}})
	if want := (Shape{[]sim.Cell{{X: 0}, {X: 1}}, []color.RGBA{blue, red}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBridgeIsShortest(t *testing.T) {
	tests := []struct {
		name  string
		cells []sim.Cell
		avoid []sim.Cell
		added int
	}{
		{"an edge in common", []sim.Cell{{}, {X: 1, Y: 1}}, nil, 1},
		{"a chain, not a star", []sim.Cell{{}, {X: 10}, {X: 5}, {X: 15}}, nil, 12},
		{"far apart", []sim.Cell{{}, {X: 3000, Y: -3000, Z: 3000}}, nil, 8999},
		{"round an obstacle", []sim.Cell{{}, {X: 2}}, []sim.Cell{{X: 1}}, 3},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got, err := Bridge(Shape{Cells: test.cells}, Limits{Avoid: test.avoid})
			if err != nil {
				t.Fatal(err)
			}
			checkConnected(t, got, len(test.cells)+test.added)
		})
	}
}

func TestRefusals(t *testing.T) {
	walls := generate.Shell(3)
	inside := sim.Bounds(walls).Center()
	line := generate.Line(9)
	_, far := Bridge(Shape{Cells: []sim.Cell{{X: -1e9}, {X: 1e9}}}, Limits{})
	_, walled := Bridge(Shape{Cells: []sim.Cell{{X: 20}, inside}}, Limits{Avoid: walls})
	_, cramped := Resize(Shape{Cells: []sim.Cell{inside}}, 2, Limits{Avoid: walls})
	_, pinned := Resize(Shape{Cells: line}, 5, Limits{Keep: []sim.Cell{line[0], line[8]}})
	_, apart := Resize(Shape{Cells: []sim.Cell{{}, {X: 2}}}, 5, Limits{})
	for want, err := range map[string]error{"too far": far, "bar the way": walled, "only 1": cramped, "fewer than 9": pinned, "2 parts": apart} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestResizeReachesAnyCount(t *testing.T) {
	shapes := [][]sim.Cell{
		{{}}, generate.Line(30), generate.Box(6, 6, 6), generate.Shell(7), generate.Torus(6, 1, sim.AxisZ),
		generate.Tree(200, 1), generate.FlatBlob(150, 1), generate.Menger(2), generate.NestedShells(2, sim.AxisX),
	}
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SampledFrom(shapes).Draw(t, "shape")
		before := slices.Clone(cells)
		count := rapid.IntRange(1, 900).Draw(t, "count")
		var limits Limits
		if rapid.Bool().Draw(t, "pinned") {
			limits.Keep = cells[len(cells)/2:][:1]
		}
		got, err := Resize(Shape{cells, slices.Repeat([]color.RGBA{red}, len(cells))}, count, limits)
		if err != nil {
			t.Fatal(err)
		}
		checkConnected(t, got, count)
		if lost := sim.NewSet(got.Cells).Without(limits.Keep); len(lost) > 0 || !slices.Equal(cells, before) {
			t.Fatalf("lost the cells %v, or changed the input", lost)
		}
	})
}

func TestResizeKeepsTheLook(t *testing.T) {
	resized := func(cells []sim.Cell, count int) []sim.Cell {
		s, err := Resize(Shape{Cells: cells}, count, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		return s.Cells
	}
	if got := sim.Bounds(resized(generate.Box(4, 6, 10), 8*240)).Size(); got != sim.At(8, 12, 20) {
		t.Errorf("a box of eight times the modules measures %v, want twice the sides", got)
	}
	for _, count := range []int{50, 140, 160, 900} {
		if got := sim.Bounds(resized(generate.FlatBlob(150, 1), count)).Size().Z; got != 1 {
			t.Errorf("a flat shape of %d modules is %d thick", count, got)
		}
	}
	body := generate.Box(6, 6, 6)
	var antenna []sim.Cell
	for z := range int32(8) {
		antenna = append(antenna, sim.Bounds(body).Center().With(sim.AxisZ, sim.Bounds(body).Max.Z+1+z))
	}
	if lost := sim.NewSet(resized(slices.Concat(body, antenna), 190)).Without(antenna); len(lost) > 0 {
		t.Errorf("trimming took %v off the antenna", lost)
	}
}

func TestSceneBecomesPlannable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var s scenes.Scene
		s.Start, s.Target = scatter(t, "start", 2), scatter(t, "target", 1)
		if rapid.Bool().Draw(t, "constrained") {
			s.Fixed, s.Obstacles = s.Start[:1], sim.NewSet(s.Start[:2]).Without(scatter(t, "obstacles", 0))
			s.Obstacles = s.Obstacles[:min(5, len(s.Obstacles))] // too few to wall a cell in
		}
		fitted, notes, err := Scene(s)
		if err != nil {
			t.Fatal(err)
		}
		if err := fitted.Validate(); err != nil {
			t.Fatal(err)
		}
		if changed := !reflect.DeepEqual(fitted, s); changed != (len(notes) > 0) {
			t.Fatalf("changed: %v, but the notes are %q", changed, notes)
		}
		if again, notes, _ := Scene(fitted); len(notes) > 0 || !reflect.DeepEqual(again, fitted) {
			t.Fatalf("a second fit changed more: %q", notes)
		}
	})
}

func TestSceneSaysWhatItChanged(t *testing.T) {
	s := scenes.Scene{Steps: sim.Schedule{{}}}
	s.Start, s.Target = []sim.Cell{{}, {X: 9}}, generate.Line(11)
	fitted, notes, err := Scene(s)
	want := []string{
		"joined the 2 parts of the start by adding 8 modules, which makes 10",
		"trimmed the target from 11 modules to 10",
		"dropped the schedule, since the start changed",
	}
	if err != nil || !slices.Equal(notes, want) || len(fitted.Steps) > 0 {
		t.Errorf("got %q, %d steps and error %v, want %q", notes, len(fitted.Steps), err, want)
	}
}

func TestSampleModelsFitEachOther(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(shared, "samples", "vox", "*.vox"))
	if len(paths) == 0 {
		t.Fatal("no sample models")
	}
	var models []scenes.Scene
	for _, path := range paths {
		file, err := scenes.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		models = append(models, file.Scene)
	}
	for i, s := range models {
		for j, other := range models {
			if j != (i+1)%len(models) && os.Getenv("CUBEFLOW_LONG") == "" {
				continue
			}
			s.Target, s.TargetColors = other.Start, other.Colors
			fitted, _, err := Scene(s)
			if err == nil {
				err = fitted.Validate()
			}
			if err != nil {
				t.Errorf("%s to %s: %v", paths[i], paths[j], err)
			}
		}
	}
}

func BenchmarkResize(b *testing.B) {
	blob := Shape{Cells: generate.Blob(100_000, 1)}
	for name, count := range map[string]int{"trim": 90_000, "grow": 110_000, "halve": 50_000} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Resize(blob, count, Limits{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
