package xtest

import (
	"encoding/binary"
	"image"
	"os"
	"path/filepath"
)

// Screenshot returns what is on the screen, read from the file in XWD format in
// which Xvfb keeps it.
func (d *Display) Screenshot() *image.RGBA {
	d.t.Helper()
	dump, err := os.ReadFile(filepath.Join(d.folder, "Xvfb_screen0"))
	if err != nil {
		d.t.Fatal(err)
	}
	// The header is a row of big-endian words; a colour table follows, then the pixels.
	const headerSize, bytesPerLine, colorCount, colorSize = 0, 12, 19, 12
	word := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	pixels, stride := dump[word(headerSize)+word(colorCount)*colorSize:], word(bytesPerLine)

	picture := image.NewRGBA(image.Rectangle{Max: d.size})
	for y := range d.size.Y {
		for x := range d.size.X {
			from, to := pixels[y*stride+4*x:], picture.Pix[picture.PixOffset(x, y):]
			to[0], to[1], to[2], to[3] = from[2], from[1], from[0], 255
		}
	}
	return picture
}
