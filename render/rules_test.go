package render

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/assets"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

var red, green, blue = color.RGBA{R: 200, A: 255}, color.RGBA{G: 200, A: 255}, color.RGBA{B: 200, A: 255}

// seenFromAbove returns the colours in the middle of a cell's top and off the middle.
func seenFromAbove(stage *Stage, view View, cell sim.Cell) (middle, outer color.RGBA) {
	view.Camera, view.Cut = Camera{Center: centerOf(cell), Pitch: 90, Span: 2}, Cut{CutLayer, sim.AxisZ, cell.Z}
	drawn := picture(stage, testSize, view)
	return drawn.RGBAAt(testSize.X/2, testSize.Y/2), drawn.RGBAAt(testSize.X/2+testSize.Y/6, testSize.Y/2)
}

func TestColorGoals(t *testing.T) {
	row := []sim.Cell{{}, {X: 1}, {X: 2}, {X: 3}}
	content := Content{
		Problem:      sim.Problem{Start: row, Target: append(slices.Clone(row[:3]), sim.Cell{X: 4}), Rules: sim.Rules{MatchColors: true}},
		Colors:       []color.RGBA{red, green, green, blue},
		TargetColors: []color.RGBA{red, blue, {}, green},
	}
	stage, theme := NewStage(content), assets.Dark()
	for _, test := range []struct {
		view          View
		x             int32
		middle, outer color.RGBA
	}{
		{View{Ghost: true}, 0, red, red},
		{View{Ghost: true}, 1, blue, green},
		{View{}, 1, green, green},
		{View{Coloring: ColorPlacement}, 0, theme.Placed, theme.Placed},
		{View{Coloring: ColorPlacement}, 1, theme.Misplaced, theme.Misplaced},
		{View{Coloring: ColorPlacement}, 2, theme.Placed, theme.Placed},
		{View{Coloring: ColorPlacement}, 3, theme.Misplaced, theme.Misplaced},
	} {
		test.view.Theme = theme
		if middle, outer := seenFromAbove(stage, test.view, sim.Cell{X: test.x}); middle != test.middle || outer != test.outer {
			t.Errorf("%v, x=%d: %v within %v, want %v within %v", test.view.Coloring, test.x, middle, outer, test.middle, test.outer)
		}
	}
	if ghost, _ := seenFromAbove(stage, View{Theme: theme, Ghost: true}, sim.Cell{X: 4}); ghost.G < 2*max(ghost.R, ghost.B) {
		t.Errorf("the ghost of a green cell is %v", ghost)
	}
	content.Problem.Rules.MatchColors = false
	if got, _ := seenFromAbove(NewStage(content), View{Theme: theme, Coloring: ColorPlacement}, row[1]); got != theme.Placed {
		t.Errorf("a colour that is no goal makes a module %v", got)
	}
}

func TestBackboneErrorShowsAllThatIsCutOff(t *testing.T) {
	start := []sim.Cell{{Y: 1}, {X: 1, Y: 1}, {X: 2, Y: 1}, {}, {X: 1}, {X: 2}, {X: 3}, {X: 4}, {X: 5}, {X: 6}, {X: 9}}
	stage := NewStage(contentOf(t, sim.Problem{Start: start}, sim.Step{sim.Convex(sim.Cell{X: 3}, sim.PlusZ, sim.MinusX)}))
	theme := assets.Dark()
	// The module at x=9 was apart already.
	for x, want := range map[int32]color.RGBA{2: theme.Module, 3: theme.Violation, 4: theme.CutOff, 6: theme.CutOff, 9: theme.Module} {
		cubes := stage.Cubes(View{Theme: theme})
		if got := cubes[slices.IndexFunc(cubes, func(c Cube) bool { return c.Center == centerOf(sim.Cell{X: x}) })].Color; got != want {
			t.Errorf("x=%d is %v, want %v", x, got, want)
		}
	}
}

func TestWallsLieBehindTheScene(t *testing.T) {
	far := sim.Box{Min: sim.At(-1, -1, -1).Scale(sim.MaxCoordinate), Max: sim.At(1, 1, 1).Scale(sim.MaxCoordinate)}
	for _, test := range []struct {
		bounds sim.Limits
		name   string
		walls  int
		home   string
	}{
		{sim.OnFloor(0), "floor", 1, "south-east"},
		{sim.InPlane(sim.AxisZ, 0), "plane", 1, "top"},
		{sim.InPlane(sim.AxisY, 0), "plane", 1, "front"},
		{sim.InPlane(sim.AxisX, 0), "plane", 1, "right"},
		{sim.InBox(sim.Box{Min: sim.At(-1, -2, 0), Max: sim.At(3, 1, 2)}), "bounds", 3, "south-east"},
		{sim.InBox(sim.Box{Min: far.Min.With(sim.AxisZ, 0), Max: far.Max}), "bounds", 1, "south-east"},
	} {
		problem := sim.Problem{Start: []sim.Cell{{}}, Rules: sim.Rules{Bounds: test.bounds}}
		stage := NewStage(Content{Problem: problem})
		view := bareView(stage, testSize)
		walls, legend := len(stage.compose(testSize, &view).picture.Walls), stage.Legend(view)
		if home := HomeView(problem).Name; walls != test.walls || home != test.home || len(legend) != 1 || legend[0].Label != test.name {
			t.Errorf("%v: %d walls, seen from the %s, with the legend %v", test.bounds, walls, home, legend)
		}
		with := picture(stage, testSize, view)
		view.HideBounds = true
		without := picture(stage, testSize, view)
		x, y := view.Camera.Project(testSize, r3.Vec{X: 0.1, Y: 0.1, Z: 0.5})
		if slices.Equal(with.Pix, without.Pix) || with.At(int(x), int(y)) != without.At(int(x), int(y)) {
			t.Errorf("%v: the walls do not show, or they tint the module", test.bounds)
		}
	}
}

func TestRolesKeepTheirColors(t *testing.T) {
	few, many := roleColors([]string{"skin"}), roleColors([]string{"clause", "ball", "head", "spine", "skin"})
	if few[0] != many[4] {
		t.Errorf("skin is %v in one scene and %v in another", few[0], many[4])
	}
	for i, c := range many {
		if slices.Contains(many[:i], c) {
			t.Errorf("two roles are %v", c)
		}
	}
}

func TestTheHomeViewLooksPastAWall(t *testing.T) {
	for x, want := range map[int]string{-4: "south-east", 4: "north-west"} {
		problem := sim.Problem{Start: generate.Box(3, 3, 3), Obstacles: sim.Translated(generate.Box(1, 30, 30), sim.At(x, 0, 0))}
		if got := HomeView(problem).Name; got != want {
			t.Errorf("with a wall at x = %d it is from the %s, want %s", x, got, want)
		}
	}
}

func TestAGhostStandsOutFromTheBackground(t *testing.T) {
	for _, theme := range []assets.Theme{assets.Dark(), assets.Light()} {
		got, orange := ghostColor(theme.Background, &theme), color.RGBA{R: 0xe0, G: 0x80, A: 0xff}
		if contrast := int(got.G) - int(theme.Background.G); max(contrast, -contrast) < 80 || ghostColor(orange, &theme) != orange {
			t.Errorf("%s: the background's colour becomes %v, and orange %v", theme.Name, got, ghostColor(orange, &theme))
		}
	}
}

func TestTheLegendOfRolesNamesOnlyWhatShows(t *testing.T) {
	content := overTheEdge(t)
	all := content.Problem.Start
	elsewhere := sim.Translated(all, sim.At(0, 9, 0))
	for want, cells := range map[string][]sim.Cell{"moving, still": nil, "spine": all, "spine, moving, other modules": elsewhere} {
		content.Roles = []sim.RoleMark{{Role: "spine", Cells: cells}}
		var labels []string
		for _, entry := range NewStage(content).Legend(View{Theme: assets.Dark()}) {
			labels = append(labels, entry.Label)
		}
		if got := strings.Join(labels, ", "); got != want {
			t.Errorf("the legend reads %q, want %q", got, want)
		}
	}
}
