package raster

import (
	"image"
	"math"
)

// steps lead to a sample's neighbours. Each odd one undoes the one before.
var steps = [4]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}

const stepRight, stepDown = 0, 2

// smoothRow anti-aliases the borders between the samples of row y and those to
// their right and below. The exact place at which an edge passes between two
// samples is known, so this costs far less than further samples would.
func (b *band) smoothRow(y int) {
	left, right := max(b.solid.left-1, 0), min(b.solid.right+1, b.solid.width)
	if left >= right {
		return
	}
	keys := b.solid.row(y)[left:right]
	for _, x := range differences(b.columns, keys[1:], keys) {
		b.smoothPair(keys[x], keys[x+1], left+int(x), y, stepRight)
	}
	below := b.solid.row(y + 1)[left:right]
	for _, x := range differences(b.columns, keys, below) {
		b.smoothPair(keys[x], below[x], left+int(x), y, stepDown)
	}
}

// differences lists where two rows show different faces. It does so without a
// branch, since the processor could not predict one.
func differences(list []int32, one, other []key) []int32 {
	count := 0
	other = other[:len(one)]
	for x, k := range one {
		list[count] = int32(x)
		count += int(((k^other[x])&indexMask + indexMask) >> indexBits)
	}
	return list[:count]
}

// smoothPair blends the sample at (x, y) and the one a step away, which show
// different faces.
func (b *band) smoothPair(first, second key, x, y, step int) {
	near, far := min(first, second), max(first, second)
	faces := b.picture.Solid
	face := &faces[near.index()]
	if far != empty && faces[far.index()].Plane == face.Plane {
		return
	}
	// The border is an edge of the nearer face, so step out from that one.
	turn := 0
	if second < first {
		turn = 1
	}
	x, y, step = x+turn*steps[step].X, y+turn*steps[step].Y, step+turn
	l := &b.layouts[face.Axis]
	dx, dy := l.offset(face, x, y)
	exits := &l.exits[step]
	crossing := min(int(exits[0].at(dx, dy)+exits[0].atCorner), int(exits[1].at(dx, dy)+exits[1].atCorner))
	if crossing > 256 {
		return
	}
	here := (y-b.solid.top)*b.solid.width + x
	there := here + steps[step].Y*b.solid.width + steps[step].X
	inside, outside := b.colors[here], b.colors[there]
	b.colors[here] = inside.Mix(outside, uint32(max(128-crossing, 0)))
	b.colors[there] = outside.Mix(inside, uint32(max(crossing-128, 0)))
}

// An exit tells, in 256ths of a step, how far it is to an edge of the face.
type exit struct {
	gradient
	atCorner float64
}

// exit returns where a step makes the coordinate leave the range from 0 to 1.
// Edges that run more along the step than across it do not count: the steps at
// a right angle see to them.
func (g gradient) exit(step image.Point) exit {
	along, across := g.at(float64(step.X), float64(step.Y)), g.at(float64(step.Y), float64(step.X))
	if math.Abs(along) < math.Abs(across) {
		return exit{atCorner: math.MaxInt32}
	}
	return exit{gradient{-256 * g.x / along, -256 * g.y / along}, max(256/along, 0)}
}
