package export

import (
	"bytes"
	"compress/lzw"
	"context"
	"encoding/binary"
	"image"
	"io"
	"math"
	"slices"
)

const (
	defaultGIFFPS = 25
	// Browsers slow down a GIF whose delays are under two hundredths of a second.
	maxGIFFPS = 50

	// unchanged is the transparent index, through which the last frame shows.
	unchanged = paletteSize
	// The palette is made from this many frames, spread over the film.
	paletteFrames = 12
)

// stipple holds the least alpha that shows, by row and column. A pixel of a GIF is
// opaque or absent, so glass becomes Bayer's pattern of dots. All from half up
// shows, which keeps the edges of cubes and letters clean.
var stipple = [4][4]uint8{{16, 128, 40, 128}, {128, 72, 128, 104}, {56, 128, 24, 128}, {128, 120, 128, 88}}

// writeGIF streams the film, where image/gif would hold every frame in memory.
// All frames share a palette, so that nothing flickers, and each holds only
// what differs from the one before. On a transparent background, where a pixel
// has to be cleared again, each is whole.
func writeGIF(ctx context.Context, w io.Writer, f *film) error {
	transparent := f.view.Transparent
	if transparent {
		f.view.Grid = false // its faint lines would come out as specks
	}
	colors := newHistogram()
	sample := f.newFrame()
	for i, count := 0, min(paletteFrames, len(f.shots)); i < count; i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.stage.Draw(sample, f.cue(i*(len(f.shots)-1)/max(count-1, 1)))
		colors.add(sample)
	}
	palette := colors.palette(f.view.Theme.Background)
	if _, err := w.Write(gifHeader(f.options.Size, palette, transparent)); err != nil {
		return err
	}

	// A frame waits until the next different one tells how long it lasts.
	var waiting []byte
	var waitingSince int
	flush := func(until int) error {
		hundredths := func(index int) int { return int(math.Round(100 * float64(index) / float64(f.fps))) }
		_, err := w.Write(slices.Concat(gifControl(hundredths(until)-hundredths(waitingSince), transparent), waiting))
		return err
	}
	shown := bytes.Repeat([]byte{unchanged}, f.options.Size.X*f.options.Size.Y)
	changes := image.NewPaletted(sample.Rect, nil)
	err := f.play(ctx, func(index int, frame *image.RGBA) error {
		area := difference(changes, shown, frame, palette)
		if area.Empty() && index > 0 {
			return nil
		}
		if transparent {
			copy(changes.Pix, shown)
			area = changes.Rect
		}
		if waiting != nil {
			if err := flush(index); err != nil {
				return err
			}
		}
		var err error
		waiting, err = gifImage(changes, area)
		waitingSince = index
		return err
	})
	if err != nil {
		return err
	}
	if err := flush(len(f.shots)); err != nil {
		return err
	}
	_, err = io.WriteString(w, ";")
	return err
}

// difference sets changes to the indices in which a frame differs from those
// shown, brings shown up to date, and returns the area of the differences.
func difference(changes *image.Paletted, shown []byte, frame *image.RGBA, p *palette) image.Rectangle {
	var area image.Rectangle
	width := frame.Rect.Dx()
	for y := range frame.Rect.Dy() {
		first, last := width, -1
		for x := range width {
			i := y*width + x
			changes.Pix[i] = unchanged
			index := uint8(unchanged)
			if frame.Pix[4*i+3] >= stipple[y%4][x%4] {
				index = p.index(frame.Pix[4*i:])
			}
			if index != shown[i] {
				changes.Pix[i], shown[i] = index, index
				first, last = min(first, x), x
			}
		}
		if last >= 0 {
			area = area.Union(image.Rect(first, y, last+1, y+1))
		}
	}
	return area
}

func appendShorts(data []byte, values ...int) []byte {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(value))
	}
	return data
}

func gifHeader(size image.Point, p *palette, transparent bool) []byte {
	const globalTableOf256 = 0xf7
	var background byte
	if transparent {
		background = unchanged
	}
	header := append(appendShorts([]byte("GIF89a"), size.X, size.Y), globalTableOf256, background, 0)
	table := make([]byte, 3*256)
	for i, c := range p.colors {
		copy(table[3*i:], c[:])
	}
	const loopForEver = "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	return append(append(header, table...), loopForEver...)
}

// gifControl returns the block that gives the next image its duration.
func gifControl(hundredths int, clearAfter bool) []byte {
	const seeThrough, keep, restoreBackground = 1, 1 << 2, 2 << 2
	flags := byte(seeThrough | keep)
	if clearAfter {
		flags = seeThrough | restoreBackground
	}
	return append(appendShorts([]byte{0x21, 0xf9, 4, flags}, min(hundredths, math.MaxUint16)), unchanged, 0)
}

// gifImage returns an area of the picture as an image block.
func gifImage(picture *image.Paletted, area image.Rectangle) ([]byte, error) {
	const bitsPerIndex, longestChunk = 8, 255
	var compressed bytes.Buffer
	compressor := lzw.NewWriter(&compressed, lzw.LSB, bitsPerIndex)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		if _, err := compressor.Write(picture.Pix[picture.PixOffset(area.Min.X, y):][:area.Dx()]); err != nil {
			return nil, err
		}
	}
	if err := compressor.Close(); err != nil {
		return nil, err
	}
	block := append(appendShorts([]byte{0x2c}, area.Min.X, area.Min.Y, area.Dx(), area.Dy()), 0, bitsPerIndex)
	for chunk := range slices.Chunk(compressed.Bytes(), longestChunk) {
		block = append(append(block, byte(len(chunk))), chunk...)
	}
	return append(block, 0), nil
}
