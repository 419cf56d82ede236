package input

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// GzipEnding may follow the ending of any format.
const GzipEnding = ".gz"

// BareName returns a file's name in lower case and without [GzipEnding].
func BareName(name string) string { return strings.TrimSuffix(strings.ToLower(name), GzipEnding) }

// WithFile opens a file for use, and puts its name before any error.
func WithFile(path string, use func(Source) error) error {
	file, err := os.Open(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fmt.Errorf("cannot open %s: %w", path, err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("cannot open %s: it is a folder", path)
	}
	if err := use(NewSource(file)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// Existing returns path, or one with the same [BareName], whichever exists; otherwise "".
func Existing(path string) string {
	if _, err := os.Stat(path); err == nil || path == "" {
		return path
	}
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be listed has no match
	if i := slices.IndexFunc(entries, func(e os.DirEntry) bool { return BareName(e.Name()) == BareName(name) }); i >= 0 {
		return folder + entries[i].Name()
	}
	return ""
}

// Beside returns the regular file of a name in the folder of another, or "". A stream has no folder.
func Beside(path, name string) string {
	if path == "" || !filepath.IsLocal(name) {
		return ""
	}
	found := Existing(filepath.Join(filepath.Dir(path), name))
	if info, err := os.Stat(found); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return found
}
