// Package camera turns, fits and follows.
package camera

import (
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/savedview"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// The pace of the camera.
const (
	TurnSeconds    = 0.45 // a turn that the user asked for
	sceneSeconds   = 1.1  // a turn to a phase's camera
	TurntableSpeed = 12.0 // degrees a second
	emptySpan      = 14.0 // cells across the view of an empty scene
)

// A Rig owns the camera, and moves it smoothly.
type Rig struct {
	derived *derived.State
	modes   *mode.Switch
	play    *playback.Playback

	// Area is the view in pixels, and free the part of it to fit the scene into.
	Area, free        image.Rectangle
	Turntable, Follow bool
	UseSaved          bool // turn to the cameras of the phases

	now               render.Camera
	turning           bool
	from, to          render.Camera
	progress, seconds float64

	// fitted is set until the user pans or zooms. Until then the scene is kept in
	// view through turns and changes of layout.
	fitted    bool
	following bool           // the centre has yet to catch up
	saved     *scenes.Camera // the scene's camera that was last turned to
	// closeUp is the steps that the phase asks to frame, and framed those that fitting does.
	closeUp, framed steps
	timeline        *sim.Timeline // the latest that fitting has allowed for
}

// steps is a stretch of the schedule, counted from 1. The zero value stands for the whole scene.
type steps struct{ first, last int }

// New returns a rig in the isometric view.
func New(state *derived.State, modes *mode.Switch, play *playback.Playback) *Rig {
	return &Rig{derived: state, modes: modes, play: play, UseSaved: true, now: render.Isometric()}
}

// Now returns the camera of this frame.
func (c *Rig) Now() render.Camera { return c.now }

// Moving reports whether the camera moves by itself.
func (c *Rig) Moving() bool { return c.turning || c.Turntable || c.following }

// Place says where the view is, and which part of it nothing covers.
func (c *Rig) Place(area, free image.Rectangle) {
	if area == c.Area && free == c.free {
		return
	}
	seconds := TurnSeconds / 2
	if c.free.Empty() {
		seconds = 0
	}
	if c.Area, c.free = area, free; c.fitted {
		c.turnTo(c.Goal(), seconds)
	}
}

// Orbit turns the camera at once, as a drag does.
func (c *Rig) Orbit(yaw, pitch float64) { c.now, c.turning = c.now.Orbit(yaw, pitch), false }

// Pan shifts the picture at once by some pixels.
func (c *Rig) Pan(dx, dy float64) {
	c.now, c.turning, c.fitted, c.Follow = c.now.Pan(c.Area.Size(), dx, dy), false, false, false
}

// ZoomAt zooms at once about a pixel.
func (c *Rig) ZoomAt(x, y, factor float64) {
	c.now, c.turning, c.fitted = c.now.ZoomAt(c.Area.Size(), x, y, factor), false, false
}

// Goal returns where the camera is, or is going.
func (c *Rig) Goal() render.Camera {
	if c.turning {
		return c.to
	}
	return c.now
}

func (c *Rig) turnTo(goal render.Camera, seconds float64) {
	if c.fitted {
		goal = c.fitting(goal)
	}
	c.turning, c.from, c.to, c.progress, c.seconds = seconds > 0, c.now, goal, 0, seconds
	if !c.turning {
		c.now = goal
	}
}

// fitting returns cam moved so that the scene fills the part of the view that
// titles and captions leave free.
func (c *Rig) fitting(cam render.Camera) render.Camera {
	whole, free := c.Area, c.free
	if content := c.derived.Content.Problem; len(content.Start)+len(content.Target)+len(content.Obstacles) == 0 {
		cam.Center, cam.Span = r3.Vec{}, emptySpan
		return cam
	}
	if free.Empty() {
		return cam
	}
	if c.framed == (steps{}) || c.modes.ID() != mode.Play {
		cam = c.derived.Stage.Fit(cam, free.Size())
	} else {
		cam = c.derived.Stage.FitSteps(cam, free.Size(), c.framed.first, c.framed.last)
	}
	if c.modes.ID() != mode.Play {
		cam.Span = max(cam.Span+3, 10) // room to build
	}
	cam.Span *= float64(whole.Dy()) / float64(free.Dy())
	shift := free.Min.Add(free.Max).Sub(whole.Min.Add(whole.Max))
	return cam.Pan(whole.Size(), float64(shift.X)/2, float64(shift.Y)/2)
}

// Fit turns to a view of the whole scene, and keeps it in view.
func (c *Rig) Fit() {
	c.fitted, c.framed, c.Follow = true, steps{}, false
	c.turnTo(c.Goal(), TurnSeconds)
}

func (c *Rig) face(preset render.Preset) { c.turnTo(c.Goal().Facing(preset), TurnSeconds) }

func (c *Rig) turnBy(yaw float64) { c.turnTo(c.Goal().Orbit(yaw, 0), TurnSeconds) }

func (c *Rig) zoomBy(factor float64) {
	size := image.Pt(2, 2) // zooming at the middle is the same at every size
	c.fitted = false
	c.turnTo(c.Goal().ZoomAt(size, 1, 1, factor), TurnSeconds/3)
}

// savedCamera returns the camera that the scene gives for the current phase: its
// own, that of the nearest phase before it, or the scene's.
func (c *Rig) savedCamera() *scenes.Camera {
	for _, phase := range slices.Backward(c.play.Phases[:c.play.Phase()+1]) {
		if phase.Camera != nil {
			return phase.Camera
		}
	}
	return c.derived.Scene.Camera
}

// closeUpSteps returns the steps of the current phase if it frames what moves.
func (c *Rig) closeUpSteps() steps {
	i := c.play.Phase()
	if i < 0 || c.play.Phases[i].View == nil || !c.play.Phases[i].View.CloseUp {
		return steps{}
	}
	from, to := c.play.PhaseSpan(i)
	return steps{int(from) + 1, int(to)}
}

// followPhase turns to the view that the current phase asks for, if that has changed.
func (c *Rig) followPhase(seconds float64) {
	saved, closeUp := c.savedCamera(), c.closeUpSteps()
	turned, reframed := saved != c.saved && saved != nil, closeUp != c.closeUp
	if c.saved, c.closeUp = saved, closeUp; !c.UseSaved || !turned && !reframed {
		return
	}
	if saved != nil && closeUp == (steps{}) {
		c.TurnToSaved(saved, seconds)
		return
	}
	goal := c.Goal()
	if turned {
		goal.Yaw, goal.Pitch = saved.Yaw, saved.Pitch
	}
	c.fitted, c.framed = true, closeUp
	c.turnTo(goal, seconds)
}

// TurnToSaved turns to a camera of the scene.
func (c *Rig) TurnToSaved(saved *scenes.Camera, seconds float64) {
	c.fitted, c.framed = saved.Span <= 0, steps{}
	goal := savedview.Camera(saved)
	if c.fitted {
		goal.Span = emptySpan
	}
	c.turnTo(goal, seconds)
}

// ToSave returns the present view in the form that a scene keeps.
func (c *Rig) ToSave() *scenes.Camera {
	g := c.Goal()
	if c.fitted {
		return &scenes.Camera{Yaw: g.Yaw, Pitch: g.Pitch} // fits a screen of any shape
	}
	return &scenes.Camera{Yaw: g.Yaw, Pitch: g.Pitch, Center: [3]float64{g.Center.X, g.Center.Y, g.Center.Z}, Span: g.Span}
}

// Reset jumps to the view in which the scene opens.
func (c *Rig) Reset() {
	c.closeUp, c.framed = steps{}, steps{}
	defer c.followPhase(0) // which may frame the first phase
	c.timeline = c.derived.Timeline
	c.free = image.Rectangle{} // captions may change the room; fit again once laid out
	if c.saved = c.savedCamera(); c.saved != nil {
		c.TurnToSaved(c.saved, 0)
		return
	}
	c.fitted = true
	c.turnTo(render.Isometric().Facing(render.HomeView(c.derived.Scene.Problem)), 0)
}

// FaceHome turns to the view in which a scene with these rules opens.
func (c *Rig) FaceHome() {
	c.fitted = true
	c.face(render.HomeView(c.derived.Scene.Problem))
}

// Hold keeps the view as it is, although the scene has been read again.
func (c *Rig) Hold() { c.saved, c.closeUp, c.fitted = c.savedCamera(), c.closeUpSteps(), false }

// Advance lets some seconds pass.
func (c *Rig) Advance(seconds float64) {
	if timeline := c.derived.Timeline; timeline != c.timeline {
		if c.timeline = timeline; timeline != nil && c.fitted && c.modes.ID() == mode.Play {
			c.turnTo(c.Goal(), TurnSeconds) // the moves may need more room than the shapes
		}
	}
	if c.modes.ID() == mode.Play {
		c.followPhase(sceneSeconds)
	}
	c.following = false
	if c.turning {
		c.progress += seconds / c.seconds
		if c.now = c.from.Toward(c.to, render.Ease(min(c.progress, 1))); c.progress >= 1 {
			c.now, c.turning = c.to, false
		}
		return
	}
	if c.Turntable {
		c.now = c.now.Orbit(TurntableSpeed*seconds, 0)
	}
	if c.Follow && c.modes.ID().ShowsSchedule() {
		c.followAction(seconds)
	}
}

// followAction draws the centre of the view toward the picked module or the movers.
func (c *Rig) followAction(seconds float64) {
	box, ok := c.derived.Stage.ActionBounds()
	if cell, picked := c.derived.PickedCell(); picked {
		box, ok = sim.Box{Min: cell, Max: cell}, true
	}
	if !ok {
		return
	}
	middle := func(low, high int32) float64 { return (float64(low) + float64(high)) / 2 }
	goal := r3.Vec{X: middle(box.Min.X, box.Max.X), Y: middle(box.Min.Y, box.Max.Y), Z: middle(box.Min.Z, box.Max.Z)}
	cam := &c.now
	gap := r3.Sub(goal, cam.Center)
	if c.following = r3.Norm(gap) > cam.Span/500; c.following {
		const stiffness = 2.5 // per second
		cam.Center = r3.Add(cam.Center, r3.Scale(1-math.Exp(-stiffness*seconds), gap))
		c.fitted = false
	}
}

// Actions returns what the user can do to the camera.
func (c *Rig) Actions() []action.Action {
	actions := []action.Action{
		{ID: action.Fit, Label: "Fit to the scene", Icon: ui.IconFit, Keys: []string{"F"}, Run: c.Fit},
		{ID: action.TurnLeft, Label: "Turn left", Icon: ui.IconTurnCW, Keys: []string{"Q"}, Run: func() { c.turnBy(90) }},
		{ID: action.TurnRight, Label: "Turn right", Icon: ui.IconTurnCCW, Keys: []string{"E"}, Run: func() { c.turnBy(-90) }},
		{Label: "Zoom in", Keys: []string{"+", "="}, Run: func() { c.zoomBy(1.3) }},
		{Label: "Zoom out", Keys: []string{"-"}, Run: func() { c.zoomBy(1 / 1.3) }},
		action.Toggle(action.Follow, "Follow the action", ui.IconFollow, &c.Follow, "Shift+F"),
		action.Toggle(action.Turntable, "Turntable", "", &c.Turntable, "O"),
	}
	keys := []string{"5", "6", "7", "8", "9", "0"}
	for i, preset := range render.Presets() {
		actions = append(actions, action.Action{
			ID: action.Face.Nth(i), Label: "From the " + preset.Name,
			Keys: keys[min(i, len(keys)):min(i+1, len(keys))], Run: func() { c.face(preset) },
		})
	}
	return actions
}
