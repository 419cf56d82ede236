package raster

import "math"

// smoothRow anti-aliases the borders between the samples of row y and those to
// their right and below. The exact place at which an edge passes between two
// samples is known, so this costs far less than further samples would.
func (b *band) smoothRow(y int) {
	used, usedBelow := b.solid.used[y-b.solid.top], b.solid.used[y+1-b.solid.top]
	keys, below := b.solid.row(y), b.solid.row(y+1)
	for x := max(used.start-1, 0); x < min(used.end, len(keys)-1); x++ {
		if (keys[x]^keys[x+1])&indexMask != 0 {
			b.smoothPair(keys[x], keys[x+1], x, y, 1, 0)
		}
	}
	for x := min(used.start, usedBelow.start); x < max(used.end, usedBelow.end); x++ {
		if (keys[x]^below[x])&indexMask != 0 {
			b.smoothPair(keys[x], below[x], x, y, 0, 1)
		}
	}
}

// smoothPair blends the sample at (x, y) and the one a step away, which show
// different faces.
func (b *band) smoothPair(near, far key, x, y, stepX, stepY int) {
	if far < near {
		near, far, x, y, stepX, stepY = far, near, x+stepX, y+stepY, -stepX, -stepY
	}
	faces := b.picture.Solid
	face := &faces[near.index()]
	if far != empty && faces[far.index()].Plane == face.Plane {
		return
	}
	l := &b.layouts[face.Axis]
	dx, dy := l.offset(face, x, y)
	crossing := min(l.u.exit(dx, dy, stepX, stepY), l.v.exit(dx, dy, stepX, stepY))
	if crossing > 1 {
		return
	}
	here := (y-b.solid.top)*b.solid.width + x
	there := here + stepY*b.solid.width + stepX
	if crossing > 0.5 {
		here, there = there, here
	}
	b.colors[here] = b.colors[here].Mix(b.colors[there], uint32(256*math.Abs(crossing-0.5)))
}

// exit returns after how many steps from (dx, dy) the coordinate leaves the
// range from 0 to 1. Edges that run more along the step than across it do not
// count: the steps at a right angle see to them.
func (g gradient) exit(dx, dy float64, stepX, stepY int) float64 {
	along, across := g.at(float64(stepX), float64(stepY)), g.at(float64(stepY), float64(stepX))
	if math.Abs(along) < math.Abs(across) {
		return math.MaxFloat64
	}
	if along > 0 {
		return (1 - g.at(dx, dy)) / along
	}
	return -g.at(dx, dy) / along
}
