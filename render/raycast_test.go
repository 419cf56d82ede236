package render

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A trial is a random scene and view, with the cubes that it should show.
type trial struct {
	stage  *Stage
	view   View
	size   image.Point
	cubes  []referenceCube
	random *rand.Rand
}

type referenceCube struct {
	Hit
	center r3.Vec
}

// hueOf returns which channels a colour has. Shading leaves that as it is.
func hueOf(c color.RGBA) [3]bool { return [3]bool{c.R > 0, c.G > 0, c.B > 0} }

// testColor gives neighbouring modules different hues, and obstacles their own.
func testColor(module int) color.RGBA {
	bits := uint8(7)
	if module >= 0 {
		bits = uint8(module%6 + 1)
	}
	return color.RGBA{R: bits & 1 * 255, G: bits >> 1 & 1 * 255, B: bits >> 2 * 255, A: 255}
}

func newTrial(t *testing.T, seed uint64) trial {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	shape := [][]sim.Cell{generate.Blob(90, seed), generate.Tree(50, seed), generate.Porous(5, 0.7, seed), generate.Box(5, 4, 4)}[seed%4]
	if seed%7 == 0 {
		shape = generate.Blob(700, seed) // thick enough to hide its far side
	}
	offset := []sim.Cell{{}, sim.At(-999_999_900, 999_999_900, 123_456_789), sim.At(7, -9, 3)}[seed%3]
	problem := sim.Problem{Start: sim.Translated(shape, offset)}
	problem.Obstacles = []sim.Cell{sim.Bounds(problem.Start).Max.Neighbor(sim.PlusZ)}
	steps := randomSchedule(random, problem, 2, 50)
	if seed%5 == 0 {
		// An illegal step, in which a module runs into its neighbour and turns back.
		steps[1] = sim.Step{sim.Slide(problem.Start[0], sim.PlusX), sim.Convex(problem.Start[9], sim.PlusY, sim.MinusZ)}
	}
	content := contentOf(t, problem, steps...)
	for module := range problem.Start {
		content.Colors = append(content.Colors, testColor(module))
	}

	tr := trial{stage: NewStage(content), size: image.Pt(141, 107), random: random}
	tr.view = bareView(tr.stage, tr.size)
	tr.view.Theme.Background, tr.view.Theme.Obstacle = color.RGBA{A: 255}, testColor(-1)
	tr.view.Camera = tr.view.Camera.Facing(Presets()[random.IntN(len(Presets()))])
	if random.IntN(3) > 0 {
		tr.view.Camera = tr.view.Camera.Orbit(360*random.Float64(), 120*random.Float64()-80)
	}
	tr.view.Camera = tr.view.Camera.ZoomAt(tr.size, 60, 50, 1+random.Float64())
	tr.view.Samples = 1 + random.IntN(2)
	if axis := sim.Axis(random.IntN(3)); random.IntN(2) == 0 {
		tr.view.Cut = Cut{CutMode(1 + random.IntN(3)), axis, tr.stage.Bounds().Center().Along(axis)}
	}
	time := float64(random.IntN(2)) + []float64{0, 0.5, random.Float64(), random.Float64()}[random.IntN(4)]
	tr.stage.Seek(time)
	tr.cubes = referenceCubes(content, tr.view.Cut, time)
	return tr
}

// referenceCubes lists every cube with no culling, from a player of its own.
func referenceCubes(content Content, cut Cut, time float64) []referenceCube {
	kept := func(c sim.Cell) bool {
		beyond := c.Along(cut.Axis) - cut.Layer
		return cut.Mode == CutOff || beyond == 0 || cut.Mode == CutAbove && beyond < 0 || cut.Mode == CutBelow && beyond > 0
	}
	player := content.Timeline.NewPlayer()
	player.Seek(int(time))
	fraction, movers := time-math.Floor(time), player.Movers()
	var cubes []referenceCube
	for module, cell := range player.Cells() {
		center, shown := centerOf(cell), kept(cell)
		if i := slices.IndexFunc(movers, func(m sim.Mover) bool { return m.Module == module }); i >= 0 && fraction > 0 {
			x, y, z := movers[i].Displacement(fraction)
			center, shown = r3.Add(center, r3.Vec{X: x, Y: y, Z: z}), shown || kept(movers[i].Move.To())
		}
		if shown {
			cubes = append(cubes, referenceCube{Hit{Cell: cell, Module: module}, center})
		}
	}
	for _, cell := range content.Problem.Obstacles {
		if kept(cell) {
			cubes = append(cubes, referenceCube{Hit{Cell: cell, Module: -1}, centerOf(cell)})
		}
	}
	return cubes
}

// cast tests a ray against every cube. A miss has no Face. It is not sure if
// two cubes, which then intersect, are met at the same depth.
func (tr trial) cast(x, y float64) (nearest Hit, sure bool) {
	origin, direction := tr.view.Camera.Ray(tr.size, x, y)
	least, sure := math.Inf(1), true
	for _, cube := range tr.cubes {
		enter, leave, hit := math.Inf(-1), math.Inf(1), cube.Hit
		for axis := range sim.Axis(3) {
			distance, speed := along(r3.Sub(cube.center, origin), axis), along(direction, axis)
			first, second, face := (distance-0.5)/speed, (distance+0.5)/speed, axis.Positive().Opposite()
			if first > second {
				first, second, face = second, first, axis.Positive()
			}
			if first > enter {
				enter, hit.Face = first, face
			}
			leave = min(leave, second)
		}
		if enter < leave && enter < least+1e-4 {
			sure = enter < least-1e-4
			least, nearest = enter, hit
		}
	}
	return nearest, sure
}

// castAround returns the hit at a position if it is the same within a distance.
func (tr trial) castAround(x, y, distance float64) (Hit, bool) {
	hit, sure := tr.cast(x, y)
	for _, d := range [][2]float64{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}} {
		if other, _ := tr.cast(x+d[0]*distance, y+d[1]*distance); other != hit {
			return hit, false
		}
	}
	return hit, sure
}

func (h Hit) hue() [3]bool {
	if h.Face == sim.NoDirection {
		return [3]bool{}
	}
	return hueOf(testColor(h.Module))
}

// compareWithRays calls check at random pixels that lie clear of any edge.
func compareWithRays(t *testing.T, clearance float64, prepare func(trial) (check func(x, y int, want Hit) error)) {
	t.Helper()
	hits := 0
	for seed := range uint64(60) {
		tr := newTrial(t, seed)
		check := prepare(tr)
		if check == nil {
			continue
		}
		for range 250 {
			x, y := tr.random.IntN(tr.size.X), tr.random.IntN(tr.size.Y)
			want, certain := tr.castAround(float64(x)+0.5, float64(y)+0.5, clearance)
			if !certain {
				continue
			}
			if err := check(x, y, want); err != nil {
				t.Fatalf("seed %d, pixel (%d, %d): %v; the ray hits %+v", seed, x, y, err, want)
			}
			if want.Face != sim.NoDirection {
				hits++
			}
		}
	}
	if hits < 1500 {
		t.Errorf("only %d rays hit a cube", hits)
	}
}

func TestPickAgreesWithRayCast(t *testing.T) {
	compareWithRays(t, 0.001, func(tr trial) func(int, int, Hit) error {
		return func(x, y int, want Hit) error {
			if got, _ := tr.stage.Pick(tr.size, tr.view, float64(x)+0.5, float64(y)+0.5); got != want {
				return fmt.Errorf("picked %+v", got)
			}
			return nil
		}
	})
}

func TestXRayPicksMoversThroughTheBody(t *testing.T) {
	compareWithRays(t, 0.001, func(tr trial) func(int, int, Hit) error {
		tr.view.XRay = true
		solid := tr
		solid.cubes = slices.DeleteFunc(slices.Clone(tr.cubes), func(c referenceCube) bool {
			return c.Module >= 0 && !slices.ContainsFunc(tr.stage.movers, func(m sim.Mover) bool { return m.Module == c.Module })
		})
		return func(x, y int, want Hit) error {
			behind, certain := solid.castAround(float64(x)+0.5, float64(y)+0.5, 0.001)
			if behind.Face != sim.NoDirection {
				want = behind
			}
			if got, _ := tr.stage.Pick(tr.size, tr.view, float64(x)+0.5, float64(y)+0.5); certain && got != want {
				return fmt.Errorf("picked %+v, want %+v", got, want)
			}
			return nil
		}
	})
}

func TestPixelsAgreeWithRayCast(t *testing.T) {
	compareWithRays(t, 1.01, func(tr trial) func(int, int, Hit) error {
		if tr.stage.violation != nil {
			return nil // its outlines lie over the cubes
		}
		drawn := picture(tr.stage, tr.size, tr.view)
		return func(x, y int, want Hit) error {
			if got := drawn.RGBAAt(x, y); hueOf(got) != want.hue() {
				return fmt.Errorf("drew %v", got)
			}
			return nil
		}
	})
}

func TestSVGAgreesWithRayCast(t *testing.T) {
	compareWithRays(t, 0.05, func(tr trial) func(int, int, Hit) error {
		if tr.stage.violation != nil {
			return nil
		}
		polygons := svgPolygons(t, tr)
		return func(x, y int, want Hit) error {
			var got color.RGBA
			for _, p := range polygons {
				if p.contains(float64(x)+0.5, float64(y)+0.5) {
					got = p.fill
				}
			}
			if hueOf(got) != want.hue() {
				return fmt.Errorf("painted %v last", got)
			}
			return nil
		}
	})
}

type polygon struct {
	coordinates []float64
	fill        color.RGBA
}

func (p polygon) contains(x, y float64) (inside bool) {
	for i := 0; i < len(p.coordinates); i += 2 {
		a, b := p.coordinates[i:], p.coordinates[(i+2)%len(p.coordinates):]
		if (a[1] > y) != (b[1] > y) && x < a[0]+(y-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
			inside = !inside
		}
	}
	return inside
}

// svgPolygons reads back the coloured areas of the trial's SVG, in order.
func svgPolygons(t *testing.T, tr trial) (polygons []polygon) {
	t.Helper()
	var text bytes.Buffer
	tr.view.Transparent = true
	if err := tr.stage.WriteSVG(&text, tr.size, tr.view); err != nil {
		t.Fatal(err)
	}
	var document struct {
		Paths []struct {
			Data    string `xml:"d,attr"`
			Fill    string `xml:"fill,attr"`
			Opacity string `xml:"fill-opacity,attr"`
		} `xml:"g>path"`
	}
	if err := xml.Unmarshal(text.Bytes(), &document); err != nil {
		t.Fatal(err)
	}
	for _, path := range document.Paths {
		var p polygon
		if _, err := fmt.Sscanf(path.Fill, "#%02x%02x%02x", &p.fill.R, &p.fill.G, &p.fill.B); err != nil || path.Opacity != "" {
			continue // an edge or a pattern
		}
		for word := range strings.FieldsSeq(strings.Trim(path.Data, "Mz")) {
			coordinate, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			p.coordinates = append(p.coordinates, coordinate)
		}
		polygons = append(polygons, p)
	}
	return polygons
}
