package ui

import (
	"image/color"

	"cubeflow/assets"
)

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

// ThemeFor returns the widgets' colours that go with a theme of the picture.
func ThemeFor(t assets.Theme) Theme {
	theme := Theme{
		Panel: Color(t.Panel), Control: Color(t.Control), Border: Color(t.Border),
		Text: Color(t.Text), Muted: Color(t.MutedText), Accent: Color(t.Accent), OnAccent: Color(t.OnAccent),
		Good: Color(t.Good), Warning: Color(t.Warning), Danger: Color(t.Error),
		Raised: Mix(Color(t.Panel), Color(t.Control), 0.35), Well: Color(t.Background), Shadow: Color{A: 120},
	}
	if light := t.Background.G > t.Text.G; light {
		theme.Well = Mix(theme.Panel, theme.Control, 0.55)
		theme.Raised, theme.Shadow = Mix(Color(t.Panel), Color(t.Background), 0.7), Fade(theme.Text, 0.2)
	}
	return theme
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
