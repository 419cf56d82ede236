package ui

import (
	"math"
	"strconv"
)

// Slider lets the user drag *value between low and high, and reports a change.
func (c *Context) Slider(r Rect, value *float64, low, high float64) bool {
	const knob = 14
	before, response := *value, c.Interact(r)
	track := r.Centered(r.W-knob, 4)
	if response.Held {
		*value = low + (high-low)*clamp01((c.Input.Pointer.X-track.X)/track.W)
	}
	c.Fill(track, 2, c.Theme.Control)
	if high > low {
		track.W *= clamp01((*value - low) / (high - low))
	}
	c.Fill(track, 2, c.Theme.Accent)
	handle := Rect{track.Right(), r.Y, 0, r.H}
	if response.Hovered || response.Held {
		c.Fill(handle.Centered(knob+6, knob+6), knob, Fade(c.Theme.Accent, 0.25))
	}
	c.Fill(handle.Centered(knob, knob), knob, c.Theme.Accent)
	return *value != before
}

// IntSlider is a Slider for whole numbers.
func (c *Context) IntSlider(r Rect, value *int, low, high int) bool {
	before, exact := *value, float64(*value)
	if c.Slider(r, &exact, float64(low), float64(high)) {
		*value = int(math.Round(exact))
	}
	return *value != before
}

// Stepper shows *value between a minus and a plus button, and reports a change.
// With Shift held they count in tens.
func (c *Context) Stepper(r Rect, value *int, low, high int) bool {
	before, stride := *value, 1
	if c.Input.Shift {
		stride = 10
	}
	c.Fill(r, Radius, c.Theme.Well)
	side := min(r.H, r.W/3)
	if c.Button(r.CutLeft(side), Button{Icon: IconMinus, Look: Flat, Disabled: before <= low}) {
		*value = max(low, before-stride)
	}
	if c.Button(r.CutRight(side), Button{Icon: IconPlus, Look: Flat, Disabled: before >= high}) {
		*value = min(high, before+stride)
	}
	c.Text(r, strconv.Itoa(*value), Style{Align: Center})
	return *value != before
}

// Progress draws a bar filled to fraction. A negative fraction, for work of
// unknown length, draws a block that travels.
func (c *Context) Progress(r Rect, fraction float64) {
	track := r.Centered(r.W, 6)
	c.Fill(track, 3, c.Theme.Control)
	bar := track
	if fraction >= 0 {
		bar.W *= clamp01(fraction)
	} else {
		const period = 1600 // milliseconds
		bar.W /= 3
		bar.X += (track.W+bar.W)*float64(c.Input.Now.UnixMilli()%period)/period - bar.W
	}
	c.Fill(bar.Intersect(track), 3, c.Theme.Accent)
}
