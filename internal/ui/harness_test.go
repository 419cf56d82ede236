package ui

import (
	"image"
	"testing"
	"time"
)

// harness runs frames of one drawing function.
type harness struct {
	*Context
	t    *testing.T
	draw func()
	now  time.Time
	at   Point
}

func newHarness(t *testing.T) *harness {
	return &harness{Context: New(), t: t, now: time.Unix(0, 0)}
}

func (h *harness) frame(in Input) (*image.RGBA, image.Rectangle) {
	h.now = h.now.Add(100 * time.Millisecond)
	in.Now, in.Pointer = h.now, h.at
	h.Begin(in, image.Pt(400, 300), 1)
	h.Fill(h.Bounds(), 0, h.Theme.Panel)
	h.draw()
	return h.End()
}

func (h *harness) rest(frames int) {
	for range frames {
		h.frame(Input{})
	}
}

func (h *harness) clickAt(at Point) {
	h.at = at
	h.frame(Input{Left: MouseButton{Pressed: true, Released: true}})
	h.rest(5) // longer than a double click
}

func (h *harness) click(label string) {
	h.t.Helper()
	h.rest(1)
	r, ok := h.Find(label)
	if !ok {
		h.t.Fatalf("no %q among %q", label, h.Labels())
	}
	h.clickAt(r.Center())
}

func (h *harness) drag(from, to Point) {
	h.at = from
	h.frame(Input{Left: MouseButton{Pressed: true, Down: true}})
	h.at = to
	h.frame(Input{Left: MouseButton{Down: true}})
	h.frame(Input{Left: MouseButton{Released: true}})
}

func (h *harness) keys(chords ...string) {
	for _, chord := range chords {
		h.frame(Input{Keys: []string{chord}})
	}
}
