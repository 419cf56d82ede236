package main

import (
	"context"
	"image"
	"image/color"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func redScene(name string, start, target []sim.Cell) scenes.Scene {
	return scenes.Scene{Name: name, Problem: sim.Problem{Start: start, Target: target}, Colors: slices.Repeat([]color.RGBA{{R: 255, A: 255}}, len(start))}
}

func morph(modules int) scenes.Scene {
	start := generate.Blob(modules, 1)
	return redScene("morph", start, generate.CenteredOn(generate.Block(modules), start))
}

func planned(t testing.TB, scene scenes.Scene) scenes.Scene {
	request := planner.Request{Planner: "flow", Problem: scene.Posed(), Options: task.Options{Effort: task.Quick}}
	return scene.WithSchedule(must(planner.Run(t.Context(), request))(t).Steps, nil)
}

const markup = `</title><img id="planted" src="x">`

func TestPage(t *testing.T) {
	b := newTab(t)
	b.serve("my scenes/block.json", redScene(markup, generate.Block(27), nil))
	b.serve("morph.json", morph(1000))
	b.run("editing", b.testEditing)
	b.run("planning", b.testPlanning)
	b.run("cancel", b.testCancel)
	b.run("solver", b.testSolver)
	b.run("files", b.testFiles)
	b.run("presenting", b.testPresenting)
	b.run("phone", b.testPhone)
	b.run("complaints", b.testComplaints)
}

// A scene is drawn and edited, survives a reload, and fits in a link.
func (b *tab) testEditing(t *testing.T) {
	b.open("?scene=my%20scenes/block.json", "Opened block.json")
	b.key("2")
	drawn := b.red()
	if drawn.Dx() < 100 {
		t.Fatalf("the modules fill %v", drawn)
	}
	at := middle(drawn)
	// Chromium wants both deltas, and a zero would be left out.
	call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseWheel", X: float64(at.X), Y: float64(at.Y), DeltaX: 0.01, DeltaY: 200})
	if share := float64(b.red().Dx()) / float64(drawn.Dx()); share < 0.7 || share > 0.8 {
		t.Errorf("two notches of the wheel, as 200 pixels, zoomed by %.2f", share)
	}
	b.click(at)
	b.waitToSay("* ")
	b.waitFor("the autosave", func() bool { return evaluate[int](b, `cubeflow.drafts.labels().then(all => all.length)`) == 1 })
	asked := b.questions.Load()
	b.do(chromedp.Reload())
	b.waitToSay("Opened block.json")
	b.waitFor("the button Recover", func() bool { return !b.blueButton(image.Rect(700, 300, 900, 500)).Empty() })
	b.key("Enter")
	b.waitToSay("Recovered")
	if got := b.save("block.json").Scene; len(got.Start) != 28 || got.Name != markup {
		t.Errorf("saved %d modules as %q", len(got.Start), got.Name)
	}

	b.key("ctrl+k")
	b.waitToSay("link")
	b.open(strings.TrimPrefix(evaluate[string](b, "location.href"), b.url), "Opened link.json")
	if got := b.save("link.json").Scene; len(got.Start) != 28 {
		t.Errorf("the link held %d modules", len(got.Start))
	}
	if times := b.questions.Load() - asked; times != 1 {
		t.Errorf("the page asked %d times before leaving, want once, for the unsaved work", times)
	}
}

func (b *tab) save(name string) scenes.File {
	b.t.Helper()
	b.key("ctrl+s")
	b.waitToSay("Saved ")
	return must(scenes.Load(b.downloaded(name)))(b.t)
}

// A plan is made while frames keep coming, and its download passes the released program's check.
func (b *tab) testPlanning(t *testing.T) {
	b.open("?scene=morph.json", "Opened morph.json")
	b.key("o", "Enter") // the turntable makes every frame differ
	b.waitToSay("makespan")
	if frames := evaluate[int](b, "drawnBesideWorker"); frames < 3 {
		t.Errorf("%d frames were drawn while a worker planned", frames)
	}
	b.key("ctrl+s")
	path := b.downloaded("morph.json")
	if steps := must(scenes.Load(path))(t).Scene.Steps; len(steps) == 0 {
		t.Error("the download has no schedule")
	}
	run(t, unpacked(t), "verify", path)
}

// chooseExact finds the list of planners by the blue button Plan, four rows below it.
func (b *tab) chooseExact() {
	b.t.Helper()
	button := b.blueButton(image.Rect(1020, 200, 1040, 600))
	list := image.Pt(1170, button.Min.Y-124)
	b.click(list)
	b.click(list.Add(image.Pt(0, 120)))
}

// Cancel ends a search that would go on until its time limit.
func (b *tab) testCancel(t *testing.T) {
	b.open("?scene=morph.json", "Opened morph.json")
	b.chooseExact()
	b.key("Enter")
	b.waitFor("a worker", func() bool { return evaluate[int](b, "running") == 1 })
	b.key("Escape")
	b.waitFor("the end of the worker", func() bool { return evaluate[int](b, "running") == 0 })
	if said := b.says(); !strings.Contains(said, "cancelled") && !strings.Contains(said, "Stopped") {
		t.Errorf("after Cancel the page says %q", said)
	}
}

// The SAT solver, which alone finds the one step of this scene, has a worker of its own.
func (b *tab) testSolver(t *testing.T) {
	formula := must(must(demos.ByName("sat-assignment"))(t).Scene(t.Context()))(t)
	b.serve("formula.json", redScene("formula", formula.Start, formula.Target))
	b.open("?scene=formula.json", "Opened formula.json")
	b.chooseExact()
	before := b.workers.Load()
	b.key("Enter")
	b.waitToSay("makespan")
	if started := b.workers.Load() - before; started < 2 || !strings.Contains(b.says(), "makespan 1 (optimal)") {
		t.Errorf("%d workers started, and the page says %q", started, b.says())
	}
}

// Files come from the picker and a drop, and leave as downloads.
func (b *tab) testFiles(t *testing.T) {
	b.open("?scene=missing.json", "no such file beside the page")
	call(b, page.SetInterceptFileChooserDialog, page.SetInterceptFileChooserDialogParams{Enabled: true})
	waiting, stop := context.WithTimeout(b.ctx, patience)
	defer stop()
	choosers := chromedp.Events(waiting, page.FileChooserOpened)
	b.key("ctrl+o")
	for chooser, err := range choosers {
		b.check(err)
		call(b, dom.SetFileInputFiles, dom.SetFileInputFilesParams{BackendNodeID: chooser.BackendNodeID, Files: []string{filepath.Join(b.site, "morph.json")}})
		break
	}
	b.waitToSay("Opened morph.json")

	// Of several files, the first by number opens.
	dragged := &input.DragData{Items: []*input.DragDataItem{}, DragOperationsMask: 1}
	for _, name := range []string{"part10.json", "part2.json"} {
		b.serve(name, redScene("part", generate.Block(8), nil))
		dragged.Files = append(dragged.Files, filepath.Join(b.site, name))
	}
	for _, stage := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(b, input.DispatchDragEvent, input.DispatchDragEventParams{Type: stage, X: 400, Y: 300, Data: dragged})
	}
	b.waitToSay("Opened part2.json")

	// A model is two files, and so an archive.
	for _, export := range []struct{ typed, name, holds string }{{"a.png", "a.png", "PNG"}, {"b.svg", "b.svg", "<svg"}, {"c.obj", "c.zip", "c.mtl"}} {
		b.key("ctrl+e")
		call(b, input.InsertText, input.InsertTextParams{Text: export.typed})
		b.key("Enter")
		if content := must(os.ReadFile(b.downloaded(export.name)))(t); !strings.Contains(string(content), export.holds) {
			t.Errorf("%s lacks %q", export.name, export.holds)
		}
		b.waitToSay("Exported " + export.typed)
	}
}

// A demo is built by a worker, a slide pauses at its step, and a scene's text stays text.
func (b *tab) testPresenting(t *testing.T) {
	b.open("?demo=moves&present&step=3", "The two moves")
	if running := evaluate[int](b, "running"); running != 1 {
		t.Errorf("%d workers are running", running)
	}
	if picture := b.picture(); picture.At(640, 2) != picture.At(2, 360) {
		t.Error("the slide has a bar of buttons")
	}
	b.key("ctrl+k")
	b.waitFor("a link to step 3", func() bool { return strings.HasSuffix(evaluate[string](b, "location.hash"), "&step=3") })

	// The title and the screen reader's line are the only ways into the document.
	b.serve("marked.scen", planned(t, redScene(markup, generate.Line(4), generate.Block(4))))
	b.check(os.Rename(filepath.Join(b.site, "marked.scen"), filepath.Join(b.site, "<b id=planted>.scen")))
	b.open("?scene="+url.PathEscape("<b id=planted>.scen"), "Opened <b id=planted>.scen")
	if title := evaluate[string](b, "document.title"); !strings.Contains(title, markup) || evaluate[bool](b, `document.getElementById("planted") !== null`) {
		t.Errorf("a name became markup; the title is %q", title)
	}
}

// A talk plays on a phone, and fingers move the camera.
func (b *tab) testPhone(t *testing.T) {
	b.serve("talks/first.json", planned(t, morph(64)))
	talk := `{"format": "cubeflow-talk", "version": 1, "scenes": [{"file": "first.json"}, {"file": "../my scenes/block.json"}]}`
	b.check(os.WriteFile(filepath.Join(b.site, "talks", "talk.json"), []byte(talk), 0o644))
	b.do(chromedp.EmulateViewport(390, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.open("?scene=talks/talk.json&embed&step=999", "asks for step 999")
	next := []image.Point{{322, 676}}
	b.touch(next, next)
	b.waitToSay("Opened block.json")
	whole := b.red()
	b.touch([]image.Point{{95, 300}, {295, 300}}, []image.Point{{145, 300}, {245, 300}})
	pinched := b.red()
	if share := float64(pinched.Dx()) / float64(whole.Dx()); whole.Dx() < 200 || share < 0.4 || share > 0.6 {
		t.Errorf("a pinch to half made %v of %v", pinched, whole)
	}
	b.touch([]image.Point{{100, 300}, {200, 300}}, []image.Point{{140, 380}, {240, 380}})
	panned := b.red()
	if off := middle(panned).Sub(middle(pinched)).Sub(image.Pt(40, 80)); off.X*off.X+off.Y*off.Y > 25 {
		t.Errorf("two fingers, moved by (40,80), took %v to %v", pinched, panned)
	}
	b.touch([]image.Point{{100, 500}}, []image.Point{{220, 500}})
	turned := b.red()
	if turned.Dx() >= panned.Dx()-5 {
		t.Errorf("a drag turned %v to %v", panned, turned)
	}
	if b.key("2"); b.red() != turned {
		t.Error("an embedded player went into the editor")
	}
}

// A bad address, file, download or browser is named.
func (b *tab) testComplaints(*testing.T) {
	b.check(os.WriteFile(filepath.Join(b.site, "cut.json"), []byte(`{"format": "cubeflow", "version": 1, "start": [[0,`), 0o644))
	b.open("?scene=cut.json", "Could not open cut.json: line 1")
	b.open("?scene="+b.url+"morph.json", "nothing is loaded from elsewhere")
	b.check(os.WriteFile(filepath.Join(b.site, "cubeflow.wasm.gz"), []byte("not a program"), 0o644))
	call(b, network.ClearBrowserCache, cdp.Empty{})
	b.open("", "cubeflow cannot run")
	call(b, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: "delete globalThis.WebAssembly"})
	b.open("", "This browser lacks WebAssembly")
}
