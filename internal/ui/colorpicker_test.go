package ui

import (
	"image/color"
	"testing"
)

func TestAColourSurvivesTheHandlesAndTheHexField(t *testing.T) {
	for i := 0; i < 1<<24; i += 4099 {
		want := color.RGBA{R: uint8(i >> 16), G: uint8(i >> 8), B: uint8(i), A: 255}
		var p Picker
		p.Set(want)
		typed, _ := parseHex(p.hex.Text())
		if got := fromHSV(p.hue, p.saturation, p.value); got != want || typed != want {
			t.Fatalf("got %v from the handles and %v from the field, want %v", got, typed, want)
		}
	}
	for text, want := range map[string]bool{"F80": true, "123456": true, "#12345": false, "orange": false, "": false} {
		if _, ok := parseHex(" " + text + " "); ok != want {
			t.Errorf("parseHex(%q) succeeds: %v, want %v", text, ok, want)
		}
	}
}
