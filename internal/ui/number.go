package ui

import (
	"strconv"
	"strings"
)

// Number is the state of a field for a whole number.
type Number struct {
	Field
	shown int
	set   bool
}

// Number lets *value be typed, or stepped between low and high. What is typed
// may lie outside them, and anything but a number counts as zero.
func (c *Context) Number(r Rect, n *Number, value *int, low, high int) (submitted bool) {
	if c.Button(r.CutRight(r.H), Button{Icon: IconPlus}) {
		*value = max(low, min(*value+1, high))
	}
	r.CutRight(4)
	if c.Button(r.CutRight(r.H), Button{Icon: IconMinus}) {
		*value = max(low, min(*value-1, high))
	}
	r.CutRight(4)
	if !n.set || n.shown != *value {
		n.SetText(strconv.Itoa(*value))
	}
	focused := c.Focused(&n.Field)
	event := c.Field(r, &n.Field)
	if !focused && c.Focused(&n.Field) {
		n.Select(0, len(n.Text()))
	}
	if event.Changed {
		*value, _ = strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(n.Text()))
	}
	n.shown, n.set = *value, true
	return event.Submitted
}
