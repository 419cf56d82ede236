package edit

import (
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// aimAt points at the middle of a face of a cube, from an isometric corner.
func aimAt(solid sim.Cell, face sim.Direction) Aim {
	return Aim{
		Ray:   Ray{r3.Add(vector(solid), r3.Scale(0.5, vector(face.Offset()))), r3.Unit(r3.Vec{X: -1, Y: 1, Z: -1})},
		Solid: solid, OnSolid: true, Spot: solid.Neighbor(face), Up: face, OnSurface: true,
	}
}

func ground(x, y int) Aim {
	aim := aimAt(sim.At(x, y, -1), sim.PlusZ)
	aim.OnSolid = false
	return aim
}

func shifted(aim Aim) Aim {
	aim.Shift = true
	return aim
}

func editorOf(cells ...sim.Cell) *ShapeEditor {
	return NewShapeEditor(NewDocument(scenes.Scene{Problem: sim.Problem{Start: cells}}, ""))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkCells(t *testing.T, what string, got []sim.Cell, want ...sim.Cell) {
	t.Helper()
	if len(got) != len(want) || !slices.Equal(sim.NewSet(got).Cells(), sim.NewSet(want).Cells()) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestGestures(t *testing.T) {
	row := []sim.Cell{{}, {X: 1}, {X: 2}}
	top := func(x, y, z int) Aim { return aimAt(sim.At(x, y, z), sim.PlusZ) }
	tests := []struct {
		name string
		tool *Tool
		aims []Aim
		want []sim.Cell
	}{
		{"add on the ground", ToolAdd, []Aim{ground(-4, 7)}, append(row, sim.At(-4, 7, 0))},
		{"add below the ground", ToolAdd, []Aim{aimAt(row[0], sim.MinusZ)}, append(row, sim.At(0, 0, -1))},
		{"a quick stroke has no gaps", ToolAdd, []Aim{top(0, 0, 0), top(2, 0, 0)}, BoxCells(span(row[0], sim.At(2, 0, 1)))},
		{"remove with shift", ToolAdd, []Aim{shifted(top(0, 0, 0)), top(2, 0, 0)}, row[1:2]},
		{"remove nothing", ToolRemove, []Aim{ground(9, 9)}, row},
		{"box", ToolBox, []Aim{ground(0, 1), ground(9, 9), ground(1, 2)}, append(BoxCells(span(sim.At(0, 1, 0), sim.At(1, 2, 1))), row...)},
		{"carve", ToolBox, []Aim{shifted(top(0, 0, 0)), top(1, 0, 0)}, row[2:]},
		{"staircase", ToolLine, []Aim{ground(3, 0), ground(5, 1)}, append(row, sim.At(3, 0, 0), sim.At(4, 0, 0), sim.At(4, 1, 0), sim.At(5, 1, 0))},
		{"upright line", ToolLine, []Aim{top(0, 0, 0), top(0, 0, 1)}, append(row, sim.At(0, 0, 1), sim.At(0, 0, 2))},
		{"move a part", ToolMove, []Aim{top(0, 0, 0), top(1, 3, 0)}, sim.Translated(row, sim.At(1, 3, 0))},
		{"lift a part", ToolMove, []Aim{top(0, 0, 0), shifted(top(0, 0, 4))}, sim.Translated(row, sim.At(0, 0, 4))},
	}
	for _, test := range tests {
		e := editorOf(row...)
		e.Height = 2
		e.SetTool(test.tool)
		e.Press(test.aims[0])
		for _, aim := range test.aims[1:] {
			e.Drag(aim)
		}
		must(t, e.Release())
		checkCells(t, test.name, e.doc.Scene().Start, test.want...)
	}
}

func TestPaintSampleFixAndBlock(t *testing.T) {
	e := NewShapeEditor(NewDocument(overTheEdge(), ""))
	click := func(tool *Tool, aim Aim) scenes.Scene {
		e.SetTool(tool)
		must(t, e.Click(aim))
		return e.doc.Scene()
	}
	second := aimAt(sim.At(1, 0, 0), sim.MinusY)
	e.Color = red
	if s := click(ToolPaint, second); !slices.Equal(s.Colors, []color.RGBA{{}, red, {}, {}, {}}) || len(s.Steps) != 2 {
		t.Errorf("painting gave the colours %v and left %d steps", s.Colors, len(s.Steps))
	}
	e.Color = color.RGBA{}
	if click(ToolPaint, shifted(second)); e.Color != red {
		t.Errorf("sampled %v", e.Color)
	}
	checkCells(t, "fixed", click(ToolFix, second).Fixed, second.Solid)
	checkCells(t, "unfixed", click(ToolFix, second).Fixed)
	checkCells(t, "an obstacle in the target", click(ToolObstacle, ground(3, 0)).Obstacles)
	checkCells(t, "obstacle", click(ToolObstacle, ground(5, 5)).Obstacles, sim.At(5, 5, 0))
	checkCells(t, "a module in an obstacle", click(ToolAdd, ground(5, 5)).Start, overTheEdge().Start...)
	click(ToolFix, second)
	if s := click(ToolRemove, second); len(s.Fixed)+len(s.Steps)+len(s.Phases) > 0 {
		t.Errorf("removing a module of the start left %v", s)
	}
}

func TestAMovedSelectionPassesThroughTheRest(t *testing.T) {
	e := editorOf(sim.At(0, 0, 0), sim.At(1, 0, 0))
	e.Select([]sim.Cell{{}}, Replace)
	must(t, e.FixSelection())
	must(t, e.Transform("Move", Shift(sim.At(1, 0, 0))))
	must(t, e.Transform("Move", Shift(sim.At(1, 0, 0))))
	checkCells(t, "start", e.doc.Scene().Start, sim.At(1, 0, 0), sim.At(2, 0, 0))
	checkCells(t, "fixed", e.doc.Scene().Fixed, sim.At(2, 0, 0))
	e.doc.Undo()
	checkCells(t, "selection after an undo", e.Selection())
}

func TestTransforms(t *testing.T) {
	var piece Piece
	piece.Cells = []sim.Cell{{}, {X: 1}, {X: 2}, {Y: 1}}
	apply := func(transforms ...Transform) []sim.Cell {
		p, err := piece, error(nil)
		for _, transform := range transforms {
			p, err = transform(p)
			must(t, err)
		}
		return p.Cells
	}
	turn := Rotate(sim.AxisZ)
	checkCells(t, "one turn", apply(turn), sim.At(1, 0, 0), sim.At(1, 1, 0), sim.At(1, 2, 0), sim.At(0, 0, 0))
	checkCells(t, "four turns", apply(turn, turn, turn, turn), piece.Cells...)
	checkCells(t, "mirror", apply(Mirror(sim.AxisX)), sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(2, 0, 0), sim.At(2, 1, 0))
	if got := apply(Scale(3, sim.Limits{})); sim.NewSet(got).Len() != 4*27 || sim.Bounds(got) != span(sim.At(-3, -2, 0), sim.At(5, 3, 2)) {
		t.Errorf("scaling by 3 gave %d cells in %v", len(got), sim.Bounds(got))
	}
	for name, transform := range map[string]Transform{"too many": Scale(100, sim.Limits{}), "too far": Shift(sim.At(sim.MaxCoordinate, 0, 0))} {
		if _, err := transform(piece); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestPasteAcrossSides(t *testing.T) {
	e := editorOf(sim.At(0, 0, 5), sim.At(0, 0, 6), sim.At(9, 9, 9))
	e.SelectPart(sim.At(0, 0, 6), Replace)
	must(t, e.Copy())
	e.Begin(Target)
	e.Paste()
	preview := e.Preview(ground(3, 4))
	must(t, e.Click(ground(3, 4)))
	checkCells(t, "target", e.doc.Scene().Target, sim.At(3, 4, 0), sim.At(3, 4, 1))
	checkCells(t, "preview", preview.Cells, e.doc.Scene().Target...)
}

func TestRecipes(t *testing.T) {
	for form, name := range FormNames() {
		recipe := DefaultRecipe()
		recipe.Form = Form(form)
		piece, err := recipe.Make(red, sim.Limits{})
		if err != nil || len(sim.Components(piece.Cells)) != 1 || piece.Bounds().Min.Z != 0 {
			t.Errorf("%s: got error %v and the box %v", name, err, piece.Bounds())
		}
		recipe.Modules, recipe.Width, recipe.Side, recipe.Thickness = 1e8, 1e8, 1e8, 1e8
		if _, err := recipe.Make(red, sim.Limits{}); err == nil {
			t.Errorf("%s: a huge size was accepted", name)
		}
	}
}

func TestWholeShapes(t *testing.T) {
	s := overTheEdge()
	for name, changed := range map[string]scenes.Scene{
		"swapped":            Swap(s),
		"start from a frame": Start.TakeFrame(s, playerAt(t, s, 1)),
		"target from frame":  DeleteStepsFrom(Target.TakeFrame(s, playerAt(t, s, 1)), 1),
	} {
		if err := sim.Verify(t.Context(), changed.Problem, changed.Steps); err != nil || len(changed.Steps) == 0 {
			t.Errorf("%s: got %d steps and error %v", name, len(changed.Steps), err)
		}
	}
	s.Start, s.Target = generate.Box(3, 3, 1), sim.Translated(generate.Box(1, 1, 9), sim.At(50, 60, 70))
	aligned, err := Align(s, true)
	if base := sim.Bounds(aligned.Target).Min; err != nil || base != sim.Bounds(s.Start).Center() {
		t.Errorf("the aligned tower stands at %v (error %v)", base, err)
	}
}
