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

// A depthScale maps the depths of a picture onto keys.
type depthScale struct{ near, factor float64 }

const keyRange = 1 << 62

func newDepthScale(near, far float64) depthScale {
	return depthScale{near, keyRange / (far - near)}
}

// key returns the key of any depth, even one outside the range.
func (s depthScale) key(depth float64) key {
	return key(int64(min(max((depth-s.near)*s.factor, 0), keyRange)))
}

// A span is the samples of a row from start up to, but not including, end.
type span struct{ start, end int }

// A depthBuffer holds the nearest face at each sample of some whole rows.
type depthBuffer struct {
	width, top, bottom int
	keys               []key
	used               []span // for each row, where keys may be other than empty
}

func (b *depthBuffer) reset(width, top, bottom int) {
	if rows := bottom - top; width != b.width || rows > len(b.used) {
		b.width, b.keys, b.used = width, make([]key, width*rows), make([]span, rows)
		for row := range b.used {
			b.used[row] = span{0, width}
		}
	}
	b.top, b.bottom = top, bottom
	for row, used := range b.used {
		if used.start < used.end {
			fill(b.keys[row*width:][used.start:used.end], empty)
		}
		b.used[row] = span{width, 0}
	}
}

func (b *depthBuffer) row(y int) []key { return b.keys[(y-b.top)*b.width:][:b.width] }

// draw keeps a face wherever it is the nearest so far.
func (b *depthBuffer) draw(face *Face, index int, l *layout, scale depthScale, bias float64) {
	first := firstSample(face.Center.Y+l.top, b.top, b.bottom)
	end := firstSample(face.Center.Y+l.bottom, b.top, b.bottom)
	corner := face.Center.Add(l.Corner)
	depthStep := int64(l.depth.x * scale.factor)
	baseDepth := corner.Depth + bias - scale.near
	one, other := l.strips[0], l.strips[1]
	for y := first; y < end; y++ {
		dy := float64(y) + 0.5 - corner.Y
		shift, otherShift := corner.X+one.slope*dy, corner.X+other.slope*dy
		left := firstSample(max(one.left+shift, other.left+otherShift), 0, b.width)
		right := firstSample(min(one.right+shift, other.right+otherShift), 0, b.width)
		if left >= right {
			continue
		}
		used := &b.used[y-b.top]
		used.start, used.end = min(used.start, left), max(used.end, right)
		depth := int64((baseDepth + l.depth.at(float64(left)+0.5-corner.X, dy)) * scale.factor)
		offset := (y - b.top) * b.width
		keepNearest(b.keys[offset+left:offset+right], depth, depthStep, key(index))
	}
}

func keepNearest(keys []key, depth, step int64, index key) {
	for x, old := range keys {
		keys[x] = min(old, key(depth)&^indexMask|index)
		depth += step
	}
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
