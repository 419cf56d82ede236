package app

import (
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/savedview"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/sim"
)

const (
	turnSeconds    = 0.45 // a turn that the user asked for
	sceneSeconds   = 1.1  // a turn to a phase's camera
	turntableSpeed = 12.0 // degrees a second
	emptySpan      = 14.0 // cells across the view of an empty scene
)

// cameraRig moves the view's camera smoothly.
type cameraRig struct {
	turning           bool
	from, to          render.Camera
	progress, seconds float64

	// fitted is set until the user pans or zooms. Until then the scene is kept in
	// view through turns and changes of layout.
	fitted            bool
	turntable, follow bool
	following         bool           // the centre has yet to catch up
	saved             *scenes.Camera // the scene's camera that was last turned to
}

func (c *cameraRig) moving() bool { return c.turning || c.turntable || c.following }

// cameraGoal returns where the camera is, or is going.
func (a *App) cameraGoal() render.Camera {
	if a.camera.turning {
		return a.camera.to
	}
	return a.view.Camera
}

func (a *App) turnTo(goal render.Camera, seconds float64) {
	c := &a.camera
	if c.fitted {
		goal = a.fitting(goal)
	}
	c.turning, c.from, c.to, c.progress, c.seconds = seconds > 0, a.view.Camera, goal, 0, seconds
	if !c.turning {
		a.view.Camera = goal
	}
}

// steer puts the camera where the user's hand takes it.
func (a *App) steer(camera render.Camera) {
	a.view.Camera, a.camera.turning, a.camera.fitted = camera, false, false
}

// fitting returns camera moved so that the scene fills the part of the view that
// titles and captions leave free.
func (a *App) fitting(camera render.Camera) render.Camera {
	whole, free := a.viewport.area, a.viewport.free
	if content := a.derived.content.Problem; len(content.Start)+len(content.Target)+len(content.Obstacles) == 0 {
		camera.Center, camera.Span = r3.Vec{}, emptySpan
		return camera
	}
	if free.Empty() {
		return camera
	}
	camera = a.stage.Fit(camera, free.Size())
	if a.mode != modePlay {
		camera.Span = max(camera.Span+3, 10) // room to build
	}
	camera.Span *= float64(whole.Dy()) / float64(free.Dy())
	shift := free.Min.Add(free.Max).Sub(whole.Min.Add(whole.Max))
	return camera.Pan(whole.Size(), float64(shift.X)/2, float64(shift.Y)/2)
}

func (a *App) fit() {
	a.camera.fitted, a.camera.follow = true, false
	a.turnTo(a.cameraGoal(), turnSeconds)
}

func (a *App) face(preset render.Preset) { a.turnTo(a.cameraGoal().Facing(preset), turnSeconds) }

func (a *App) turnBy(yaw float64) { a.turnTo(a.cameraGoal().Orbit(yaw, 0), turnSeconds) }

func (a *App) zoomBy(factor float64) {
	size := image.Pt(2, 2) // zooming at the middle is the same at every size
	a.camera.fitted = false
	a.turnTo(a.cameraGoal().ZoomAt(size, 1, 1, factor), turnSeconds/3)
}

// savedCamera returns the camera that the scene gives for the current phase: its
// own, that of the nearest phase before it, or the scene's.
func (a *App) savedCamera() *scenes.Camera {
	for _, phase := range slices.Backward(a.play.phases[:a.play.phase()+1]) {
		if phase.Camera != nil {
			return phase.Camera
		}
	}
	return a.derived.scene.Camera
}

func (a *App) turnToSaved(saved *scenes.Camera, seconds float64) {
	a.camera.fitted = saved.Span <= 0
	goal := savedview.Camera(saved)
	if a.camera.fitted {
		goal.Span = emptySpan
	}
	a.turnTo(goal, seconds)
}

// cameraToSave returns the present view in the form that a scene keeps.
func (a *App) cameraToSave() *scenes.Camera {
	c := a.cameraGoal()
	if a.camera.fitted {
		return &scenes.Camera{Yaw: c.Yaw, Pitch: c.Pitch} // fits a screen of any shape
	}
	return &scenes.Camera{Yaw: c.Yaw, Pitch: c.Pitch, Center: [3]float64{c.Center.X, c.Center.Y, c.Center.Z}, Span: c.Span}
}

// resetCamera jumps to the view in which the scene opens.
func (a *App) resetCamera() {
	a.viewport.free = image.Rectangle{} // captions may change the room; fit again once laid out
	if a.camera.saved = a.savedCamera(); a.camera.saved != nil {
		a.turnToSaved(a.camera.saved, 0)
		return
	}
	a.camera.fitted = true
	a.turnTo(render.Isometric(), 0)
}

func (a *App) advanceCamera(seconds float64) {
	c := &a.camera
	if saved := a.savedCamera(); saved != c.saved && a.mode == modePlay {
		if c.saved = saved; saved != nil && a.talk.useCameras {
			a.turnToSaved(saved, sceneSeconds)
		}
	}
	c.following = false
	if c.turning {
		c.progress += seconds / c.seconds
		if a.view.Camera = c.from.Toward(c.to, render.Ease(min(c.progress, 1))); c.progress >= 1 {
			a.view.Camera, c.turning = c.to, false
		}
		return
	}
	if c.turntable {
		a.view.Camera = a.view.Camera.Orbit(turntableSpeed*seconds, 0)
	}
	if c.follow && a.mode.showsSchedule() {
		a.followAction(seconds)
	}
}

// followAction draws the centre of the view toward the picked module or the movers.
func (a *App) followAction(seconds float64) {
	box, ok := a.stage.ActionBounds()
	if cell, picked := a.pickedCell(); picked {
		box, ok = sim.Box{Min: cell, Max: cell}, true
	}
	if !ok {
		return
	}
	middle := func(low, high int32) float64 { return (float64(low) + float64(high)) / 2 }
	goal := r3.Vec{X: middle(box.Min.X, box.Max.X), Y: middle(box.Min.Y, box.Max.Y), Z: middle(box.Min.Z, box.Max.Z)}
	camera := &a.view.Camera
	gap := r3.Sub(goal, camera.Center)
	if a.camera.following = r3.Norm(gap) > camera.Span/500; a.camera.following {
		const stiffness = 2.5 // per second
		camera.Center = r3.Add(camera.Center, r3.Scale(1-math.Exp(-stiffness*seconds), gap))
		a.camera.fitted = false
	}
}
