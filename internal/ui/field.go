package ui

import (
	"image"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Field is the state of a text field. The zero value is an empty one.
type Field struct {
	Placeholder string
	Wrapped     bool // fold long text into lines rather than scrolling sideways

	text          string
	caret, anchor int // byte offsets; the selection lies between them
	shift         Point
	wasFocused    bool
}

// FieldEvent says what happened to a field in a frame.
type FieldEvent struct {
	Changed   bool
	Submitted bool // Enter was pressed
	Left      bool // it lost the keyboard
}

// A Clipboard holds text for other programs too.
type Clipboard interface {
	ReadClipboard() (string, error)
	WriteClipboard(text string) error
}

// Text returns what the field holds.
func (f *Field) Text() string { return f.text }

// SetText replaces the text and puts the caret at its end.
func (f *Field) SetText(text string) { f.text, f.caret, f.anchor = text, len(text), len(text) }

// Select selects the bytes from one offset up to another.
func (f *Field) Select(from, to int) {
	f.anchor, f.caret = min(from, len(f.text)), min(to, len(f.text))
}

// focus tracks the field that has the keyboard.
type focus struct {
	field *Field
	drawn []*Field        // the fields of this frame that can take the keyboard, in order
	fresh bool            // given in this frame, perhaps to a field yet to be drawn
	caret image.Rectangle // in pixels
	tab   int             // how many fields to move on by
}

func (f *focus) endFrame() {
	i := slices.Index(f.drawn, f.field)
	switch {
	case i < 0 && !f.fresh:
		f.field = nil
	case i >= 0 && f.tab != 0:
		f.field = f.drawn[(i+f.tab+len(f.drawn))%len(f.drawn)]
		f.field.Select(0, len(f.field.text))
	}
	f.drawn, f.fresh, f.tab = f.drawn[:0], false, 0
}

// Focus gives f the keyboard; nil takes it from every field.
func (c *Context) Focus(f *Field) { c.focus.field, c.focus.fresh = f, true }

// Focused reports whether f has the keyboard.
func (c *Context) Focused(f *Field) bool { return c.focus.field == f }

// Typing reports whether any field has the keyboard.
func (c *Context) Typing() bool { return c.focus.field != nil }

// Caret returns the pixels of the caret, which are none unless a field has the keyboard.
func (c *Context) Caret() image.Rectangle {
	if !c.Typing() {
		return image.Rectangle{}
	}
	return c.focus.caret
}

// Field draws a text field. It takes the keys that edit text, and Enter; Escape,
// Up and Down are left for the caller.
func (c *Context) Field(r Rect, f *Field) FieldEvent {
	before, response := f.text, c.Interact(r)
	if c.keyLayer == c.layer || c.focus.fresh && c.Focused(f) {
		c.focus.drawn = append(c.focus.drawn, f)
	}
	switch {
	case response.Pressed:
		c.Focus(f)
	case c.Focused(f) && c.Input.Left.Pressed && !c.focus.fresh:
		c.typeInto(f) // what an input method had not yet committed
		c.Focus(nil)
	}
	var event FieldEvent
	if c.Focused(f) && c.keyLayer == c.layer {
		c.editField(f)
		event.Submitted = c.TakeKey("Enter")
	}

	c.Fill(r, Radius, c.Theme.Well)
	border := c.Theme.Border
	if c.Focused(f) {
		border = c.Theme.Accent
	}
	c.Outline(r, Radius, 1, border)
	c.Clip(r.Inset(6, 2), func() { c.fieldText(r.Inset(8, 5), f, response) })

	event.Changed, event.Left = f.text != before, f.wasFocused && !c.Focused(f)
	f.wasFocused = c.Focused(f)
	return event
}

// fieldText draws the text, the selection and the caret, and lets the pointer move them.
func (c *Context) fieldText(r Rect, f *Field, response Response) {
	focused, composed := c.Focused(f), 0
	if focused && c.Input.Composing != "" {
		shown := *f
		shown.replaceSelection(c.Input.Composing)
		f, composed, response = &shown, len(c.Input.Composing), Response{}
	}
	lines, height := []string{f.text}, r.H
	if f.Wrapped {
		height = Style{}.LineHeight()
		if f.text != "" {
			lines = c.Wrap(f.text, r.W, Style{})
		}
	}
	if f.text == "" {
		c.Text(Rect{r.X, r.Y, r.W, height}, f.Placeholder, Style{Color: Fade(c.Theme.Muted, 0.7)})
	}
	c.noteLabel(f.text, r)
	if response.Held {
		at := c.Input.Pointer.Sub(Point{r.X - f.shift.X, r.Y - f.shift.Y})
		row := max(0, min(int(at.Y/height), len(lines)-1))
		f.caret = len(strings.Join(lines[:row], "")) + c.fitting(lines[row], at.X+3, Style{})
		if response.Pressed && !c.Input.Shift {
			f.anchor = f.caret
		}
		if response.DoubleClicked {
			f.Select(0, len(f.text))
		}
	}
	start := 0
	for i, line := range lines {
		row := Rect{r.X - f.shift.X, r.Y - f.shift.Y + float64(i)*height, r.W, height}
		xOf := func(offset int) float64 { return c.TextWidth(line[:max(0, min(offset-start, len(line)))], Style{}) }
		if focused {
			from, to := xOf(min(f.caret, f.anchor)), xOf(max(f.caret, f.anchor))
			c.Fill(Rect{row.X + from, row.Y, to - from, height}, 2, Fade(c.Theme.Accent, 0.35))
			from, to = xOf(f.caret-composed), xOf(f.caret)
			c.Fill(Rect{row.X + from, row.Bottom() - 1, to - from, 1}, 0, c.Theme.Text)
			if f.caret >= start && (f.caret < start+len(line) || i == len(lines)-1) {
				caret := Point{xOf(f.caret), float64(i) * height}
				c.Fill(Rect{row.X + caret.X, row.Y + 1, 1.2, height - 2}, 0, c.Theme.Text)
				c.focus.caret = c.Pixels(Rect{row.X + caret.X, row.Y, 2, height})
				f.shift.X = max(0, min(max(f.shift.X, caret.X-r.W), caret.X, xOf(len(f.text))-r.W))
				f.shift.Y = min(max(f.shift.Y, caret.Y+height-r.H), caret.Y)
			}
		}
		c.line(row, line, Style{})
		start += len(line)
	}
}

// editField applies the frame's typing, and removes the keys that it used.
func (c *Context) editField(f *Field) {
	c.Input.Keys = slices.DeleteFunc(c.Input.Keys, func(chord string) bool { return c.fieldKey(f, chord) })
	c.typeInto(f)
}

func (c *Context) typeInto(f *Field) {
	if typed := strings.Map(dropControl, c.Input.Text); typed != "" {
		f.replaceSelection(typed)
	}
	c.Input.Text = ""
}

func dropControl(r rune) rune {
	if unicode.IsControl(r) {
		return -1
	}
	return r
}

func (c *Context) fieldKey(f *Field, chord string) (used bool) {
	key := strings.Replace(chord, "Shift+", "", 1)
	extend := key != chord
	if to, ok := f.destination(key); ok {
		if f.caret = to; !extend {
			f.anchor = to
		}
		return true
	}
	switch key {
	case "Backspace", "Delete", "Ctrl+Backspace", "Alt+Backspace":
		if f.caret == f.anchor {
			f.caret, _ = f.destination(strings.NewReplacer("Backspace", "Left", "Delete", "Right").Replace(key))
		}
		f.replaceSelection("")
	case "Ctrl+A":
		f.Select(0, len(f.text))
	case "Ctrl+C", "Ctrl+X":
		c.copy(f.text[min(f.caret, f.anchor):max(f.caret, f.anchor)])
		if key == "Ctrl+X" {
			f.replaceSelection("")
		}
	case "Ctrl+V":
		f.replaceSelection(c.paste())
	case "Tab":
		if c.focus.tab = 1; extend {
			c.focus.tab = -1
		}
	default:
		// A letter is text here, never a shortcut.
		return key == "Space" || utf8.RuneCountInString(key) == 1
	}
	return true
}

func (c *Context) copy(text string) {
	if text == "" {
		return
	}
	if c.copied = text; c.Clipboard != nil {
		_ = c.Clipboard.WriteClipboard(text) // paste makes up for a failure
	}
}

// paste returns the clipboard as one line of bounded length.
func (c *Context) paste() string {
	const longest = 10_000 // bytes
	text := c.copied
	if c.Clipboard != nil {
		if shared, err := c.Clipboard.ReadClipboard(); err == nil {
			text = shared
		}
	}
	text = strings.TrimRight(text[:min(len(text), longest)], "\r\n")
	text = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ").Replace(text)
	return strings.Map(dropControl, strings.ToValidUTF8(text, ""))
}

// destination returns where a key would move the caret.
func (f *Field) destination(key string) (offset int, ok bool) {
	const separators = ` /\`
	switch key {
	case "Left":
		_, size := utf8.DecodeLastRuneInString(f.text[:f.caret])
		return f.caret - size, true
	case "Right":
		return nextRune(f.text, f.caret), true
	case "Ctrl+Left", "Alt+Left":
		return strings.LastIndexAny(strings.TrimRight(f.text[:f.caret], separators), separators) + 1, true
	case "Ctrl+Right", "Alt+Right":
		rest := strings.TrimLeft(f.text[f.caret:], separators)
		return len(f.text) - len(rest) + strings.IndexAny(rest+" ", separators), true
	case "Home":
		return 0, true
	case "End":
		return len(f.text), true
	}
	return 0, false
}

func (f *Field) replaceSelection(text string) {
	from, to := min(f.caret, f.anchor), max(f.caret, f.anchor)
	f.text = f.text[:from] + text + f.text[to:]
	f.Select(from+len(text), from+len(text))
}

func nextRune(text string, offset int) int {
	_, size := utf8.DecodeRuneInString(text[offset:])
	return offset + size
}
