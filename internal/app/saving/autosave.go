package saving

import (
	"time"

	"cubeflow/internal/platform"
)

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
	if s.onDisk = s.modified(draft.Label().Path); s.onDisk.After(draft.Label().Time) {
		s.onDisk = time.Time{}
	}
	s.Autosave()
	s.autosaver.Adopt(draft)
}
