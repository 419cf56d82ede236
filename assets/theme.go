// Package assets holds what gives cubeflow its look: themes, a palette, fonts
// and the icon. Everything is built into the binary.
package assets

import "image/color"

// A Theme names every colour of the picture and of the window around it.
// All of them are opaque.
type Theme struct {
	Name string

	// The picture.
	Background color.RGBA
	Grid       color.RGBA // ground grid and other guide lines
	Shadow     color.RGBA // on the ground, before it is made translucent
	Module     color.RGBA // a module with no colour of its own
	Mover      color.RGBA
	Neutral    color.RGBA // modules that a colouring has nothing to say about
	Placed     color.RGBA // a module on a cell of the target
	Misplaced  color.RGBA
	Ghost      color.RGBA // the target
	Fixed      color.RGBA
	Obstacle   color.RGBA
	Violation  color.RGBA
	CutOff     color.RGBA // the part that an illegal step severs
	Selection  color.RGBA
	Axes       [3]color.RGBA // x, y and z

	// The window.
	Panel        color.RGBA
	Control      color.RGBA
	ControlHover color.RGBA
	Border       color.RGBA
	Text         color.RGBA
	MutedText    color.RGBA
	Accent       color.RGBA
	OnAccent     color.RGBA // text on Accent
	Good         color.RGBA
	Warning      color.RGBA
	Error        color.RGBA
}

// Dark returns the theme for screens and dark slides.
func Dark() Theme {
	return Theme{
		Name:       "dark",
		Background: rgb(0x141821),
		Grid:       rgb(0x66748f),
		Shadow:     rgb(0x000000),
		Module:     rgb(0x6cb8f0),
		Mover:      rgb(0xffb53d),
		Neutral:    rgb(0xc3cbd9),
		Placed:     rgb(0x6cb8f0),
		Misplaced:  rgb(0xf58a4b),
		Ghost:      rgb(0x9fcdf7),
		Fixed:      rgb(0x9a94c4),
		Obstacle:   rgb(0x636a78),
		Violation:  rgb(0xff3b5c),
		CutOff:     rgb(0x8a3ffc),
		Selection:  rgb(0xfff27a),
		Axes:       [3]color.RGBA{rgb(0xf58a5b), rgb(0x3fd0a4), rgb(0x6cb8f0)},

		Panel:        rgb(0x1d222e),
		Control:      rgb(0x2b3242),
		ControlHover: rgb(0x394257),
		Border:       rgb(0x343c4e),
		Text:         rgb(0xe9edf5),
		MutedText:    rgb(0x9da8bc),
		Accent:       rgb(0x5aaef0),
		OnAccent:     rgb(0x0b1420),
		Good:         rgb(0x4fd6a8),
		Warning:      rgb(0xffc15c),
		Error:        rgb(0xff7d8e),
	}
}

// Light returns the theme for papers and light slides. Its background is pure
// white, so that a figure has no visible border on a page.
func Light() Theme {
	return Theme{
		Name:       "light",
		Background: rgb(0xffffff),
		Grid:       rgb(0x8591a6),
		Shadow:     rgb(0xd5d7db),
		Module:     rgb(0x7cc0f2),
		Mover:      rgb(0xffb53d),
		Neutral:    rgb(0xdde2ea),
		Placed:     rgb(0x7cc0f2),
		Misplaced:  rgb(0xf58a4b),
		Ghost:      rgb(0x3d6ea8),
		Fixed:      rgb(0xa9a3d1),
		Obstacle:   rgb(0x7b8290),
		Violation:  rgb(0xe3173e),
		CutOff:     rgb(0x8a3ffc),
		Selection:  rgb(0x5b21b6),
		Axes:       [3]color.RGBA{rgb(0xc95200), rgb(0x00855f), rgb(0x0072b2)},

		Panel:        rgb(0xf2f4f8),
		Control:      rgb(0xe1e6ee),
		ControlHover: rgb(0xd1d8e4),
		Border:       rgb(0xcdd4e0),
		Text:         rgb(0x1a2130),
		MutedText:    rgb(0x556074),
		Accent:       rgb(0x0b6bb5),
		OnAccent:     rgb(0xffffff),
		Good:         rgb(0x06744f),
		Warning:      rgb(0x915700),
		Error:        rgb(0xc01738),
	}
}

// ThemeNamed returns the theme called "dark" or "light".
func ThemeNamed(name string) (theme Theme, ok bool) {
	for _, theme := range []Theme{Dark(), Light()} {
		if theme.Name == name {
			return theme, true
		}
	}
	return Theme{}, false
}

// Palette returns colours for categories that viewers with any common kind of
// colour blindness can tell apart: those of Okabe and Ito, without black, and
// with a deeper blue that stays clear of the green.
func Palette() []color.RGBA {
	return []color.RGBA{
		rgb(0x56b4e9), // sky blue
		rgb(0xe69f00), // orange
		rgb(0x009e73), // bluish green
		rgb(0xcc79a7), // reddish purple
		rgb(0xf0e442), // yellow
		rgb(0x1560bd), // blue
		rgb(0xd55e00), // vermilion
	}
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}
