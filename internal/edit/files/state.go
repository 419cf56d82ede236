// Package files keeps the user's work safe and within reach: autosave and
// recovery, recent files, and the folder listings of the file browser.
package files

import (
	"os"
	"path/filepath"
	"runtime"
)

// StateFolder returns where the program keeps what it remembers between runs.
// The folder may not exist yet.
func StateFolder() (string, error) {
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
