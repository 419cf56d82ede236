package export

import (
	"bufio"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/render"
	"cubeflow/sim"
)

// writeOBJ writes the open faces of some cubes. Programs differ in where they
// look for colours, so those go both on the vertices and in a file of
// materials beside path.
func writeOBJ(w io.Writer, path string, cubes []render.Cube) error {
	// The format has no way to quote a name.
	library := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) || r == '#' || r == '\\' {
			return '_'
		}
		return r
	}, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))) + ".mtl"
	slices.SortStableFunc(cubes, func(a, b render.Cube) int {
		return cmp.Or(cmp.Compare(objectOf(a), objectOf(b)), slices.Compare([]uint8{a.Color.R, a.Color.G, a.Color.B}, []uint8{b.Color.R, b.Color.G, b.Color.B}))
	})

	mesh := objWriter{Writer: bufio.NewWriter(w), numbers: map[r3.Vec]int{}}
	var materials strings.Builder
	defined := map[color.RGBA]bool{}
	fmt.Fprintf(mesh, "# cubeflow: one unit to a module, with y up\nmtllib %s\n", library)
	for i, cube := range cubes {
		newObject := i == 0 || cube.Obstacle != cubes[i-1].Obstacle
		if newObject {
			fmt.Fprintf(mesh, "o %s\n", objectOf(cube))
		}
		if c := cube.Color; newObject || c != cubes[i-1].Color {
			name := fmt.Sprintf("color_%02x%02x%02x", c.R, c.G, c.B)
			fmt.Fprintf(mesh, "usemtl %s\n", name)
			clear(mesh.numbers) // a vertex has one colour
			mesh.color = fmt.Sprintf("%.4f %.4f %.4f", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
			if !defined[c] {
				defined[c] = true
				fmt.Fprintf(&materials, "newmtl %s\nKd %s\nillum 1\n", name, mesh.color)
			}
		}
		mesh.cube(cube)
	}
	if err := mesh.Flush(); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(filepath.Dir(path), library), func(w io.Writer) error {
		_, err := io.WriteString(w, materials.String())
		return err
	})
}

func objectOf(cube render.Cube) string {
	if cube.Obstacle {
		return "obstacles"
	}
	return "modules"
}

// An objWriter leaves errors to its buffer, which reports the first on Flush.
type objWriter struct {
	*bufio.Writer
	color    string
	numbers  map[r3.Vec]int // of the vertices in that colour
	vertices int
}

func (w *objWriter) cube(cube render.Cube) {
	half := func(d sim.Direction) r3.Vec {
		offset := d.Offset()
		return r3.Vec{X: float64(offset.X) / 2, Y: float64(offset.Y) / 2, Z: float64(offset.Z) / 2}
	}
	for _, d := range sim.Directions {
		if cube.Covered.Has(d) {
			continue
		}
		// The corners go anticlockwise, seen from outside.
		middle, u := r3.Add(cube.Center, half(d)), half(d.Sides()[0])
		v := r3.Scale(2, r3.Cross(half(d), u))
		corner := func(alongU, alongV float64) int {
			return w.vertex(r3.Add(middle, r3.Add(r3.Scale(alongU, u), r3.Scale(alongV, v))))
		}
		fmt.Fprintln(w, "f", corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1))
	}
}

// vertex returns the number of a point, which it writes if it is new.
func (w *objWriter) vertex(p r3.Vec) int {
	if w.numbers[p] == 0 {
		number := func(value float64) string { return strconv.FormatFloat(math.Round(value*1e4)/1e4, 'f', -1, 64) }
		fmt.Fprintln(w, "v", number(p.X), number(p.Z), number(-p.Y), w.color)
		w.vertices++
		w.numbers[p] = w.vertices
	}
	return w.numbers[p]
}
