package desktop

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"cubeflow/internal/base/atomicfile"
)

const (
	recentSetting = "recent"
	maxRecent     = 12
)

// stateFolder returns where the program keeps what it remembers between runs.
// The folder may not exist yet.
func stateFolder() (string, error) {
	base, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(base):
	case runtime.GOOS == "windows":
		base, err = os.UserCacheDir() // the local, not the roaming, profile
	case runtime.GOOS == "darwin":
		base, err = os.UserConfigDir()
	default:
		base, err = os.UserHomeDir()
		base = filepath.Join(base, ".local", "state")
	}
	if err != nil {
		return "", err
	}
	return filepath.Join(base, "cubeflow"), nil
}

func (d *desktop) ReadSetting(name string, value any) bool {
	return d.noState == nil && readJSON(filepath.Join(d.state, name+".json"), value)
}

func (d *desktop) WriteSetting(name string, value any) error {
	if d.noState != nil {
		return d.noState
	}
	if err := os.MkdirAll(d.state, 0o700); err != nil {
		return err
	}
	return writeJSON(filepath.Join(d.state, name+".json"), value)
}

func (d *desktop) Remember(path string) {
	path, err := filepath.Abs(path)
	if err != nil {
		return
	}
	d.folder = filepath.Dir(path)
	older := d.recentExcept(func(other string) bool { return other == path })
	paths := append([]string{path}, older[:min(len(older), maxRecent-1)]...)
	_ = d.WriteSetting(recentSetting, paths) // a state folder that fails is reported by autosave
}

// recent returns the files last used that still exist, the latest first.
func (d *desktop) recent() []string {
	return d.recentExcept(func(path string) bool { return d.Stat(path).Modified.IsZero() })
}

func (d *desktop) recentExcept(leftOut func(path string) bool) []string {
	var paths []string
	if !d.ReadSetting(recentSetting, &paths) {
		return nil
	}
	return slices.DeleteFunc(paths, leftOut)
}

func readJSON(path string, value any) bool {
	data, err := os.ReadFile(path)
	return err == nil && json.Unmarshal(data, value) == nil
}

func writeJSON(path string, value any) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}
