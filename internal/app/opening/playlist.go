// Package opening brings scenes into the window: files, demos, playlists and recovered work.
package opening

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/savedview"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// An Opener puts scenes in the window.
type Opener struct {
	platform platform.Platform
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	modes    *mode.Switch
	doc      *edit.Document
	derived  *derived.State
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	saver    *saving.Saver

	Playlist Playlist
	Loading  *job.Job

	lookAgainAt time.Time // for work to recover, unless zero
}

// New returns an opener with an empty playlist.
func New(host platform.Platform, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner, modes *mode.Switch,
	doc *edit.Document, state *derived.State, play *player.Player, rig *camera.Rig, view *viewport.Viewport,
	saver *saving.Saver) *Opener {
	return &Opener{
		platform: host, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes, doc: doc, derived: state, play: play,
		camera: rig, viewport: view, saver: saver,
	}
}

// A Playlist is the scenes that Page Up and Page Down move through.
type Playlist struct {
	Entries []Entry
	Current int
}

// An Entry is a file or, if it has no path, a demo.
type Entry struct {
	path string
	Demo demos.Demo
}

func (e Entry) title() string {
	if e.path != "" {
		return filepath.Base(e.path)
	}
	return e.Demo.Title
}

// loaded is a scene that is ready to be shown without further work.
type loaded struct {
	scene    scenes.Scene
	savePath string // empty unless Save may write over the source
	notices  []string
	staged   derived.Staged // may be empty
}

func (e Entry) read(ctx context.Context, host platform.Platform) (loaded, error) {
	if e.path == "" {
		scene, err := e.Demo.Scene(ctx)
		return loaded{scene: scene}, err
	}
	file, err := host.Load(e.path)
	if err != nil {
		return loaded{}, err
	}
	l := loaded{scene: file.Scene, notices: file.Notices}
	if file.Format == scenes.Native {
		l.savePath = e.path
	} else if l.scene.Name == "" {
		l.scene.Name = strings.TrimSuffix(e.title(), filepath.Ext(e.path))
	}
	return l, nil
}

func (e Entry) load(ctx context.Context, host platform.Platform) (loaded, error) {
	l, err := e.read(ctx, host)
	if err != nil {
		return loaded{}, err
	}
	first := l.scene
	if e.path != "" {
		// A file's schedule may take minutes to check, which must not hold back its scene.
		first = first.WithSchedule(nil, nil)
	}
	l.staged, err = derived.StageScene(ctx, first)
	return l, err
}

// OpenFile opens a file in the background. It does not ask about unsaved work.
func (o *Opener) OpenFile(path string) { o.OpenFiles([]string{path}) }

// OpenFiles makes a playlist of the files and opens the first.
func (o *Opener) OpenFiles(paths []string) {
	entries := make([]Entry, len(paths))
	for i, path := range paths {
		entries[i].path = path
	}
	o.open(entries, 0)
}

// OpenDemo opens a demo, with the rest of the tour as the playlist.
func (o *Opener) OpenDemo(demo demos.Demo) {
	var entries []Entry
	for _, stop := range demos.Tour() {
		entries = append(entries, Entry{Demo: stop})
	}
	o.open(entries, slices.IndexFunc(entries, func(e Entry) bool { return e.Demo.Name == demo.Name }))
}

// open loads one entry of a playlist. If that fails, the scene stays as it is.
func (o *Opener) open(entries []Entry, index int) {
	if index < 0 || index >= len(entries) {
		return
	}
	o.Loading.Cancel()
	if len(entries) > 1 {
		// The position moves even if the file is bad, so that a talk can go on past it.
		o.Playlist.Entries, o.Playlist.Current = entries, index
	}
	e, revision := entries[index], o.doc.Revision()
	load := func(ctx context.Context) (loaded, error) { return e.load(ctx, o.platform) }
	o.Loading = job.Start(o.jobs, "Opening "+e.title(), load, func(l loaded, err error) {
		show := func() {
			o.show(l)
			o.Playlist.Entries, o.Playlist.Current = entries, index
			if e.path != "" {
				o.messages.Say("Opened " + e.title())
				o.saver.Opened(e.path)
			}
		}
		switch {
		case errors.Is(err, scenes.ErrMoveList) && len(o.doc.Scene().Start) > 0:
			o.attachMoves(e)
		case err != nil:
			o.messages.Fail(fmt.Sprintf("Could not open %s: %v", e.title(), err))
		case o.doc.Revision() != revision:
			o.saver.ConfirmDiscard(show) // the user went on editing meanwhile
		default:
			show()
		}
	})
	o.Loading.Cancellable = true
}

// attachMoves makes a bare list of moves the schedule of the open scene.
func (o *Opener) attachMoves(e Entry) {
	scene, revision := o.doc.Scene(), o.doc.Revision()
	o.Loading = job.Start(o.jobs, "Opening "+e.title(), func(context.Context) (loaded, error) {
		steps, notices, err := o.platform.LoadMoves(e.path, scene.Start)
		return loaded{scene: scene.WithSchedule(steps, nil), notices: notices}, err
	}, func(l loaded, err error) {
		if err == nil && o.doc.Revision() != revision {
			err = errors.New("the scene was edited meanwhile")
		}
		if err != nil {
			o.messages.Fail(fmt.Sprintf("Could not use the moves of %s: %v", e.title(), err))
			return
		}
		o.doc.Do("Load moves", l.scene)
		o.messages.Warn(l.notices...)
		o.messages.Say("Took the schedule from " + e.title())
		o.play.PlayFrom(0)
	})
}

// SetScene replaces the document, and the playlist with it.
func (o *Opener) SetScene(scene scenes.Scene, path string) {
	o.Loading.Cancel()
	o.Playlist = Playlist{}
	o.show(loaded{scene: scene, savePath: path})
}

func (o *Opener) show(l loaded) {
	o.modes.Set(mode.Play)
	o.derived.Replace(l.scene, l.savePath, l.staged)
	o.messages.Dismiss()
	o.messages.Say("")
	o.messages.Warn(l.notices...)
	cut := o.viewport.View().Cut
	if cut.Mode = render.CutOff; l.scene.Cut != nil {
		cut = savedview.Cut(l.scene.Cut)
	}
	o.viewport.SetCut(cut)
	o.play.PlayAfresh(0)
	o.camera.Reset()
}

// HasNeighbor reports whether the playlist goes on in a direction, 1 or -1.
func (p *Playlist) HasNeighbor(direction int) bool {
	next := p.Current + direction
	return next >= 0 && next < len(p.Entries)
}

// OpenNeighbor goes on in the playlist in a direction, 1 or -1.
func (o *Opener) OpenNeighbor(direction int) {
	if o.Playlist.HasNeighbor(direction) {
		o.saver.ConfirmDiscard(func() { o.open(o.Playlist.Entries, o.Playlist.Current+direction) })
	}
}
