package ui

import "image/color"

// Color is a colour with straight (not premultiplied) alpha.
type Color = color.NRGBA

// Sizes shared by the widgets, in points.
const (
	RowHeight = 28.0 // a button, a field or a list row
	Gap       = 6.0  // between neighbouring widgets
	Padding   = 14.0 // between a panel's edge and its content
	Radius    = 6.0  // a widget's corners
)

// Theme holds the colours of the widgets.
type Theme struct {
	Panel    Color // bars and side panels
	Raised   Color // dialogs, menus and cards
	Well     Color // fields, lists and tracks
	Control  Color // a button at rest
	Border   Color
	Text     Color
	Muted    Color // secondary text
	Accent   Color
	OnAccent Color // text on Accent or Danger
	Good     Color
	Warning  Color
	Danger   Color
	Shadow   Color
}

// Dark returns the dark theme.
func Dark() Theme {
	return Theme{
		Panel: Hex(0x1b1f27), Raised: Hex(0x232833), Well: Hex(0x12151b), Control: Hex(0x2d3340),
		Border: Hex(0x323946), Text: Hex(0xe8ebf1), Muted: Hex(0x9aa4b5),
		Accent: Hex(0x62b4f5), OnAccent: Hex(0x0b1622),
		Good: Hex(0x4fd1a5), Warning: Hex(0xf2b84b), Danger: Hex(0xff8266), Shadow: Color{A: 110},
	}
}

// Light returns the light theme.
func Light() Theme {
	return Theme{
		Panel: Hex(0xf6f7f9), Raised: Hex(0xffffff), Well: Hex(0xeaedf1), Control: Hex(0xe1e5eb),
		Border: Hex(0xd3d8e0), Text: Hex(0x1b212c), Muted: Hex(0x5a6474),
		Accent: Hex(0x0b68b8), OnAccent: Hex(0xffffff),
		Good: Hex(0x067655), Warning: Hex(0x955f00), Danger: Hex(0xbf3b14), Shadow: Color{R: 20, G: 30, B: 50, A: 50},
	}
}

// Hex returns the opaque colour 0xRRGGBB.
func Hex(rgb uint32) Color {
	return Color{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}

// Fade scales the opacity of c.
func Fade(c Color, opacity float64) Color {
	c.A = uint8(float64(c.A) * opacity)
	return c
}

// Mix returns the colour a fraction t of the way from a to b.
func Mix(a, b Color, t float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*t + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}
