package desktop

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/internal/playlist"
)

func (*desktop) LoadTalk(path string) ([]playlist.Entry, error) {
	// A pipe can be read only once, and that is for its scene. A file in OneDrive counts as irregular.
	if info, err := os.Stat(path); err != nil || info.Mode().Type()&^fs.ModeIrregular != 0 {
		return nil, playlist.ErrNotATalk
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, playlist.ErrNotATalk
	}
	defer file.Close()
	return playlist.Read(file, filepath.Dir(path))
}

func (*desktop) SaveTalk(path string, entries []playlist.Entry) error {
	entries = slices.Clone(entries)
	for i, e := range entries {
		if whole, err := filepath.Abs(e.Path); err == nil && e.Path != "" {
			entries[i].Path = whole
		}
	}
	return atomicfile.Write(path, func(w io.Writer) error { return playlist.Write(w, entries, filepath.Dir(path)) })
}
