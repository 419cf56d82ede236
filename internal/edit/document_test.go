package edit

import (
	"errors"
	"flag"
	"fmt"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cubeflow/planner/task"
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

var red = color.RGBA{R: 255, A: 255}

// overTheEdge has a legal schedule of two steps.
func overTheEdge() scenes.Scene {
	return scenes.Scene{
		Name: "Over the edge",
		Problem: sim.Problem{
			Start:  []sim.Cell{{}, {X: 1}, {X: 2}, {Z: 1}, {X: 1, Z: 1}},
			Target: []sim.Cell{{}, {X: 1}, {X: 2}, {X: 2, Z: 1}, {X: 3}},
		},
		Steps: sim.Schedule{
			{sim.Run(sim.At(0, 0, 1), sim.PlusX, 2)},
			{sim.Convex(sim.At(2, 0, 1), sim.PlusX, sim.MinusZ), sim.Slide(sim.At(1, 0, 1), sim.PlusX)},
		},
		Phases: []scenes.Phase{{Phase: sim.Phase{Name: "shift", Step: 1}, Caption: "A run"}, {Phase: sim.Phase{Name: "drop", Step: 2}}},
		Roles:  []sim.RoleMark{{After: 1, Role: "head", Cells: []sim.Cell{{X: 2, Z: 1}}}},
		Plan:   &scenes.PlanNote{Planner: "exact", Optimal: true},
	}
}

func playerAt(t rapid.TB, s scenes.Scene, done int) *sim.Player {
	player, err := PlayerAt(s, done)
	if err != nil {
		t.Fatal(err)
	}
	return player
}

// dump spells out a scene, so that a change made in place shows too.
func dump(s scenes.Scene) string {
	plan := s.Plan
	s.Plan = nil
	return fmt.Sprint(s, plan)
}

func checkSound(t *rapid.T, s scenes.Scene) {
	for _, side := range []Side{Start, Target} {
		shape := side.Of(s)
		if sim.NewSet(shape.Cells).Len() != len(shape.Cells) || len(shape.Colors) != 0 && len(shape.Colors) != len(shape.Cells) {
			t.Fatalf("the %v has repeated cells or stray colours: %v", side, shape)
		}
	}
	if stray := outside(s.Fixed, s.Start); len(stray) > 0 {
		t.Fatalf("the fixed cells %v are empty", stray)
	}
	for i, phase := range s.Phases {
		if phase.Step < 1 || phase.Step > len(s.Steps) || i > 0 && phase.Step <= s.Phases[i-1].Step {
			t.Fatalf("the phases %v do not fit %d steps", s.Phases, len(s.Steps))
		}
	}
}

// randomEdit makes one gesture of any kind. Refusals are edits that change nothing.
func randomEdit(t *rapid.T, doc *Document, e *ShapeEditor) {
	number := func(low, high int) int { return rapid.IntRange(low, high).Draw(t, "number") }
	cell := func() sim.Cell { return sim.At(number(-1, 3), number(-1, 1), number(-1, 1)) }
	direction := func() sim.Direction { return sim.Directions[number(0, 5)] }
	s, side := doc.Scene(), e.Side()
	index := number(0, len(s.Steps))
	try := func(next scenes.Scene, err error) {
		if err == nil {
			doc.Do("edit", next)
		}
	}
	gesture := func() {
		e.SetTool(Tools()[number(0, len(Tools())-1)])
		e.Color, e.Height = color.RGBA{R: uint8(number(0, 1)), A: 255}, number(1, 2)
		aim := aimAt(cell(), direction())
		aim.Shift, aim.OnSolid = number(0, 3) == 0, slices.Contains(e.solids(), aim.Solid)
		e.Press(aim)
		e.Drag(aimAt(cell(), direction()))
		_ = e.Release()
	}
	transform := func() {
		if len(side.Of(s).Cells) < 100 {
			axis := sim.Axis(number(0, 2))
			_ = e.Transform("edit", []Transform{Shift(cell()), Rotate(axis), Mirror(axis), Scale(2, sim.Limits{})}[number(0, 3)])
		}
	}
	edits := []func(){
		gesture, gesture, gesture, gesture, transform, transform,
		func() { e.Begin(side.Other()) },
		func() {
			limit := cell().X
			e.SelectWhere(func(c sim.Cell) bool { return c.X <= limit }, Combine(number(0, 2)))
		},
		func() {
			_ = []func() error{e.Cut, e.Copy, e.DeleteSelection, e.PaintSelection, e.FixSelection}[number(0, 4)]()
		},
		func() { e.Paste(); _ = e.Click(aimAt(cell(), direction())) },
		func() { try(side.CopyFromOther(s), nil) },
		func() { try(Swap(s), nil) },
		func() { try(Align(s, number(0, 1) == 0)) },
		func() { try(side.TakeFrame(s, playerAt(t, s, index)), nil) },
		func() { try(side.KeepLargest(s)) },
		func() { try(side.Bridge(s)) },
		func() { try(side.MatchCount(s)) },
		func() {
			try(SetStep(s, index, WithMove(StepAt(s, index), sim.Run(cell(), direction(), number(1, 3)))), nil)
		},
		func() { try(InsertStep(s, index), nil) },
		func() { try(DeleteStep(s, index), nil) },
		func() { try(DeleteStepsFrom(s, index), nil) },
		func() { try(MergeSteps(s, index), nil) },
		func() { try(SplitStep(s, index, nil), nil) },
		func() { s.Name += "x"; doc.Amend("rename", s) },
		func() {
			request, _ := doc.PlanRequest(index)
			_, _ = doc.AttachPlan(request, task.Result{Steps: overTheEdge().Steps, Method: "flow"})
		},
	}
	edits[number(0, len(edits)-1)]()
}

func TestAnyEditsUndoneGiveBackTheFirstScene(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := NewDocument(overTheEdge(), "")
		editor := NewShapeEditor(doc)
		history := []string{dump(doc.Scene())} // the scene after each entry
		for range rapid.IntRange(1, 60).Draw(t, "edits") {
			if rapid.IntRange(0, 7).Draw(t, "undo") == 7 {
				doc.Undo()
			} else {
				entries := len(doc.undo)
				randomEdit(t, doc, editor)
				if len(doc.undo) > entries+1 {
					t.Fatalf("one gesture made %d entries", len(doc.undo)-entries)
				}
				history = append(history[:len(doc.undo)], dump(doc.Scene()))
			}
			checkSound(t, doc.Scene())
		}
		last := len(doc.undo)
		for _, travel := range []func() (string, bool){doc.Undo, doc.Redo, doc.Undo} {
			for range last {
				travel()
				if got, want := dump(doc.Scene()), history[len(doc.undo)]; got != want {
					t.Fatalf("after %d entries got\n%s\nwant\n%s", len(doc.undo), got, want)
				}
			}
		}
		if dump(doc.Scene()) != dump(overTheEdge()) || doc.Dirty() {
			t.Fatalf("got %v, dirty %v, want the first scene", doc.Scene(), doc.Dirty())
		}
	})
}

func TestHistoryKeepsOnlyTheDifference(t *testing.T) {
	cells := generate.Box(20, 20, 20)
	doc := NewDocument(scenes.Scene{Problem: sim.Problem{Start: cells, Target: cells}}, "")
	doc.Do("Remove", Start.Remove(doc.Scene(), cells[4000:4001]))
	if e := doc.undo[0]; len(e.start.between) != 1 || !e.target.identity || !Same(doc.Scene().Target, cells) {
		t.Errorf("the entry holds %d cells of the start and %d of the target", len(e.start.between), len(e.target.between))
	}
	if doc.Do("Add", Start.Add(doc.Scene(), cells[:1], red)) {
		t.Error("adding to a full cell made an entry")
	}
}

func TestDirtyFollowsTheSavedVersion(t *testing.T) {
	doc, path := NewDocument(overTheEdge(), ""), "größe 1.json"
	check := func(when string, dirty bool) {
		t.Helper()
		if doc.Dirty() != dirty {
			t.Errorf("%s: dirty is %v", when, !dirty)
		}
	}
	doc.Do("Swap", Swap(doc.Scene()))
	check("after an edit", true)
	if doc.Saved(doc.Snapshot(), path); doc.Title() != path || !filepath.IsAbs(doc.Path()) {
		t.Fatalf("got the title %q and the path %q", doc.Title(), doc.Path())
	}
	check("after saving", false)
	doc.Undo()
	check("undone past the save", true)
	doc.Redo()
	check("redone", false)

	snapshot := doc.Snapshot()
	doc.Do("Swap", Swap(doc.Scene()))
	doc.Saved(snapshot, path)
	check("edited during a save", true)
	doc.Reset(scenes.Scene{}, "")
	if doc.Saved(snapshot, path); doc.Path() != "" {
		t.Error("a late save gave its path to the next document")
	}
}

func TestPlanFromAFrameKeepsTheStepsBefore(t *testing.T) {
	want := overTheEdge()
	doc := NewDocument(SetStep(want.WithSchedule(want.Steps[:1], nil), 1, sim.Step{sim.Slide(sim.Cell{}, sim.MinusX)}), "")
	request, err := doc.PlanRequest(1)
	if err != nil || sim.Verify(t.Context(), request.Problem, want.Steps[1:]) != nil {
		t.Fatalf("got the problem %v and error %v", request.Problem, err)
	}
	doc.Do("Paint", Start.Paint(doc.Scene(), want.Start[:1], red))
	if _, err := doc.AttachPlan(request, task.Result{Steps: want.Steps[1:], Method: "flow", Optimal: true}); err != nil {
		t.Fatal(err)
	}
	got := doc.Scene()
	if err := sim.Verify(t.Context(), got.Problem, got.Steps); err != nil || got.Plan != nil || got.Phases[1].Phase != (sim.Phase{Name: "flow", Step: 2}) {
		t.Errorf("got error %v, note %v and phases %v", err, got.Plan, got.Phases)
	}
}

func TestAStalePlanIsNeverAttached(t *testing.T) {
	for name, change := range map[string]func(*Document){
		"target":   func(d *Document) { d.Do("", Target.Add(d.Scene(), []sim.Cell{{Y: 1}}, red)) },
		"obstacle": func(d *Document) { d.Do("", AddObstacles(d.Scene(), []sim.Cell{{Y: 1}})) },
		"steps":    func(d *Document) { d.Do("", DeleteStep(d.Scene(), 0)) },
		"reset":    func(d *Document) { d.Reset(d.Scene(), "") },
	} {
		doc := NewDocument(overTheEdge(), "")
		request, _ := doc.PlanRequest(0)
		change(doc)
		if _, err := doc.AttachPlan(request, task.Result{}); !errors.Is(err, ErrStale) {
			t.Errorf("%s: got %v, want ErrStale", name, err)
		}
	}
}
