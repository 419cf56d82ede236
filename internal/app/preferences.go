package app

import "cubeflow/assets"

// preferences are the choices of look that last from one run to the next.
type preferences struct {
	Theme         string `json:"theme"`
	Magnification int    `json:"magnification"`
}

// loadPreferences applies what was saved. A missing or damaged file leaves the defaults.
func (a *App) loadPreferences() {
	if saved := (preferences{}); a.platform.ReadSetting("window", &saved) {
		a.setTheme(saved.Theme)
		a.layout.magnify(saved.Magnification)
	}
}

func (a *App) savePreferences() {
	if err := a.platform.WriteSetting("window", preferences{a.viewport.View().Theme.Name, a.layout.magnification}); err != nil {
		a.messages.Say("This choice will not be remembered: " + err.Error())
	}
}

// setTheme changes to the theme of that name, if there is one.
func (a *App) setTheme(name string) {
	if theme, ok := assets.ThemeNamed(name); ok {
		a.viewport.SetTheme(theme)
	}
}

func (a *App) switchTheme() {
	if dark := assets.Dark(); a.viewport.View().Theme == dark {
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
