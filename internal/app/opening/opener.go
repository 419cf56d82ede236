// Package opening brings scenes into the window: files, demos, playlists and recovered work.
package opening

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/importing"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/playlist"
	"cubeflow/internal/savedview"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// An Opener puts scenes in the window.
type Opener struct {
	platform platform.Platform
	ui       *ui.Context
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
	importer *importing.Importer

	Playlist playlist.List
	Loading  *job.Job

	shown     playlist.Entry // zero for a new or a recovered scene
	paging    bool           // the playlist is in use, so the next scene is worth loading ahead
	heading   int            // the entry that Loading is for, or -1
	ahead     *fetch
	arranging *arrangement // the dialog on show, or nil

	watch       watch
	lookAgainAt time.Time // for work to recover, unless zero
}

// New returns an opener with an empty playlist.
func New(host platform.Platform, widgets *ui.Context, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner, modes *mode.Switch,
	doc *edit.Document, state *derived.State, play *player.Player, rig *camera.Rig, view *viewport.Viewport,
	saver *saving.Saver, importer *importing.Importer) *Opener {
	return &Opener{
		platform: host, ui: widgets, dialogs: dialogs, messages: messages, jobs: jobs, modes: modes, doc: doc, derived: state, play: play,
		camera: rig, viewport: view, saver: saver, importer: importer,
	}
}

// loaded is a scene that is ready to be shown without further work.
type loaded struct {
	scene    scenes.Scene
	savePath string // empty unless Save may write over the source
	notices  []string
	staged   derived.Staged   // may be empty
	model    *scenes.File     // if the scene was sampled from a mesh or a picture
	talk     []playlist.Entry // in place of all else, if the file is a talk
}

func read(ctx context.Context, host platform.Platform, e playlist.Entry) (loaded, error) {
	if e.Path == "" {
		demo, err := demos.ByName(e.Demo)
		if err != nil {
			return loaded{}, err
		}
		scene, err := host.Demo(ctx, demo)
		return loaded{scene: scene}, err
	}
	if talk, err := host.LoadTalk(e.Path); !errors.Is(err, playlist.ErrNotATalk) {
		return loaded{talk: talk}, err
	}
	file, err := host.Load(ctx, e.Path)
	if err != nil {
		return loaded{}, err
	}
	l := loaded{scene: file.Scene, notices: file.Notices}
	if file.Model != nil {
		l.model = &file
	}
	if file.Format == scenes.Native {
		l.savePath = e.Path
	} else if l.scene.Name == "" {
		l.scene.Name = strings.TrimSuffix(e.Title(), filepath.Ext(e.Path))
	}
	return l, nil
}

func load(ctx context.Context, host platform.Platform, e playlist.Entry) (loaded, error) {
	l, err := read(ctx, host, e)
	if err != nil || l.talk != nil {
		return l, err
	}
	first := l.scene
	if e.Path != "" {
		// A file's schedule may take minutes to check, which must not hold back its scene.
		first = first.WithSchedule(nil, nil)
	}
	l.staged, err = derived.StageScene(ctx, first)
	return l, err
}

// OpenFile opens a scene or a talk in the background. It does not ask about an unsaved scene.
func (o *Opener) OpenFile(path string) { o.open(playlist.Entry{Path: path}, -1) }

// open loads an entry, which has an index in the playlist or else -1. If that fails,
// the scene stays as it is.
func (o *Opener) open(e playlist.Entry, index int) {
	o.Loading.Cancel()
	revision, f := o.doc.Revision(), o.takeFetch(e)
	o.Loading, o.heading = f.job, index
	f.job.Label, f.job.Cancellable = "Opening "+e.Title(), true
	f.whenDone(func(l loaded, err error) {
		show := func() {
			o.show(l)
			if o.reach(e, index); e.Path != "" {
				o.messages.Say("Opened " + e.Title())
				o.saver.Opened(e.Path)
			}
		}
		if l.talk != nil && index >= 0 {
			err = errors.New("it is a talk, which must be opened by itself")
		}
		if err != nil && index >= 0 {
			// The position moves even if the file is bad, so that a talk can go on past it.
			o.Playlist.Current, o.Playlist.Away = min(index, len(o.Playlist.Entries)-1), false
		}
		switch {
		case errors.Is(err, scenes.ErrMoveList) && len(o.doc.Scene().Start) > 0:
			o.attachMoves(e)
		case err != nil:
			o.messages.Fail(fmt.Sprintf("Could not open %s: %v", e.Title(), err))
		case l.talk != nil:
			o.platform.Remember(e.Path)
			o.begin(playlist.List{Entries: l.talk, Path: e.Path}, 0)
		case l.model != nil && !o.modes.Presenting:
			o.platform.Remember(e.Path)
			o.importer.Preview(e.Title(), *l.model, func(made scenes.File) {
				made.Scene.Name = l.scene.Name
				show := func() { o.show(loaded{scene: made.Scene}); o.reach(e, index) }
				if o.doc.Revision() == revision {
					show()
				} else {
					o.saver.ConfirmDiscard(show)
				}
			})
		case o.doc.Revision() != revision:
			o.saver.ConfirmDiscard(show) // the user went on editing meanwhile
		default:
			show()
		}
	})
}

// attachMoves makes a bare list of moves the schedule of the open scene.
func (o *Opener) attachMoves(e playlist.Entry) {
	scene, revision := o.doc.Scene(), o.doc.Revision()
	o.Loading = job.Start(o.jobs, "Opening "+e.Title(), func(context.Context) (loaded, error) {
		steps, notices, err := o.platform.LoadMoves(e.Path, scene.Start)
		return loaded{scene: scene.WithSchedule(steps, nil), notices: notices}, err
	}, func(l loaded, err error) {
		if err == nil && o.doc.Revision() != revision {
			err = errors.New("the scene was edited meanwhile")
		}
		if err != nil {
			o.messages.Fail(fmt.Sprintf("Could not use the moves of %s: %v", e.Title(), err))
			return
		}
		o.doc.Do("Load moves", l.scene)
		o.watchMoves(e.Path)
		o.messages.Warn(l.notices...)
		o.messages.Say("Took the schedule from " + e.Title())
		o.play.PlayFrom(0)
	})
}

// SetScene replaces the document, and the playlist with it unless that is the user's own talk.
func (o *Opener) SetScene(scene scenes.Scene, path string) {
	o.Loading.Cancel()
	o.reach(playlist.Entry{}, -1)
	o.show(loaded{scene: scene, savePath: path})
}

func (o *Opener) show(l loaded) {
	o.modes.Set(mode.Play)
	o.derived.Replace(l.scene, l.savePath, l.staged)
	o.messages.Dismiss()
	o.messages.Say("")
	o.messages.Warn(l.notices...)
	o.viewport.DropPhaseLook()
	cut := o.viewport.View().Cut
	if cut.Mode = render.CutOff; l.scene.Cut != nil {
		cut = savedview.Cut(l.scene.Cut)
	}
	o.viewport.SetCut(cut)
	o.play.PlayAfresh(0)
	o.camera.Reset()
}
