package app

import (
	"context"
	"image/color"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/job"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/ui"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestPlanAttachesAndPlaysAVerifiedSchedule(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	d.click("Plan")
	d.settle()
	scene := d.doc.Scene()
	if err := sim.Verify(t.Context(), scene.Problem, scene.Steps); err != nil || !d.play.Playing {
		t.Fatalf("verdict %v, playing %v", err, d.play.Playing)
	}
	d.expect("Makespan", "Moves", "Lower bound", "A + h", "Time")
	if !strings.HasPrefix(d.title(), "* ") {
		t.Errorf("the title %q does not show unsaved work", d.title())
	}
}

// Each case acts while a finished plan waits to be delivered, the last moment at
// which it can still be turned away.
func TestAnUnwantedPlanIsNeverAttached(t *testing.T) {
	for name, interfere := range map[string]func(*driver){
		"cancelled": func(d *driver) { d.actions.Do(action.Escape) },
		"edited": func(d *driver) {
			d.doc.Do("Edit", d.edits.SceneWith(func(s *scenes.Scene) { s.Target = sim.Translated(s.Target, sim.At(1, 0, 0)) }))
		},
		"replaced": func(d *driver) { d.opener.SetScene(unplannedScene("Other"), "") },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
			d.click("auto")
			d.click("teleport") // it has no schedule before its last, which Cancel would keep
			d.planning.StartPlan(0)
			<-d.planning.Job.Finished()
			interfere(d)
			if d.settle(); len(d.doc.Scene().Steps) > 0 {
				t.Error("the plan was attached")
			}
		})
	}
}

func TestAnImpossiblePlanSaysWhy(t *testing.T) {
	scene := unplannedScene("Blocked")
	scene.Obstacles = scene.Target[:1]
	d := newDriver(t, saved(t, "blocked.json", scene))
	d.key("Enter")
	d.settle()
	d.expect("No schedule exists", scene.Validate().Error())
	if d.click("Dismiss"); d.shows("No schedule exists") {
		t.Error("the notice stayed")
	}
}

func TestUnequalCountsOfferAFit(t *testing.T) {
	scene := unplannedScene("Uneven")
	scene.Target = scene.Target[1:]
	d := newDriver(t, saved(t, "uneven.json", scene))
	d.expect("Plan offers to fit the shapes")
	d.key("Enter")
	d.settle()
	d.expect(scene.Validate().Error())
	if d.click("Cancel"); d.doc.Dirty() {
		t.Fatal("declining changed the scene")
	}
	d.key("Enter")
	d.settle()
	d.click("Fit and plan")
	d.settle()
	if fitted := d.doc.Scene(); len(fitted.Steps) == 0 || sim.Verify(t.Context(), fitted.Problem, fitted.Steps) != nil {
		t.Errorf("no legal schedule after the fit: %+v", fitted)
	}
}

func TestAJobShowsItselfAndCanBeCancelled(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	j := job.Start(d.jobs, "Pondering",
		func(ctx context.Context) (int, error) { <-ctx.Done(); return 0, ctx.Err() },
		func(int, error) { t.Error("a cancelled job delivered") })
	j.Cancellable = true
	d.sendAfter(longestFrame, ui.Input{})
	d.expect("Pondering…")
	d.click("Cancel")
	d.settle()
	d.expect("Pondering was cancelled")
}

func TestAFaultInAJobBecomesAnError(t *testing.T) {
	d := newDriver(t, saved(t, "bar.json", unplannedScene("Bar")))
	job.Start(d.jobs, "", func(context.Context) (int, error) { panic("oops") }, func(_ int, err error) { d.messages.Fail(err.Error()) })
	d.settle()
	d.expect("oops")
}

func TestOptimiseShortensAndKeepsTheCaptions(t *testing.T) {
	scene := walkScene("Walk")
	scene.Steps = slices.Concat(scene.Steps, scene.Steps[4:].Reverse(), scene.Steps[4:])
	d := newDriver(t, saved(t, "detour.json", scene))
	d.click("Optimise")
	d.settle()
	got := d.doc.Scene()
	if err := sim.Verify(t.Context(), got.Problem, got.Steps); err != nil || len(got.Steps) > 6 {
		t.Errorf("got %d steps, want at most 6; verdict %v", len(got.Steps), err)
	}
	if got.Phases[0].Caption != scene.Phases[0].Caption {
		t.Errorf("the first caption is now %q", got.Phases[0].Caption)
	}
	if d.key("Ctrl+Z"); len(d.doc.Scene().Steps) != len(scene.Steps) {
		t.Error("Undo did not bring the schedule back")
	}
}

func TestFittingShowsTheCountsOfEachChoice(t *testing.T) {
	for choice, want := range map[string]int{"Change the target": 27, "Change the start": 64, "Bring both to": 40} {
		d := newDriver(t, saved(t, "uneven.json", sceneOf(generate.Box(3, 3, 3), generate.Box(4, 4, 4))))
		d.key("Enter")
		d.settle()
		d.expect("Start: 27 → 64", "Target: 64")
		if d.click(choice); want == 40 {
			d.click("64")
			d.typeText("40")
			d.settle()
			d.expect("Start: 27 → 40", "Target: 64 → 40")
		}
		d.click("Fit and plan")
		d.settle()
		if got := d.doc.Scene(); len(got.Start) != want || sim.Verify(t.Context(), got.Problem, got.Steps) != nil || d.shows("Dismiss") {
			t.Errorf("%s: got %d modules, want %d, a legal plan and no notice; the window reads %q", choice, len(got.Start), want, d.ui.Labels())
		}
	}
}

func TestFittingSparesTheShapeJustEdited(t *testing.T) {
	box := generate.Box(3, 3, 3)
	bump := sim.Bounds(box).Max.Neighbor(sim.PlusZ)
	for _, side := range []edit.Side{edit.Start, edit.Target} {
		d := newDriver(t, saved(t, "box.json", sceneOf(box, box)))
		d.doc.Do("Add", side.Add(d.doc.Scene(), []sim.Cell{bump}, color.RGBA{}))
		d.key("Enter")
		d.settle()
		d.click("Fit and plan")
		d.settle()
		if got := side.Of(d.doc.Scene()).Cells; len(got) != 28 || !slices.Contains(got, bump) {
			t.Errorf("the %v has %d modules after the fit, or has lost the new one", side, len(got))
		}
	}
}

func TestPlanningKeepsATalk(t *testing.T) {
	scene := walkScene("Walk")
	scene.Steps = slices.Concat(scene.Steps, scene.Steps.Reverse(), scene.Steps)
	scene.Phases[2].Step = 15
	scene.Phases[2].Camera = &scenes.Camera{Yaw: 10}
	for name, plan := range map[string]func(*driver){
		"anew":         func(d *driver) { d.key("Enter") },
		"from a frame": func(d *driver) { d.planning.StartPlan(1) },
		"after a fit": func(d *driver) {
			d.doc.Do("Add", edit.Target.Add(d.doc.Scene(), generate.Box(3, 3, 1), color.RGBA{}))
			d.key("Enter")
			d.settle()
			d.click("Fit and plan")
		},
	} {
		d := newDriver(t, saved(t, "walk.json", scene))
		plan(d)
		d.settle()
		got := d.doc.Scene()
		if !strings.HasPrefix(d.doc.UndoLabel(), "Plan") || !slices.EqualFunc(got.Phases, scene.Phases, func(a, b scenes.Phase) bool {
			return a.Caption == b.Caption && (a.Camera == nil) == (b.Camera == nil) && a.Step <= len(got.Steps)
		}) {
			t.Errorf("%s: after %q the phases of %d steps are %+v", name, d.doc.UndoLabel(), len(got.Steps), got.Phases)
		}
	}
}

func TestTheBoundGivesItsReasonAndPointsAtItsCells(t *testing.T) {
	line := generate.Line(12)
	scene := sceneOf(line, sim.Translated(line, sim.At(0, 1, 0)))
	want := scene.LowerBound()
	d := newDriver(t, saved(t, "line.json", scene))
	d.expect("Lower bound", want.Reason[1:])
	d.click("Point at the cells")
	if drawn, _ := d.viewport.Drawn(); len(drawn.Overlay.Marks) == 0 || !slices.Equal(drawn.Overlay.Marks[0].Cells, want.Cells) || len(drawn.Overlay.Named) == 0 {
		t.Errorf("marked %v, want %v", drawn.Overlay.Marks, want.Cells)
	}
	d.key("Enter")
	d.settle()
	d.expect(want.Gap(len(d.doc.Scene().Steps))[1:])
}

// scriptedPlanner finds the schedules that it is sent, and ends with the last when no more will come.
type scriptedPlanner struct {
	platform.Platform
	found  chan sim.Schedule
	effort *task.Effort
}

func (s scriptedPlanner) Plan(ctx context.Context, request planner.Request) (last planner.Outcome, err error) {
	for *s.effort = request.Effort; ; {
		select {
		case <-ctx.Done():
			return last, ctx.Err()
		case steps, more := <-s.found:
			if !more {
				return last, nil
			}
			last.Result = task.Result{Steps: steps, Method: "flow"}
			request.Found(last.Result)
		}
	}
}

func TestTheFirstSchedulePlaysAndTheBestIsKept(t *testing.T) {
	direct := walkScene("Walk").Steps
	for name, end := range map[string]func(*driver, scriptedPlanner){
		"cancelled": func(d *driver, _ scriptedPlanner) { d.key("Escape") },
		"finished":  func(_ *driver, s scriptedPlanner) { close(s.found) },
	} {
		script := scriptedPlanner{found: make(chan sim.Schedule), effort: new(task.Effort)}
		d := newDriverOn(t, func() platform.Platform { script.Platform = desktop.New(); return script }, saved(t, "bar.json", unplannedScene("Bar")))
		d.click("Normal")
		d.click("Thorough")
		d.key("Enter")
		script.found <- slices.Concat(direct, direct.Reverse(), direct)
		d.waitFor("the first schedule", func() bool { return d.play.Playing })
		script.found <- direct
		d.waitFor("a better one", func() bool { return d.shows("Best so far: 6 steps") })
		if got := len(d.doc.Scene().Steps); got != 18 || *script.effort != task.Thorough {
			t.Errorf("%s: %d steps are on show at the effort %v, want the first 18 and thorough", name, got, *script.effort)
		}
		end(d, script)
		if d.settle(); len(d.doc.Scene().Steps) != 6 || d.shows("Dismiss") {
			t.Errorf("%s: kept %d steps, want 6; the window reads %q", name, len(d.doc.Scene().Steps), d.ui.Labels())
		}
		if d.key("Ctrl+Z"); d.doc.Dirty() {
			t.Errorf("%s: one Undo does not take the plan back", name)
		}
	}
}
