package opening

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/playlist"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// Actions returns New and Open.
func (o *Opener) Actions() []action.Action {
	return []action.Action{
		{ID: action.New, Label: "New", Icon: ui.IconFile, Keys: []string{"Ctrl+N"}, Run: func() { o.saver.ConfirmDiscard(o.newScene) }},
		{ID: action.Open, Label: "Open", Icon: ui.IconFolder, Keys: []string{"Ctrl+O"}, Run: func() { o.browse("") }},
	}
}

func (o *Opener) browse(folder string) {
	o.saver.ConfirmDiscard(func() { o.saver.ChooseExisting("Open a scene", folder, o.OpenFile) })
}

func (o *Opener) newScene() {
	o.SetScene(scenes.Scene{}, "")
	o.modes.Set(mode.Start)
}

// Dropped opens files, or hands them to the browser if that is on show.
func (o *Opener) Dropped(paths []string) {
	paths = playlist.Naturally(paths)
	open := func() { o.saver.ConfirmDiscard(func() { o.OpenFiles(paths) }) }
	switch {
	case o.saver.Point(paths[0]):
	case o.arranging != nil:
		o.add(playlist.Files(paths)...)
	case o.dialogs.Len() > 0:
		o.messages.Warn("Close the dialog first, then drop the file again.")
	case o.platform.Stat(paths[0]).Folder:
		o.browse(paths[0])
	case len(paths) == 1 && o.mayBeTarget(paths[0]):
		o.dialogs.Ask("Open it, or use it as the target?", fmt.Sprintf("“%s” can take the place of this scene, or be the shape that its modules are to reach.", filepath.Base(paths[0])),
			dialog.Answer{Button: ui.Button{Label: "Cancel"}},
			dialog.Answer{Button: ui.Button{Label: "Use as the target", Key: "T", Tip: "Keep the start"}, Run: func() { o.importer.Take(edit.Target, paths[0], func() {}) }},
			dialog.Answer{Button: ui.Button{Label: "Open", Look: ui.Primary}, Run: open})
	default:
		open()
	}
}

// mayBeTarget reports whether a dropped file could be meant as the target. A scene
// file is, only where a target is missing or being edited.
func (o *Opener) mayBeTarget(path string) bool {
	scene := o.doc.Scene()
	format, err := scenes.FormatOf(path)
	return len(scene.Start) > 0 && !o.modes.Presenting &&
		(err != nil || format != scenes.Native || len(scene.Target) == 0 || o.modes.ID() == mode.Target)
}

// OfferRecovery asks about work that an earlier run left unsaved, but not in front of an audience.
func (o *Opener) OfferRecovery() {
	if o.modes.Presenting {
		return
	}
	drafts := o.platform.Abandoned()
	if o.offer(drafts); len(drafts) == 0 {
		// A program that was killed a moment ago may not have let go of its copy yet.
		o.lookAgainAt = o.jobs.Now.Add(time.Second)
	}
}

// Tick runs in every frame, and ten times a second at rest.
func (o *Opener) Tick() {
	o.loadAhead()
	o.reloadIfChanged()
	if !o.lookAgainAt.IsZero() && o.jobs.Now.After(o.lookAgainAt) {
		o.lookAgainAt = time.Time{}
		o.offer(o.platform.Abandoned())
	}
}

func (o *Opener) offer(drafts []platform.Draft) {
	if len(drafts) == 0 {
		return
	}
	release := func(drafts []platform.Draft) {
		for _, d := range drafts {
			_ = d.Release() // the lock ends with the process in any case
		}
	}
	draft, older := drafts[0], drafts[1:]
	text := fmt.Sprintf("cubeflow ended before “%s” was saved. A copy from %s has %s in its start.",
		draft.Label().Title, draft.Label().Time.Format("2 January, 15:04"), words.Plural(draft.Label().Modules, "module"))
	if len(older) > 0 {
		text += "\nThere is older unsaved work too: " + words.Plural(len(older), "scene") + "."
	}
	o.dialogs.Ask("Recover unsaved work?", text,
		dialog.Answer{Button: ui.Button{Label: "Later", Tip: "Keep the copy, and ask again next time"}, Run: func() { release(drafts[:1]); o.offer(older) }},
		dialog.Answer{Button: ui.Button{Label: "Discard", Look: ui.Danger}, Run: func() {
			if err := draft.Discard(); err != nil {
				o.messages.Fail("Could not discard the copy: " + err.Error())
			}
			o.offer(older)
		}},
		dialog.Answer{Button: ui.Button{Label: "Recover", Look: ui.Primary}, Run: func() { release(older); o.recoverDraft(draft) }})
}

func (o *Opener) recoverDraft(draft platform.Draft) {
	o.Loading.Cancel()
	job.Start(o.jobs, "Recovering "+draft.Label().Title, func(context.Context) (scenes.File, error) { return draft.Load() }, func(file scenes.File, err error) {
		if err != nil {
			o.messages.Fail("Could not recover the work: " + err.Error())
			return
		}
		o.saver.ConfirmDiscard(func() {
			o.SetScene(file.Scene, draft.Label().Path)
			o.play.Seek(0)
			o.saver.Adopt(draft)
			o.messages.Say("Recovered " + draft.Label().Title)
		})
	})
}
