package app

import (
	"context"
	"fmt"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

func (a *App) historyActions() []action {
	travel := func(verb string, move func() (string, bool)) func() {
		return func() {
			if label, ok := move(); ok {
				a.messages.notices = nil // they spoke of a scene that is gone
				a.say(verb + ": " + label)
			}
		}
	}
	return []action{
		{
			id: "undo", label: "Undo", icon: ui.IconUndo, keys: []string{"Ctrl+Z"},
			enabled: func() bool { return a.doc.UndoLabel() != "" }, run: travel("Undone", a.doc.Undo),
		},
		{
			id: "redo", label: "Redo", icon: ui.IconRedo, keys: []string{"Ctrl+Shift+Z", "Ctrl+Y"},
			enabled: func() bool { return a.doc.RedoLabel() != "" }, run: travel("Redone", a.doc.Redo),
		},
	}
}

// edited runs an edit, and tells the user what came of it.
func (a *App) edited(change func() error) (changed bool) {
	before, revision := a.doc.Scene(), a.doc.Revision()
	if err := change(); err != nil {
		a.warn(err.Error() + ".")
	}
	if a.doc.Revision() == revision {
		return false
	}
	after := a.doc.Scene()
	report := a.doc.UndoLabel()
	for _, side := range []edit.Side{edit.Start, edit.Target} {
		if from, to := len(side.Of(before).Cells), len(side.Of(after).Cells); from != to {
			report += fmt.Sprintf(" · %v %s → %s", side, count(from), count(to))
		}
	}
	a.say(report)
	if len(before.Steps) > 0 && len(after.Steps) == 0 && !edit.Same(before.Start, after.Start) {
		a.warn("The start changed, so the schedule was dropped. " + ui.KeyLabel("Ctrl+Z") + " brings it back.")
	}
	return true
}

// change replaces the scene as one edit.
func (a *App) change(label string, next scenes.Scene) (changed bool) {
	return a.edited(func() error {
		if !a.doc.Do(label, next) {
			a.say(label + ": nothing changed")
		}
		return nil
	})
}

// changeSlowly works out an edit in the background, and then calls done. The
// edit is dropped if the scene has changed meanwhile.
func (a *App) changeSlowly(label string, work func(scenes.Scene) (scenes.Scene, error), done func()) *job {
	scene, revision := a.doc.Scene(), a.doc.Revision()
	j := inBackground(a, label, func(context.Context) (scenes.Scene, error) { return work(scene) }, func(next scenes.Scene, err error) {
		switch {
		case err != nil:
			a.fail(err.Error())
		case a.doc.Revision() != revision:
			a.warn(label + " was dropped, because the scene was edited meanwhile.")
		default:
			a.change(label, next)
			a.refresh()
			done()
		}
	})
	j.cancellable = true
	return j
}
