package typeset

import (
	"math"
	"slices"
	"strings"
	"testing"
)

var body = Style{Size: 20}

func TestMathematicsIsBuiltIn(t *testing.T) {
	var s Setter
	for _, style := range []Style{body, {Size: 20, Bold: true}} {
		line := s.Line("⌈n/2⌉ ∈ ℤ, ∀ S ⊆ U: x₁ ∨ ¬xᵢ → ℕ²", style)
		for _, run := range line.Runs {
			if run.Font == nil {
				t.Errorf("%q is not set in a built-in font", run.Text)
			}
		}
		if len(line.Missing) > 0 || s.fonts.system != nil {
			t.Errorf("missing %q, or the system's fonts were asked", line.Missing)
		}
	}
}

func TestMissingLettersAreReported(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	const unassigned = '\u0378'
	if got := new(Setter).Line("a\u0378b\u0378\t", body).Missing; !slices.Equal(got, []rune{unassigned}) {
		t.Errorf("missing %q, want only %q", got, unassigned)
	}
}

func TestMaskStandsOnTheBaseline(t *testing.T) {
	style := Style{Size: 100}
	line := new(Setter).Line("HH", style)
	box := line.Mask().Rect
	if math.Abs(float64(-box.Min.Y)-style.CapHeight()) > 1 || box.Max.Y > 1 || float64(box.Max.X) > line.Width {
		t.Errorf("the ink fills %v of a line %g wide, with capitals of %g", box, line.Width, style.CapHeight())
	}
	if stem := line.Mask().AlphaAt(box.Min.X+4, -10).A; stem != 0xff {
		t.Errorf("the stem has alpha %d", stem)
	}
}

func TestRightToLeft(t *testing.T) {
	var s Setter
	var got []string
	for _, run := range s.Line("שלום abc עולם", body).Runs {
		got = append(got, strings.TrimSpace(run.Text))
	}
	if want := []string{"עולם", "abc", "שלום"}; !slices.Equal(got, want) {
		t.Errorf("runs from the left are %q, want %q", got, want)
	}
	if joined, apart := s.Line("ببب", body).Width, 3*s.Line("ب", body).Width; joined >= apart {
		t.Errorf("Arabic letters are not joined: %g wide, and %g apart", joined, apart)
	}
}

func TestWrap(t *testing.T) {
	var s Setter
	for _, text := range []string{"one two three four five\nsix", strings.Repeat("∀", 900), "bad \xff\xfe bytes and more of them"} {
		lines := s.Wrap(text, body, 100)
		if len(lines) < 3 || strings.Join(lines, "") != text {
			t.Errorf("%q became %q", text, lines)
		}
		for _, line := range lines {
			if width := s.Line(strings.TrimSpace(line), body).Width; width > 100 {
				t.Errorf("%q is %g wide", line, width)
			}
		}
	}
}

func TestWrapKeepsACellOnOneLine(t *testing.T) {
	const cell = "(-4, 12, 0)"
	var s Setter
	for width := s.Line(cell+".", body).Width + 1; width < 300; width += 3 {
		if lines := s.Wrap("It slides to "+cell+".", body, width); !strings.Contains(lines[len(lines)-1], cell) {
			t.Errorf("at a width of %g the lines are %q", width, lines)
		}
	}
}
