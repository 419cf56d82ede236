package app

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"cubeflow/internal/ui"
)

// signsIn returns the punctuation in a text, which counts as chords.
func signsIn(text string) (chords []string) {
	for _, r := range text {
		if unicode.IsPunct(r) || unicode.IsSymbol(r) {
			chords = append(chords, string(r))
		}
	}
	return chords
}

// shortcutSigns are the signs that are shortcuts. Some layouts have them in the row of digits.
const shortcutSigns = "+-=[]?."

// chordOf names a key press, given the key's name on a US keyboard and what the
// user's layout prints on it. It returns "" for a press that is no chord: a
// modifier alone, or punctuation, which counts as the character typed.
func chordOf(position, printed string, in ui.Input) string {
	name := strings.TrimPrefix(position, "Arrow")
	digit, inDigitRow := strings.CutPrefix(position, "Digit")
	switch letter, _ := utf8.DecodeRuneInString(printed); {
	case in.Ctrl && !in.Alt && strings.ContainsAny(printed, shortcutSigns):
		return "Ctrl+" + printed
	case inDigitRow && strings.ContainsAny(in.Text, shortcutSigns):
		return ""
	case inDigitRow:
		// On AZERTY it takes Shift to type a digit.
		name, in.Shift = digit, in.Shift && (printed == digit || printed == "")
	case position == "NumpadEnter":
		name = "Enter"
	case letter >= 'a' && letter <= 'z':
		name = strings.ToUpper(printed)
	case unicode.IsLetter(letter) && len(position) == 1:
		// On a Cyrillic or Greek layout, shortcuts go by position.
	case printed != "" && position != "Space":
		if name = printed; !in.Ctrl {
			return ""
		}
	}
	for _, modifier := range []string{"Shift", "Control", "Alt", "Meta"} {
		if strings.HasPrefix(position, modifier) {
			return ""
		}
	}
	if in.Shift {
		name = "Shift+" + name
	}
	if in.Alt {
		name = "Alt+" + name
	}
	if in.Ctrl {
		name = "Ctrl+" + name
	}
	return name
}
