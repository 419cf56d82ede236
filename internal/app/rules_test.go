package app

import (
	"image/color"
	"slices"
	"testing"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

var red, green = color.RGBA{R: 255, A: 255}, color.RGBA{G: 255, A: 255}

func TestRulesAreSetJudgedAndUndone(t *testing.T) {
	scene := ledge()
	scene.Steps = sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusX, 2)}}
	d := editing(t, scene, "1")
	d.click("Rules: none")
	d.click("Floor")
	d.click("Limit movers")
	d.settle()
	want := sim.Rules{Bounds: sim.OnFloor(0), MaxMovers: 1}
	if d.expect("Step 1 breaks the movers rule"); d.doc.Scene().Rules != want {
		t.Fatalf("got the rules %v, want %v", d.doc.Scene().Rules, want)
	}
	d.click("auto")
	d.click("flow")
	d.key("Enter")
	d.settle()
	if planned := d.doc.Scene(); planned.Plan == nil || planned.Rules != want || sim.Verify(t.Context(), planned.Posed(), planned.Steps) != nil {
		t.Errorf("no plan that keeps the rules; the window reads %q", d.ui.Labels())
	}
	if d.key("Ctrl+Z", "Ctrl+Z"); d.doc.Scene().Rules != (sim.Rules{Bounds: want.Bounds}) {
		t.Errorf("two undos leave the rules %v", d.doc.Scene().Rules)
	}
	if d.key("Ctrl+Z"); d.doc.Dirty() || d.doc.Scene().Rules != (sim.Rules{}) {
		t.Errorf("three undos leave the rules %v", d.doc.Scene().Rules)
	}
}

func TestPaintingIsJudgedWhereColoursAreGoals(t *testing.T) {
	scene := walkScene("Walk")
	scene.Rules.MatchColors = true
	scene.Colors = edit.Start.Paint(scene, scene.Start[7:], red).Colors
	d := editing(t, scene, "1")
	d.expect("The schedule is legal")
	d.doc.Do("Paint", edit.Target.Paint(d.doc.Scene(), scene.Target[:1], red))
	d.settle()
	d.key("N")
	d.expectTime(6)
	d.expect("The color rule is broken")
	d.key("4")
	d.expect("The shape is reached, but not its colours", "Plan after step 6")
}

func TestAPlanarSceneIsDrawnOnLikePaper(t *testing.T) {
	for normal := range sim.Axis(3) {
		u, v := (normal+1)%3, (normal+2)%3
		at := func(i, j int32) sim.Cell { return sim.Cell{}.With(normal, 5).With(u, i).With(v, j) }
		scene := sceneOf([]sim.Cell{at(0, 0)}, nil)
		scene.Rules.Bounds = sim.InPlane(normal, 5)
		d := editing(t, scene, "2")
		over := func(c sim.Cell) ui.Point { return d.onScreen(float64(c.X), float64(c.Y), float64(c.Z)) }
		if p, q := over(at(0, 0)), over(at(0, 0).With(normal, 9)); !near(p, q) {
			t.Fatalf("%v: the plane is not seen face on", normal)
		}
		d.clickAt(over(at(0, 0))) // nothing is stacked on a square
		d.drag(over(at(1, 0)), over(at(3, 0)), ui.Input{})
		expectCells(t, "a stroke", d.doc.Scene().Start, at(0, 0), at(1, 0), at(2, 0), at(3, 0))
		d.key("Z")
		d.click("Scale")
		d.click("Scale by 2")
		if size := sim.Bounds(d.doc.Scene().Start).Size(); size != (sim.Cell{}.With(normal, 1).With(u, 2).With(v, 8)) || len(edit.Start.OutOfBounds(d.doc.Scene())) > 0 {
			t.Errorf("%v: turned and scaled to %v", normal, d.doc.Scene().Start)
		}
		if d.shows("empty space to orbit") {
			t.Error("the hint promises an orbit")
		}
	}
}

func TestToolsKeepWithinTheBounds(t *testing.T) {
	scene := sceneOf([]sim.Cell{{}}, nil)
	scene.Rules.Bounds = sim.InBox(sim.Box{Max: sim.At(1, 1, 1)})
	d := editing(t, scene, "2")
	d.clickAt(d.ground(3, 0))
	d.expect("would leave the bounds")
	if d.click("-z"); d.doc.Dirty() {
		t.Fatalf("the start became %v", d.doc.Scene().Start)
	}
	d.key("Escape", "B")
	d.drag(d.ground(3, -2), d.ground(1, 3), ui.Input{})
	expectCells(t, "a box", d.doc.Scene().Start, sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(1, 1, 0))

	d.doc.Do("Rules", edit.SetRules(d.doc.Scene(), sim.Rules{Bounds: sim.OnFloor(2)}))
	d.settle()
	d.expect("3 out of bounds")
	d.click("Bring within the bounds")
	d.settle()
	expectCells(t, "lifted", d.doc.Scene().Start, sim.At(0, 0, 2), sim.At(1, 0, 2), sim.At(1, 1, 2))
}

func TestThePickerTakesHexAndOffersTheScenesColours(t *testing.T) {
	scene := edit.Start.Paint(ledge(), ledge().Start[:1], green)
	d := editing(t, scene, "2")
	d.click("More colours")
	label := d.find("In this scene")
	d.clickAt(ui.Point{X: label.X + 14, Y: label.Bottom() + 14})
	d.click("#00ff00")
	d.typeText("f0")
	if d.key("Enter"); d.dialogs.Len() == 0 {
		t.Fatal("half a colour was accepted")
	}
	d.typeText("0")
	d.key("Enter", "U")
	d.clickAt(d.topOf(sim.At(0, 0, 1)))
	if got := edit.Palette(d.doc.Scene(), 9); !slices.Equal(got, []color.RGBA{green, red}) {
		t.Errorf("the scene has the colours %v", got)
	}
}

func TestInsertedShapesAreFlatInAPlane(t *testing.T) {
	for form := range edit.Form(len(edit.FormNames())) {
		for normal := range sim.Axis(3) {
			recipe, bounds := edit.DefaultRecipe(), sim.InPlane(normal, -3)
			recipe.Form = form
			piece, err := recipe.Make(red, bounds)
			if err != nil || len(piece.Cells) < 16 || slices.ContainsFunc(piece.Cells, func(c sim.Cell) bool { return !bounds.Contains(c) }) {
				t.Errorf("%s in %v: got %v and error %v", edit.FormNames()[form], bounds, piece.Cells, err)
			}
		}
	}
}

func TestAMorphEndsInTheTargetsColours(t *testing.T) {
	scene := walkScene("Walk")
	scene = edit.Target.Paint(edit.Start.Paint(scene, scene.Start, red), scene.Target, green)
	d := newDriver(t, saved(t, "morph.json", scene))
	for key, greener := range map[string]bool{"Home": false, "End": true} {
		d.key(key)
		d.rest()
		at := d.topOf(sim.At(3, 0, 0))
		if got := d.picture.RGBAAt(int(at.X), int(at.Y)); got.G > got.R != greener || min(got.R, got.G) > 60 {
			t.Errorf("after %s a module is %v", key, got)
		}
	}
}

func TestAMoveThatCutsTheBodyShowsThePart(t *testing.T) {
	// The bridge at (1, 0, 1) could slide along the wall behind it, but holds the arm in front.
	arm := []sim.Cell{sim.At(1, -1, 1), sim.At(1, -2, 1)}
	d := editing(t, sceneOf(slices.Concat(arm, []sim.Cell{sim.At(1, 0, 1), sim.At(1, 1, 1), sim.At(2, 1, 1)}), nil), "4")
	d.at, d.down = d.topOf(sim.At(1, 0, 1)), true
	d.send(ui.Input{Left: ui.MouseButton{Pressed: true}})
	d.at = d.topOf(sim.At(2, 0, 1))
	d.act(ui.Input{})
	d.expect("Breaks the backbone rule")
	drawn, _ := d.viewport.Drawn()
	if !slices.ContainsFunc(drawn.Overlay.Marks, func(m render.Mark) bool { return m.Color == drawn.Theme.CutOff && len(m.Cells) == 2 }) {
		t.Errorf("the marks are %v", drawn.Overlay.Marks)
	}
}
