package ui

import (
	"runtime"
	"slices"
	"strings"
	"time"
)

// MouseButton is the state of one button during a frame. A quick click sets
// Pressed and Released in the same frame.
type MouseButton struct{ Down, Pressed, Released bool }

// Input is what the user did since the previous frame.
type Input struct {
	Now                 time.Time
	Pointer             Point
	Left, Right, Middle MouseButton
	Wheel               Point // in notches; Y is positive away from the user
	Shift, Ctrl, Alt    bool  // Ctrl stands for Cmd on macOS

	// Keys lists the chords pressed or auto-repeated, with modifiers in the order
	// Ctrl, Alt, Shift: "F", "Ctrl+Shift+Z", "PageDown", "Left". Punctuation
	// appears as the character typed, "?" or "[", so it works in every layout.
	Keys []string
	// Text is what was typed.
	Text string
	// Composing is the text that an input method is still working on.
	Composing string
}

// Active reports whether the user pressed, held or turned anything.
func (in Input) Active() bool {
	idle := MouseButton{}
	return in.Left != idle || in.Right != idle || in.Middle != idle ||
		in.Wheel != Point{} || len(in.Keys) > 0 || in.Text != "" || in.Composing != ""
}

// TakeKey reports whether the chord was pressed, and hides it from later callers.
// While a menu is open or a dialog covers the caller, it reports false.
func (c *Context) TakeKey(chord string) bool {
	if c.keyLayer != c.layer {
		return false
	}
	i := slices.Index(c.Input.Keys, chord)
	if i >= 0 {
		c.Input.Keys = slices.Delete(c.Input.Keys, i, i+1)
	}
	return i >= 0
}

// KeyLabel spells a chord as this system's keyboards do.
func KeyLabel(chord string) string {
	if runtime.GOOS == "darwin" {
		chord = strings.NewReplacer("Ctrl+", "Cmd+", "Alt+", "Option+").Replace(chord)
	}
	return strings.NewReplacer("PageUp", "Page Up", "PageDown", "Page Down", "Escape", "Esc").Replace(chord)
}

// ZoomPerNotch is the factor by which a notch of the wheel zooms. A pinch is counted in the
// same notches, so that the scene stays under the fingers.
const ZoomPerNotch = 1.15
