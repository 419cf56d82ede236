package ui

import "time"

const tooltipDelay = 450 * time.Millisecond

type tooltip struct {
	text, key string
	owner     Rect // asked for in this frame
	waiting   Rect // the owner that the pointer has rested on since
	since     time.Time
}

// Tooltip shows text, and a shortcut if there is one, once the pointer has rested on r.
func (c *Context) Tooltip(r Rect, text, key string) {
	if text != "" && c.Interact(r).Hovered {
		c.tip.text, c.tip.key, c.tip.owner = text, KeyLabel(key), r
	}
}

func (c *Context) drawTooltip() {
	tip := c.tip
	c.tip.text, c.tip.owner = "", Rect{}
	if tip.owner != tip.waiting || c.Input.Active() {
		c.tip.waiting, c.tip.since = tip.owner, c.Input.Now
		return
	}
	if tip.text == "" || c.Input.Now.Sub(tip.since) < tooltipDelay {
		return
	}
	style, keyWidth := Style{Size: 12}, 0.0
	if tip.key != "" {
		keyWidth = c.KeyCapWidth(tip.key) + 8
	}
	width := min(c.TextWidth(tip.text, style)+1, 320)
	area := Rect{W: width + keyWidth + 20, H: c.ParagraphHeight(tip.text, width, style) + 12}
	area.X, area.Y = tip.owner.Center().X-area.W/2, tip.owner.Bottom()+Gap
	if area.Bottom() > c.bounds.H {
		area.Y = tip.owner.Y - Gap - area.H
	}
	area = area.keptInside(c.bounds.Inset(4, 4))
	c.Card(area, Radius)
	inner := area.Inset(10, 6)
	if tip.key != "" {
		c.KeyCap(inner.CutRight(keyWidth-8), tip.key)
		inner.W = width
	}
	c.Paragraph(inner, tip.text, style)
}

// KeyCapWidth returns the width that KeyCap needs.
func (c *Context) KeyCapWidth(label string) float64 { return max(19, c.TextWidth(label, c.Small())+11) }

// KeyCap draws the name of a key in the shape of one.
func (c *Context) KeyCap(r Rect, label string) {
	r = r.Centered(r.W, 19)
	c.Fill(r, 4, c.Theme.Control)
	c.Text(r, label, Style{Size: SmallSize, Align: Center})
}
