package files

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"cubeflow/scenes"
)

// Each running program has a folder of its own under draftsFolder, with these
// files. A folder whose lock is free was left by a program that did not finish.
const (
	draftsFolder = "autosave"
	lockFile     = "lock"
	sceneFile    = "scene.json.gz"
	labelFile    = "label.json"
)

// A Label describes autosaved work without loading it.
type Label struct {
	Title string `json:"title"`
	// Path is the file that the work belongs to, if any.
	Path    string `json:"path"`
	Modules int    `json:"modules"`
	// Time is when the work was last written.
	Time time.Time `json:"-"`
}

// A Draft is a folder of autosaved work, locked against other running programs.
type Draft struct {
	Label
	folder string
	lock   *os.File
}

func newDraft(state string) (*Draft, error) {
	parent := filepath.Join(state, draftsFolder)
	if err := os.MkdirAll(parent, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(parent, "")
	if err != nil {
		return nil, err
	}
	held, err := lock(filepath.Join(folder, lockFile))
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(folder))
	}
	return &Draft{folder: folder, lock: held}, nil
}

// Abandoned returns the drafts of programs that are no longer running, the
// latest first. The caller must release, discard or adopt each.
func Abandoned(state string) []*Draft {
	parent := filepath.Join(state, draftsFolder)
	entries, _ := os.ReadDir(parent) // no folder, no drafts
	var drafts []*Draft
	for _, entry := range entries {
		d := &Draft{folder: filepath.Join(parent, entry.Name()), Label: Label{Title: "Untitled"}}
		info, err := os.Stat(d.ScenePath())
		if err != nil {
			continue
		}
		if d.lock, err = lock(filepath.Join(d.folder, lockFile)); err != nil {
			continue
		}
		if data, err := os.ReadFile(filepath.Join(d.folder, labelFile)); err == nil {
			_ = json.Unmarshal(data, &d.Label) // the scene is worth offering without its label
		}
		d.Time = info.ModTime()
		drafts = append(drafts, d)
	}
	slices.SortFunc(drafts, func(a, b *Draft) int { return b.Time.Compare(a.Time) })
	return drafts
}

// ScenePath returns the scene file that holds the work.
func (d *Draft) ScenePath() string { return filepath.Join(d.folder, sceneFile) }

func (d *Draft) write(scene scenes.Scene, label Label) error {
	if err := os.MkdirAll(d.folder, 0o700); err != nil {
		return err
	}
	// The old label must never stand beside another document's scene, or a
	// recovery would be saved over the wrong file.
	if label.Path != d.Path {
		if err := os.RemoveAll(filepath.Join(d.folder, labelFile)); err != nil {
			return err
		}
	}
	if _, err := scenes.Save(d.ScenePath(), scene); err != nil {
		return err
	}
	d.Label = label
	return writeJSON(filepath.Join(d.folder, labelFile), label)
}

// Release leaves the draft to be offered again.
func (d *Draft) Release() error { return d.lock.Close() }

// Discard deletes the draft.
func (d *Draft) Discard() error {
	// The scene goes first, so that nobody finds it once the lock is free.
	return errors.Join(os.RemoveAll(d.ScenePath()), d.Release(), os.RemoveAll(d.folder))
}
