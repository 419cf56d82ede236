package ui

import "math"

const iconSize = 16.0

// Look is how strongly a button asks for attention.
type Look uint8

// The looks.
const (
	Plain   Look = iota
	Flat         // no background until hovered: toolbars
	Primary      // the one thing a panel or a dialog is for
	Danger       // destroys something
)

// Button describes a button. It may have a label, an icon or both.
type Button struct {
	Label    string
	Icon     Icon
	Tip      string
	Key      string // the shortcut, shown in the tooltip
	Look     Look
	Selected bool
	Disabled bool
}

// ButtonWidth returns the width that b would like.
func (c *Context) ButtonWidth(b Button) float64 {
	if b.Label == "" {
		return RowHeight + 2
	}
	return math.Ceil(c.buttonContentWidth(b)) + 20
}

func (c *Context) buttonContentWidth(b Button) float64 {
	width := c.TextWidth(b.Label, Style{Bold: b.Look >= Primary})
	if b.Icon != "" {
		width += iconSize + Gap
	}
	return width
}

// Button draws b and reports whether it was clicked.
func (c *Context) Button(r Rect, b Button) bool {
	var response Response
	if !b.Disabled {
		response = c.Interact(r)
	}
	face, ink := c.buttonColors(b, response)
	c.Fill(r, Radius, face)
	if b.Label == "" {
		c.Icon(r, b.Icon, iconSize+1, ink)
		c.noteLabel(b.Tip, r)
	} else {
		content := r.Centered(min(c.buttonContentWidth(b), r.W-Gap), r.H)
		if b.Icon != "" {
			c.Icon(content.CutLeft(iconSize), b.Icon, iconSize, ink)
			content.CutLeft(Gap)
		}
		c.Text(content, b.Label, Style{Color: ink, Bold: b.Look >= Primary})
	}
	c.Tooltip(r, b.Tip, b.Key)
	return response.Clicked
}

func (c *Context) buttonColors(b Button, response Response) (face, ink Color) {
	t := c.Theme
	face, ink = t.Control, t.Text
	switch {
	case b.Disabled && b.Look == Flat:
		return Color{}, Fade(t.Muted, 0.5)
	case b.Disabled:
		return Fade(face, 0.5), Fade(t.Muted, 0.6)
	case b.Look == Primary:
		face, ink = t.Accent, t.OnAccent
	case b.Look == Danger:
		face, ink = t.Danger, t.OnAccent
	case b.Selected:
		face, ink = Mix(t.Panel, t.Accent, 0.2), t.Accent
	case b.Look == Flat && !response.Hovered:
		face = Color{}
	}
	if response.Hovered {
		face = Mix(face, t.Text, 0.07)
		if response.Held {
			face = Mix(face, t.Text, 0.1)
		}
	}
	return face, ink
}

// Segmented draws a row of options of which one is chosen, and reports a change.
func (c *Context) Segmented(r Rect, chosen *int, options ...Button) bool {
	c.Fill(r, Radius+1, c.Theme.Well)
	r = r.Inset(2, 2)
	spare := r.W
	for _, option := range options {
		spare -= c.ButtonWidth(option)
	}
	before := *chosen
	for i, option := range options {
		cell := r.CutLeft(c.ButtonWidth(option) + spare/float64(len(options)))
		option.Look, option.Selected = Flat, i == before
		if c.Button(cell, option) {
			*chosen = i
		}
	}
	return *chosen != before
}

// Options turns labels into the options of Segmented, Dropdown or Menu.
func Options(labels ...string) []Button {
	options := make([]Button, len(labels))
	for i, label := range labels {
		options[i].Label = label
	}
	return options
}

// Checkbox draws a labelled box, and reports whether a click changed *on.
func (c *Context) Checkbox(r Rect, label string, on *bool) bool {
	response := c.Interact(r)
	if response.Clicked {
		*on = !*on
	}
	box := r.CutLeft(16).Centered(16, 16)
	r.CutLeft(8)
	if *on {
		c.Fill(box, 4, c.Theme.Accent)
		c.Icon(box, IconCheck, 14, c.Theme.OnAccent)
	} else {
		border := Fade(c.Theme.Muted, 0.55)
		if response.Hovered {
			border = c.Theme.Accent
		}
		c.Fill(box, 4, c.Theme.Well)
		c.Outline(box, 4, 1, border)
	}
	c.Text(r, label, Style{})
	return response.Clicked
}
