// Package app is the window: its loop, modes and panels.
//
// Only window.go and keyboard.go know Ebitengine. The rest turns a ui.Input into a
// picture in memory, so tests drive it without a display. An App belongs to one
// goroutine; slow work goes through inBackground.
package app

import (
	"context"
	"image"
	"time"

	"cubeflow/assets"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
	"cubeflow/sim"
)

// Options say how the window opens. The zero value plays a built-in demo.
type Options struct {
	// Files is the playlist. Its first scene opens at once.
	Files []string
	// Demo names the demo of the guided tour to begin with, if there are no Files.
	Demo string
	// Size is the size of the window, or zero for one that suits the screen.
	Size image.Point
	// Theme is "dark" or "light", or empty for the one last chosen.
	Theme string
	// Present starts in the full-screen view.
	Present bool
	// Stats prints the frame rate to standard error every second.
	Stats bool
}

// App is the state of the window.
type App struct {
	ui           *ui.Context
	now          time.Time
	wasAnimating bool

	doc      *edit.Document
	timeline *sim.Timeline // nil while it is being built, or if there are no steps
	stage    *render.Stage
	derived  derived
	playlist playlist

	mode    modeID
	modes   [modeCount]mode
	actions []action
	hooks   hooks

	view     render.View
	camera   cameraRig
	viewport viewport
	play     playback
	picked   int // the module whose trail is shown, or noModule

	layout   layout
	planning planning
	talk     talk
	gallery  gallery
	exporter exporter
	bar      timelineBar

	jobs     jobs
	messages messages
	dialogs  []func() (open bool)
	quitting bool
	// quitDialogs is how many dialogs were up when the last request to quit had asked its question.
	quitDialogs int
}

// hooks are where the handling of files joins the window.
type hooks struct {
	// confirmDiscard calls then once the user's unsaved work is safe or given up.
	confirmDiscard func(then func())
	// tick runs in every frame, and ten times a second at rest.
	tick    func()
	dropped func(paths []string)
	opened  func(path string)
	// chooseExportPath, if not nil, lets the user browse for a file to write.
	chooseExportPath func(suggested string, then func(path string))
	// closed runs after a clean exit.
	closed func()
}

func newApp(ctx context.Context, options Options) (*App, error) {
	widgets, err := ui.New()
	if err != nil {
		return nil, err
	}
	a := &App{
		ui:     widgets,
		now:    time.Now(),
		doc:    edit.NewDocument(scenes.Scene{}, ""),
		view:   render.DefaultView(assets.Dark()),
		picked: noModule,
		play:   playback{factor: 1},
		talk:   talk{holdPhases: true, useCameras: true},
		jobs:   newJobs(ctx),
	}
	a.hooks = hooks{
		confirmDiscard: func(then func()) { then() },
		tick:           func() {},
		dropped:        a.openFiles,
		opened:         func(string) {},
		closed:         func() {},
	}
	a.modes[modePlay] = playMode{a}
	a.addActions(a.builtInActions()...)
	a.loadPreferences()
	a.setTheme(options.Theme)
	a.view.Cut.Axis = sim.AxisZ
	a.talk.presenting = options.Present
	a.refresh()

	switch {
	case len(options.Files) > 0:
		a.openFiles(options.Files)
	case options.Demo != "":
		demo, err := demos.ByName(options.Demo)
		if err != nil {
			return nil, err
		}
		a.openDemo(demo)
	default:
		a.openDemo(demos.Welcome())
	}
	a.install()
	return a, nil
}

// longestFrame caps the time that one frame may stand for, so that a hiccup does
// not make the animation leap.
const longestFrame = 250 * time.Millisecond

// frame advances the window by one frame of the given size in pixels. It returns
// the picture and the part of it that changed.
func (a *App) frame(in ui.Input, size image.Point, deviceScale float64) (*image.RGBA, image.Rectangle) {
	elapsed := max(0, min(in.Now.Sub(a.now), longestFrame))
	if !a.wasAnimating { // the motion begins now, however long ago the last frame was
		elapsed = min(elapsed, time.Second/60)
	}
	a.now = in.Now

	a.ui.Begin(in, size, a.layout.scale(size, deviceScale))
	a.jobs.deliver()
	a.hooks.tick()
	a.refresh()
	if len(a.dialogs) == 0 { // the user should miss nothing while a dialog hides the scene
		a.advancePlayback(elapsed.Seconds())
		a.advanceCamera(elapsed.Seconds())
	}
	a.drawWindow()
	if len(a.dialogs) == 0 {
		a.runShortcuts()
	}
	a.drawDialogs()
	a.wasAnimating = a.animating()
	return a.ui.End()
}

// animating reports whether the next frame will differ even without input.
func (a *App) animating() bool {
	moving := a.play.moving() && a.timeline != nil || a.camera.moving()
	return moving && len(a.dialogs) == 0 || a.jobs.ready()
}

// showDialog puts a dialog on top of any others. draw runs in every frame until it
// returns false.
func (a *App) showDialog(draw func() (open bool)) { a.dialogs = append(a.dialogs, draw) }

func (a *App) drawDialogs() {
	// A dialog may open another, so the list can grow during the loop.
	for i := 0; i < len(a.dialogs); i++ {
		if !a.dialogs[i]() {
			a.dialogs = append(a.dialogs[:i], a.dialogs[i+1:]...)
			i--
		}
	}
	if len(a.dialogs) < a.quitDialogs {
		a.quitDialogs = 0
	}
}

// title returns the text of the title bar.
func (a *App) title() string {
	if a.doc.Dirty() {
		return "* " + a.doc.Title() + " - cubeflow"
	}
	return a.doc.Title() + " - cubeflow"
}

// requestQuit closes the window once unsaved work and a running export have been dealt with.
func (a *App) requestQuit() {
	if a.quitDialogs > 0 {
		return // the question is on the screen already
	}
	leave := func() { a.hooks.confirmDiscard(a.quit) }
	if j := a.exporter.job; j.running() {
		a.ask("Stop the export?", j.label+" has not finished.",
			answer{button: ui.Button{Label: "Keep exporting", Look: ui.Primary}},
			answer{button: ui.Button{Label: "Quit", Look: ui.Danger}, run: leave})
	} else {
		leave()
	}
	a.quitDialogs = len(a.dialogs)
}

// quit closes the window without asking.
func (a *App) quit() { a.quitting = true }
