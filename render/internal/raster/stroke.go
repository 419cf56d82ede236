package raster

import "math"

// Clipped returns the part of s that may touch a picture of a size, if any.
func (s Stroke) Clipped(width, height int) (Stroke, bool) {
	margin := max(s.Width[0], s.Width[1]) + 1
	first, last := 0.0, 1.0
	for _, axis := range [2][3]float64{{s.From.X, s.To.X, float64(width)}, {s.From.Y, s.To.Y, float64(height)}} {
		from, change, limit := axis[0], axis[1]-axis[0], axis[2]
		if change == 0 {
			if from < -margin || from > limit+margin {
				return s, false
			}
			continue
		}
		enter, leave := (-margin-from)/change, (limit+margin-from)/change
		first, last = max(first, min(enter, leave)), min(last, max(enter, leave))
	}
	part := s.Part(first, last)
	return part, first < last && part.Length() > 1e-3
}

// Part returns the stretch of s between two shares of its length.
func (s Stroke) Part(first, last float64) Stroke {
	between := func(ends [2]float64) [2]float64 {
		return [2]float64{ends[0] + (ends[1]-ends[0])*first, ends[0] + (ends[1]-ends[0])*last}
	}
	s.From, s.To = s.From.Toward(s.To, first), s.From.Toward(s.To, last)
	s.Width, s.Opacity = between(s.Width), between(s.Opacity)
	return s
}

// Length returns the length of s in the picture.
func (s Stroke) Length() float64 { return math.Hypot(s.To.X-s.From.X, s.To.Y-s.From.Y) }

// stroke draws what lies of a clipped stroke in the rows from top to bottom.
func (b *band) stroke(s *Stroke, top, bottom int) {
	reach := max(s.Width[0], s.Width[1])/2 + 0.5
	first := firstSample(min(s.From.Y, s.To.Y)-reach, top, bottom)
	end := firstSample(max(s.From.Y, s.To.Y)+reach, top, bottom)
	if first >= end {
		return
	}
	length := s.Length()
	delta := s.To.Sub(s.From)
	along := gradient{delta.X / length / length, delta.Y / length / length} // from 0 to 1
	across := gradient{-delta.Y / length, delta.X / length}                 // in samples
	sides := stripOf(gradient{across.x / (2 * reach), across.y / (2 * reach)})
	halfSpan := (sides.right - sides.left) / 2
	leftmost, rightmost := min(s.From.X, s.To.X)-reach, max(s.From.X, s.To.X)+reach
	for y := first; y < end; y++ {
		dy := float64(y) + 0.5 - s.From.Y
		middle := s.From.X + sides.slope*dy
		left := firstSample(max(middle-halfSpan, leftmost), 0, b.picture.Width)
		right := firstSample(min(middle+halfSpan, rightmost), 0, b.picture.Width)
		keys, colors := b.solid.row(y), b.colorRow(y)
		for x := left; x < right; x++ {
			dx := float64(x) + 0.5 - s.From.X
			t := along.at(dx, dy)
			if t < 0 || t >= 1 {
				continue
			}
			opacity := s.Opacity[0] + (s.Opacity[1]-s.Opacity[0])*t
			if keys[x] != empty && keys[x] < b.scale.key(s.From.Depth+delta.Depth*t) {
				opacity *= s.Hidden
			}
			width := s.Width[0] + (s.Width[1]-s.Width[0])*t
			cover := int(256 * (width/2 + 0.5 - math.Abs(across.at(dx, dy))))
			share := min(max(cover, 0), 256) * int(256*opacity) >> 8
			colors[x] = colors[x].Mix(s.Color, uint32(share))
		}
	}
}
