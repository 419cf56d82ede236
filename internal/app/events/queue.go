// Package events turns a browser's events into the input of frames.
package events

import (
	"slices"
	"time"

	"cubeflow/internal/ui"
)

// A Button of the mouse, numbered as browsers do.
type Button int

// The buttons.
const (
	Left Button = iota
	Middle
	Right
)

// A Queue holds events until their frame. However slow the frames are, each press and each key
// gets one of its own, with the pointer where it then was. The zero value is ready for use.
type Queue struct {
	pending []event
	state   ui.Input
	touch   touch
}

type event struct {
	apply func(*ui.Input)
	// alone marks a press, a release or a key.
	alone bool
}

// Move puts the pointer somewhere.
func (q *Queue) Move(to ui.Point) { q.add(false, func(in *ui.Input) { in.Pointer = to }) }

// Hold says which modifiers are down.
func (q *Queue) Hold(shift, ctrl, alt bool) {
	q.add(false, func(in *ui.Input) { in.Shift, in.Ctrl, in.Alt = shift, ctrl, alt })
}

// Press presses or releases a button.
func (q *Queue) Press(b Button, down bool) {
	q.add(true, func(in *ui.Input) {
		if button := [...]*ui.MouseButton{&in.Left, &in.Middle, &in.Right}[b]; button.Down != down {
			*button = ui.MouseButton{Down: down, Pressed: down, Released: !down}
		}
	})
}

// Scroll turns the wheel by the deltas of a wheel event, whose mode says whether they are
// pixels, lines or pages.
func (q *Queue) Scroll(x, y float64, mode int) {
	perNotch := [...]float64{100, 3, 1}[min(max(mode, 0), 2)]
	q.turn(-x/perNotch, -y/perNotch)
}

func (q *Queue) turn(x, y float64) {
	q.add(false, func(in *ui.Input) { in.Wheel.X, in.Wheel.Y = in.Wheel.X+x, in.Wheel.Y+y })
}

// Type presses chords, and types a text.
func (q *Queue) Type(chords []string, text string) {
	q.add(true, func(in *ui.Input) { in.Keys, in.Text = chords, text })
}

// Compose shows what an input method is still working on.
func (q *Queue) Compose(text string) { q.add(false, func(in *ui.Input) { in.Composing = text }) }

func (q *Queue) add(alone bool, apply func(*ui.Input)) {
	q.pending = append(q.pending, event{apply, alone})
}

// Pending reports whether events wait for a frame.
func (q *Queue) Pending() bool { return len(q.pending) > 0 }

// Behind reports whether a press or a key waits, so that a held key should not repeat yet.
func (q *Queue) Behind() bool {
	return slices.ContainsFunc(q.pending, func(e event) bool { return e.alone })
}

// Next returns the input of a frame.
func (q *Queue) Next(now time.Time) ui.Input {
	in, pointer := &q.state, q.state.Pointer
	in.Now, in.Wheel, in.Keys, in.Text = now, ui.Point{}, nil, ""
	for _, button := range []*ui.MouseButton{&in.Left, &in.Middle, &in.Right} {
		*button = ui.MouseButton{Down: button.Down}
	}
	for q.Pending() {
		e := q.pending[0]
		if e.alone && in.Pointer != pointer {
			break // a widget learns that it is hovered in the frame before it is pressed
		}
		q.pending = q.pending[1:]
		if e.apply(in); e.alone {
			break
		}
	}
	return *in
}
