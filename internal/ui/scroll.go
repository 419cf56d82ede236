package ui

// wheelStride is how far one notch of the wheel scrolls, in points.
const wheelStride = 48.0

// Scroll is the position of a list or a column. The zero value is at the top.
type Scroll struct {
	offset  float64
	content float64 // a column's height in the previous frame
	reveal  int     // a list row to bring into view, plus one
	grip    float64 // where on the thumb the drag began
}

// Reveal asks a List to bring a row into view.
func (s *Scroll) Reveal(row int) { s.reveal = row + 1 }

// ScrollByKeys lets the arrow and page keys move s, whose view has the given height.
func (c *Context) ScrollByKeys(s *Scroll, height float64) {
	for key, stride := range map[string]float64{"Up": -wheelStride, "Down": wheelStride, "PageUp": -height, "PageDown": height} {
		if c.TakeKey(key) {
			s.offset += stride
		}
	}
}

// scrollbarWidth is the strip at the right in which the bar can be grabbed.
const scrollbarWidth = 10.0

// scroll applies the wheel and the bar to s, and draws the bar.
func (c *Context) scroll(r Rect, s *Scroll, content float64) {
	slack := content - r.H
	if slack <= 0.5 {
		s.offset = 0
		return
	}
	if c.Interact(r).Hovered {
		s.offset -= c.Input.Wheel.Y * wheelStride
		c.Input.Wheel = Point{}
	}
	track := r.CutRight(scrollbarWidth).Inset(0, 2)
	length := min(max(24, track.H*r.H/content), track.H-1)
	thumbAt := func() Rect {
		return Rect{track.X + 3, track.Y + (track.H-length)*s.offset/slack, 4, length}
	}
	response := c.Interact(track)
	if response.Pressed {
		if s.grip = c.Input.Pointer.Y - thumbAt().Y; s.grip < 0 || s.grip > length {
			s.grip = length / 2
		}
	}
	if response.Held {
		s.offset = (c.Input.Pointer.Y - s.grip - track.Y) / (track.H - length) * slack
	}
	s.offset = max(0, min(s.offset, slack))
	opacity := 0.4
	if response.Hovered || response.Held {
		opacity = 0.8
	}
	c.Fill(thumbAt(), 2, Fade(c.Theme.Muted, opacity))
}

// List calls row for those of count rows that are in view, so its cost does not
// depend on count.
func (c *Context) List(r Rect, s *Scroll, count int, height float64, row func(i int, r Rect)) {
	if s.reveal > 0 {
		bottom := float64(s.reveal) * height
		s.offset, s.reveal = min(max(s.offset, bottom-r.H), bottom-height), 0
	}
	content := float64(count) * height
	c.scroll(r, s, content)
	if content > r.H+0.5 {
		r.W -= scrollbarWidth
	}
	c.Clip(r, func() {
		for i := int(s.offset / height); i < count && float64(i)*height < s.offset+r.H; i++ {
			row(i, Rect{r.X, r.Y + float64(i)*height - s.offset, r.W, height})
		}
	})
}

// Row draws a line of a list or a menu: b's icon and label at the left, its Key at the right.
func (c *Context) Row(r Rect, b Button) Response {
	var response Response
	if !b.Disabled {
		response = c.Interact(r)
	}
	b.Look = Flat
	face, ink := c.buttonColors(b, response)
	c.Fill(r, Radius, face)
	inner := r.Inset(9, 0)
	if b.Icon != "" {
		c.Icon(inner.CutLeft(iconSize), b.Icon, iconSize, Fade(ink, 0.8))
		inner.CutLeft(8)
	}
	if b.Key != "" {
		detail := c.Small()
		detail.Align = Right
		c.Text(inner.CutRight(c.TextWidth(KeyLabel(b.Key), detail)+8), KeyLabel(b.Key), detail)
	}
	c.Text(inner, b.Label, Style{Color: ink})
	c.Tooltip(r, b.Tip, "")
	return response
}

func (c *Context) rowWidth(b Button) float64 {
	b.Look = Flat
	width := c.buttonContentWidth(b) + 24
	if b.Key != "" {
		width += c.TextWidth(KeyLabel(b.Key), c.Small()) + 24
	}
	return width
}
