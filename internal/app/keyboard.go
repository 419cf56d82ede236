package app

import (
	"runtime"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"cubeflow/internal/ui"
)

const (
	repeatDelay    = 380 * time.Millisecond
	repeatInterval = 45 * time.Millisecond
)

// keyboard turns Ebitengine's state of the keys into chords and text.
type keyboard struct {
	held       ebiten.Key // the key that repeats, if nextRepeat is set
	nextRepeat time.Time
}

func (k *keyboard) read(in *ui.Input) {
	command := ebiten.KeyControl
	if runtime.GOOS == "darwin" {
		command = ebiten.KeyMeta
	}
	in.Ctrl, in.Alt, in.Shift = ebiten.IsKeyPressed(command), ebiten.IsKeyPressed(ebiten.KeyAlt), ebiten.IsKeyPressed(ebiten.KeyShift)
	in.Text = string(ebiten.AppendInputChars(nil))
	// Windows reports AltGr as Ctrl and Alt; what it types is text, not a shortcut.
	if in.Ctrl && in.Alt && in.Text != "" {
		in.Ctrl, in.Alt = false, false
	}

	pressed := inpututil.AppendJustPressedKeys(nil)
	for _, key := range pressed {
		if repeats(key) {
			k.held, k.nextRepeat = key, in.Now.Add(repeatDelay)
		}
	}
	if !ebiten.IsKeyPressed(k.held) {
		k.nextRepeat = time.Time{}
	} else if !k.nextRepeat.IsZero() && in.Now.After(k.nextRepeat) {
		pressed, k.nextRepeat = append(pressed, k.held), in.Now.Add(repeatInterval)
	}
	for _, key := range pressed {
		if chord := chordOf(key.String(), ebiten.KeyName(key), *in); chord != "" {
			in.Keys = append(in.Keys, chord)
		}
	}
	for _, r := range in.Text {
		if unicode.IsPunct(r) || unicode.IsSymbol(r) {
			in.Keys = append(in.Keys, string(r))
		}
	}
}

// repeats reports whether holding the key acts again and again. Page Down does not:
// a thumb resting on a clicker must not race through a talk.
func repeats(key ebiten.Key) bool {
	return strings.HasPrefix(key.String(), "Arrow") || key == ebiten.KeyBackspace || key == ebiten.KeyDelete
}

// chordOf names a key press, given the key's name on a US keyboard and what the
// user's layout prints on it. It returns "" for a press that is no chord: a
// modifier alone, or punctuation, which counts as the character typed.
func chordOf(position, printed string, in ui.Input) string {
	name := strings.TrimPrefix(position, "Arrow")
	switch letter, _ := utf8.DecodeRuneInString(printed); {
	case strings.HasPrefix(position, "Digit"):
		name = strings.TrimPrefix(position, "Digit")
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
