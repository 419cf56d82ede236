package main

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp"

	"cubeflow/assets"
	"cubeflow/scenes"
)

// patience is generous, since tests share the machine.
const patience = time.Minute

// lacks skips a test, except in CI.
func lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("CI needs %s", what)
	}
	t.Skipf("this needs %s", what)
}

// distFolder skips even in CI, where a stage of its own builds the release and runs these tests.
func distFolder(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("CUBEFLOW_DIST")
	if folder == "" {
		t.Skip("set CUBEFLOW_DIST to the folder that make dist wrote")
	}
	return folder
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// A tab is Chromium on a copy of the site, in a subfolder of a plain server on loopback.
type tab struct {
	t               testing.TB
	ctx             context.Context
	origin, url     string
	site, downloads string
	// workers counts the workers started, and questions the times the page asked before leaving.
	workers, questions atomic.Int32
}

// probe notes when the page draws and first speaks, how many workers it has running, how often it
// draws meanwhile, and what goes wrong in its scripts.
const probe = `
	window.drawn = []; window.running = 0; window.drawnBesideWorker = 0; window.faults = [];
	addEventListener("error", (event) => faults.push(event.message));
	addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
	addEventListener("securitypolicyviolation", (event) => faults.push("refused " + event.blockedURI));
	const put = CanvasRenderingContext2D.prototype.putImageData;
	CanvasRenderingContext2D.prototype.putImageData = function (...args) {
		drawn.push(performance.now());
		drawnBesideWorker += Math.sign(running);
		put.apply(this, args);
	};
	new MutationObserver(() => { if (document.getElementById("status")?.textContent) window.saidAt ??= performance.now(); })
		.observe(document, { childList: true, subtree: true });
	window.Worker = class extends Worker {
		constructor(script) { super(script); running++; }
		terminate() { super.terminate(); running--; }
	};`

func newTab(t testing.TB) *tab {
	built := filepath.Join(distFolder(t), "web")
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	found := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if found < 0 {
		lacks(t, "Chromium")
	}
	b := &tab{t: t, site: t.TempDir(), downloads: t.TempDir()}
	b.check(os.CopyFS(b.site, os.DirFS(built)))
	files := http.StripPrefix("/some/folder/", http.FileServer(http.Dir(b.site)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/some/folder/") {
			t.Errorf("the page reaches out of its folder for %s", r.URL)
		}
		if strings.HasSuffix(r.URL.Path, "/worker.js") {
			b.workers.Add(1)
			w.Header().Set("Cache-Control", "no-store")
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	b.origin, b.url = server.URL, server.URL+"/some/folder/"

	ctx, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(names[found]), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-3d-apis", true), // the page must do without WebGL
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-sync", true),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	t.Cleanup(stop)
	b.ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	call(b, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: probe})
	must(chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}))(t)
	b.do(chromedp.EmulateViewport(1280, 720))
	questions := chromedp.Events(b.ctx, page.JavascriptDialogOpening)
	go func() {
		for _, err := range questions {
			if err == nil {
				b.questions.Add(1)
				_, _ = chromedp.Call(b.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true}) // a failure shows as a page that stays
			}
		}
	}()
	return b
}

// run runs a subtest in the tab, with no unsaved work left from the last.
func (b *tab) run(name string, test func(*testing.T)) {
	parent := b.t.(*testing.T)
	parent.Run(name, func(t *testing.T) {
		b.t = t
		defer func() { b.t = parent }()
		b.do(chromedp.Navigate("about:blank"), chromedp.EmulateViewport(1280, 720))
		call(b, storage.ClearDataForOrigin, storage.ClearDataForOriginParams{Origin: b.origin, StorageTypes: "indexeddb,local_storage"})
		test(t)
		b.expectNoFaults()
	})
}

func (b *tab) expectNoFaults() {
	b.t.Helper()
	if faults := evaluate[[]string](b, "window.faults ?? []"); len(faults) > 0 {
		b.t.Errorf("the page's scripts failed: %q", faults)
	}
}

func (b *tab) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.check(chromedp.Do(b.ctx, steps...))
}

func call[P, R any](b *tab, command cdp.Command[P, R], params P) {
	b.t.Helper()
	must(chromedp.Call(b.ctx, command, params))(b.t)
}

func evaluate[T any](b *tab, script string) T {
	b.t.Helper()
	return must(chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise)))(b.t)
}

// serve puts a scene beside the page.
func (b *tab) serve(name string, scene scenes.Scene) {
	b.t.Helper()
	b.check(os.MkdirAll(filepath.Dir(filepath.Join(b.site, name)), 0o755))
	must(scenes.Save(filepath.Join(b.site, name), scene))(b.t)
}

// open loads the page, and waits until it says something.
func (b *tab) open(query, says string) {
	b.t.Helper()
	b.expectNoFaults()
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(b.url+query))
	b.waitToSay(says)
}

func (b *tab) says() string {
	return evaluate[string](b, `document.title + "|" + document.body.innerText`)
}

func (b *tab) waitToSay(text string) {
	b.t.Helper()
	b.waitFor("the words "+text, func() bool { return strings.Contains(b.says(), text) })
}

func (b *tab) waitFor(what string, done func() bool) {
	b.t.Helper()
	for end := time.Now().Add(patience); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(end) {
			b.picture()
			b.t.Fatalf("waited in vain for %s; the page says %q", what, b.says())
		}
	}
}

// settle lets the page take the input so far, which it does one frame at a time.
func (b *tab) settle() {
	evaluate[bool](b, `(async () => { for (let i = 0; i < 6; i++) await new Promise(requestAnimationFrame); return true; })()`)
}

// key presses chords such as "ctrl+s" or "Enter".
func (b *tab) key(chords ...string) {
	b.t.Helper()
	for _, chord := range chords {
		key, ctrl := strings.CutPrefix(chord, "ctrl+")
		press := input.DispatchKeyEventParams{Key: key, Code: key}
		if len(key) == 1 {
			press.Code = map[bool]string{true: "Digit", false: "Key"}[key[0] <= '9'] + strings.ToUpper(key)
		}
		if ctrl {
			press.Modifiers = 2
		}
		for _, press.Type = range []input.DispatchKeyEventType{"keyDown", "keyUp"} {
			call(b, input.DispatchKeyEvent, press)
		}
		b.settle()
	}
}

func (b *tab) click(at image.Point) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(float64(at.X), float64(at.Y)))
	b.settle()
}

// touch puts fingers down at the first places, moves them to the second, and lifts them.
func (b *tab) touch(from, to []image.Point) {
	b.t.Helper()
	for i, places := range [][]image.Point{from, to, nil} {
		event := input.DispatchTouchEventParams{Type: []input.DispatchTouchEventType{"touchStart", "touchMove", "touchEnd"}[i], TouchPoints: []*input.TouchPoint{}}
		for id, at := range places {
			event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: float64(at.X), Y: float64(at.Y), ID: new(float64(id))})
		}
		call(b, input.DispatchTouchEvent, event)
		b.settle()
	}
}

// picture takes a screenshot, which go test -artifacts keeps.
func (b *tab) picture() image.Image {
	b.t.Helper()
	shot := must(chromedp.Run(b.ctx, chromedp.CaptureScreenshot()))(b.t)
	b.check(os.WriteFile(filepath.Join(b.t.ArtifactDir(), time.Now().Format("150405.000.png")), shot, 0o644))
	return must(png.Decode(bytes.NewReader(shot)))(b.t)
}

// find returns the box round the pixels of a colour.
func find(picture image.Image, within image.Rectangle, matches func(color.RGBA) bool) (box image.Rectangle) {
	for y := within.Min.Y; y < within.Max.Y; y++ {
		for x := within.Min.X; x < within.Max.X; x++ {
			if matches(color.RGBAModel.Convert(picture.At(x, y)).(color.RGBA)) {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

// red returns the box round the red modules, once the camera has come to rest.
func (b *tab) red() (box image.Rectangle) {
	b.t.Helper()
	b.waitFor("red modules at rest", func() bool {
		b.settle()
		picture, before := b.picture(), box
		box = find(picture, picture.Bounds(), func(c color.RGBA) bool { return c.R > 0x60 && c.R/8 > max(c.G, c.B) })
		return box == before && !box.Empty()
	})
	return box
}

// blueButton returns as much of a primary button as lies within a part of the screen.
func (b *tab) blueButton(within image.Rectangle) image.Rectangle {
	return find(b.picture(), within, func(c color.RGBA) bool { return c == assets.Dark().Accent })
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// downloaded waits for a file, and moves it aside.
func (b *tab) downloaded(name string) string {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	b.waitFor("the download "+name, func() bool {
		info, err := os.Stat(filepath.Join(b.downloads, name))
		return err == nil && info.Size() > 0 && os.Rename(filepath.Join(b.downloads, name), path) == nil
	})
	return path
}
