package files

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"cubeflow/internal/base/atomicfile"
)

const (
	recentFile = "recent.json"
	maxRecent  = 12
)

// Recent returns the files last used that still exist, the latest first.
func Recent(state string) []string {
	return slices.DeleteFunc(readRecent(state), func(path string) bool {
		_, err := os.Stat(path)
		return err != nil
	})
}

// readRecent takes a missing or damaged list for an empty one.
func readRecent(state string) []string {
	var paths []string
	data, err := os.ReadFile(filepath.Join(state, recentFile))
	if err != nil || json.Unmarshal(data, &paths) != nil {
		return nil
	}
	return paths
}

// Remember puts a file at the head of the recent ones.
func Remember(state, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	older := slices.DeleteFunc(readRecent(state), func(other string) bool { return other == path })
	paths := append([]string{path}, older[:min(len(older), maxRecent-1)]...)
	if err := os.MkdirAll(state, 0o700); err != nil {
		return err
	}
	return writeJSON(filepath.Join(state, recentFile), paths)
}

func writeJSON(path string, value any) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}
