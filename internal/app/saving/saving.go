// Package saving writes the document to its file, and keeps a copy of unsaved work.
package saving

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// A Saver saves and chooses files, and sees to it that no work is lost.
type Saver struct {
	platform platform.Platform
	ui       *ui.Context
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	doc      *edit.Document

	autosaver *platform.Autosaver
	tracked   autosaveKey

	chooser  platform.Dialog // the one on show, or nil
	source   string          // the file that the scene was read from, in any format
	sourceOf uint64          // the document's generation then
	onDisk   platform.Info   // of that file, as last read or written
	saving   *job.Job
	nextSave func() // waits for saving to end
	asking   bool   // about unsaved work
}

// New returns a saver whose autosave lasts as long as the jobs.
func New(host platform.Platform, widgets *ui.Context, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner,
	doc *edit.Document) *Saver {
	autosaver := platform.NewAutosaver(host)
	// A signal ends the window without asking, so the last edits are written on the way out.
	jobs.AtEnd(autosaver.Close)
	return &Saver{platform: host, ui: widgets, dialogs: dialogs, messages: messages, jobs: jobs, doc: doc, autosaver: autosaver}
}

// Actions returns Save and Save as.
func (s *Saver) Actions() []action.Action {
	return []action.Action{
		{ID: action.Save, Label: "Save", Icon: ui.IconSave, Keys: []string{"Ctrl+S"}, Run: func() { s.save(func() {}) }},
		{ID: action.SaveAs, Label: "Save as…", Keys: []string{"Ctrl+Shift+S"}, Run: func() { s.saveAs("", func() {}) }},
	}
}

// Opened notes that the document has just been read from path.
func (s *Saver) Opened(path string) {
	s.Read(path, s.platform.Stat(path))
	s.platform.Remember(path)
}

// Read notes that the document now holds a version of a file.
func (s *Saver) Read(path string, version platform.Info) {
	s.source, s.sourceOf, s.onDisk = path, s.doc.Generation(), version
}

// Source returns the file that the document came from or was saved to, and its
// version then. The path is empty if there is none, and during a save.
func (s *Saver) Source() (path string, version platform.Info) {
	if s.saving.Running() || s.sourceOf != s.doc.Generation() {
		return "", platform.Info{}
	}
	return s.source, s.onDisk
}

// Choose lets the user choose a file.
func (s *Saver) Choose(request platform.Request) {
	chooser := s.platform.Choose(s.ui, request)
	s.chooser = chooser
	s.dialogs.Show(func() bool {
		open := chooser.Draw()
		if !open && s.chooser == chooser { // the choice may have led to another
			s.chooser = nil
		}
		return open
	})
}

// ChooseExisting lets the user choose a scene to read.
func (s *Saver) ChooseExisting(title, suggested string, then func(path string)) {
	s.Choose(platform.Request{Title: title, Verb: "Open", Endings: scenes.Endings(), Suggested: suggested, Chosen: then})
}

// Point hands a dropped file to the dialog that chooses one, and reports whether there is one.
func (s *Saver) Point(path string) bool {
	if s.chooser != nil {
		s.chooser.Point(path)
	}
	return s.chooser != nil
}

// ConfirmDiscard calls then once unsaved work is saved or given up.
func (s *Saver) ConfirmDiscard(then func()) {
	switch {
	case s.saving.Running():
		s.nextSave = func() { s.ConfirmDiscard(then) }
	case !s.doc.Dirty():
		then()
	case !s.asking:
		s.asking = true
		answered := func(next func()) func() { return func() { s.asking = false; next() } }
		s.dialogs.Ask("Save your changes?", fmt.Sprintf("“%s” has changes that are not saved. They will be lost unless you save them.", s.doc.Title()),
			dialog.Answer{Button: ui.Button{Label: "Cancel"}, Run: answered(func() {})},
			dialog.Answer{Button: ui.Button{Label: "Don't save", Look: ui.Danger, Key: "D", Tip: "Give up the changes"}, Run: answered(then)},
			dialog.Answer{Button: ui.Button{Label: "Save", Look: ui.Primary}, Run: answered(func() { s.save(then) })})
	}
}

// save writes the document to its file, and calls then if that succeeds.
func (s *Saver) save(then func()) {
	path := s.doc.Path()
	switch now := s.platform.Stat(path); {
	case s.saving.Running():
		s.nextSave = func() { s.save(then) }
	case path == "":
		s.saveAs("", then)
	case now.Modified.IsZero() || now.Same(s.onDisk):
		s.write(path, then)
	default:
		s.dialogs.Ask("The file has changed", fmt.Sprintf("“%s” was changed outside this window. Saving will replace those changes.", s.doc.Title()),
			dialog.Answer{Button: ui.Button{Label: "Cancel"}},
			dialog.Answer{Button: ui.Button{Label: "Replace", Look: ui.Danger, Key: "R", Tip: "Write over the file"}, Run: func() { s.write(path, then) }},
			dialog.Answer{Button: ui.Button{Label: "Save as…", Look: ui.Primary}, Run: func() { s.saveAs("", then) }})
	}
}

func (s *Saver) saveAs(suggested string, then func()) {
	suggested = cmp.Or(suggested, s.doc.Path(), platform.NameFor(s.doc.Title())+".json")
	s.Choose(platform.Request{Title: "Save as", Verb: "Save", Endings: scenes.Endings(), Writes: true, Suggested: suggested, Chosen: func(path string) {
		if _, err := scenes.FormatOf(path); err != nil || filepath.Ext(path) == "" {
			path += ".json"
		}
		if !s.platform.Stat(path).Exists || s.platform.SameFile(path, s.doc.Path()) && s.platform.Stat(path).Same(s.onDisk) {
			s.write(path, then)
			return
		}
		s.dialogs.Ask("Replace the file?", fmt.Sprintf("“%s” already exists in %s.", filepath.Base(path), filepath.Dir(path)),
			dialog.Answer{Button: ui.Button{Label: "Cancel"}, Run: func() { s.saveAs(path, then) }},
			dialog.Answer{Button: ui.Button{Label: "Replace", Look: ui.Primary}, Run: func() { s.write(path, then) }})
	}})
}

// write saves in the background. Another program's format cannot hold everything,
// so it makes a copy and leaves the document unsaved.
func (s *Saver) write(path string, then func()) {
	if s.saving.Running() {
		s.nextSave = func() { s.write(path, then) }
		return
	}
	snapshot, generation, name := s.doc.Snapshot(), s.doc.Generation(), filepath.Base(path)
	format := scenes.Native
	if path != s.doc.Path() { // a scene file stays one, whatever it is called
		format, _ = scenes.FormatOf(path)
	}
	s.saving = job.Start(s.jobs, "Saving "+name, func(context.Context) ([]string, error) {
		return s.platform.Save(path, snapshot.Scene, format)
	}, func(notices []string, err error) {
		next := s.nextSave
		s.nextSave = nil
		if err != nil {
			s.dialogs.Ask("Could not save", words.Sentence(strings.TrimSuffix(err.Error(), "."))+".\nYour work is still here.",
				dialog.Answer{Button: ui.Button{Label: "Cancel"}},
				dialog.Answer{Button: ui.Button{Label: "Save as…", Look: ui.Primary}, Run: func() { s.saveAs("", then) }})
			return
		}
		if s.doc.Generation() == generation && (format == scenes.Native || s.platform.SameFile(path, s.source)) {
			s.Read(path, s.platform.Stat(path))
		}
		s.platform.Remember(path)
		s.messages.Warn(notices...)
		if format == scenes.Native {
			s.doc.Saved(snapshot, path)
			s.messages.Say("Saved " + path)
		} else {
			s.messages.Warn("Wrote a copy to " + name + ". Only a .json scene file keeps everything.")
		}
		if next != nil {
			next()
		} else if !s.doc.Dirty() {
			then()
		}
	})
}

// An autosaveKey changes whenever the autosaved copy has to.
type autosaveKey struct {
	revision uint64
	dirty    bool
	path     string
}

// Autosave keeps the copy up to date. It runs in every frame.
func (s *Saver) Autosave() {
	if err := s.autosaver.Failure(); err != nil {
		s.messages.Fail(err.Error())
	}
	key := autosaveKey{s.doc.Revision(), s.doc.Dirty(), s.doc.Path()}
	switch {
	case key == s.tracked:
	case key.dirty:
		s.autosaver.Keep(s.doc.Scene(), s.doc.Title(), s.doc.Path())
	case s.tracked.dirty:
		s.autosaver.Forget()
	}
	s.tracked = key
}

// Forget deletes the copy, after a clean exit.
func (s *Saver) Forget() { s.autosaver.Forget() }

// Adopt makes the document, which was just read from a draft, unsaved work of this run.
func (s *Saver) Adopt(draft platform.Draft) {
	s.doc.MarkUnsaved()
	// A file that is newer than the copy is not to be replaced without asking.
	if s.Read(draft.Label().Path, s.platform.Stat(draft.Label().Path)); s.onDisk.Modified.After(draft.Label().Time) {
		s.onDisk = platform.Info{}
	}
	s.Autosave()
	s.autosaver.Adopt(draft)
}
