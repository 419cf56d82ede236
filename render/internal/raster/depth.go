package raster

import "math"

// A key holds a sample's depth in its high bits and its face's index in the
// low ones, so that one comparison is the whole depth test.
type key uint64

const (
	indexBits = 27
	indexMask = 1<<indexBits - 1
	empty     = key(math.MaxUint64)
)

func (k key) index() int { return int(k & indexMask) }

// Depths are worked out in this many bits, which leaves room to extrapolate
// beyond a face, and are shifted to the top of a key at the last moment.
const (
	depthBits  = 40
	depthShift = 62 - depthBits
)

// A depthScale maps the depths of a picture onto integers.
type depthScale struct{ near, factor float64 }

func newDepthScale(near, far float64) depthScale {
	return depthScale{near, (1 << depthBits) / (far - near)}
}

// key returns the key of any depth, even one outside the range.
func (s depthScale) key(depth float64) key {
	return key(int64(unit((depth-s.near)*s.factor/(1<<depthBits))*(1<<depthBits))) << depthShift
}

// A depthBuffer holds the nearest face at each sample of some whole rows.
type depthBuffer struct {
	width, top, bottom int
	keys               []key
	// Outside the columns from left up to right, every key is empty.
	left, right int
}

func (b *depthBuffer) reset(width, top, bottom int) {
	if size := width * (bottom - top); width != b.width || size > len(b.keys) {
		b.width, b.keys, b.left, b.right = width, make([]key, size), 0, width
	}
	if b.left < b.right {
		first := b.keys[b.left:b.right]
		fill(first, empty)
		for start := width; start < len(b.keys); start += width {
			copy(b.keys[start+b.left:], first)
		}
	}
	b.top, b.bottom, b.left, b.right = top, bottom, width, 0
}

func (b *depthBuffer) row(y int) []key { return b.keys[(y-b.top)*b.width:][:b.width] }

// draw keeps a face wherever it is the nearest so far.
func (b *depthBuffer) draw(face *Face, index int, l *layout, scale depthScale, bias float64) {
	first := firstSample(face.Center.Y+l.top, b.top, b.bottom)
	end := firstSample(face.Center.Y+l.bottom, b.top, b.bottom)
	left := firstSample(face.Center.X+l.left, 0, b.width)
	right := firstSample(face.Center.X+l.right, 0, b.width)
	if first >= end || left >= right {
		return
	}
	b.left, b.right = min(b.left, left), max(b.right, right)

	dx, dy := l.offset(face, left, first)
	// Depths may wrap round outside the face, and are right again inside.
	rowDepth := int64((face.Center.Depth+l.Corner.Depth+bias-scale.near+l.depth.at(dx, dy))*scale.factor) << depthShift
	depthRight, depthDown := int64(l.depth.x*scale.factor)<<depthShift, int64(l.depth.y*scale.factor)<<depthShift
	one, other := l.strips[0].rail(dx, dy), l.strips[1].rail(dx, dy)
	keys := b.keys[(first-b.top)*b.width+left : (end-1-b.top)*b.width+right]
	for row := 0; row < len(keys); row += b.width {
		from := max(max(one.left, other.left)>>railBits, 0)
		to := min(min(one.left+one.width, other.left+other.width)>>railBits, int64(right-left))
		keepNearest(keys[row+int(min(from, max(to, 0))):row+int(max(to, 0))], rowDepth+from*depthRight, depthRight, key(index))
		one.left, other.left, rowDepth = one.left+one.slope, other.left+other.slope, rowDepth+depthDown
	}
}

func keepNearest(keys []key, depth, step int64, index key) {
	for i, old := range keys {
		keys[i] = min(old, key(depth)&^indexMask|index)
		depth += step
	}
}

// railBits is the number of fractional bits in a rail.
const railBits = 28

// A rail is a strip in fixed-point columns, biased so that truncation gives the
// first sample inside and the first beyond.
type rail struct{ left, width, slope int64 }

// rail returns the strip as seen from the sample at (dx, dy).
func (s strip) rail(dx, dy float64) rail {
	const column = 1 << railBits
	return rail{int64((s.left + s.slope*dy - dx + 1) * column), int64((s.right - s.left) * column), int64(s.slope * column)}
}

// runEnd returns where the samples that show the same face as keys[start] end.
func runEnd(keys []key, start int) int {
	first := keys[start]
	end := start + 1
	for end < len(keys) && (keys[end]^first)&indexMask == 0 {
		end++
	}
	return end
}

func fill[T any](values []T, value T) {
	if len(values) == 0 {
		return
	}
	values[0] = value
	for done := 1; done < len(values); done *= 2 {
		copy(values[done:], values[:done])
	}
}
