package app

import (
	"fmt"
	"image"
	"testing"

	"cubeflow/internal/ui"
)

// BenchmarkFrame measures a whole frame short of the upload: a blob of 100,000
// modules playing, the camera turning, and the panels.
func BenchmarkFrame(b *testing.B) {
	path := saved(b, "busy.json", busyScene(100_000, 10))
	for _, size := range []image.Point{{1280, 720}, {3840, 2160}} {
		b.Run(fmt.Sprintf("%dx%d", size.X, size.Y), func(b *testing.B) {
			d := newDriver(b, path)
			d.size = size
			d.key("L", "O")
			for b.Loop() {
				d.sendAfter(longestFrame/8, ui.Input{})
			}
		})
	}
}

// BenchmarkRestingFrame measures a frame in which nothing changes.
func BenchmarkRestingFrame(b *testing.B) {
	d := newDriver(b, saved(b, "busy.json", busyScene(100_000, 10)))
	d.key("Space")
	for b.Loop() {
		d.send(ui.Input{})
	}
}
