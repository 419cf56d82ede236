package app

import (
	"io/fs"
	"slices"
	"testing"
	"testing/fstest"
	"time"
)

// dropFS is shaped like Ebitengine's file system of a drop.
type dropFS struct{ fstest.MapFS }

type dropEntry struct {
	fs.DirEntry
	folder string
}

func (e dropEntry) AbsPath() string { return e.folder + "/" + e.Name() }

func (d dropFS) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := d.MapFS.ReadDir(name)
	for i := range entries {
		entries[i] = dropEntry{entries[i], name}
	}
	return entries, err
}

func TestADropFromSeveralFoldersListsWhatWasDropped(t *testing.T) {
	file, folder := &fstest.MapFile{ModTime: time.Now()}, &fstest.MapFile{ModTime: time.Now(), Mode: fs.ModeDir}
	got := droppedPaths(dropFS{fstest.MapFS{"a/b/one.json": file, "c/two.json": file, "c/whole": folder, "c/whole/inside.json": file}})
	if want := []string{"a/b/one.json", "c/two.json", "c/whole"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
