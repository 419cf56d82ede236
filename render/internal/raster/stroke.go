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
	delta := s.To.Sub(s.From)
	length := math.Sqrt(delta.X*delta.X + delta.Y*delta.Y)
	along := gradient{delta.X / length / length, delta.Y / length / length} // from 0 to 1
	across := gradient{-delta.Y / length, delta.X / length}                 // in samples
	left := firstSample(min(s.From.X, s.To.X)-reach, 0, b.picture.Width)
	right := firstSample(max(s.From.X, s.To.X)+reach, 0, b.picture.Width)
	dx, dy := float64(left)+0.5-s.From.X, float64(first)+0.5-s.From.Y

	sides := stripOf(gradient{across.x / (2 * reach), across.y / (2 * reach)})
	sides.left, sides.right = (sides.left-sides.right)/2, (sides.right-sides.left)/2
	rail := sides.rail(dx, dy)
	ink := ink{
		stroke: s, scale: b.scale, hidden: int64(256 * s.Hidden),
		along: along.from(dx, dy), across: across.from(dx, dy),
		reach:   rampOf(s.Width[0]/2+0.5, s.Width[1]/2+0.5),
		opacity: rampOf(s.Opacity[0], s.Opacity[1]),
	}
	for y := first; y < end; y++ {
		from, to := max(rail.left>>railBits, 0), min((rail.left+rail.width)>>railBits, int64(right-left))
		if from < to {
			start := (y-b.solid.top)*b.solid.width + left
			ink.apply(b.colors[start:][from:to], b.solid.keys[start:][from:to], from, int64(y-first))
		}
		rail.left += rail.slope
	}
}

// A field is a linear function of the samples, in fixed point.
type field struct{ start, right, down int64 }

// from returns the gradient as a field that starts at the sample at (dx, dy).
func (g gradient) from(dx, dy float64) field {
	return field{int64(g.at(dx, dy) * one), int64(g.x * one), int64(g.y * one)}
}

func (f field) at(x, y int64) int64 { return f.start + f.right*x + f.down*y }

// A ramp is a value, in 256ths, that changes evenly along a stroke.
type ramp struct{ start, change int64 }

func rampOf(first, last float64) ramp { return ramp{int64(256 * first), int64(256 * (last - first))} }

func (r ramp) at(t int64) int64 { return r.start + r.change*t>>32 }

// An ink is a stroke solved for drawing.
type ink struct {
	stroke         *Stroke
	scale          depthScale
	along, across  field
	reach, opacity ramp
	hidden         int64
}

// apply draws the stroke on a run of samples, which starts at (x, y) of its fields.
func (k *ink) apply(colors []Color, keys []key, x, y int64) {
	t, side := k.along.at(x, y), k.across.at(x, y)
	for i := range colors {
		if uint64(t) < one {
			share := min(max(k.reach.at(t)-max(side, -side)>>24, 0), 256) * k.opacity.at(t) >> 8
			if keys[i] != empty && k.hiddenAt(t, keys[i]) {
				share = share * k.hidden >> 8
			}
			colors[i] = colors[i].Mix(k.stroke.Color, uint32(share))
		}
		t, side = t+k.along.right, side+k.across.right
	}
}

func (k *ink) hiddenAt(t int64, face key) bool {
	from, to := k.stroke.From.Depth, k.stroke.To.Depth
	return float64(int64(face>>depthShift)) < (from+(to-from)*(float64(t)/one)-k.scale.near)*k.scale.factor
}
