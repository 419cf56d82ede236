package render

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/assets"
	"cubeflow/internal/base/lattice"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func randomView(random *rand.Rand, stage *Stage, size image.Point) View {
	maybe := func() bool { return random.IntN(3) == 0 }
	view := DefaultView([]assets.Theme{assets.Dark(), assets.Light()}[random.IntN(2)])
	view.Camera = stage.Fit(view.Camera.Orbit(360*random.Float64(), 0), size)
	view.Coloring = Colorings()[random.IntN(len(Colorings()))]
	view.XRay, view.Backbone, view.Arrows, view.BoundingBox, view.MetaGrid = maybe(), maybe(), maybe(), maybe(), maybe()
	view.Samples, view.Unfinished = 1+random.IntN(2), maybe()
	if maybe() {
		view.Cut = Cut{CutMode(random.IntN(4)), sim.Axis(random.IntN(3)), int32(random.IntN(5) - 2)}
	}
	if maybe() {
		view.Overlay = Overlay{Tracked: []int{random.IntN(50)}, Marks: []Mark{{Cells: generate.Line(1 + random.IntN(2))}}}
	}
	return view
}

func TestAStageRemembersNothingThatShows(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	start := generate.Blob(400, 3)
	problem := sim.Problem{Start: start, Target: generate.Block(400), Fixed: start[:3]}
	steps := randomSchedule(random, problem, 8, 12)
	steps[5] = append(steps[5], sim.Slide(start[0], sim.PlusX))
	content := contentOf(t, problem, steps...)
	content.TargetColors = slices.Repeat(assets.Palette(), 50)
	content.Roles = []sim.RoleMark{{After: 1, Role: "a", Cells: start[200:]}, {After: 4, Role: "b", Cells: start[300:]}, {After: 6, Cells: start[350:]}}
	used, size := NewStage(content), image.Pt(120, 90)
	view := randomView(random, used, size)
	for round := range 150 {
		if random.IntN(3) == 0 {
			size.X = 120 + random.IntN(2)
			view = randomView(random, used, size)
		}
		time, fresh := float64(random.IntN(18))/2, NewStage(content)
		used.Seek(time)
		fresh.Seek(time)
		used.Pick(size, view, 50, 50)
		if !bytes.Equal(picture(used, size, view).Pix, picture(fresh, size, view).Pix) {
			t.Fatalf("round %d: at %g a used stage differs from a new one", round, time)
		}
	}
}

func TestCullingLeavesNoHoles(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	cells := generate.Blob(4000, 5)
	stage, size := NewStage(Content{Problem: sim.Problem{Start: cells}}), image.Pt(120, 120)
	tr := trial{size: size, view: bareView(stage, size)}
	for module, cell := range cells {
		tr.cubes = append(tr.cubes, referenceCube{Hit{Cell: cell, Module: module}, centerOf(cell)})
	}
	for range 600 {
		tr.view.Camera.Yaw, tr.view.Camera.Pitch = 360*random.Float64(), 180*random.Float64()-90
		x, y := 20+80*random.Float64(), 20+80*random.Float64()
		want, _ := tr.cast(x, y)
		if got, _ := stage.Pick(size, tr.view, x, y); got != want {
			t.Fatalf("%+v at (%g, %g): picked %+v, want %+v", tr.view.Camera, x, y, got, want)
		}
	}
}

func TestFarFromTheOriginLooksTheSame(t *testing.T) {
	var pictures [][]byte
	for _, offset := range []sim.Cell{{}, sim.At(999_999_000, -999_999_000, 999_999_000)} {
		stage := NewStage(Content{Problem: sim.Problem{Start: sim.Translated(generate.Blob(60, 1), offset)}})
		view := DefaultView(assets.Dark())
		view.Camera = Camera{Center: centerOf(offset), Yaw: 31, Pitch: 27, Span: 12}
		pictures = append(pictures, picture(stage, testSize, view).Pix)
	}
	for i := range pictures[0] {
		if difference := int(pictures[0][i]) - int(pictures[1][i]); max(difference, -difference) > 3 {
			t.Fatalf("pixel %d differs by %d", i/4, difference)
		}
	}
}

func TestTinyCubesStayInSight(t *testing.T) {
	cells := []sim.Cell{sim.At(-1e9, -1e9, -1e9), sim.At(1e9, 1e9, 1e9)}
	stage := NewStage(Content{Problem: sim.Problem{Start: cells}})
	view := bareView(stage, testSize)
	for _, cell := range cells {
		x, y := view.Camera.Project(testSize, centerOf(cell))
		if hit, ok := stage.Pick(testSize, view, x+0.1, y+0.1); !ok || hit.Cell != cell {
			t.Errorf("picked %v, %v, want %v", hit, ok, cell)
		}
	}
}

func TestExtremeViewsAreDrawn(t *testing.T) {
	far := sim.Problem{Start: generate.Box(2, 2, 2), Target: []sim.Cell{sim.At(1e9, -1e9, 1e9)}}
	for _, problem := range []sim.Problem{{}, far} {
		stage := NewStage(contentOf(t, problem, sim.Step{sim.Run(sim.Cell{}, sim.PlusX, 1e9), {}}))
		for _, span := range []float64{0, 1e-9, 3, 1e30, math.NaN()} {
			for _, pitch := range []float64{0, 1e-7, 1.2, 35, 90} {
				view := DefaultView(assets.Dark())
				view.Camera = Camera{Yaw: pitch, Pitch: pitch, Span: span}
				view.Arrows, view.BoundingBox, view.MetaGrid, view.Legend = true, true, true, true
				view.Overlay = Overlay{Tracked: []int{-1, 0, 99}, Frames: []Frame{{Box: stage.Bounds()}}}
				for _, size := range []image.Point{{1, 1}, {70, 33}} {
					if got := picture(stage, size, view).RGBAAt(size.X-1, size.Y-1); got.A != 0xff {
						t.Fatalf("span %g, pitch %g: the last pixel is %v", span, pitch, got)
					}
				}
			}
		}
	}
}

func TestEdgesAreSmoothedWithOneSample(t *testing.T) {
	stage := NewStage(Content{Problem: sim.Problem{Start: generate.Box(2, 2, 2)}})
	view := bareView(stage, testSize)
	view.Camera, view.Transparent = view.Camera.Orbit(11, -8), true
	quick := picture(stage, testSize, view)
	view.Samples = 4
	fine := picture(stage, testSize, view)
	border, errorSum := 0, 0.0
	for i := 3; i < len(fine.Pix); i += 4 {
		if alpha := fine.Pix[i]; alpha > 0 && alpha < 0xff {
			border++
			errorSum += math.Abs(float64(quick.Pix[i])-float64(alpha)) / 0xff
		}
	}
	// With no smoothing the mean error would be about 0.2.
	if mean := errorSum / float64(border); !(mean < 0.05) {
		t.Errorf("the cover of the %d pixels of the outline is out by %.3f on average", border, mean)
	}
}

func TestAnyNumberOfSamplesKeepsFlatColors(t *testing.T) {
	stage := NewStage(Content{Problem: sim.Problem{Start: []sim.Cell{{}}}})
	view := View{Camera: Camera{Pitch: 90, Span: 2}, Theme: assets.Light()}
	for view.Samples = 1; view.Samples <= maxSamples; view.Samples++ {
		drawn := picture(stage, image.Pt(41, 40), view)
		if corner, middle := drawn.RGBAAt(40, 39), drawn.RGBAAt(20, 20); corner != view.Theme.Background || middle != view.Theme.Module {
			t.Errorf("with %d samples the background is %v and the module %v", view.Samples, corner, middle)
		}
	}
}

func TestTheShadowLiesBelow(t *testing.T) {
	stage := NewStage(Content{Problem: sim.Problem{Start: []sim.Cell{{X: -5}, {Z: 3}}}})
	view := DefaultView(assets.Light())
	drawn := picture(stage, testSize, view)
	ground := func(cell sim.Cell) color.RGBA {
		point := centerOf(cell)
		point.Z -= 0.5
		x, y := view.Camera.Project(testSize, point)
		return drawn.RGBAAt(int(x), int(y))
	}
	if below, beside := ground(sim.Cell{}), ground(sim.Cell{X: 1}); below.R >= beside.R || beside != view.Theme.Background {
		t.Errorf("the ground is %v below the module and %v beside that", below, beside)
	}
}

func TestCornersAreOccluded(t *testing.T) {
	floor := sim.Translated(generate.Box(5, 5, 1), sim.At(-2, -2, 0).Sub(sim.Bounds(generate.Box(5, 5, 1)).Min))
	stage := NewStage(Content{Problem: sim.Problem{Start: append(floor, sim.At(0, 0, 1))}})
	view := View{Camera: Camera{Pitch: 90, Span: 5}, Theme: assets.Dark()}
	drawn := picture(stage, testSize, view)
	if beside, away := drawn.RGBAAt(185, 100), drawn.RGBAAt(240, 100); int(beside.B) > int(away.B)-20 {
		t.Errorf("the floor is %v beside the cube and %v away from it", beside, away)
	}
}

// overTheEdge has a row of three with two modules on top, which shift and drop.
func overTheEdge(t *testing.T, more ...sim.Step) Content {
	t.Helper()
	problem := sim.Problem{
		Start:  []sim.Cell{{}, {X: 1}, {X: 2}, {Z: 1}, {X: 1, Z: 1}},
		Target: []sim.Cell{{}, {X: 1}, {X: 2}, {X: 2, Z: 1}, {X: 3}},
	}
	steps := append([]sim.Step{
		{sim.Run(sim.Cell{Z: 1}, sim.PlusX, 2)},
		{sim.Convex(sim.Cell{X: 2, Z: 1}, sim.PlusX, sim.MinusZ), sim.Slide(sim.Cell{X: 1, Z: 1}, sim.PlusX)},
	}, more...)
	return contentOf(t, problem, steps...)
}

func TestColorings(t *testing.T) {
	content, theme := overTheEdge(t, sim.Step{sim.Slide(sim.Cell{}, sim.MinusX)}), assets.Dark()
	own := color.RGBA{R: 200, G: 10, B: 10, A: 255}
	content.Colors = []color.RGBA{4: own}
	content.Roles = []sim.RoleMark{{After: 1, Role: "spine", Cells: []sim.Cell{{X: 1}}}}
	for _, test := range []struct {
		coloring Coloring
		time     float64
		cell     sim.Cell
		want     color.RGBA
		label    string
	}{
		{ColorOwn, 2, sim.Cell{X: 3}, own, ""},
		{ColorOwn, 0, sim.Cell{Z: 1}, theme.Module, ""},
		{ColorMotion, 0, sim.Cell{Z: 1}, theme.Mover, "moving"},
		{ColorMotion, 0, sim.Cell{}, theme.Module, "still"},
		{ColorPlacement, 0, sim.Cell{Z: 1}, theme.Misplaced, "misplaced"},
		{ColorPlacement, 2, sim.Cell{X: 3}, theme.Placed, "in place"},
		{ColorFreedom, 0, sim.Cell{X: 1}, theme.Misplaced, "cut module"},
		{ColorFreedom, 0, sim.Cell{}, theme.Placed, "free"},
		{ColorRole, 0, sim.Cell{X: 1}, theme.Neutral, "still"},
		{ColorAuto, 1, sim.Cell{X: 1}, assets.Palette()[0], "spine"},
		{ColorOwn, 2, sim.Cell{}, theme.Violation, "breaks the rule: support"},
	} {
		stage := NewStage(content)
		stage.Seek(test.time)
		// From above, with all that is higher cut away, a face has its pure colour.
		view := View{Theme: theme, Coloring: test.coloring, Cut: Cut{CutLayer, sim.AxisZ, test.cell.Z}}
		view.Camera = Camera{Center: centerOf(test.cell), Pitch: 90, Span: 2}
		if got := picture(stage, testSize, view).RGBAAt(160, 130); got != test.want {
			t.Errorf("%v at %g: %v is %v, want %v", test.coloring, test.time, test.cell, got, test.want)
		}
		if legend := stage.Legend(view); test.label != "" && !slices.Contains(legend, LegendEntry{test.label, test.want}) {
			t.Errorf("%v at %g: the legend %v lacks %q", test.coloring, test.time, legend, test.label)
		}
	}
}

func TestCutModulesAreThoseNotFree(t *testing.T) {
	for seed := range uint64(12) {
		cells := [][]sim.Cell{generate.Blob(80, seed), generate.Tree(80, seed), generate.Porous(6, 0.5, seed)}[seed%3]
		problem := sim.Problem{Start: cells}
		state := sim.NewState(problem)
		for module, cut := range lattice.CutModules(cells, NewStage(Content{Problem: problem}).moduleAt) {
			if cut == state.Free(cells[module]) {
				t.Fatalf("seed %d: %v is cut: %v, and free: %v", seed, cells[module], cut, cut)
			}
		}
	}
}

func TestTrail(t *testing.T) {
	blocked := sim.Step{sim.Slide(sim.Cell{X: 3}, sim.MinusX)}
	unsupported := sim.Step{sim.Slide(sim.Cell{X: 3}, sim.PlusX)}
	got := NewStage(overTheEdge(t, blocked, unsupported)).Trail(4)
	if want := []sim.Cell{{X: 1, Z: 1}, {X: 2, Z: 1}, {X: 3, Z: 1}, {X: 3}, {X: 4}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryOptionShows(t *testing.T) {
	stage := NewStage(overTheEdge(t))
	stage.Seek(0.3)
	plain := bareView(stage, testSize)
	without := picture(stage, testSize, plain)
	cells := []sim.Cell{{X: 2, Z: 1}}
	for name, turnOn := range map[string]func(*View){
		"x-ray":     func(v *View) { v.XRay = true },
		"backbone":  func(v *View) { v.Backbone = true },
		"ghost":     func(v *View) { v.Ghost = true },
		"arrows":    func(v *View) { v.Arrows = true },
		"box":       func(v *View) { v.BoundingBox = true },
		"meta grid": func(v *View) { v.MetaGrid = true },
		"axes":      func(v *View) { v.Axes = true },
		"grid":      func(v *View) { v.Grid = true },
		"wall":      func(v *View) { v.Grid, v.GridPlane = true, &Plane{Axis: sim.AxisY} },
		"title":     func(v *View) { v.Title = "Title" },
		"caption":   func(v *View) { v.Caption = "Caption" },
		"legend":    func(v *View) { v.Legend = true },
		"trail":     func(v *View) { v.Overlay.Tracked = []int{4} },
		"glass":     func(v *View) { v.Overlay.Marks = []Mark{{Cells: cells}} },
		"outline":   func(v *View) { v.Overlay.Marks = []Mark{{Cells: cells, Style: MarkOutline}} },
		"frame":     func(v *View) { v.Overlay.Frames = []Frame{{Box: sim.Bounds(cells)}} },
		"arrow":     func(v *View) { v.Overlay.Arrows = []Arrow{{Move: sim.Slide(cells[0], sim.PlusZ)}} },
	} {
		view := plain
		turnOn(&view)
		if bytes.Equal(picture(stage, testSize, view).Pix, without.Pix) {
			t.Errorf("%s changes nothing", name)
		}
	}
}

func TestABuriedMarkShowsOnlyThrough(t *testing.T) {
	body := generate.Box(5, 5, 5)
	stage := NewStage(Content{Problem: sim.Problem{Start: body}})
	view := bareView(stage, testSize)
	without := picture(stage, testSize, view)
	for _, style := range []MarkStyle{MarkGlass, MarkOutline} {
		for _, through := range []bool{false, true} {
			view.Overlay.Marks = []Mark{{Cells: []sim.Cell{stage.Bounds().Center()}, Style: style, Through: through}}
			if shows := !bytes.Equal(picture(stage, testSize, view).Pix, without.Pix); shows != through {
				t.Errorf("style %d with Through %v shows: %v", style, through, shows)
			}
		}
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	const text = `</text><b a="1">&é`
	content := overTheEdge(t)
	content.Roles = []sim.RoleMark{{Role: text, Cells: []sim.Cell{{}}}}
	view := DefaultView(assets.Light())
	view.Title, view.Caption, view.Legend = text, text+"\x00", true
	var svg bytes.Buffer
	if err := NewStage(content).WriteSVG(&svg, image.Pt(1280, 720), view); err != nil {
		t.Fatal(err)
	}
	var document struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg.Bytes(), &document); err != nil {
		t.Fatal(err)
	}
	if got := slices.DeleteFunc(slices.Clone(document.Texts), func(s string) bool { return s != text }); len(got) != 3 {
		t.Errorf("the texts are %q, want the title, the caption and the role as given", document.Texts)
	}
}
