package raster

import (
	"encoding/binary"
	"image"
	"runtime"
	"sync"
	"sync/atomic"
)

// bandRows is the height of a band in pixels: small enough for its buffers to
// stay in the processor's cache, whatever the height of the picture.
const bandRows = 32

// A Rasterizer draws pictures, and keeps its buffers from one to the next.
// The zero value is ready for use by one goroutine at a time.
type Rasterizer struct {
	picture *Picture
	layouts [3]layout
	scale   depthScale
	bins    [][][]int32 // faces by surface (the solid one, then each glass) and band
	bands   []*band     // one for each worker
}

// A band is the part of the picture on which one worker is busy.
type band struct {
	*Rasterizer
	solid, glass depthBuffer
	colors       []Color
	columns      []int32 // scratch, as long as a row
}

func (b *band) colorRow(y int) []Color {
	return b.colors[(y-b.solid.top)*b.solid.width:][:b.solid.width]
}

func (r *Rasterizer) prepare(p *Picture) {
	r.picture = p
	r.scale = newDepthScale(p.depthRange())
	for axis, shape := range p.Shapes {
		r.layouts[axis].solve(shape)
	}
}

// Draw fills dst, which must measure p.Width by p.Height over p.Samples.
func (r *Rasterizer) Draw(dst *image.RGBA, p *Picture) {
	r.prepare(p)
	count := (dst.Rect.Dy() + bandRows - 1) / bandRows
	for len(r.bins) <= len(p.Glass) {
		r.bins = append(r.bins, nil)
	}
	var group sync.WaitGroup
	for i, glass := range p.Glass {
		group.Go(func() { r.bin(1+i, glass.Faces, count) })
	}
	r.bin(0, p.Solid, count)
	for axis := range r.layouts {
		r.layouts[axis].traceEdges(p.EdgeWidth, p.EdgeStrength)
	}
	group.Wait()

	workers := min(runtime.GOMAXPROCS(0), count)
	for len(r.bands) < workers {
		r.bands = append(r.bands, &band{})
	}
	var next atomic.Int32
	for _, b := range r.bands[:workers] {
		b.Rasterizer = r
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				b.draw(dst, i)
			}
		})
	}
	group.Wait()
}

// bin lists, for each band, the faces that may touch it.
func (r *Rasterizer) bin(surface int, faces []Face, count int) {
	if len(r.bins[surface]) != count {
		r.bins[surface] = make([][]int32, count)
	}
	bins := r.bins[surface]
	for i := range bins {
		bins[i] = bins[i][:0]
	}
	perRow := 1 / float64(bandRows*r.picture.Samples)
	for i := range faces[:min(len(faces), indexMask)] {
		l := &r.layouts[faces[i].Axis]
		if !l.visible {
			continue
		}
		y := faces[i].Center.Y
		first, last := int((y+l.top-1)*perRow), int((y+l.bottom+1)*perRow)
		for bin := max(first, 0); bin <= min(last, count-1); bin++ {
			bins[bin] = append(bins[bin], int32(i))
		}
	}
}

func (b *band) draw(dst *image.RGBA, index int) {
	p := b.picture
	top := index * bandRows * p.Samples
	bottom := min(top+bandRows*p.Samples, p.Height)

	// Smoothing looks at the rows above and below.
	b.solid.reset(p.Width, top-1, bottom+1)
	if len(b.colors) != len(b.solid.keys) || len(b.columns) != p.Width {
		b.colors, b.columns = make([]Color, len(b.solid.keys)), make([]int32, p.Width)
	}
	for _, i := range b.bins[0][index] {
		b.solid.draw(&p.Solid[i], int(i), &b.layouts[p.Solid[i].Axis], b.scale, 0)
	}
	for y := top - 1; y <= bottom; y++ {
		b.shadeRow(y)
	}
	for y := top - 1; y < bottom; y++ {
		b.smoothRow(y)
	}

	for i := range p.Guides {
		b.stroke(&p.Guides[i], top, bottom)
	}
	for i := range p.Glass {
		b.glaze(&p.Glass[i], b.bins[1+i][index], top, bottom)
	}
	for i := range p.Marks {
		b.stroke(&p.Marks[i], top, bottom)
	}
	for y := top; y < bottom; y += p.Samples {
		b.resolve(dst.Pix[y/p.Samples*dst.Stride:], y)
	}
}

// resolve averages the samples of the row of pixels that begins at row y.
func (b *band) resolve(pixels []byte, y int) {
	samples, width := b.picture.Samples, b.picture.Width
	if samples == 1 {
		row := b.colorRow(y)
		for ; len(row) >= 2 && len(pixels) >= 8; row, pixels = row[2:], pixels[8:] {
			binary.LittleEndian.PutUint64(pixels, uint64(row[0])|uint64(row[1])<<32)
		}
		if len(row) == 1 {
			binary.LittleEndian.PutUint32(pixels, uint32(row[0]))
		}
		return
	}
	if samples == 2 {
		// The usual case of the loop below, unrolled for speed.
		upper, lower := b.colorRow(y), b.colorRow(y+1)
		for x := 0; x+1 < len(upper); x += 2 {
			const half = 0x00020002
			p, q, r, s := upper[x], upper[x+1], lower[x], lower[x+1]
			even := p&evenChannels + q&evenChannels + r&evenChannels + s&evenChannels + half
			odd := p>>8&evenChannels + q>>8&evenChannels + r>>8&evenChannels + s>>8&evenChannels + half
			binary.LittleEndian.PutUint32(pixels[2*x:], uint32(even>>2&evenChannels|odd<<6&^evenChannels))
		}
		return
	}
	colors := b.colors[(y-b.solid.top)*width:]
	count := Color(samples * samples)
	reciprocal := (1<<16 + count - 1) / count
	mean := func(sum Color) Color { return (sum&0xffff + count/2) * reciprocal >> 16 }
	for x := range width / samples {
		var even, odd Color
		for row := range samples {
			for _, c := range colors[row*width+x*samples:][:samples] {
				even += c & evenChannels
				odd += c >> 8 & evenChannels
			}
		}
		pixel := mean(even) | mean(odd)<<8 | mean(even>>16)<<16 | mean(odd>>16)<<24
		binary.LittleEndian.PutUint32(pixels[4*x:], uint32(pixel))
	}
}

// A Sight says which face is seen at each sample of a picture.
type Sight struct {
	faces  []Face
	buffer depthBuffer
	scale  depthScale
}

// Look settles the visibility of one surface of p, without shading it.
func (r *Rasterizer) Look(p *Picture, faces []Face) *Sight {
	r.prepare(p)
	sight := &Sight{faces: faces, scale: r.scale}
	sight.buffer.reset(p.Width, 0, p.Height)
	for i := range faces {
		if l := &r.layouts[faces[i].Axis]; l.visible {
			sight.buffer.draw(&faces[i], i, l, r.scale, 0)
		}
	}
	return sight
}

// FaceAt returns the nearest face at a sample of the picture, if there is one.
func (s *Sight) FaceAt(x, y int) (Face, bool) {
	k := s.buffer.row(y)[x]
	if k == empty {
		return Face{}, false
	}
	return s.faces[k.index()], true
}

// Seen returns the faces that show at one sample or more, in their order.
func (s *Sight) Seen() []Face {
	shows := make([]bool, len(s.faces))
	for _, k := range s.buffer.keys {
		if k != empty {
			shows[k.index()] = true
		}
	}
	var seen []Face
	for i, face := range s.faces {
		if shows[i] {
			seen = append(seen, face)
		}
	}
	return seen
}

// Hides reports whether a face lies in front of a point.
func (s *Sight) Hides(point Vec) bool {
	x, y := int(point.X), int(point.Y)
	if x < 0 || y < 0 || x >= s.buffer.width || y >= s.buffer.bottom {
		return false
	}
	return s.buffer.row(y)[x] < s.scale.key(point.Depth)
}
