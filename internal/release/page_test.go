package main

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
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

func TestPage(t *testing.T) {
	b := newTab(t)
	const markup = `<img id="planted" src="x">`
	b.serve("my scenes/block.json", redScene(markup, generate.Block(27), nil))
	b.serve("morph.json", morph(1000))

	b.run("a scene is drawn and edited, and survives a reload", func(t *testing.T) {
		b.open("?scene=my%20scenes/block.json", "Opened block.json")
		b.key("2")
		drawn := b.red()
		if drawn.Dx() < 100 || evaluate[bool](b, `document.getElementById("planted") !== null`) {
			t.Fatalf("the modules fill %v, and the page says %q", drawn, b.says())
		}
		middle := drawn.Min.Add(drawn.Max).Div(2)
		b.do(chromedp.MouseClickXY(float64(middle.X), float64(middle.Y)))
		b.waitToSay("* ")
		b.waitFor("the autosave", func() bool { return evaluate[int](b, `cubeflow.drafts.labels().then(all => all.length)`) == 1 })
		b.open("?scene=my%20scenes/block.json", "Opened block.json")
		if b.picture(); b.questions.Load() != 1 {
			t.Errorf("the page asked %d times before leaving", b.questions.Load())
		}
		b.key("Enter")
		b.waitToSay("Recovered")
		b.key("ctrl+s")
		if got := must(scenes.Load(b.downloaded("block.json")))(t).Scene; len(got.Start) != 28 || got.Name != markup {
			t.Errorf("saved %d modules as %q", len(got.Start), got.Name)
		}

		b.key("ctrl+k")
		b.open(strings.TrimPrefix(evaluate[string](b, "location.href"), b.url), "Opened link.json")
		b.key("ctrl+s")
		if got := must(scenes.Load(b.downloaded("link.json")))(t).Scene; len(got.Start) != 28 {
			t.Errorf("the link held %d modules", len(got.Start))
		}
	})

	b.run("a plan is made while frames keep coming", func(t *testing.T) {
		b.open("?scene=morph.json", "Opened morph.json")
		b.key("Enter")
		b.waitFor("a worker", func() bool { return evaluate[int](b, "running") == 1 })
		b.key("Escape")
		b.waitFor("the worker to be stopped", func() bool { return evaluate[int](b, "running") == 0 })
		b.key("Enter")
		// The browser counts its own frames for as long as the worker runs.
		frames := evaluate[[]float64](b, `(async () => {
			const times = [];
			do times.push(await new Promise(requestAnimationFrame)); while (running > 0);
			return times;
		})()`)
		longest := 0.0
		for i := 1; i < len(frames); i++ {
			longest = max(longest, frames[i]-frames[i-1])
		}
		if took := frames[len(frames)-1] - frames[0]; len(frames) < 10 || longest > took/2 {
			t.Errorf("%d frames came in %.0f ms, with a pause of %.0f ms", len(frames), took, longest)
		}
		b.waitToSay("makespan")
		b.picture()
		b.key("ctrl+s")
		path := b.downloaded("morph.json")
		if steps := must(scenes.Load(path))(t).Scene.Steps; len(steps) == 0 {
			t.Error("the download has no schedule")
		}
		run(t, unpacked(t), "verify", path)
	})

	b.run("the SAT solver has a worker", func(t *testing.T) {
		b.serve("tiny.json", redScene("tiny", generate.Line(8), generate.CenteredOn(generate.Block(8), generate.Line(8))))
		b.open("?scene=tiny.json", "Opened tiny.json")
		before := b.workers.Load()
		b.key("Enter")
		b.waitToSay("makespan")
		if started := b.workers.Load() - before; started < 2 || strings.Contains(b.says(), "solver") {
			t.Errorf("%d workers started, and the page says %q", started, b.says())
		}
	})

	b.run("files come from the picker and a drop, and leave as downloads", func(t *testing.T) {
		b.open("?scene=missing.json", "no such file beside the page")
		call(b, page.SetInterceptFileChooserDialog, page.SetInterceptFileChooserDialogParams{Enabled: true})
		choosers := chromedp.Events(b.ctx, page.FileChooserOpened)
		b.key("ctrl+o")
		for chooser, err := range choosers {
			b.check(err)
			call(b, dom.SetFileInputFiles, dom.SetFileInputFilesParams{BackendNodeID: chooser.BackendNodeID, Files: []string{filepath.Join(b.site, "morph.json")}})
			break
		}
		b.waitToSay("Opened morph.json")
		dragged := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{filepath.Join(b.site, "my scenes", "block.json")}, DragOperationsMask: 1}
		for _, stage := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
			call(b, input.DispatchDragEvent, input.DispatchDragEventParams{Type: stage, X: 400, Y: 300, Data: dragged})
		}
		b.waitToSay("Opened block.json")
		b.key("ctrl+e")
		b.picture()
		b.key("Enter")
		if head := must(os.ReadFile(b.downloaded("block.png")))(t); string(head[1:4]) != "PNG" {
			t.Errorf("the export begins with %q", head[:4])
		}
	})

	b.run("a talk plays on a phone", func(t *testing.T) {
		b.serve("talks/first.json", planned(t, morph(64)))
		talk := `{"format": "cubeflow-talk", "version": 1, "scenes": [{"file": "first.json"}, {"file": "../my scenes/block.json"}]}`
		b.check(os.WriteFile(filepath.Join(b.site, "talks", "talk.json"), []byte(talk), 0o644))
		b.do(chromedp.EmulateViewport(390, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
		b.open("?scene=talks/talk.json&embed&step=999", "asks for step 999")
		b.picture()
		next := []image.Point{{322, 676}}
		b.touch(next, next)
		b.waitToSay("Opened block.json")
		whole := b.red()
		b.touch([]image.Point{{95, 300}, {295, 300}}, []image.Point{{145, 300}, {245, 300}})
		pinched := b.red()
		if share := float64(pinched.Dx()) / float64(whole.Dx()); whole.Dx() < 200 || share < 0.4 || share > 0.6 {
			t.Errorf("a pinch to half made %v of %v", pinched, whole)
		}
		b.touch([]image.Point{{100, 500}}, []image.Point{{220, 500}})
		if turned := b.red(); turned.Dx() >= pinched.Dx()-5 {
			t.Errorf("a drag turned %v to %v", pinched, turned)
		}
	})

	b.run("a bad address is named", func(*testing.T) {
		b.open("?scene=//127.0.0.1:1/a.json", "nothing is loaded from elsewhere")
		b.check(os.WriteFile(filepath.Join(b.site, "cubeflow.wasm.gz"), []byte("not a program"), 0o644))
		call(b, network.ClearBrowserCache, cdp.Empty{})
		b.open("", "cubeflow cannot run")
	})
}

// BenchmarkPage plays a schedule at 1280x720 for five seconds.
func BenchmarkPage(t *testing.B) {
	for _, modules := range []int{1000, 10_000} {
		t.Run(fmt.Sprint(modules), func(t *testing.B) {
			b := newTab(t)
			b.serve("morph.json", planned(t, morph(modules)))
			download := int64(0)
			for _, entry := range must(os.ReadDir(filepath.Join(distFolder(t), "web")))(t) {
				download += must(entry.Info())(t).Size()
			}
			for t.Loop() {
				b.open("?scene=morph.json", "Opened morph.json")
				// The scene is drawn in the frame that says so.
				t.ReportMetric(evaluate[float64](b, "saidAt"), "ms-to-scene")
				b.key("l")
				time.Sleep(time.Second)
				before, began := evaluate[int](b, "drawn.length"), time.Now()
				time.Sleep(5 * time.Second)
				t.ReportMetric(float64(evaluate[int](b, "drawn.length")-before)/time.Since(began).Seconds(), "frames/s")
				t.ReportMetric(evaluate[float64](b, "drawn[0]"), "ms-to-window")
			}
			t.ReportMetric(float64(download)/1e6, "MB")
			t.ReportMetric(0, "ns/op")
		})
	}
}
