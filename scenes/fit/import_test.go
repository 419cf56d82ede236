package fit

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/scenes"
	"cubeflow/sim"
)

type triangle [3][3]float32

// surface cuts a surface over the unit square into 2n² triangles.
func surface(n int, at func(u, v float64) (x, y, z float64)) (mesh []triangle) {
	point := func(i, j int) [3]float32 {
		x, y, z := at(float64(i)/float64(n), float64(j)/float64(n))
		return [3]float32{float32(x), float32(y), float32(z)}
	}
	for i := range n {
		for j := range n {
			mesh = append(mesh, triangle{point(i, j), point(i+1, j), point(i+1, j+1)}, triangle{point(i, j), point(i+1, j+1), point(i, j+1)})
		}
	}
	return mesh
}

func ballMesh(n int, x float64) []triangle {
	return surface(n, func(u, v float64) (float64, float64, float64) {
		ring := math.Sin(math.Pi * v)
		return x + ring*math.Cos(2*math.Pi*u), ring * math.Sin(2*math.Pi*u), math.Cos(math.Pi * v)
	})
}

// boxMesh has two triangles for each side, the top last.
func boxMesh(low, high [3]float64) (mesh []triangle) {
	for axis := range 3 {
		for _, level := range []float64{low[axis], high[axis]} {
			mesh = append(mesh, surface(1, func(u, v float64) (float64, float64, float64) {
				var p [3]float64
				a, b := (axis+1)%3, (axis+2)%3
				p[axis], p[a], p[b] = level, low[a]+u*(high[a]-low[a]), low[b]+v*(high[b]-low[b])
				return p[0], p[1], p[2]
			})...)
		}
	}
	return mesh
}

func stlOf(mesh []triangle) []byte {
	data := binary.LittleEndian.AppendUint32(make([]byte, 80), uint32(len(mesh)))
	for _, t := range mesh {
		data, _ = binary.Append(append(data, make([]byte, 12)...), binary.LittleEndian, slices.Concat(t[0][:], t[1][:], t[2][:]))
		data = append(data, 0, 0)
	}
	return data
}

func opened(t testing.TB, data []byte) scenes.File {
	t.Helper()
	file, err := scenes.Read(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// imported requires one piece of the count asked for.
func imported(t testing.TB, file scenes.File, options Options) Shape {
	t.Helper()
	file, err := Import(t.Context(), file, options)
	if err != nil {
		t.Fatal(err)
	}
	cells := file.Scene.Start
	if parts := len(sim.Components(cells)); parts != 1 || len(cells) != options.Modules || sim.NewSet(cells).Len() != len(cells) {
		t.Errorf("%+v gave %d modules in %d parts", options, len(cells), parts)
	}
	if colors := file.Scene.Colors; len(colors) != 0 && len(colors) != len(cells) {
		t.Errorf("%+v gave %d colours", options, len(colors))
	}
	return Shape{cells, file.Scene.Colors}
}

func TestImportKeepsABoxABox(t *testing.T) {
	box := boxMesh([3]float64{}, [3]float64{1, 2, 3})
	closed, lidless := opened(t, stlOf(box)), opened(t, stlOf(box[:10]))
	for _, c := range []struct {
		file    scenes.File
		options Options
		size    string
	}{
		{closed, Options{Modules: 6}, "1x2x3"},
		{closed, Options{Modules: 384}, "4x8x12"},
		{closed, Options{Modules: 384 - 120, Hollow: true}, "4x8x12"},
		{closed, Options{Modules: 48, Up: sim.PlusY}, "2x6x4"},
		{closed, Options{Modules: 48, Up: sim.MinusX}, "6x4x2"},
		{lidless, Options{Modules: 384}, "4x8x12"},
	} {
		if got := boxSize(imported(t, c.file, c.options)); got != c.size {
			t.Errorf("%+v gave a box of %s, want %s", c.options, got, c.size)
		}
	}
}

func TestTurningNeverMirrors(t *testing.T) {
	for _, up := range sim.Directions {
		c := turn(Shape{Cells: []sim.Cell{{}, {X: 1}, {Y: 1}, {Z: 1}, up.Offset()}}, up, sim.Cell{}).Cells
		x, y, z := c[1].Sub(c[0]), c[2].Sub(c[0]), c[3].Sub(c[0])
		if cross := (sim.Cell{X: x.Y*y.Z - x.Z*y.Y, Y: x.Z*y.X - x.X*y.Z, Z: x.X*y.Y - x.Y*y.X}); cross != z || c[4].Sub(c[0]) != (sim.Cell{Z: 1}) {
			t.Errorf("with %v up the axes become %v, %v, %v", up, x, y, z)
		}
	}
}

func TestDamagedMeshesGiveTheSameSolid(t *testing.T) {
	random, whole := rand.New(rand.NewPCG(1, 2)), ballMesh(40, 0)
	flipped := slices.Clone(whole)
	for i := range flipped {
		if random.IntN(2) == 0 {
			flipped[i][0], flipped[i][1] = flipped[i][1], flipped[i][0]
		}
	}
	options := Options{Modules: 2000}
	want := sim.NewSet(imported(t, opened(t, stlOf(whole)), options).Cells)
	for name, c := range map[string]struct {
		mesh      []triangle
		different int
	}{
		"flipped":     {flipped, 20},
		"doubled":     {slices.Concat(whole, flipped), 20},
		"inner parts": {slices.Concat(whole, boxMesh([3]float64{-.5, -.5, -.5}, [3]float64{.5, .5, .5})), 0},
		"one hole":    {slices.DeleteFunc(slices.Clone(whole), func(t triangle) bool { return t[0][0]+t[0][1]+t[0][2] > 1.65 }), 60},
		"a sieve":     {slices.DeleteFunc(flipped, func(triangle) bool { return random.IntN(10) == 0 }), 60},
	} {
		if got := len(want.Without(imported(t, opened(t, stlOf(c.mesh)), options).Cells)); got > c.different {
			t.Errorf("%s: %d modules differ, want at most %d", name, got, c.different)
		}
	}
}

func TestHolesLeaveNoSpecksBetweenLimbs(t *testing.T) {
	// From the middle of this coil, rays in all six directions meet the surface.
	coil := surface(100, func(u, v float64) (float64, float64, float64) {
		along, round := 2*math.Pi*u, 2*math.Pi*v
		radius := 2 + math.Cos(3*along) + 0.4*math.Cos(round)
		return radius * math.Cos(2*along), radius * math.Sin(2*along), math.Sin(3*along) + 0.4*math.Sin(round)
	})
	random, options := rand.New(rand.NewPCG(1, 2)), Options{Modules: 3000}
	whole := sim.NewSet(imported(t, opened(t, stlOf(coil)), options).Cells)
	sieve := slices.DeleteFunc(coil, func(triangle) bool { return random.IntN(10) == 0 })
	astray := slices.DeleteFunc(imported(t, opened(t, stlOf(sieve)), options).Cells, func(c sim.Cell) bool {
		return whole.Has(c) || slices.ContainsFunc(sim.Directions[:], func(d sim.Direction) bool { return whole.Has(c.Neighbor(d)) })
	})
	if len(astray) > 0 {
		t.Errorf("%d modules lie away from the coil, such as %v", len(astray), astray[0])
	}
}

func TestThinPartsSurviveAndACupStaysOpen(t *testing.T) {
	// Walls and a handle far thinner than a module.
	cup := slices.Concat(
		boxMesh([3]float64{}, [3]float64{1, 1, .01}),
		boxMesh([3]float64{}, [3]float64{.01, 1, 1}), boxMesh([3]float64{.99, 0, 0}, [3]float64{1, 1, 1}),
		boxMesh([3]float64{}, [3]float64{1, .01, 1}), boxMesh([3]float64{0, .99, 0}, [3]float64{1, 1, 1}),
		boxMesh([3]float64{1, .52, .52}, [3]float64{2, .521, .521}))
	shape := imported(t, opened(t, stlOf(cup)), Options{Modules: 1000 - 8*8*9 + 10})
	cells := sim.NewSet(shape.Cells)
	if size := sim.Bounds(shape.Cells).Size(); size.X < 19 {
		t.Errorf("the handle is gone: the box is %v", size)
	}
	for c := range lattice.Cells(sim.Box{Max: sim.At(7, 9, 9)}) {
		// Spare modules go into the inner corners.
		if want := min(c.X, c.Y, c.Z) == 0 || c.Y == 9; cells.Has(c) != want && (want || c.X > 1) {
			t.Fatalf("in a box of %s, the cell %v is filled: %v", boxSize(shape), c, !want)
		}
	}
}

func TestAConcaveFaceIsNotWebbedOver(t *testing.T) {
	ell := "v 2 0 1\nv 1 0 1\nv 1 0 2\nv 0 0 2\nv 0 0 0\nv 2 0 0\nf 6 1 2 3 4 5\n"
	if got := boxSize(imported(t, opened(t, []byte(ell)), Options{Modules: 300})); got != "20x20x1" {
		t.Errorf("got a box of %s", got)
	}
}

func TestImportGivesEveryCount(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 9, 5))
	var cloud strings.Builder
	for i, t := range ballMesh(20, 0) {
		picture.SetRGBA(i%9/2*2, i%5, color.RGBA{R: uint8(i), A: 255})
		fmt.Fprintln(&cloud, "v", t[0][0], t[0][1], t[0][2], i%2, 0, 0)
	}
	var stripes bytes.Buffer
	if err := png.Encode(&stripes, picture); err != nil {
		t.Fatal(err)
	}
	for _, data := range [][]byte{stlOf(slices.Concat(ballMesh(10, 0), ballMesh(10, 5))), stripes.Bytes(), []byte(cloud.String()), []byte("0 0 0\n5 1 2\n")} {
		file := opened(t, data)
		for i, count := range []int{1, 2, 7, 26, 100, 501} {
			imported(t, file, Options{Modules: count, Hollow: i%2 == 1, Depth: i})
		}
	}
}

func BenchmarkImport(b *testing.B) {
	data := stlOf(ballMesh(708, 0)) // a million triangles
	for _, count := range []int{1000, 100_000} {
		b.Run(fmt.Sprint("read-", count), func(b *testing.B) {
			for b.Loop() {
				imported(b, opened(b, data), Options{Modules: count})
			}
		})
	}
	b.Run("again-2000", func(b *testing.B) {
		for file := opened(b, data); b.Loop(); {
			imported(b, file, Options{Modules: 2000})
		}
	})
}
