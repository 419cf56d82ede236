package exchange

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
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

// ParseColor parses a colour in hexadecimal or by its CSS name, in any case.
func ParseColor(text string) (color.RGBA, bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "green" {
		return Packed(0x00ff00), true // as in Pathfinder and VisibleSim; the green of CSS is darker
	}
	if named, ok := colornames.Map[text]; ok {
		return named, true
	}
	return HexColor(text)
}

// ColorOrBlack is ParseColor for the tools that draw an unknown name black.
func ColorOrBlack(text string, line int, notices *report.Notices) color.RGBA {
	paint, ok := ParseColor(text)
	if !ok {
		notices.Addf(line, "the colour %s is unknown, and was read as black", report.Excerpt(text))
		return Packed(0)
	}
	return paint
}

// ReadColor reads a colour from JSON: [r, g, b], the number 0xRRGGBB, "#rrggbb" or a name.
func ReadColor(s *jsonscan.Scanner) color.RGBA {
	const what = "a colour such as [255, 128, 0]"
	at := s.Position()
	switch s.Peek() {
	case '"':
		return ColorOrBlack(s.String(what), at.Line, s.Notices)
	case '[':
		return readChannels(s, what)
	}
	return Packed(uint32(s.Int(what)))
}

// readChannels reads channels from 0 to 255, or from 0.0 to 1.0 if they are written so.
func readChannels(s *jsonscan.Scanner, what string) color.RGBA {
	at := s.Position()
	var channels [4]float64 // an opacity is passed over
	count, decimal := 0, false
	for s.List(what); s.More(count); count++ {
		value, plain := s.Number("a channel of a colour")
		channels[min(count, 3)], decimal = value, decimal || !plain && count < 3
	}
	if count < 3 || count > len(channels) {
		s.Failf(at, "expected %s, but the list has %s", what, report.Count(count, "number"))
	}
	rgb := [3]float64(channels[:])
	if decimal && slices.Max(rgb[:]) <= 1 {
		return Channels(rgb, 1)
	}
	return Channels(rgb, 255)
}
