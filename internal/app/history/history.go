// Package history joins the edits of the document to the window: reports, slow edits, Undo and Redo.
package history

import (
	"context"
	"fmt"
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// A Recorder makes edits that can be undone, and tells the user what came of them.
type Recorder struct {
	doc      *edit.Document
	derived  *derived.State
	jobs     *job.Runner
	messages *message.Board
}

// New returns a recorder of edits to doc.
func New(doc *edit.Document, state *derived.State, jobs *job.Runner, messages *message.Board) *Recorder {
	return &Recorder{doc: doc, derived: state, jobs: jobs, messages: messages}
}

// Actions returns Undo and Redo.
func (r *Recorder) Actions() []action.Action {
	travel := func(verb string, move func() (string, bool)) func() {
		return func() {
			if label, ok := move(); ok {
				r.messages.Dismiss() // they spoke of a scene that is gone
				r.messages.Say(verb + ": " + label)
			}
		}
	}
	return []action.Action{
		{
			ID: action.Undo, Label: "Undo", Icon: ui.IconUndo, Keys: []string{"Ctrl+Z"},
			Enabled: func() bool { return r.doc.UndoLabel() != "" }, Run: travel("Undone", r.doc.Undo),
		},
		{
			ID: action.Redo, Label: "Redo", Icon: ui.IconRedo, Keys: []string{"Ctrl+Shift+Z", "Ctrl+Y"},
			Enabled: func() bool { return r.doc.RedoLabel() != "" }, Run: travel("Redone", r.doc.Redo),
		},
	}
}

// Edited runs an edit, and tells the user what came of it.
func (r *Recorder) Edited(change func() error) (changed bool) {
	before, revision := r.doc.Scene(), r.doc.Revision()
	if err := change(); err != nil {
		r.messages.Warn(err.Error() + ".")
	}
	if r.doc.Revision() == revision {
		return false
	}
	after := r.doc.Scene()
	report := r.doc.UndoLabel()
	for _, side := range []edit.Side{edit.Start, edit.Target} {
		if from, to := len(side.Of(before).Cells), len(side.Of(after).Cells); from != to {
			report += fmt.Sprintf(" · %v %s → %s", side, words.Count(from), words.Count(to))
		}
	}
	r.messages.Say(report)
	if len(before.Steps) > 0 && len(after.Steps) == 0 && !edit.Same(before.Start, after.Start) {
		lost := "the schedule was dropped"
		if len(after.Phases) == 0 && slices.ContainsFunc(before.Phases, func(p scenes.Phase) bool { return p.Caption != "" || p.Camera != nil }) {
			lost += ", with its captions and cameras"
		}
		r.messages.Warn("The start changed, so " + lost + ". " + ui.KeyLabel("Ctrl+Z") + " brings it back.")
	}
	return true
}

// Change replaces the scene as one edit.
func (r *Recorder) Change(label string, next scenes.Scene) (changed bool) {
	return r.Edited(func() error {
		if !r.doc.Do(label, next) {
			r.messages.Say(label + ": nothing changed")
		}
		return nil
	})
}

// ChangeSlowly works out an edit in the background, and then calls done. The
// edit is dropped if the scene has changed meanwhile.
func (r *Recorder) ChangeSlowly(label string, work func(scenes.Scene) (scenes.Scene, error), done func()) *job.Job {
	scene, revision := r.doc.Scene(), r.doc.Revision()
	j := job.Start(r.jobs, label, func(context.Context) (scenes.Scene, error) { return work(scene) }, func(next scenes.Scene, err error) {
		switch {
		case err != nil:
			r.messages.Fail(err.Error())
		case r.doc.Revision() != revision:
			r.messages.Warn(label + " was dropped, because the scene was edited meanwhile.")
		default:
			r.Change(label, next)
			r.derived.Refresh()
			done()
		}
	})
	j.Cancellable = true
	return j
}

// SceneWith returns a changed copy of the scene. change may write into its phases.
func (r *Recorder) SceneWith(change func(*scenes.Scene)) scenes.Scene {
	scene := r.doc.Scene()
	scene.Phases = slices.Clone(scene.Phases)
	change(&scene)
	return scene
}
