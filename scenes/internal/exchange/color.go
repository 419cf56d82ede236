package exchange

import (
	"image/color"
	"strconv"
	"strings"
)

// RGB returns an opaque colour, with each channel clamped to 0..255.
func RGB(red, green, blue int64) color.RGBA {
	clamp := func(channel int64) uint8 { return uint8(min(max(channel, 0), 255)) }
	return color.RGBA{R: clamp(red), G: clamp(green), B: clamp(blue), A: 255}
}

// Packed returns the opaque colour 0xRRGGBB.
func Packed(rgb uint32) color.RGBA {
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}

// HexColor parses "#rrggbb", "0xrrggbb" or "rrggbb".
func HexColor(text string) (color.RGBA, bool) {
	for _, prefix := range [...]string{"#", "0x", "0X"} {
		text = strings.TrimPrefix(text, prefix)
	}
	if len(text) != len("rrggbb") {
		return color.RGBA{}, false
	}
	rgb, err := strconv.ParseUint(text, 16, 32)
	if err != nil {
		return color.RGBA{}, false
	}
	return Packed(uint32(rgb)), true
}

// Plain is the colour written for a module that has none, where a format demands one.
func Plain() color.RGBA { return Packed(0xe6e6e6) }
