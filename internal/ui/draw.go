package ui

import (
	"image"
	"math"
)

// Pixels returns the pixels that r covers.
func (c *Context) Pixels(r Rect) image.Rectangle {
	snap := func(v float64) int { return int(math.Round(v * c.scale)) }
	return image.Rect(snap(r.X), snap(r.Y), snap(r.Right()), snap(r.Bottom()))
}

func (c *Context) add(cmd command) {
	cmd.visible = cmd.extent().Intersect(c.Pixels(c.clip))
	if !cmd.visible.Empty() {
		c.commands = append(c.commands, cmd)
	}
}

// Fill paints r, with corners rounded by radius.
func (c *Context) Fill(r Rect, radius float64, col Color) {
	c.add(command{kind: fillCommand, box: c.Pixels(r), radius: radius * c.scale, color: col})
}

// Outline draws a line of the given width just inside r.
func (c *Context) Outline(r Rect, radius, width float64, col Color) {
	pixels := max(1, math.Floor(width*c.scale))
	c.add(command{kind: outlineCommand, box: c.Pixels(r), radius: radius * c.scale, size: pixels, color: col})
}

// Card paints the background of something that floats: shadow, face and border.
func (c *Context) Card(r Rect, radius float64) {
	shadow := r
	shadow.Y += 3
	c.add(command{kind: shadowCommand, box: c.Pixels(shadow), radius: radius * c.scale, size: 12 * c.scale, color: c.Theme.Shadow})
	c.Fill(r, radius, c.Theme.Raised)
	c.Outline(r, radius, 1, c.Theme.Border)
}

// Image stretches img over r, ignoring its alpha. The picture is painted again only
// when version changes, and must stay as it is until End.
func (c *Context) Image(r Rect, img *image.RGBA, version int) {
	if img != nil && !img.Rect.Empty() {
		c.add(command{kind: imageCommand, box: c.Pixels(r), image: img, version: version})
	}
}

// Icon draws an icon of the given size in the middle of r.
func (c *Context) Icon(r Rect, icon Icon, size float64, col Color) {
	if icon == "" {
		return
	}
	corner, side := c.Pixels(r.Centered(size, size)).Min, int(math.Round(size*c.scale))
	box := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(side, side))}
	c.add(command{kind: iconCommand, box: box, text: string(icon), color: col})
}
