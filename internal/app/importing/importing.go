// Package importing takes one shape of the open scene from a file.
package importing

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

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

// taken is a file that has been read for one of its shapes.
type taken struct {
	file scenes.File
	// source is the open scene's own file, if the two are a pair that brings rules.
	source *scenes.File
}

// Take reads a side from a file: its start, or for the target its target if it has one.
func (m *Importer) Take(side edit.Side, path string, done func()) {
	name, generation, revision := filepath.Base(path), m.doc.Generation(), m.doc.Revision()
	source, _ := m.saver.Source()
	pairs := side == edit.Target && source != "" && m.doc.Path() == "" && !m.doc.Dirty()
	m.reading.Cancel()
	m.reading = job.Start(m.jobs, "Opening "+name, func(ctx context.Context) (t taken, err error) {
		if t.file, err = m.platform.Load(ctx, path); err == nil && pairs && t.file.Format == scenes.Pathfinder {
			if own, err := m.platform.Load(ctx, source); err == nil {
				t.source = &own
			}
		}
		return t, err
	}, func(t taken, err error) {
		if m.doc.Revision() != revision {
			t.source = nil
		}
		switch {
		case m.doc.Generation() != generation: // another scene has been opened
		case err != nil:
			m.messages.Fail(fmt.Sprintf("Could not open %s: %v", name, err))
		case len(t.file.Scene.Start)+len(t.file.Scene.Target) == 0:
			m.messages.Fail(name + " has no modules.")
		case t.file.Model != nil:
			m.platform.Remember(path)
			scene := m.doc.Scene()
			d := &modelDialog{file: t.file, bounds: scene.Rules.Bounds, wanted: len(side.Other().Of(scene).Cells)}
			m.showModel(d, name, "Use as the "+side.String(), func(made scenes.File) { m.put(side, taken{file: made}, done) })
		default:
			m.platform.Remember(path)
			m.put(side, t, done)
		}
	})
	m.reading.Cancellable = true
}

func (m *Importer) put(side edit.Side, t taken, done func()) {
	var changes []string
	m.edits.ChangeSlowly(words.Sentence(side.String())+" from a file", func(s scenes.Scene) (next scenes.Scene, err error) {
		next, changes, err = t.into(s, side)
		return next, err
	}, func() {
		m.messages.Warn(slices.Concat(t.file.Notices, changes)...)
		m.camera.Fit()
		done()
	})
}

func (t taken) into(s scenes.Scene, side edit.Side) (_ scenes.Scene, changes []string, err error) {
	shape := side.Of(t.file.Scene)
	switch {
	case len(shape.Cells) > 0:
	case side == edit.Start:
		shape = edit.Target.Of(t.file.Scene)
	default:
		own := cmp.Or(t.source, &scenes.File{Scene: s})
		var paired scenes.Scene
		if paired, changes, err = own.WithTarget(t.file); err != nil {
			return s, nil, err
		}
		s, shape = edit.SetRules(s, paired.Rules), edit.Target.Of(paired)
	}
	s, more := side.Bring(s, shape)
	if t.file.Model != nil && side == edit.Target && len(s.Start) > 0 { // a mesh has no place on the grid of its own
		s, err = edit.Align(s, true)
	}
	return s, append(changes, more...), err
}
