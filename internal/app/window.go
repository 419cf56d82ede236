//go:build !js

package app

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"math"
	"os"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"cubeflow/assets"
	"cubeflow/internal/platform/desktop"
	"cubeflow/internal/ui"
)

const (
	// After dozeDelay without input or motion, input is polled only every dozeInterval.
	// Polling at the screen's rate is most of what a window at rest costs.
	dozeDelay    = time.Second
	dozeInterval = 40 * time.Millisecond
)

// Run opens the window and returns when it is closed, or when ctx ends. It must be
// called on the main goroutine, and only once.
func Run(ctx context.Context, options Options) error {
	if err := checkDisplay(); err != nil {
		return noWindow(err)
	}
	a, err := newApp(ctx, desktop.New(), options)
	if err != nil {
		return err
	}
	defer a.jobs.ShutDown()

	size := options.Size
	if size == (image.Point{}) {
		size = defaultSize()
	}
	ebiten.SetWindowTitle("cubeflow")
	ebiten.SetWindowIcon([]image.Image{assets.Icon(32), assets.Icon(64), assets.Icon(128)})
	ebiten.SetWindowSize(min(max(size.X, minWidth), longestSide), min(max(size.Y, minHeight), longestSide))
	ebiten.SetWindowSizeLimits(minWidth, minHeight, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)

	w := &window{app: a, ctx: ctx, stats: frameCounter{enabled: options.Stats}}
	err = ebiten.RunGameWithOptions(w, &ebiten.RunGameOptions{X11ClassName: "cubeflow", X11InstanceName: "cubeflow"})
	switch {
	case err != nil && w.picture == nil:
		return noWindow(err)
	case err == nil && a.quitting:
		a.saver.Forget()
	case err == nil:
		return ctx.Err()
	}
	return err
}

func usesX11() bool { return runtime.GOOS != "windows" && runtime.GOOS != "darwin" }

func checkDisplay() error {
	if usesX11() && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display (DISPLAY is not set)")
	}
	return nil
}

func noWindow(cause error) error {
	needs := ""
	if usesX11() {
		needs = "The window needs X11 or XWayland, with libX11 and libGL.\n"
	}
	return fmt.Errorf("cannot open the window: %w\n%s"+
		"Every other command works without a display, for example:\n"+
		"  cubeflow plan scene.json -o planned.json\n"+
		"  cubeflow verify planned.json\n"+
		"  cubeflow render planned.json -o planned.gif\n"+
		"cubeflow --help lists them all", cause, needs)
}

// defaultSize is 1280x720, or more on a screen that has the room.
func defaultSize() image.Point {
	size := image.Pt(1280, 720)
	if monitor := ebiten.Monitor(); monitor != nil {
		if w, h := monitor.Size(); w > 0 && h > 0 {
			size = image.Pt(min(max(size.X, w*3/4), w), min(max(size.Y, h*3/4), h))
		}
	}
	return size
}

// window joins an App to Ebitengine.
type window struct {
	app      *App
	ctx      context.Context
	keyboard keyboard
	stats    frameCounter

	size        image.Point
	deviceScale float64
	title       string
	fullscreen  bool

	pointer   ui.Point  // in pixels
	stirredAt time.Time // when the pointer last moved
	busyAt    time.Time
	lingering int // frames still to run after the last input

	picture *image.RGBA
	damage  image.Rectangle
	screen  *ebiten.Image
}

// Layout is unused, since LayoutF takes its place.
func (w *window) Layout(width, height int) (int, int) { return width, height }

// LayoutF asks for one pixel of the picture to each of the screen, for crisp text.
func (w *window) LayoutF(width, height float64) (float64, float64) {
	w.deviceScale = 1
	if monitor := ebiten.Monitor(); monitor != nil {
		w.deviceScale = monitor.DeviceScaleFactor()
	}
	w.size = image.Pt(max(1, int(math.Round(width*w.deviceScale))), max(1, int(math.Round(height*w.deviceScale))))
	return float64(w.size.X), float64(w.size.Y)
}

// Update runs a frame of the App if there is a reason to.
func (w *window) Update() error {
	a := w.app
	if ebiten.IsWindowBeingClosed() {
		a.requestQuit()
	}
	if a.quitting || w.ctx.Err() != nil {
		return ebiten.Termination
	}
	if paths := droppedPaths(ebiten.DroppedFiles()); len(paths) > 0 {
		a.opener.Dropped(paths)
	}
	in, moved := w.readInput()
	if moved || in.Active() || a.animating() || w.picture == nil || w.picture.Rect.Size() != w.size {
		// What a widget changes late in one frame shows only in the next.
		w.lingering, w.busyAt = 3, in.Now
	}
	if moved {
		w.stirredAt = in.Now
	}
	if w.lingering > 0 || in.Now.Sub(a.jobs.Now) >= restInterval {
		w.lingering = max(0, w.lingering-1)
		var changed image.Rectangle
		w.picture, changed = a.frame(in, w.size, w.deviceScale)
		w.damage = w.damage.Union(changed)
		w.dress(in.Now)
	}
	w.stats.report(in.Now)
	if in.Now.Sub(w.busyAt) > dozeDelay && w.damage.Empty() {
		time.Sleep(dozeInterval)
	}
	return nil
}

func (w *window) readInput() (in ui.Input, moved bool) {
	button := func(b ebiten.MouseButton) ui.MouseButton {
		return ui.MouseButton{
			Down:     ebiten.IsMouseButtonPressed(b),
			Pressed:  inpututil.IsMouseButtonJustPressed(b),
			Released: inpututil.IsMouseButtonJustReleased(b),
		}
	}
	in = ui.Input{
		Now:  time.Now(),
		Left: button(ebiten.MouseButtonLeft), Right: button(ebiten.MouseButtonRight), Middle: button(ebiten.MouseButtonMiddle),
	}
	in.Wheel.X, in.Wheel.Y = ebiten.Wheel()
	w.keyboard.read(&in, w.app.ui.Caret())

	x, y := ebiten.CursorPositionF()
	moved, w.pointer = w.pointer != ui.Point{X: x, Y: y}, ui.Point{X: x, Y: y}
	scale := w.app.layout.scale(w.size, w.deviceScale)
	in.Pointer = ui.Point{X: x / scale, Y: y / scale}
	return in, moved
}

// dress keeps the title, the full screen and the cursor in line with the App.
func (w *window) dress(now time.Time) {
	if title := w.app.title(); title != w.title {
		w.title = title
		ebiten.SetWindowTitle(title)
	}
	presenting := w.app.modes.Presenting
	if presenting != w.fullscreen {
		w.fullscreen = presenting
		ebiten.SetFullscreen(presenting)
	}
	cursor := ebiten.CursorModeVisible
	if presenting && now.Sub(w.stirredAt) > 2*time.Second {
		cursor = ebiten.CursorModeHidden
	}
	if cursor != ebiten.CursorMode() {
		ebiten.SetCursorMode(cursor)
	}
}

// Draw uploads the rows that changed. If none did, Ebitengine skips the frame.
func (w *window) Draw(screen *ebiten.Image) {
	if w.picture == nil || screen.Bounds() != w.picture.Rect {
		return
	}
	if screen != w.screen {
		w.screen, w.damage = screen, w.picture.Rect
	}
	rows := image.Rect(0, w.damage.Min.Y, w.picture.Rect.Dx(), w.damage.Max.Y).Intersect(w.picture.Rect)
	if w.damage = (image.Rectangle{}); rows.Empty() {
		return
	}
	screen.SubImage(rows).(*ebiten.Image).WritePixels(w.picture.Pix[rows.Min.Y*w.picture.Stride : rows.Max.Y*w.picture.Stride])
	w.stats.frames++
}

// DrawFinalScreen copies the picture without blending or filtering, which is the
// larger part of a frame under software GL.
func (w *window) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, geoM ebiten.GeoM) {
	screen.DrawImage(offscreen, &ebiten.DrawImageOptions{GeoM: geoM, Blend: ebiten.BlendCopy})
}

// droppedPaths returns the real paths of the files dropped on the window.
func droppedPaths(files fs.FS) (paths []string) {
	if files == nil {
		return nil
	}
	// Whatever can be listed is worth opening.
	_ = fs.WalkDir(files, ".", func(_ string, entry fs.DirEntry, _ error) error {
		file, ok := entry.(ebiten.AbsPather)
		if !ok {
			return nil
		}
		// The folders that only lead to what was dropped are made up, and have no time.
		if info, err := entry.Info(); err == nil && entry.IsDir() && info.ModTime().IsZero() {
			return nil
		}
		if paths = append(paths, file.AbsPath()); entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
	return paths
}

// frameCounter reports the frame rate.
type frameCounter struct {
	enabled bool
	frames  int
	since   time.Time
}

func (c *frameCounter) report(now time.Time) {
	elapsed := now.Sub(c.since)
	if !c.enabled || elapsed < time.Second {
		return
	}
	if !c.since.IsZero() {
		fmt.Fprintf(os.Stderr, "%.1f frames a second\n", float64(c.frames)/elapsed.Seconds())
	}
	c.frames, c.since = 0, now
}
