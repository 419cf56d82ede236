package opening

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// lookEvery is the time between looks at the open file. Asking for its date works
// on network drives too, and survives a writer that replaces the file.
const lookEvery = 250 * time.Millisecond

// A watch notices that the open file has changed on disk.
type watch struct {
	lookedAt time.Time
	seen     platform.Info // at the last look
	handled  platform.Info // the last version that was tried or turned down
	reading  *job.Job

	// A list of moves counts as the open file until the scene is edited.
	moves         string
	movesInfo     platform.Info
	movesRevision uint64
}

func (o *Opener) watchMoves(path string) {
	o.watch.moves, o.watch.movesInfo, o.watch.movesRevision = path, o.platform.Stat(path), o.doc.Revision()
}

// reloadIfChanged reads the open file again once it has changed and then been
// still from one look to the next, as a file that is being written is not.
func (o *Opener) reloadIfChanged() {
	w := &o.watch
	if o.jobs.Now.Sub(w.lookedAt) < lookEvery || w.reading.Running() || o.Loading.Running() || o.dialogs.Len() > 0 {
		return
	}
	path, known := o.saver.Source()
	moves := w.movesRevision == o.doc.Revision()
	if moves {
		path, known = w.moves, w.movesInfo
	}
	if path == "" {
		return
	}
	now, before := o.platform.Stat(path), w.seen
	if w.lookedAt, w.seen = o.jobs.Now, now; !now.Exists || !now.Same(before) || now.Same(known) || now.Same(w.handled) {
		return
	}
	w.handled = now
	scene, revision, name := o.doc.Scene(), o.doc.Revision(), filepath.Base(path)
	w.reading = job.Start(o.jobs, "Reloading "+name, func(ctx context.Context) (file scenes.File, err error) {
		if !moves {
			return o.platform.Load(ctx, path)
		}
		steps, notices, err := o.platform.LoadMoves(path, scene.Start)
		return scenes.File{Scene: scene.WithSchedule(steps, nil), Notices: notices}, err
	}, func(file scenes.File, err error) {
		switch {
		case o.doc.Revision() != revision || !o.platform.Stat(path).Same(now):
			w.handled = platform.Info{} // one or the other has changed meanwhile, so look again
		case err != nil:
			o.messages.Warn(fmt.Sprintf("The scene stays as it was, since its file has changed but cannot be read: %v", err))
		case moves:
			o.doc.Amend("Load moves", file.Scene)
			o.watchMoves(path)
			o.reloaded(name, file.Notices)
		case o.doc.Dirty():
			o.dialogs.Ask("Reload the file?", fmt.Sprintf("“%s” has changed on disk, and this window has changes that are not saved.", name),
				dialog.Answer{Button: ui.Button{Label: "Keep mine", Look: ui.Primary}},
				dialog.Answer{Button: ui.Button{Label: "Reload", Key: "R", Tip: "Undo brings your version back"}, Run: func() { o.reload(path, now, file) }})
		default:
			o.reload(path, now, file)
		}
	})
}

// reload keeps the mode, the camera and the step. If the user has edited, their version
// stays in the history; if not, reloads leave none, which would only fill the memory.
func (o *Opener) reload(path string, read platform.Info, file scenes.File) {
	if file.Scene.Name == "" && o.doc.Path() == "" {
		file.Scene.Name = o.doc.Scene().Name
	}
	if o.doc.Dirty() || o.doc.UndoLabel() != "" {
		o.doc.Do("Reload", file.Scene)
		o.doc.Saved(o.doc.Snapshot(), o.doc.Path())
	} else {
		o.doc.Reset(file.Scene, o.doc.Path())
	}
	o.saver.Read(path, read)
	o.reloaded(filepath.Base(path), file.Notices)
}

func (o *Opener) reloaded(name string, notices []string) {
	o.messages.Dismiss()
	o.derived.Refresh()
	o.camera.Hold()
	o.messages.Warn(notices...)
	o.messages.Say("Reloaded " + name)
}
