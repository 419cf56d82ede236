package app

import (
	"strconv"

	"cubeflow/assets"
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/planning"
	"cubeflow/internal/ui"
)

func (a *App) windowActions() []action.Action {
	var actions []action.Action
	for m := range mode.Count {
		actions = append(actions, action.Action{
			ID: action.Mode.Nth(int(m)), Label: m.String(), Keys: []string{strconv.Itoa(int(m) + 1)}, Run: func() { a.modes.Set(m) },
		})
	}
	return append(actions, []action.Action{
		{ID: action.Plan, Label: "Plan", Icon: planning.Icon, Keys: []string{"Enter"}, Enabled: a.planning.CanPlan, Run: func() { a.planning.StartPlan(0) }},
		{ID: action.Optimize, Label: "Optimise", Keys: []string{"Shift+Enter"}, Enabled: a.planning.CanOptimize, Run: a.planning.StartOptimize},
		{ID: action.Export, Label: "Export", Icon: ui.IconExport, Keys: []string{"Ctrl+E"}, Run: a.exporter.Show},
		{ID: action.Gallery, Label: "Demos", Icon: ui.IconGallery, Keys: []string{"D"}, Run: a.gallery.Show},
		{ID: action.Theme, Label: "Dark or light", Icon: ui.IconContrast, Keys: []string{"T"}, Run: a.switchTheme},
		{ID: action.Sidebar, Label: "Side panel", Icon: ui.IconSidebar, Keys: []string{"Tab"}, Run: a.toggleSidebar},
		{Label: "Larger text", Keys: []string{"Ctrl+=", "Ctrl++"}, Run: func() { a.magnify(1) }},
		{Label: "Smaller text", Keys: []string{"Ctrl+-"}, Run: func() { a.magnify(-1) }},
		{ID: action.Escape, Label: "Cancel, dismiss, leave", Keys: []string{"Escape"}, Run: a.escape},
		{ID: action.Help, Label: "Help", Icon: ui.IconHelp, Keys: []string{"?", "F1"}, Run: a.actions.ShowHelp},
		{ID: action.Quit, Label: "Quit", Keys: []string{"Ctrl+Q"}, Run: a.requestQuit},
	}...)
}

// escape backs out of one thing, the most intrusive first.
func (a *App) escape() {
	switch {
	case a.modes.Presenting:
		a.talk.TogglePresenting()
	case a.messages.Dismiss():
	case a.planning.Job.Running():
		a.messages.Say(a.planning.Job.Abort())
	default:
		a.derived.Picked = derived.NoModule
	}
}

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
