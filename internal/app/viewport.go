package app

import (
	"image"
	"math"
	"reflect"
	"time"

	"cubeflow/internal/ui"
	"cubeflow/render"
)

// pointer is what the mouse does over the view in one frame.
type pointer struct {
	X, Y                    float64     // in pixels from the view's corner
	Size                    image.Point // of the view
	Over                    bool
	Pressed, Held, Released bool
	Clicked, DoubleClicked  bool // released without a drag
	Shift, Ctrl, Alt        bool
}

// A gesture is who has the drag under way.
type gesture int

const (
	noGesture gesture = iota
	toolGesture
	orbitGesture
	panGesture
)

const (
	dragSlop        = 4.0  // points that a click may stray
	degreesPerPoint = 0.4  // of an orbit
	panPerNotch     = 32.0 // points
	zoomPerNotch    = 1.15 // of the wheel
)

// viewport is the picture of the scene and the pointer's work in it.
type viewport struct {
	area, free image.Rectangle // in pixels: all of it, and the part to fit the scene into

	gesture       gesture
	pressAt, last ui.Point
	dragged       bool
	hover         string // the cell under the pointer

	picture   *image.RGBA
	version   int
	drawn     shot
	changedAt time.Time
	quality   qualityGovernor
}

// A shot is everything that decides the picture.
type shot struct {
	stage *render.Stage
	time  float64
	size  image.Point
	view  render.View
}

func (s shot) equal(t shot) bool {
	return s.stage == t.stage && s.time == t.time && s.size == t.size && reflect.DeepEqual(s.view, t.view)
}

// pick returns what is under the pointer.
func (a *App) pick(p pointer) (render.Hit, bool) {
	if !p.Over && !p.Held {
		return render.Hit{}, false
	}
	return a.stage.Pick(p.Size, a.view, p.X, p.Y)
}

// drawViewport handles the pointer over the scene and draws it into r. free is
// the part of r that nothing covers.
func (a *App) drawViewport(r, free ui.Rect) {
	v := &a.viewport
	a.refresh()
	if area, room := a.ui.Pixels(r), a.ui.Pixels(free); area != v.area || room != v.free {
		first := v.free.Empty()
		v.area, v.free = area, room
		switch {
		case a.camera.fitted && first:
			a.turnTo(a.cameraGoal(), 0)
		case a.camera.fitted:
			a.turnTo(a.cameraGoal(), turnSeconds/2)
		}
	}
	if v.area.Empty() {
		return
	}
	a.stage.Seek(a.play.time)
	a.handlePointer(r)
	a.refresh() // so that a click is answered in this frame
	a.renderScene()
	a.ui.Image(r, v.picture, v.version)
}

func (a *App) handlePointer(r ui.Rect) {
	v, in, scale := &a.viewport, a.ui.Input, a.ui.Scale()
	response := a.ui.Interact(r)
	sidePressed := response.Hovered && (in.Right.Pressed || in.Middle.Pressed)
	if response.Pressed || sidePressed && v.gesture == noGesture {
		v.pressAt, v.last, v.dragged = in.Pointer, in.Pointer, false
		if v.gesture = orbitGesture; sidePressed || in.Shift {
			v.gesture = panGesture
		}
	}
	if stray := in.Pointer.Sub(v.pressAt); v.gesture != noGesture && math.Hypot(stray.X, stray.Y) > dragSlop {
		v.dragged = true
	}

	steering := v.dragged && (v.gesture == orbitGesture || v.gesture == panGesture)
	p := pointer{
		X: (in.Pointer.X - r.X) * scale, Y: (in.Pointer.Y - r.Y) * scale, Size: v.area.Size(),
		Over:    response.Hovered && !steering,
		Pressed: response.Pressed && !in.Alt,
		Clicked: response.Clicked && !v.dragged && !in.Alt,
		Shift:   in.Shift, Ctrl: in.Ctrl, Alt: in.Alt,
	}
	p.DoubleClicked = p.Clicked && response.DoubleClicked
	p.Held = p.Pressed || v.gesture == toolGesture
	p.Released = p.Held && !in.Left.Down
	if took := a.modes[a.mode].pointer(p); took && p.Pressed {
		v.gesture = toolGesture
	}

	v.hover = ""
	if hit, ok := a.pick(p); ok {
		v.hover = hit.Cell.String()
	}
	if moved := in.Pointer.Sub(v.last); steering && moved != (ui.Point{}) {
		if v.last = in.Pointer; v.gesture == panGesture {
			a.camera.follow = false
			a.steer(a.view.Camera.Pan(p.Size, moved.X*scale, moved.Y*scale))
		} else {
			a.view.Camera, a.camera.turning = a.view.Camera.Orbit(-moved.X*degreesPerPoint, moved.Y*degreesPerPoint), false
		}
	}
	switch {
	case !response.Hovered || in.Wheel == ui.Point{}:
	case in.Shift: // two fingers on a trackpad
		a.camera.follow = false
		a.steer(a.view.Camera.Pan(p.Size, in.Wheel.X*panPerNotch*scale, in.Wheel.Y*panPerNotch*scale))
	case in.Wheel.Y != 0:
		a.steer(a.view.Camera.ZoomAt(p.Size, p.X, p.Y, math.Pow(zoomPerNotch, max(-10, min(in.Wheel.Y, 10)))))
	}
	if !in.Left.Down && (v.gesture == toolGesture || !in.Right.Down && !in.Middle.Down) {
		v.gesture = noGesture
	}
}

// currentView returns the view with the mode's additions.
func (a *App) currentView() render.View {
	view := a.view
	a.modes[a.mode].decorate(&view)
	return view
}

// renderScene draws the scene if it has changed, and once more, finely, when it has
// come to rest.
func (a *App) renderScene() {
	v := &a.viewport
	next := shot{a.stage, a.play.time, v.area.Size(), a.currentView()}
	next.view.Scale = a.ui.Scale()
	next.view.Axes = next.view.Axes && !a.talk.presenting
	changed := !next.equal(v.drawn)
	if changed {
		v.drawn, v.changedAt = next, a.now
	}
	level, due := v.quality.choose(changed, a.now.Sub(v.changedAt), next.size)
	if !due {
		return
	}
	size := next.size.Add(image.Pt(level.shrink-1, level.shrink-1)).Div(level.shrink)
	if v.picture == nil || v.picture.Rect.Size() != size {
		v.picture = image.NewRGBA(image.Rectangle{Max: size})
	}
	view := next.view
	view.Samples, view.Scale = level.samples, view.Scale/float64(level.shrink)
	began := time.Now()
	a.stage.Seek(next.time)
	a.stage.Draw(v.picture, view)
	v.version++
	if changed {
		v.quality.record(time.Since(began), size)
	}
}
