package raster

import "image/color"

// A Color packs premultiplied red, green, blue and alpha, from the low byte up.
type Color uint32

// Two channels are worked on at once, with a byte of headroom above each.
const evenChannels = 0x00ff00ff

// Pack returns c as a Color.
func Pack(c color.RGBA) Color {
	return Color(c.R) | Color(c.G)<<8 | Color(c.B)<<16 | Color(c.A)<<24
}

// Unpack is the inverse of [Pack].
func (c Color) Unpack() color.RGBA {
	return color.RGBA{R: uint8(c), G: uint8(c >> 8), B: uint8(c >> 16), A: uint8(c >> 24)}
}

// Dimmed returns the opaque colour c at a brightness from 0 to 256.
func (c Color) Dimmed(brightness uint32) Color {
	k := Color(brightness)
	return (c&evenChannels*k>>8)&evenChannels | (c&0xff00*k>>8)&0xff00 | 0xff000000
}

// Mix returns c with a share of other, from 0 to 256, in its place.
func (c Color) Mix(other Color, share uint32) Color {
	k := Color(share)
	even := (c&evenChannels*(256-k) + other&evenChannels*k) >> 8
	odd := c>>8&evenChannels*(256-k) + other>>8&evenChannels*k
	return even&evenChannels | odd&^evenChannels
}
