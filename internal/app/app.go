// Package app is the window: its loop, and the wiring and layout of its parts, which are
// the packages below it.
//
// Only window.go, keyboard.go and inputmethod.go know Ebitengine, and only page*_js.go the browser.
// The rest turns a ui.Input into a picture in memory, so tests drive it without a display.
// The parts belong to one goroutine; slow work goes through package job.
package app

import (
	"context"
	"image"
	"slices"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/editor"
	"cubeflow/internal/app/exporting"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/importing"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/overlay"
	"cubeflow/internal/app/planning"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/talk"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// Options say how the window opens. The zero value plays a built-in demo.
type Options struct {
	// Files is the playlist. Its first scene opens at once.
	Files []string
	// Piped, if not nil, is a scene that has no file, and opens in their place.
	Piped *scenes.Scene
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

// App wires the parts of the window together, and lays them out. No part knows it.
type App struct {
	platform platform.Platform
	ui       *ui.Context
	actions  *action.Table
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	modes    *mode.Switch

	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	overlays *overlay.Painter
	saver    *saving.Saver
	opener   *opening.Opener
	planning *planning.Planner
	exporter *exporting.Exporter
	talk     *talk.Talk
	gallery  *talk.Gallery

	layout       layout
	wasAnimating bool
	quitting     bool
	// quitDialogs is how many dialogs were up when the last request to quit had asked its question.
	quitDialogs int
}

func newApp(ctx context.Context, host platform.Platform, options Options) (*App, error) {
	a := prepare(ctx, host, options)
	if err := a.openFirst(options); err != nil {
		a.jobs.ShutDown()
		return nil, err
	}
	a.opener.OfferRecovery()
	return a, nil
}

// prepare returns a window with no scene.
func prepare(ctx context.Context, host platform.Platform, options Options) *App {
	widgets := ui.New()
	widgets.Clipboard = host
	a := wire(ctx, host, widgets)
	a.loadPreferences()
	a.setTheme(options.Theme)
	a.modes.Presenting = options.Present
	a.derived.Refresh()
	return a
}

func (a *App) openFirst(options Options) error {
	switch {
	case options.Piped != nil:
		a.opener.SetScene(*options.Piped, "")
	case len(options.Files) > 0:
		a.opener.OpenFiles(options.Files)
	case options.Demo != "":
		demo, err := demos.ByName(options.Demo)
		if err != nil {
			return err
		}
		a.opener.OpenDemo(demo.Name)
	default:
		a.opener.OpenDemo(demos.Welcome().Name)
		a.gallery.InviteNewcomer(a.platform)
	}
	return nil
}

// wire makes the parts. Each is handed only parts that were made before it.
func wire(ctx context.Context, host platform.Platform, widgets *ui.Context) *App {
	jobs, modes, doc := job.NewRunner(ctx), new(mode.Switch), edit.NewDocument(scenes.Scene{}, "")
	messages, dialogs := message.New(widgets), dialog.New(widgets)
	actions := action.NewTable(widgets, dialogs, modes)
	position := &playback.Playback{Factor: 1}
	state := derived.New(doc, jobs, messages, modes, position)
	edits := history.New(doc, state, jobs, messages)
	rig := camera.New(state, modes, position)
	view := viewport.New(widgets, actions, messages, modes, state, position, rig)
	play := player.New(position, widgets, actions, messages, modes, state, view)
	saver := saving.New(host, widgets, dialogs, messages, jobs, doc)
	importer := importing.New(host, widgets, dialogs, messages, jobs, doc, state, edits, rig, view, saver)
	opener := opening.New(host, widgets, dialogs, messages, jobs, modes, doc, state, play, rig, view, saver, importer)
	plans := planning.New(host, widgets, actions, dialogs, messages, jobs, modes, doc, state, edits, play, opener, rig, view)
	shapes := editor.NewShapes(widgets, actions, dialogs, messages, jobs, modes, doc, state, edits, play, rig, view, importer)
	steps := editor.NewSteps(host, widgets, actions, messages, doc, state, edits, play, rig, view, saver, plans)
	a := &App{
		platform: host, ui: widgets, actions: actions, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes,
		doc: doc, derived: state, edits: edits, play: play, camera: rig, viewport: view, saver: saver, opener: opener, planning: plans,
		overlays: overlay.New(widgets, actions, messages, jobs, modes, state, play, view, opener),
		exporter: exporting.New(host, widgets, dialogs, messages, jobs, doc, state, play, rig, view, saver),
		talk:     talk.New(widgets, actions, messages, modes, doc, state, edits, play, rig, view, opener),
		gallery:  talk.NewGallery(host, widgets, dialogs, jobs, modes, view, saver, opener),
	}
	modes.Install([mode.Count]mode.Mode{mode.Play: playMode{state, view}, mode.Start: shapes, mode.Target: shapes, mode.Steps: steps})
	actions.Add("Window", a.windowActions())
	actions.Add("Playback", play.Actions())
	actions.Add("Camera", rig.Actions())
	actions.Add("Seeing in", view.Actions())
	actions.Add("Presenting", a.talk.Actions())
	actions.Add("File", slices.Concat(opener.Actions(), importer.Actions(), saver.Actions(), edits.Actions()))
	actions.Add("Editing shapes", shapes.Actions(), mode.Start, mode.Target)
	actions.Add("Editing steps", steps.Actions(), mode.Steps)
	return a
}

const (
	// longestFrame caps the time that one frame may stand for, so that a hiccup does
	// not make the animation leap.
	longestFrame = 250 * time.Millisecond
	// restInterval is the time between frames when nothing moves. They keep tooltips,
	// progress bars and autosave going, and seldom change a pixel.
	restInterval = 100 * time.Millisecond
	// longestSide keeps a mistyped size within what graphics drivers can do.
	longestSide = 8192
)

// frame advances the window by one frame of the given size in pixels. It returns
// the picture and the part of it that changed.
func (a *App) frame(in ui.Input, size image.Point, deviceScale float64) (*image.RGBA, image.Rectangle) {
	elapsed := max(0, min(in.Now.Sub(a.jobs.Now), longestFrame))
	if !a.wasAnimating { // the motion begins now, however long ago the last frame was
		elapsed = min(elapsed, time.Second/60)
	}

	a.ui.Begin(in, size, a.layout.scale(size, deviceScale))
	a.jobs.Deliver(in.Now)
	a.saver.Autosave()
	a.opener.Tick()
	a.planning.Tick()
	a.derived.Refresh()
	if a.dialogs.Len() == 0 { // the user should miss nothing while a dialog hides the scene
		a.play.Tick(elapsed.Seconds())
		a.camera.Advance(elapsed.Seconds())
	}
	a.drawWindow()
	if a.dialogs.Len() == 0 {
		a.actions.RunShortcuts()
	}
	if a.dialogs.Draw(); a.dialogs.Len() < a.quitDialogs {
		a.quitDialogs = 0
	}
	a.wasAnimating = a.animating()
	return a.ui.End()
}

// animating reports whether the next frame will differ even without input.
func (a *App) animating() bool {
	moving := a.play.Moving() && a.derived.Timeline != nil || a.camera.Moving()
	return moving && a.dialogs.Len() == 0 || a.jobs.Ready()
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
	leave := func() { a.saver.ConfirmDiscard(func() { a.opener.ConfirmTalk(a.quit) }) }
	if j := a.exporter.Job; j.Running() {
		a.dialogs.Ask("Stop the export?", j.Label+" has not finished.",
			dialog.Answer{Button: ui.Button{Label: "Keep exporting", Look: ui.Primary}},
			dialog.Answer{Button: ui.Button{Label: "Quit", Look: ui.Danger}, Run: leave})
	} else {
		leave()
	}
	a.quitDialogs = a.dialogs.Len()
}

// quit closes the window without asking.
func (a *App) quit() { a.quitting = true }
