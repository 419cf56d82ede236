package ui

// Dialog dims the window and draws a titled card of at most the given size in its
// middle. While it is up, nothing beneath gets the pointer or the keys. body draws
// the content into the card below the title. Dialog reports whether the user
// dismissed it, with Escape or its close button.
func (c *Context) Dialog(title string, width, height float64, body func(r Rect)) (dismissed bool) {
	c.inLayer(layer{name: "dialog " + title, modal: true}, func() {
		c.Fill(c.bounds, 0, Color{R: 8, G: 10, B: 16, A: 130})
		card := c.bounds.Centered(min(width, c.bounds.W-24), min(height, c.bounds.H-24))
		c.Card(card, 12)
		inner := card.Inset(DialogPadding, 0)
		inner.CutBottom(DialogPadding)
		header := inner.CutTop(dialogHeader)
		closer := header.CutRight(RowHeight).Centered(RowHeight, RowHeight)
		closer.X += Gap
		c.Text(header, title, Style{Size: TitleSize, Bold: true})
		dismissed = c.Button(closer, Button{Icon: IconClose, Look: Flat, Tip: "Close", Key: "Escape"})
		body(inner)
		dismissed = c.TakeKey("Escape") || dismissed
	})
	return dismissed
}

const (
	// DialogPadding lies between a dialog's edge and its body.
	DialogPadding = 20.0
	dialogHeader  = 56.0
	// DialogChrome is the height of a dialog less that of its body.
	DialogChrome = dialogHeader + DialogPadding
)

// ButtonRow lines buttons up at the right of r, and returns the index of the one
// clicked. Enter presses the one that looks Primary.
func (c *Context) ButtonRow(r Rect, buttons ...Button) (clicked int, ok bool) {
	for i := len(buttons) - 1; i >= 0; i-- {
		b := buttons[i]
		if c.Button(r.CutRight(max(80, c.ButtonWidth(b)+8)), b) || b.Look == Primary && !b.Disabled && c.TakeKey("Enter") {
			clicked, ok = i, true
		}
		r.CutRight(8)
	}
	return clicked, ok
}
