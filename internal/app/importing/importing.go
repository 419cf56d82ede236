// Package importing takes one shape of the open scene from a file.
package importing

import (
	"context"
	"fmt"
	"path/filepath"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// An Importer brings shapes in from files.
type Importer struct {
	platform platform.Platform
	ui       *ui.Context
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	camera   *camera.Rig
	viewport *viewport.Viewport
	saver    *saving.Saver

	reading *job.Job
}

// New returns an importer.
func New(host platform.Platform, widgets *ui.Context, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner, doc *edit.Document,
	state *derived.State, edits *history.Recorder, rig *camera.Rig, view *viewport.Viewport, saver *saving.Saver) *Importer {
	return &Importer{
		platform: host, ui: widgets, dialogs: dialogs, messages: messages, jobs: jobs, doc: doc, derived: state, edits: edits,
		camera: rig, viewport: view, saver: saver,
	}
}

// Actions returns the way to a target from a file.
func (m *Importer) Actions() []action.Action {
	return []action.Action{{
		ID: action.OpenTarget, Label: "Open a model as the target…", Keys: []string{"Ctrl+Shift+O"},
		Run: func() { m.Choose(edit.Target, func() {}) },
	}}
}

// Choose asks for a file, and takes a side from it.
func (m *Importer) Choose(side edit.Side, done func()) {
	m.saver.ChooseExisting("Take the "+side.String()+" from a file", "", func(path string) { m.Take(side, path, done) })
}

// Take reads a side from a file: its start, or for the target its target if it has one.
func (m *Importer) Take(side edit.Side, path string, done func()) {
	name, generation := filepath.Base(path), m.doc.Generation()
	m.reading.Cancel()
	m.reading = job.Start(m.jobs, "Opening "+name, func(context.Context) (scenes.File, error) { return m.platform.Load(path) }, func(file scenes.File, err error) {
		switch {
		case m.doc.Generation() != generation: // another scene has been opened
		case err != nil:
			m.messages.Fail(fmt.Sprintf("Could not open %s: %v", name, err))
		case len(file.Scene.Start)+len(file.Scene.Target) == 0:
			m.messages.Fail(name + " has no modules.")
		default:
			m.platform.Remember(path)
			m.put(side, file)
			done()
		}
	})
	m.reading.Cancellable = true
}

func (m *Importer) put(side edit.Side, file scenes.File) {
	shape := side.Of(file.Scene)
	if len(shape.Cells) == 0 {
		shape = side.Other().Of(file.Scene)
	}
	m.edits.Change(words.Sentence(side.String())+" from a file", side.Bring(m.doc.Scene(), shape))
	m.messages.Warn(file.Notices...)
	m.derived.Refresh()
	m.camera.Fit()
}
