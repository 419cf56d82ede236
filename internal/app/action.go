package app

import (
	"slices"

	"cubeflow/internal/ui"
)

// An action is something the user can do. The one table of them feeds the buttons,
// the shortcuts and the help overlay.
type action struct {
	id       string
	label    string
	group    string // its heading in the help
	icon     ui.Icon
	keys     []string
	modes    []modeID    // in which it applies; nil for all
	enabled  func() bool // nil for always
	selected func() bool // for switches
	run      func()
}

func (a *App) addActions(actions ...action) { a.actions = append(a.actions, actions...) }

func (act *action) appliesIn(m modeID) bool { return act.modes == nil || slices.Contains(act.modes, m) }

func (a *App) available(act *action) bool {
	return act.appliesIn(a.mode) && (act.enabled == nil || act.enabled())
}

// action returns the action with an id, or nil.
func (a *App) action(id string) *action {
	var found *action
	for i := range a.actions {
		if act := &a.actions[i]; act.id == id && (found == nil || act.appliesIn(a.mode)) {
			found = act
		}
	}
	return found
}

// do runs an action if it is available.
func (a *App) do(id string) {
	if act := a.action(id); act != nil && a.available(act) {
		act.run()
	}
}

// runShortcuts runs the actions of the keys that no widget took. Where two have
// the same key, the one that belongs to the mode wins.
func (a *App) runShortcuts() {
	for _, chord := range slices.Clone(a.ui.Input.Keys) {
		var found *action
		for i := range a.actions {
			act := &a.actions[i]
			if slices.Contains(act.keys, chord) && a.available(act) && (found == nil || act.modes != nil) {
				found = act
			}
		}
		if chord == "Escape" && a.ui.Typing() {
			a.ui.Focus(nil)
		} else if found != nil && len(a.dialogs) == 0 && a.ui.TakeKey(chord) {
			found.run()
		}
	}
}

// buttonFor describes an action as a button with an icon and a label.
func (a *App) buttonFor(id string) ui.Button {
	act := a.action(id)
	if act == nil {
		return ui.Button{Label: id, Disabled: true}
	}
	b := ui.Button{Label: act.label, Icon: act.icon, Disabled: !a.available(act), Selected: act.selected != nil && act.selected()}
	if len(act.keys) > 0 {
		b.Tip, b.Key = act.label, act.keys[0]
	}
	return b
}

// actionButton draws an action as a button, with only its icon if r has no room
// for the label.
func (a *App) actionButton(r ui.Rect, id string) { a.styledButton(r, id, ui.Plain) }

func (a *App) styledButton(r ui.Rect, id string, look ui.Look) {
	b := a.buttonFor(id)
	if b.Look = look; b.Icon != "" && a.ui.ButtonWidth(b) > r.W+ui.Gap {
		b.Label, b.Tip = "", b.Label
	}
	if a.ui.Button(r, b) {
		a.do(id)
	}
}

// actionCheckbox draws a switch as a checkbox.
func (a *App) actionCheckbox(r ui.Rect, id string) {
	b := a.buttonFor(id)
	if a.ui.Checkbox(r, b.Label, &b.Selected) {
		a.do(id)
	}
	a.ui.Tooltip(r, b.Tip, b.Key)
}

// actionMenu draws a button that opens a menu of actions.
func (a *App) actionMenu(r ui.Rect, opener ui.Button, ids ...string) {
	items := make([]ui.Button, len(ids))
	for i, id := range ids {
		items[i] = a.buttonFor(id)
		items[i].Tip = ""
	}
	if i, ok := a.ui.Menu(r, opener, items...); ok {
		a.do(ids[i])
	}
}
