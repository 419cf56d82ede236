package app

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"cubeflow/internal/savedview"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// A playlist is the scenes that Page Up and Page Down move through.
type playlist struct {
	entries []entry
	current int
	loading *job
}

// An entry is a file or, if it has no path, a demo.
type entry struct {
	path string
	demo demos.Demo
}

func (e entry) title() string {
	if e.path != "" {
		return filepath.Base(e.path)
	}
	return e.demo.Title
}

// loaded is a scene that is ready to be shown without further work.
type loaded struct {
	scene    scenes.Scene
	savePath string // empty unless Save may write over the source
	notices  []string
	staged   staged // may be empty
}

func (e entry) read(ctx context.Context) (loaded, error) {
	if e.path == "" {
		scene, err := e.demo.Scene(ctx)
		return loaded{scene: scene}, err
	}
	file, err := scenes.Load(e.path)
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

func (e entry) load(ctx context.Context) (loaded, error) {
	l, err := e.read(ctx)
	if err != nil {
		return loaded{}, err
	}
	first := l.scene
	if e.path != "" {
		// A file's schedule may take minutes to check, which must not hold back its scene.
		first = first.WithSchedule(nil, nil)
	}
	l.staged, err = stageScene(ctx, first)
	return l, err
}

// openFile opens a file in the background. It does not ask about unsaved work.
func (a *App) openFile(path string) { a.openFiles([]string{path}) }

// openFiles makes a playlist of the files and opens the first.
func (a *App) openFiles(paths []string) {
	entries := make([]entry, len(paths))
	for i, path := range paths {
		entries[i].path = path
	}
	a.open(entries, 0)
}

// openDemo opens a demo, with the rest of the tour as the playlist.
func (a *App) openDemo(demo demos.Demo) {
	var entries []entry
	for _, stop := range demos.Tour() {
		entries = append(entries, entry{demo: stop})
	}
	a.open(entries, slices.IndexFunc(entries, func(e entry) bool { return e.demo.Name == demo.Name }))
}

// open loads one entry of a playlist. If that fails, the scene stays as it is.
func (a *App) open(entries []entry, index int) {
	if index < 0 || index >= len(entries) {
		return
	}
	a.playlist.loading.cancel()
	if len(entries) > 1 {
		// The position moves even if the file is bad, so that a talk can go on past it.
		a.playlist.entries, a.playlist.current = entries, index
	}
	e, revision := entries[index], a.doc.Revision()
	a.playlist.loading = inBackground(a, "Opening "+e.title(), e.load, func(l loaded, err error) {
		show := func() {
			a.show(l)
			a.playlist.entries, a.playlist.current = entries, index
			if e.path != "" {
				a.say("Opened " + e.title())
				a.hooks.opened(e.path)
			}
		}
		switch {
		case errors.Is(err, scenes.ErrMoveList) && len(a.doc.Scene().Start) > 0:
			a.attachMoves(e)
		case err != nil:
			a.fail(fmt.Sprintf("Could not open %s: %v", e.title(), err))
		case a.doc.Revision() != revision:
			a.hooks.confirmDiscard(show) // the user went on editing meanwhile
		default:
			show()
		}
	})
	a.playlist.loading.cancellable = true
}

// attachMoves makes a bare list of moves the schedule of the open scene.
func (a *App) attachMoves(e entry) {
	scene, revision := a.doc.Scene(), a.doc.Revision()
	a.playlist.loading = inBackground(a, "Opening "+e.title(), func(context.Context) (loaded, error) {
		steps, notices, err := scenes.LoadMoves(e.path, scene.Start)
		return loaded{scene: scene.WithSchedule(steps, nil), notices: notices}, err
	}, func(l loaded, err error) {
		if err == nil && a.doc.Revision() != revision {
			err = errors.New("the scene was edited meanwhile")
		}
		if err != nil {
			a.fail(fmt.Sprintf("Could not use the moves of %s: %v", e.title(), err))
			return
		}
		a.doc.Do("Load moves", l.scene)
		a.warn(l.notices...)
		a.say("Took the schedule from " + e.title())
		a.playFrom(0)
	})
}

// setScene replaces the document, and the playlist with it.
func (a *App) setScene(scene scenes.Scene, path string) {
	a.playlist.loading.cancel()
	a.playlist = playlist{}
	a.show(loaded{scene: scene, savePath: path})
}

func (a *App) show(l loaded) {
	a.planning.job.cancel()
	a.setMode(modePlay)
	a.doc.Reset(l.scene, l.savePath)
	a.noticeEdits()
	if l.staged.stage != nil {
		a.timeline = l.staged.content.Timeline
		a.setStage(l.staged)
	}
	a.refresh()
	a.messages = messages{}
	a.warn(l.notices...)
	if a.view.Cut.Mode = render.CutOff; l.scene.Cut != nil {
		a.view.Cut = savedview.Cut(l.scene.Cut)
	}
	a.play.factor = 1
	a.playFrom(0)
	a.resetCamera()
}

// hasNeighbor reports whether the playlist goes on in a direction, 1 or -1.
func (p *playlist) hasNeighbor(direction int) bool {
	next := p.current + direction
	return next >= 0 && next < len(p.entries)
}

func (a *App) openNeighbor(direction int) {
	if a.playlist.hasNeighbor(direction) {
		a.hooks.confirmDiscard(func() { a.open(a.playlist.entries, a.playlist.current+direction) })
	}
}
