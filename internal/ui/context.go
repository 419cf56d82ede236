// Package ui is a small immediate-mode widget set.
//
// A frame calls Begin, then a method for each widget, then End. Widgets have no
// identifiers: the few that remember something (Field, Scroll) keep it in a value
// that the caller owns. Everything is painted into memory, and only where the
// frame differs from the last, so the package needs no display and a window at
// rest costs next to nothing.
package ui

import (
	"image"
	"math"
	"time"

	"cubeflow/assets"
)

const (
	doubleClickTime = 400 * time.Millisecond
	// clickSlop is how far, in points, the pointer may stray during a click.
	clickSlop = 4.0
)

// Context runs the widgets of one window. It is not safe for concurrent use.
type Context struct {
	Theme Theme
	Input Input
	// Clipboard, if set, is the system's. Where that fails, the fields share one of their own.
	Clipboard Clipboard

	scale    float64
	bounds   Rect
	canvas   canvas
	commands []command
	clip     Rect

	// Input goes to the topmost layer of the previous frame, since a widget
	// cannot know what will be drawn over it later in this one.
	layers                           []layer
	layer                            string
	hoverLayer, pressLayer, keyLayer string

	pressAt     Point
	pressTime   time.Time
	doubleClick bool

	focus  focus
	copied string
	menu   menu
	tip    tooltip
	labels []labelled
}

type layer struct {
	name  string
	area  Rect
	modal bool
}

type labelled struct {
	label string
	area  Rect
}

// New returns a context in the dark theme.
func New() *Context { return &Context{Theme: ThemeFor(assets.Dark()), scale: 1} }

// Begin starts a frame of the given size in pixels, with scale pixels to a point.
func (c *Context) Begin(in Input, size image.Point, scale float64) {
	c.Input, c.scale = in, scale
	c.bounds = Rect{W: float64(size.X) / scale, H: float64(size.Y) / scale}
	c.clip = c.bounds
	c.canvas.resize(size)
	c.commands, c.labels = c.commands[:0], c.labels[:0]

	c.layer, c.hoverLayer, c.keyLayer = "", "", ""
	for _, l := range c.layers {
		if l.modal {
			c.keyLayer = l.name
		}
		if l.modal || l.area.Contains(in.Pointer) {
			c.hoverLayer = l.name
		}
	}
	c.layers = c.layers[:0]

	if in.Left.Pressed {
		moved := in.Pointer.Sub(c.pressAt)
		c.doubleClick = !c.doubleClick && in.Now.Sub(c.pressTime) < doubleClickTime && math.Hypot(moved.X, moved.Y) <= clickSlop
		c.pressAt, c.pressTime, c.pressLayer = in.Pointer, in.Now, c.hoverLayer
	}
}

// End finishes the frame. It returns the picture, which is valid until the next
// End, and the part of it that changed.
func (c *Context) End() (*image.RGBA, image.Rectangle) {
	c.drawMenu()
	c.drawTooltip()
	c.focus.endFrame()
	return c.canvas.image, c.canvas.paint(c.commands)
}

// Bounds returns the whole window.
func (c *Context) Bounds() Rect { return c.bounds }

// Scale returns the number of pixels to a point.
func (c *Context) Scale() float64 { return c.scale }

// Layer runs draw for something that floats over what was drawn before it, and
// keeps the pointer within area from reaching what lies beneath.
func (c *Context) Layer(name string, area Rect, draw func()) {
	c.inLayer(layer{name: name, area: area}, draw)
}

func (c *Context) inLayer(l layer, draw func()) {
	c.layers = append(c.layers, l)
	outer := c.layer
	c.layer = l.name
	draw()
	c.layer = outer
}

// Clip confines the drawing and the pointer tests of draw to r.
func (c *Context) Clip(r Rect, draw func()) {
	outer := c.clip
	c.clip = outer.Intersect(r)
	draw()
	c.clip = outer
}

// Response says what the pointer is doing to a rectangle.
type Response struct {
	Hovered       bool
	Pressed       bool // the left button went down on it in this frame
	Held          bool // the press began on it and lasted into this frame, wherever the pointer is now
	Clicked       bool // pressed and released on it
	DoubleClicked bool
}

// Interact is the basis of every widget.
func (c *Context) Interact(r Rect) Response {
	r = r.Intersect(c.clip)
	left := c.Input.Left
	over := c.hoverLayer == c.layer && r.Contains(c.Input.Pointer)
	held := (left.Down || left.Pressed || left.Released) && c.pressLayer == c.layer && r.Contains(c.pressAt)
	clicked := held && over && left.Released
	return Response{
		Hovered:       over && (held || !left.Down),
		Pressed:       held && left.Pressed,
		Held:          held,
		Clicked:       clicked,
		DoubleClicked: clicked && c.doubleClick,
	}
}

// Find returns where the latest frame drew a text, or a button with that tip.
// The topmost wins. It lets tests click on what a user would read.
func (c *Context) Find(label string) (Rect, bool) {
	for i := len(c.labels) - 1; i >= 0; i-- {
		if c.labels[i].label == label {
			return c.labels[i].area, true
		}
	}
	return Rect{}, false
}

// Labels lists every text of the latest frame that is not scrolled out of sight.
func (c *Context) Labels() []string {
	texts := make([]string, len(c.labels))
	for i, l := range c.labels {
		texts[i] = l.label
	}
	return texts
}

func (c *Context) noteLabel(label string, r Rect) {
	if r = r.Intersect(c.clip); label != "" && r.W > 0 && r.H > 0 {
		c.labels = append(c.labels, labelled{label, r})
	}
}
