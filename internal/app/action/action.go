// Package action is the one table of what the user can do. It feeds the buttons, the
// shortcuts and the help.
package action

import (
	"slices"

	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/ui"
)

// An Action is something the user can do.
type Action struct {
	ID       ID // zero if only its keys lead to it
	Label    string
	Icon     ui.Icon
	Keys     []string
	Enabled  func() bool // nil for always
	Selected func() bool // for switches
	Run      func()

	Modes []mode.ID // in which it applies; nil for all
	group string    // its heading in the help
}

// Toggle returns an action that flips a switch.
func Toggle(id ID, label string, icon ui.Icon, on *bool, keys ...string) Action {
	return Action{ID: id, Label: label, Icon: icon, Keys: keys, Selected: func() bool { return *on }, Run: func() { *on = !*on }}
}

// A Table lists the actions of a window.
type Table struct {
	ui      *ui.Context
	dialogs *dialog.Stack
	modes   *mode.Switch

	all []Action
}

// NewTable returns an empty table.
func NewTable(widgets *ui.Context, dialogs *dialog.Stack, modes *mode.Switch) *Table {
	return &Table{ui: widgets, dialogs: dialogs, modes: modes}
}

// Add lists actions under a heading of the help. They apply in the given modes, or with none in all.
func (t *Table) Add(group string, actions []Action, modes ...mode.ID) {
	for _, act := range actions {
		act.group, act.Modes = group, modes
		t.all = append(t.all, act)
	}
}

// All returns the actions, in the order of the help.
func (t *Table) All() []Action { return t.all }

// Find returns an action, which must have been added.
func (t *Table) Find(id ID) *Action {
	return &t.all[slices.IndexFunc(t.all, func(act Action) bool { return act.ID == id })]
}

func (t *Table) available(act *Action) bool {
	return (act.Modes == nil || slices.Contains(act.Modes, t.modes.ID())) && (act.Enabled == nil || act.Enabled())
}

// Do runs an action if it is available.
func (t *Table) Do(id ID) {
	if act := t.Find(id); t.available(act) {
		act.Run()
	}
}

// RunShortcuts runs the actions of the keys that no widget took. Where two have
// the same key, the one that belongs to the mode wins.
func (t *Table) RunShortcuts() {
	for _, chord := range slices.Clone(t.ui.Input.Keys) {
		var found *Action
		for i := range t.all {
			act := &t.all[i]
			if slices.Contains(act.Keys, chord) && t.available(act) && (found == nil || act.Modes != nil) {
				found = act
			}
		}
		if chord == "Escape" && t.ui.Typing() {
			t.ui.Focus(nil)
		} else if found != nil && t.dialogs.Len() == 0 && t.ui.TakeKey(chord) {
			found.Run()
		}
	}
}

// ButtonFor describes an action as a button with an icon and a label.
func (t *Table) ButtonFor(id ID) ui.Button {
	act := t.Find(id)
	b := ui.Button{Label: act.Label, Icon: act.Icon, Disabled: !t.available(act), Selected: act.Selected != nil && act.Selected()}
	if len(act.Keys) > 0 {
		b.Tip, b.Key = act.Label, act.Keys[0]
	}
	return b
}

// Button draws an action as a button, with only its icon if r has no room
// for the label.
func (t *Table) Button(r ui.Rect, id ID) { t.StyledButton(r, id, ui.Plain) }

// StyledButton is Button with another look.
func (t *Table) StyledButton(r ui.Rect, id ID, look ui.Look) {
	b := t.ButtonFor(id)
	if b.Look = look; b.Icon != "" && t.ui.ButtonWidth(b) > r.W+ui.Gap {
		b.Label, b.Tip = "", b.Label
	}
	if t.ui.Button(r, b) {
		t.Do(id)
	}
}

// Checkbox draws a switch as a checkbox.
func (t *Table) Checkbox(r ui.Rect, id ID) {
	b := t.ButtonFor(id)
	if t.ui.Checkbox(r, b.Label, &b.Selected) {
		t.Do(id)
	}
	t.ui.Tooltip(r, b.Tip, b.Key)
}

// Menu draws a button that opens a menu of actions.
func (t *Table) Menu(r ui.Rect, opener ui.Button, ids ...ID) {
	items := make([]ui.Button, len(ids))
	for i, id := range ids {
		items[i] = t.ButtonFor(id)
		items[i].Tip = ""
	}
	if i, ok := t.ui.Menu(r, opener, items...); ok {
		t.Do(ids[i])
	}
}

// IconButton draws an action as its icon alone.
func (t *Table) IconButton(r ui.Rect, id ID, tip string) {
	b := t.ButtonFor(id)
	if b.Label, b.Tip = "", tip; t.ui.Button(r, b) {
		t.Do(id)
	}
}

// BarButton cuts room for an action's button off a bar, and draws it.
func (t *Table) BarButton(cut func(float64) ui.Rect, id ID, labelled bool) {
	b := t.ButtonFor(id)
	if !labelled {
		b.Label = ""
	}
	t.StyledButton(cut(t.ui.ButtonWidth(b)), id, ui.Flat)
	cut(2)
}
