package ui

import (
	"strconv"
	"strings"
)

// Number lets *value be typed in f, or stepped between low and high. What is typed
// may lie outside them, and anything but a number counts as zero.
func (c *Context) Number(r Rect, f *Field, value *int, low, high int) (submitted bool) {
	before, focused := *value, c.Focused(f)
	for _, step := range []struct {
		icon Icon
		by   int
	}{{IconPlus, 1}, {IconMinus, -1}} {
		if c.Button(r.CutRight(r.H), Button{Icon: step.icon}) {
			*value = max(low, min(*value+step.by, high))
		}
		r.CutRight(4)
	}
	if !focused || *value != before {
		f.SetText(strconv.Itoa(*value))
	}
	event := c.Field(r, f)
	if !focused && c.Focused(f) {
		f.Select(0, len(f.Text()))
	}
	if event.Changed {
		*value, _ = strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(f.Text()))
	}
	return event.Submitted
}
