package app

import (
	"context"
	"fmt"
	"time"

	"cubeflow/internal/edit/files"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// An autosaveKey changes whenever the autosaved copy has to.
type autosaveKey struct {
	revision uint64
	dirty    bool
	path     string
}

func (f *fileManager) startAutosave() {
	state, err := files.StateFolder()
	if err != nil {
		warned := false
		f.hooks.tick = func() {
			if f.doc.Dirty() && !warned {
				warned = true
				f.fail("Autosave does not work: " + err.Error())
			}
		}
		return
	}
	f.state, f.autosaver = state, files.NewAutosaver(state)
	f.hooks.tick, f.hooks.closed = f.autosave, f.autosaver.Forget
	// A signal ends the window without asking, so the last edits are written on the way out.
	ended := f.jobs.ctx.Done()
	f.jobs.workers.Go(func() {
		<-ended
		f.autosaver.Close()
	})
}

func (f *fileManager) autosave() {
	if err := f.autosaver.Failure(); err != nil {
		f.fail(err.Error())
	}
	if !f.lookAgainAt.IsZero() && f.now.After(f.lookAgainAt) {
		f.lookAgainAt = time.Time{}
		f.offer(files.Abandoned(f.state))
	}
	key := autosaveKey{f.doc.Revision(), f.doc.Dirty(), f.doc.Path()}
	switch {
	case key == f.tracked:
	case key.dirty:
		f.autosaver.Keep(f.doc.Scene(), f.doc.Title(), f.doc.Path())
	case f.tracked.dirty:
		f.autosaver.Forget()
	}
	f.tracked = key
}

// offerRecovery asks about work that an earlier run left unsaved, but not in front of an audience.
func (f *fileManager) offerRecovery() {
	if f.state == "" || f.talk.presenting {
		return
	}
	drafts := files.Abandoned(f.state)
	if f.offer(drafts); len(drafts) == 0 {
		// A program that was killed a moment ago may not have let go of its copy yet.
		f.lookAgainAt = f.now.Add(time.Second)
	}
}

func (f *fileManager) offer(drafts []*files.Draft) {
	if len(drafts) == 0 {
		return
	}
	release := func(drafts []*files.Draft) {
		for _, d := range drafts {
			_ = d.Release() // the lock ends with the process in any case
		}
	}
	draft, older := drafts[0], drafts[1:]
	text := fmt.Sprintf("cubeflow ended before “%s” was saved. A copy from %s has %s in its start.",
		draft.Title, draft.Time.Format("2 January, 15:04"), plural(draft.Modules, "module"))
	if len(older) > 0 {
		text += "\nThere is older unsaved work too: " + plural(len(older), "scene") + "."
	}
	f.ask("Recover unsaved work?", text,
		answer{ui.Button{Label: "Later", Tip: "Keep the copy, and ask again next time"}, func() { release(drafts[:1]); f.offer(older) }},
		answer{ui.Button{Label: "Discard", Look: ui.Danger}, func() {
			if err := draft.Discard(); err != nil {
				f.fail("Could not discard the copy: " + err.Error())
			}
			f.offer(older)
		}},
		answer{ui.Button{Label: "Recover", Look: ui.Primary}, func() { release(older); f.recoverDraft(draft) }})
}

func (f *fileManager) recoverDraft(draft *files.Draft) {
	f.playlist.loading.cancel()
	path := draft.ScenePath()
	inBackground(f.App, "Recovering "+draft.Title, func(context.Context) (scenes.File, error) { return scenes.Load(path) }, func(file scenes.File, err error) {
		if err != nil {
			f.fail("Could not recover the work: " + err.Error())
			return
		}
		f.confirmDiscard(func() {
			f.setScene(file.Scene, draft.Path)
			f.seek(0)
			f.doc.MarkUnsaved()
			// A file that is newer than the copy is not to be replaced without asking.
			if f.onDisk = modified(draft.Path); f.onDisk.After(draft.Time) {
				f.onDisk = time.Time{}
			}
			f.autosave()
			f.autosaver.Adopt(draft)
			f.say("Recovered " + draft.Title)
		})
	})
}
