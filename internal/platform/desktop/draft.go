package desktop

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"cubeflow/internal/platform"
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

// A draft is a folder of autosaved work, locked against other running programs.
type draft struct {
	label  platform.Label
	folder string
	lock   *flock.Flock
}

// lock takes a draft's folder for this process alone. The system lets go of it
// when the process ends, however it ends.
func lock(folder string) (*flock.Flock, error) {
	held := flock.New(filepath.Join(folder, lockFile), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	locked, err := held.TryLock()
	switch unopened := new(fs.PathError); {
	case errors.As(err, &unopened):
		return nil, err
	case !locked && err == nil:
		return nil, errors.New("another program holds " + held.Path())
	}
	// Any other error is from a file system without locks, where saving without one is the lesser evil.
	return held, nil
}

func (d *desktop) NewDraft() (platform.Draft, error) {
	if d.noState != nil {
		return nil, d.noState
	}
	parent := filepath.Join(d.state, draftsFolder)
	if err := os.MkdirAll(parent, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(parent, "")
	if err != nil {
		return nil, err
	}
	held, err := lock(folder)
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(folder))
	}
	return &draft{folder: folder, lock: held}, nil
}

func (d *desktop) Abandoned() (drafts []platform.Draft) {
	if d.noState != nil {
		return nil
	}
	parent := filepath.Join(d.state, draftsFolder)
	entries, _ := os.ReadDir(parent) // no folder, no drafts
	for _, entry := range entries {
		found := &draft{folder: filepath.Join(parent, entry.Name()), label: platform.Label{Title: "Untitled"}}
		info, err := os.Stat(found.scenePath())
		if err != nil {
			continue
		}
		if found.lock, err = lock(found.folder); err != nil {
			continue
		}
		readJSON(filepath.Join(found.folder, labelFile), &found.label) // the scene is worth offering without its label
		found.label.Time = info.ModTime()
		drafts = append(drafts, found)
	}
	slices.SortFunc(drafts, func(a, b platform.Draft) int { return b.Label().Time.Compare(a.Label().Time) })
	return drafts
}

func (d *draft) scenePath() string { return filepath.Join(d.folder, sceneFile) }

func (d *draft) Label() platform.Label { return d.label }

func (d *draft) Load() (scenes.File, error) { return scenes.Load(d.scenePath()) }

func (d *draft) Write(scene scenes.Scene, label platform.Label) error {
	if err := os.MkdirAll(d.folder, 0o700); err != nil {
		return err
	}
	// The old label must never stand beside another document's scene, or a
	// recovery would be saved over the wrong file.
	if label.Path != d.label.Path {
		if err := os.RemoveAll(filepath.Join(d.folder, labelFile)); err != nil {
			return err
		}
	}
	if _, err := scenes.Save(d.scenePath(), scene); err != nil {
		return err
	}
	d.label = label
	return writeJSON(filepath.Join(d.folder, labelFile), label)
}

func (d *draft) Release() error { return d.lock.Close() }

func (d *draft) Discard() error {
	// The scene goes first, so that nobody finds it once the lock is free.
	return errors.Join(os.RemoveAll(d.scenePath()), d.Release(), os.RemoveAll(d.folder))
}
