//go:build !js

package app

import (
	"image"
	"runtime"
	"strings"
	"time"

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
	ime        inputMethod
}

// read fills in the keys and the text. caret is empty unless a field has the keyboard.
func (k *keyboard) read(in *ui.Input, caret image.Rectangle) {
	command := ebiten.KeyControl
	if runtime.GOOS == "darwin" {
		command = ebiten.KeyMeta
	}
	in.Ctrl, in.Alt, in.Shift = ebiten.IsKeyPressed(command), ebiten.IsKeyPressed(ebiten.KeyAlt), ebiten.IsKeyPressed(ebiten.KeyShift)
	in.Text = string(ebiten.AppendInputChars(nil))
	// Windows reports AltGr as Ctrl and Alt; what it types is text, not a shortcut.
	altGr := in.Ctrl && in.Alt && in.Text != ""
	if composing := k.ime.read(in, caret); composing || altGr {
		in.Ctrl, in.Alt, k.nextRepeat = false, false, time.Time{}
		in.Keys = signsIn(in.Text)
		return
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
	in.Keys = append(in.Keys, signsIn(in.Text)...)
	k.ime.holdKeys(in)
}

// repeats reports whether holding the key acts again and again. Page Down does not:
// a thumb resting on a clicker must not race through a talk.
func repeats(key ebiten.Key) bool {
	return strings.HasPrefix(key.String(), "Arrow") || key == ebiten.KeyBackspace || key == ebiten.KeyDelete
}
