package app

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"

	"cubeflow/assets"
	"cubeflow/internal/base/atomicfile"
	"cubeflow/internal/edit/files"
	"cubeflow/internal/ui"
)

// preferences are the choices of look that last from one run to the next.
type preferences struct {
	Theme         string `json:"theme"`
	Magnification int    `json:"magnification"`
}

func preferencesPath() (string, error) {
	folder, err := files.StateFolder()
	return filepath.Join(folder, "window.json"), err
}

// loadPreferences applies what was saved. A missing or damaged file leaves the defaults.
func (a *App) loadPreferences() {
	path, err := preferencesPath()
	if err != nil {
		return
	}
	var saved preferences
	if data, err := os.ReadFile(path); err == nil && json.Unmarshal(data, &saved) == nil {
		a.setTheme(saved.Theme)
		a.layout.magnify(saved.Magnification)
	}
}

func (a *App) savePreferences() {
	path, err := preferencesPath()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err == nil {
		err = atomicfile.Write(path, func(w io.Writer) error {
			return json.NewEncoder(w).Encode(preferences{a.view.Theme.Name, a.layout.magnification})
		})
	}
	if err != nil {
		a.say("This choice will not be remembered: " + err.Error())
	}
}

// setTheme changes to the theme of that name, if there is one.
func (a *App) setTheme(name string) {
	if theme, ok := assets.ThemeNamed(name); ok {
		a.view.Theme, a.ui.Theme = theme, ui.ThemeFor(theme)
	}
}

func (a *App) switchTheme() {
	if dark := assets.Dark(); a.view.Theme == dark {
		a.setTheme(assets.Light().Name)
	} else {
		a.setTheme(dark.Name)
	}
	a.savePreferences()
}

func (a *App) magnify(by int) {
	a.layout.magnify(by)
	a.savePreferences()
}
