//go:build !js

package app

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2/exp/textinput"

	"cubeflow/internal/ui"
)

// inputMethod lets the system's input method (IME) write into the field that has the keyboard.
type inputMethod struct {
	composer             textinput.Composer
	composing, committed string
}

// read puts what the input method has composed and committed into in. It reports
// whether the frame's keys went to a composition, and so mean nothing else.
func (m *inputMethod) read(in *ui.Input, caret image.Rectangle) (tookKeys bool) {
	if caret.Empty() {
		m.composer.Cancel()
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
	return handled && (wasComposing || m.composing != "")
}
