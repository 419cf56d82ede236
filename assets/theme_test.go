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

// distanceSeen returns how far apart two colours look, in 8-bit levels, through
// a matrix that simulates a kind of colour blindness.
func distanceSeen(matrix [3][3]float64, a, b color.RGBA) float64 {
	var squares float64
	for _, row := range matrix {
		level := func(c color.RGBA) float64 {
			v := linear(c)
			return 255 * math.Pow(min(max(row[0]*v[0]+row[1]*v[1]+row[2]*v[2], 0), 1), 1/2.2)
		}
		squares += math.Pow(level(a)-level(b), 2)
	}
	return math.Sqrt(squares)
}

func TestColorsSurviveColorBlindness(t *testing.T) {
	// The model of Machado, Oliveira and Fernandes, at full severity.
	kinds := map[string][3][3]float64{
		"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	}
	groups := [][]color.RGBA{Palette()}
	for _, theme := range []Theme{Dark(), Light()} {
		groups = append(groups,
			[]color.RGBA{theme.Module, theme.Mover, theme.Violation, theme.CutOff, theme.Obstacle},
			[]color.RGBA{theme.Placed, theme.Misplaced, theme.Violation})
	}
	for kind, matrix := range kinds {
		for _, group := range groups {
			for i, a := range group {
				for _, b := range group[:i] {
					if got := distanceSeen(matrix, a, b); got < 30 {
						t.Errorf("with %s, %v and %v are only %.0f apart", kind, a, b, got)
					}
				}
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
