package ui

import (
	"errors"
	"testing"
)

type fakeClipboard struct {
	text string
	err  error
}

func (c *fakeClipboard) ReadClipboard() (string, error) { return c.text, c.err }

func (c *fakeClipboard) WriteClipboard(text string) error {
	if c.err == nil {
		c.text = text
	}
	return c.err
}

func focusedField(t *testing.T, text string) (*harness, *Field) {
	h, f := newHarness(t), new(Field)
	h.draw = func() { h.Field(Rect{10, 10, 200, 28}, f) }
	f.SetText(text)
	h.Focus(f)
	h.rest(1)
	return h, f
}

func TestFieldsUseTheSystemsClipboardWhereItWorks(t *testing.T) {
	h, f := focusedField(t, "mine")
	system := new(fakeClipboard)
	h.Clipboard = system
	if h.keys("Ctrl+A", "Ctrl+X", "Ctrl+C"); system.text != "mine" {
		t.Errorf("the clipboard holds %q", system.text)
	}
	system.text = "∀x\r\n∈\x00\xff ℤ\n"
	if h.keys("Ctrl+V"); f.Text() != "∀x ∈ ℤ" {
		t.Errorf("pasted %q", f.Text())
	}
	system.err = errors.New("no clipboard")
	if h.keys("Ctrl+A", "Ctrl+V"); f.Text() != "mine" {
		t.Errorf("pasted %q without a clipboard", f.Text())
	}
}

func TestACompositionShowsButCountsOnlyOnceCommitted(t *testing.T) {
	h, f := focusedField(t, "a")
	before := h.Caret()
	h.frame(Input{Composing: "ni"})
	if _, shown := h.Find("ani"); !shown || f.Text() != "a" || h.Caret().Min.X <= before.Min.X {
		t.Errorf("the field holds %q and shows %q, with the caret at %v", f.Text(), h.Labels(), h.Caret())
	}
	h.at = Point{300, 200}
	h.frame(Input{Text: "你", Left: MouseButton{Pressed: true}})
	if f.Text() != "a你" || !h.Caret().Empty() {
		t.Errorf("after a click elsewhere the field holds %q, with the caret at %v", f.Text(), h.Caret())
	}
}
