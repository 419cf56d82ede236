package ui

import (
	"encoding/binary"
	"image"
	"math"
)

func clamp01(v float64) float64 { return max(0, min(1, v)) }

// blend paints col over one opaque pixel, with an alpha from 0 to 255.
func blend(pixel []byte, col Color, alpha uint32) {
	rest := 255 - alpha
	pixel[3] = 255
	pixel[0] = uint8((uint32(pixel[0])*rest + uint32(col.R)*alpha + 127) / 255)
	pixel[1] = uint8((uint32(pixel[1])*rest + uint32(col.G)*alpha + 127) / 255)
	pixel[2] = uint8((uint32(pixel[2])*rest + uint32(col.B)*alpha + 127) / 255)
}

// paintSpan blends one colour over a row of pixels.
func paintSpan(row []byte, col Color, alpha uint32) {
	switch {
	case alpha == 0 || len(row) == 0:
	case alpha == 255:
		blend(row, col, alpha)
		for filled := 4; filled < len(row); filled *= 2 {
			copy(row[filled:], row[:filled])
		}
	default:
		for ; len(row) > 0; row = row[4:] {
			blend(row, col, alpha)
		}
	}
}

// paintBox paints a rounded rectangle, its outline or its shadow from the signed
// distance to its edge. Away from the sides a whole row shares one value.
func paintBox(dst *image.RGBA, cmd *command, clip image.Rectangle) {
	halfW, halfH := float64(cmd.box.Dx())/2, float64(cmd.box.Dy())/2
	midX, midY := float64(cmd.box.Min.X)+halfW, float64(cmd.box.Min.Y)+halfH
	radius := min(cmd.radius, halfW, halfH)
	alphaAt := func(x, y int) uint32 {
		dx := math.Abs(float64(x)+0.5-midX) - halfW + radius
		dy := math.Abs(float64(y)+0.5-midY) - halfH + radius
		distance := max(dx, dy) - radius
		if dx > 0 && dy > 0 {
			distance = math.Sqrt(dx*dx+dy*dy) - radius
		}
		return uint32(cmd.coverage(distance)*float64(cmd.color.A) + 0.5)
	}
	side := int(math.Ceil(max(radius, cmd.size)))
	from := min(max(clip.Min.X, cmd.box.Min.X+side), clip.Max.X)
	to := max(min(clip.Max.X, cmd.box.Max.X-side), from)
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		row := dst.Pix[y*dst.Stride:]
		for x := clip.Min.X; x < from; x++ {
			blend(row[4*x:], cmd.color, alphaAt(x, y))
		}
		// A card hides the middle of its own shadow.
		if cmd.kind != shadowCommand || y < cmd.box.Min.Y+side || y >= cmd.box.Max.Y-side {
			paintSpan(row[4*from:4*to], cmd.color, alphaAt(from, y))
		}
		for x := to; x < clip.Max.X; x++ {
			blend(row[4*x:], cmd.color, alphaAt(x, y))
		}
	}
}

func (cmd *command) coverage(distance float64) float64 {
	switch cmd.kind {
	case outlineCommand:
		return clamp01(0.5-distance) - clamp01(0.5-distance-cmd.size)
	case shadowCommand:
		t := clamp01((cmd.size - distance) / (1.6 * cmd.size))
		return t * t * t
	default:
		return clamp01(0.5 - distance)
	}
}

// paintMask paints col through mask, whose origin is placed at the given pixel.
func paintMask(dst *image.RGBA, mask *image.Alpha, at image.Point, col Color, clip image.Rectangle) {
	area := mask.Rect.Add(at).Intersect(clip)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(area.Min.X, y):]
		for i, cover := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if cover != 0 {
				blend(row[4*i:], col, uint32(cover)*uint32(col.A)/255)
			}
		}
	}
}

// paintImage stretches src over box, taking the nearest pixel.
func paintImage(dst, src *image.RGBA, box, clip image.Rectangle) {
	size := src.Rect.Size()
	stride := (size.X << 16) / box.Dx()
	var previous []byte
	previousY := -1
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(clip.Min.X, y):][:4*clip.Dx()]
		sourceY := (y - box.Min.Y) * size.Y / box.Dy()
		source := src.Pix[sourceY*src.Stride:]
		switch {
		case size.X == box.Dx():
			copy(row, source[4*(clip.Min.X-box.Min.X):])
		case sourceY == previousY:
			copy(row, previous)
		default:
			at := (clip.Min.X-box.Min.X)*stride + stride/2
			for i := 0; i < len(row); i, at = i+4, at+stride {
				binary.LittleEndian.PutUint32(row[i:], binary.LittleEndian.Uint32(source[at>>16*4:]))
			}
		}
		previous, previousY = row, sourceY
	}
}
