//go:build !js

package app

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2/exp/textinput"

	"cubeflow/internal/ui"
)

// inputMethod lets the system's input method (IME) write into the field that has the keyboard.
type inputMethod struct {
	composer             textinput.Composer
	composing, committed string

	inUse     bool // something has been composed in this field
	held      []string
	heldUntil time.Time
}

// read puts what the input method has composed and committed into in. It reports
// whether the frame's keys went to a composition, and so mean nothing else.
func (m *inputMethod) read(in *ui.Input, caret image.Rectangle) (tookKeys bool) {
	if caret.Empty() {
		m.composer.Cancel()
		m.inUse = false
		return false
	}
	m.composer.OnNewSession = func() *textinput.SessionOptions { return &textinput.SessionOptions{CaretBounds: caret} }
	m.composer.OnComposition = func(c *textinput.Composition) { m.composing = c.Text() }
	m.composer.OnCommit = func(c *textinput.Commit) { m.committed += c.Text() }
	wasComposing := m.composing != ""
	handled, _ := m.composer.Update() // without an input method, plain typing goes on
	if in.Left.Pressed {              // the click may take the keyboard from the field
		m.composer.Confirm()
	}
	if handled || m.committed != "" {
		in.Text = m.committed // which some systems report as typed characters too
	}
	in.Composing, m.committed = m.composing, ""
	m.inUse = m.inUse || m.composing != ""
	return handled && (wasComposing || m.composing != "")
}

// holdKeys delays the keys that leave a field. Some input methods pass Enter on before
// they commit the last syllable, which would then find no field.
func (m *inputMethod) holdKeys(in *ui.Input) {
	const patience = 200 * time.Millisecond
	if m.inUse && (slices.Contains(in.Keys, "Enter") || slices.Contains(in.Keys, "Tab")) {
		m.held, m.heldUntil, in.Keys = append(m.held, in.Keys...), in.Now.Add(patience), nil
	} else if in.Now.After(m.heldUntil) {
		in.Keys, m.held = append(m.held, in.Keys...), nil
	}
}
