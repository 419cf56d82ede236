package assets

import (
	"image/color"
	"math"
	"testing"
)

func linear(c color.RGBA) [3]float64 {
	var out [3]float64
	for i, channel := range []uint8{c.R, c.G, c.B} {
		v := float64(channel) / 255
		out[i] = v / 12.92
		if v > 0.04045 {
			out[i] = math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return out
}

// contrast is the ratio that the WCAG define.
func contrast(a, b color.RGBA) float64 {
	luminance := func(c color.RGBA) float64 {
		v := linear(c)
		return 0.2126*v[0] + 0.7152*v[1] + 0.0722*v[2] + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestTextIsReadable(t *testing.T) {
	for _, theme := range []Theme{Dark(), Light()} {
		pairs := [][2]color.RGBA{{theme.OnAccent, theme.Accent}, {theme.Text, theme.ControlHover}, {theme.MutedText, theme.Control}}
		for _, text := range []color.RGBA{theme.Text, theme.MutedText, theme.Accent, theme.Good, theme.Warning, theme.Error} {
			pairs = append(pairs, [2]color.RGBA{text, theme.Panel}, [2]color.RGBA{text, theme.Background})
		}
		for _, pair := range pairs {
			if got := contrast(pair[0], pair[1]); got < 4.5 {
				t.Errorf("%s: %v on %v has contrast %.1f, want at least 4.5", theme.Name, pair[0], pair[1], got)
			}
		}
	}
}

func TestThemeNamed(t *testing.T) {
	if got, ok := ThemeNamed("light"); !ok || got != Light() {
		t.Errorf("ThemeNamed(light) = %q, %v", got.Name, ok)
	}
	if _, ok := ThemeNamed("sepia"); ok {
		t.Error("ThemeNamed found a theme that does not exist")
	}
}

func TestIconHasAClearBorder(t *testing.T) {
	icon := Icon(32)
	if _, _, _, alpha := icon.At(0, 0).RGBA(); alpha != 0 {
		t.Errorf("corner has alpha %d, want 0", alpha)
	}
	if _, _, _, alpha := icon.At(16, 6).RGBA(); alpha != 0xffff {
		t.Errorf("top cube has alpha %d, want it opaque", alpha)
	}
}
