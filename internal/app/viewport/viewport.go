// Package viewport draws the scene, and hands the pointer to the mode or the camera.
package viewport

import (
	"image"
	"math"
	"reflect"
	"time"

	"cubeflow/assets"
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/sim"
)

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
)

// A Viewport is the picture of the scene and the pointer's work in it. It owns the view:
// other parts get copies.
type Viewport struct {
	ui       *ui.Context
	actions  *action.Table
	messages *message.Board
	modes    *mode.Switch
	derived  *derived.State
	play     *playback.Playback
	camera   *camera.Rig

	Hover string // the cell under the pointer

	view render.View // but for its camera
	// While a phase has a look of its own, view holds that, and own what the user had chosen.
	phaseLook *scenes.View
	own       render.View
	keepClear []image.Rectangle // of labels
	zoom      float64

	gesture       gesture
	pressAt, last ui.Point
	dragged       bool

	picture   *image.RGBA
	version   int
	drawn     shot
	changedAt time.Time
	quality   qualityGovernor
}

// New returns a viewport in the dark theme.
func New(widgets *ui.Context, actions *action.Table, messages *message.Board, modes *mode.Switch, state *derived.State,
	play *playback.Playback, rig *camera.Rig) *Viewport {
	look := render.DefaultView(assets.Dark())
	look.Cut.Axis = sim.AxisZ
	return &Viewport{ui: widgets, actions: actions, messages: messages, modes: modes, derived: state, play: play, camera: rig, view: look}
}

// View returns how the scene is drawn, without a mode's additions.
func (v *Viewport) View() render.View {
	view := v.view
	view.Camera, view.Unfinished = v.camera.Now(), v.derived.Drafting()
	return view
}

// SetTheme changes the colours of the picture and of the widgets.
func (v *Viewport) SetTheme(theme assets.Theme) { v.view.Theme, v.ui.Theme = theme, ui.ThemeFor(theme) }

// SetCut changes what is cut away.
func (v *Viewport) SetCut(cut render.Cut) { v.view.Cut = cut }

// margins returns the strips above, below and to the right of free, in which captions,
// legends and buttons lie. They count from the corner of the whole.
func margins(whole, free image.Rectangle) []image.Rectangle {
	size := whole.Size()
	free = free.Sub(whole.Min)
	return []image.Rectangle{image.Rect(0, 0, size.X, free.Min.Y), image.Rect(0, free.Max.Y, size.X, size.Y), image.Rect(free.Max.X, 0, size.X, size.Y)}
}

// Drawn returns the view of the latest picture, and a number that changes with every picture.
func (v *Viewport) Drawn() (view render.View, version int) { return v.drawn.view, v.version }

// A shot is everything that decides the picture.
type shot struct {
	stage  *render.Stage
	labels []render.Label
	time   float64
	size   image.Point
	view   render.View
}

func (s shot) equal(t shot) bool {
	return s.stage == t.stage && edit.Same(s.labels, t.labels) && s.time == t.time && s.size == t.size && reflect.DeepEqual(s.view, t.view)
}

// Pick returns what is under the pointer.
func (v *Viewport) Pick(p mode.Pointer) (render.Hit, bool) {
	if !p.Over && !p.Held {
		return render.Hit{}, false
	}
	return v.derived.Stage.Pick(p.Size, v.View(), p.X, p.Y)
}

// Strayed reports whether the pointer has gone too far for a click.
func (v *Viewport) Strayed(p mode.Pointer, from image.Point) bool {
	return math.Hypot(p.X-float64(from.X), p.Y-float64(from.Y)) > dragSlop*v.ui.Scale()
}

// Draw handles the pointer over the scene and draws it into r. free is
// the part of r that nothing covers, and zoom enlarges labels and lines.
func (v *Viewport) Draw(r, free ui.Rect, zoom float64) {
	v.derived.Refresh()
	v.camera.Place(v.ui.Pixels(r), v.ui.Pixels(free))
	if v.camera.Area.Empty() {
		return
	}
	v.followPhase()
	v.zoom, v.keepClear = zoom, margins(v.ui.Pixels(r), v.ui.Pixels(free))
	v.derived.Stage.Seek(v.play.Time)
	v.handlePointer(r)
	v.derived.Refresh() // so that a click is answered in this frame
	v.renderScene()
	v.ui.Image(r, v.picture, v.version)
}

func (v *Viewport) handlePointer(r ui.Rect) {
	in, scale := v.ui.Input, v.ui.Scale()
	response := v.ui.Interact(r)
	sidePressed := response.Hovered && (in.Right.Pressed || in.Middle.Pressed)
	if response.Pressed || sidePressed && v.gesture == noGesture {
		v.pressAt, v.last, v.dragged = in.Pointer, in.Pointer, false
		_, _, planar := v.derived.Scene.Rules.Bounds.Plane()
		onPaper := planar && v.modes.ID() != mode.Play && !in.Alt // a slip of the hand should not tilt it
		if v.gesture = orbitGesture; sidePressed || in.Shift || onPaper {
			v.gesture = panGesture
		}
	}
	if stray := in.Pointer.Sub(v.pressAt); v.gesture != noGesture && math.Hypot(stray.X, stray.Y) > dragSlop {
		v.dragged = true
	}

	steering := v.dragged && (v.gesture == orbitGesture || v.gesture == panGesture)
	p := mode.Pointer{
		X: (in.Pointer.X - r.X) * scale, Y: (in.Pointer.Y - r.Y) * scale, Size: v.camera.Area.Size(),
		Over:    response.Hovered && !steering,
		Pressed: response.Pressed && !in.Alt,
		Clicked: response.Clicked && !v.dragged && !in.Alt,
		Shift:   in.Shift, Ctrl: in.Ctrl, Alt: in.Alt,
	}
	p.DoubleClicked = p.Clicked && response.DoubleClicked
	p.Held = p.Pressed || v.gesture == toolGesture
	p.Released = p.Held && !in.Left.Down
	if took := v.modes.Current().Pointer(p); took && p.Pressed {
		v.gesture = toolGesture
	}

	v.Hover = ""
	if hit, ok := v.Pick(p); ok {
		v.Hover = hit.Cell.String()
	}
	if moved := in.Pointer.Sub(v.last); steering && moved != (ui.Point{}) {
		if v.last = in.Pointer; v.gesture == panGesture {
			v.camera.Pan(moved.X*scale, moved.Y*scale)
		} else {
			v.camera.Orbit(-moved.X*degreesPerPoint, moved.Y*degreesPerPoint)
		}
	}
	switch {
	case !response.Hovered || in.Wheel == ui.Point{}:
	case in.Shift: // two fingers on a trackpad
		v.camera.Pan(in.Wheel.X*panPerNotch*scale, in.Wheel.Y*panPerNotch*scale)
	case in.Wheel.Y != 0:
		v.camera.ZoomAt(p.X, p.Y, math.Pow(ui.ZoomPerNotch, max(-10, min(in.Wheel.Y, 10))))
	}
	if !in.Left.Down && (v.gesture == toolGesture || !in.Right.Down && !in.Middle.Down) {
		v.gesture = noGesture
	}
}

// currentView returns the view with the mode's additions.
func (v *Viewport) currentView() render.View {
	view := v.View()
	v.modes.Current().Decorate(&view)
	return view
}

// renderScene draws the scene if it has changed, and once more, finely, when it has
// come to rest.
func (v *Viewport) renderScene() {
	next := shot{v.derived.Stage, v.derived.Content.Labels, v.play.Time, v.camera.Area.Size(), v.currentView()}
	next.view.Scale, next.view.KeepClear = v.ui.Scale()*v.zoom, v.keepClear
	next.view.Axes = next.view.Axes && !v.modes.Presenting
	changed := !next.equal(v.drawn)
	if changed {
		v.drawn, v.changedAt = next, v.ui.Input.Now
	}
	level, due := v.quality.choose(changed, v.ui.Input.Now.Sub(v.changedAt), next.size)
	if !due {
		return
	}
	size := next.size.Add(image.Pt(level.shrink-1, level.shrink-1)).Div(level.shrink)
	if v.picture == nil || v.picture.Rect.Size() != size {
		v.picture = image.NewRGBA(image.Rectangle{Max: size})
	}
	view := next.view
	view.Samples, view.Scale = level.samples, view.Scale/float64(level.shrink)
	view.KeepClear = nil
	for _, area := range next.view.KeepClear {
		view.KeepClear = append(view.KeepClear, image.Rectangle{area.Min.Div(level.shrink), area.Max.Div(level.shrink)})
	}
	began := time.Now()
	v.derived.Stage.Seek(next.time)
	v.derived.Stage.Draw(v.picture, view)
	v.version++
	if changed {
		v.quality.record(time.Since(began), size)
	}
}

// Margin lies between the edge of the view and what floats over it.
const Margin = 12.0

// Backdrop paints a quiet card that keeps text legible over cubes.
func (v *Viewport) Backdrop(r ui.Rect, radius float64) {
	v.ui.Fill(r, radius, ui.Fade(ui.Color(v.view.Theme.Background), 0.85))
}

// DrawCaption sets text on a card at the bottom of r.
func (v *Viewport) DrawCaption(r ui.Rect, text string, style ui.Style) {
	width := v.ui.BalancedWidth(text, r.W-32, style)
	height := min(v.ui.ParagraphHeight(text, width, style)+20, r.H/2)
	card := r.CutBottom(height).Centered(width+32, height)
	v.ui.Fill(card, 10, ui.Fade(v.ui.Theme.Panel, 0.92))
	v.ui.Paragraph(card.Inset(16, 10), text, style)
}

// DrawTip sets a line or two at the bottom of the view, clear of the axis marker.
func (v *Viewport) DrawTip(view ui.Rect, text string) {
	v.DrawCaption(view.Inset(min(84, view.W/6), Margin), text, ui.Style{Align: ui.Center})
}
