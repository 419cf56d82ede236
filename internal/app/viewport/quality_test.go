package viewport

import (
	"image"
	"testing"
	"time"
)

func TestALargeSlowPictureShrinksWhileItMoves(t *testing.T) {
	for size, want := range map[image.Point]int{{1280, 720}: 1, {2560, 1440}: 2, {3840, 2160}: 3} {
		var g qualityGovernor
		var q quality
		for range 30 {
			q, _ = g.choose(true, 0, size)
			drawn := size.Div(q.shrink)
			g.record(time.Duration(drawn.X*drawn.Y)*30*time.Nanosecond, drawn)
		}
		if q.shrink != want {
			t.Errorf("%v: shrunk by %d, want %d", size, q.shrink, want)
		}
		if q, due := g.choose(false, time.Second, size); !due || q.shrink != 1 {
			t.Errorf("%v: at rest got %+v, due %v", size, q, due)
		}
		if _, due := g.choose(false, 2*time.Second, size); due {
			t.Errorf("%v: refined twice", size)
		}
	}
}
