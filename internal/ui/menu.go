package ui

import "slices"

// menu is the one pop-up menu. It is drawn at the end of the frame, over everything,
// and its owner (known by its rectangle) collects the answer in the next frame.
type menu struct {
	open      bool
	owner     Rect
	ownerSeen bool
	items     []Button
	cursor    int
	picked    bool
	scroll    Scroll
}

// Dropdown shows the chosen option, opens a menu of them all, and reports a change.
func (c *Context) Dropdown(r Rect, chosen *int, options ...Button) bool {
	before, known := *chosen, *chosen >= 0 && *chosen < len(options)
	if options = slices.Clone(options); known {
		options[before].Selected = true
	}
	if picked, ok := c.Menu(r, Button{}, options...); ok {
		*chosen, known = picked, true
	}
	inner := r.Inset(10, 0)
	c.Icon(inner.CutRight(12), IconDown, 14, c.Theme.Muted)
	if known {
		c.Text(inner, options[*chosen].Label, Style{})
	}
	return *chosen != before
}

// Menu draws a button that opens a menu, and returns the index of the item picked.
func (c *Context) Menu(owner Rect, b Button, items ...Button) (int, bool) {
	m := &c.menu
	if c.Button(owner, b) {
		*m = menu{open: true, owner: owner, cursor: slices.IndexFunc(items, func(b Button) bool { return b.Selected })}
	}
	if m.owner != owner {
		return 0, false
	}
	m.items, m.ownerSeen = items, true
	picked := m.picked && m.cursor < len(items)
	m.picked = false
	return m.cursor, picked
}

func (c *Context) drawMenu() {
	m := &c.menu
	m.open = m.open && m.ownerSeen
	m.ownerSeen = false
	if !m.open {
		return
	}
	const margin = 4
	area := Rect{m.owner.X, m.owner.Bottom() + margin, m.owner.W, RowHeight*float64(len(m.items)) + 2*margin}
	for _, item := range m.items {
		area.W = max(area.W, c.rowWidth(item)+2*margin)
	}
	area.H = min(area.H, c.bounds.H-2*margin)
	if area.Bottom() > c.bounds.H {
		area.Y = m.owner.Y - margin - area.H
	}
	area = area.keptInside(c.bounds.Inset(margin, margin))

	c.inLayer(layer{name: "menu", modal: true}, func() {
		c.Card(area, Radius+2)
		c.menuKeys()
		c.List(area.Inset(margin, margin), &m.scroll, len(m.items), RowHeight, func(i int, row Rect) {
			if i == m.cursor {
				c.Outline(row, Radius, 1, Fade(c.Theme.Accent, 0.6))
			}
			if c.Row(row, m.items[i]).Clicked {
				m.cursor, m.picked, m.open = i, true, false
			}
		})
		if c.Interact(c.bounds).Pressed && !area.Contains(c.Input.Pointer) {
			m.open = false
		}
	})
}

func (c *Context) menuKeys() {
	m := &c.menu
	switch {
	case c.TakeKey("Escape"):
		m.open = false
	case c.TakeKey("Down"):
		m.cursor = min(m.cursor+1, len(m.items)-1)
		m.scroll.Reveal(m.cursor)
	case c.TakeKey("Up"):
		m.cursor = max(m.cursor-1, 0)
		m.scroll.Reveal(m.cursor)
	case c.TakeKey("Enter") && m.cursor >= 0 && m.cursor < len(m.items) && !m.items[m.cursor].Disabled:
		m.picked, m.open = true, false
	}
}
