package raster

import "math"

// A Wall is a convex polygon that tints the background, behind everything else.
type Wall struct {
	Corners []Vec
	Color   Color
	Opacity float64
}

// Clipped returns the part of w in a picture, if there is any.
func (w Wall) Clipped(width, height int) (Wall, bool) {
	for _, inside := range []func(Vec) float64{
		func(p Vec) float64 { return p.X + 1 }, func(p Vec) float64 { return float64(width+1) - p.X },
		func(p Vec) float64 { return p.Y + 1 }, func(p Vec) float64 { return float64(height+1) - p.Y },
	} {
		var kept []Vec
		for i, from := range w.Corners {
			to := w.Corners[(i+1)%len(w.Corners)]
			here, there := inside(from), inside(to)
			if here >= 0 {
				kept = append(kept, from)
			}
			if here < 0 != (there < 0) {
				kept = append(kept, from.Toward(to, here/(here-there)))
			}
		}
		w.Corners = kept
	}
	return w, len(w.Corners) >= 3
}

// shade paints the wall's part of row y of the background. Walls do not overlap.
func (w *Wall) shade(colors []Color, y int, background Color) {
	level, left, right := float64(y)+0.5, math.Inf(1), math.Inf(-1)
	for i, from := range w.Corners {
		if to := w.Corners[(i+1)%len(w.Corners)]; from.Y < level != (to.Y < level) {
			x := from.X + (to.X-from.X)*(level-from.Y)/(to.Y-from.Y)
			left, right = min(left, x), max(right, x)
		}
	}
	if left, right = max(math.Round(left), 0), min(math.Round(right), float64(len(colors))); left < right {
		fill(colors[int(left):int(right)], background.Mix(w.Color, uint32(256*w.Opacity)))
	}
}
