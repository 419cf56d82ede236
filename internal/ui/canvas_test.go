package ui

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"strings"
	"testing"
)

// randomDrawing returns one drawing call, which may reach past the window's edges.
func randomDrawing(random *rand.Rand) func(*Context) {
	r := Rect{random.Float64()*440 - 40, random.Float64()*340 - 40, random.Float64() * 150, random.Float64() * 90}
	col := Color{R: uint8(random.Uint32()), G: uint8(random.Uint32()), B: 90, A: uint8(100 + random.IntN(156))}
	radius := random.Float64() * 20
	picture := image.NewRGBA(image.Rect(0, 0, 1+random.IntN(60), 1+random.IntN(60)))
	for i := range picture.Pix {
		picture.Pix[i] = uint8(random.Uint32())
	}
	return []func(*Context){
		func(c *Context) { c.Fill(r, radius, col) },
		func(c *Context) { c.Outline(r, radius, 2, col) },
		func(c *Context) { c.Card(r, radius) },
		func(c *Context) { c.Text(r, "Ågjy, slide", Style{Color: col, Size: 8 + radius}) },
		func(c *Context) { c.Icon(r, IconCube, 8+radius, col) },
		func(c *Context) { c.Image(r, picture, 0) },
	}[random.IntN(6)]
}

func TestRepaintingWhatChangedEqualsPaintingAfresh(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	drawings := make([]func(*Context), 12)
	for i := range drawings {
		drawings[i] = randomDrawing(random)
	}
	kept, fresh := newHarness(t), newHarness(t)
	for _, h := range []*harness{kept, fresh} {
		h.at = Point{-100, -100}
		h.draw = func() {
			for _, draw := range drawings {
				draw(h.Context)
			}
		}
	}
	shown := image.NewRGBA(image.Rect(0, 0, 400, 300))
	for round := range 80 {
		i, j := random.IntN(len(drawings)), random.IntN(len(drawings))
		if round%3 == 0 {
			drawings[i], drawings[j] = drawings[j], drawings[i]
		} else {
			drawings[i] = randomDrawing(random)
		}
		picture, changed := kept.frame(Input{})
		for y := changed.Min.Y; y < changed.Max.Y; y++ {
			copy(shown.Pix[shown.PixOffset(changed.Min.X, y):][:4*changed.Dx()], picture.Pix[picture.PixOffset(changed.Min.X, y):])
		}
		fresh.canvas.image = nil
		if want, _ := fresh.frame(Input{}); !bytes.Equal(shown.Pix, want.Pix) {
			t.Fatalf("round %d: the changed parts do not add up to a fresh picture", round)
		}
	}
	if _, changed := kept.frame(Input{}); !changed.Empty() {
		t.Errorf("an unchanged frame repainted %v", changed)
	}
}

func TestImageIsStretchedOverItsRectangle(t *testing.T) {
	red, blue := color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}
	small := image.NewRGBA(image.Rect(0, 0, 2, 2))
	small.SetRGBA(0, 0, red)
	small.SetRGBA(1, 1, blue)
	h := newHarness(t)
	h.draw = func() { h.Image(Rect{10, 10, 100, 60}, small, 0) }
	picture, _ := h.frame(Input{})
	for at, want := range map[image.Point]color.RGBA{{10, 10}: red, {59, 39}: red, {60, 40}: blue, {109, 69}: blue, {60, 39}: {}} {
		if got := picture.RGBAAt(at.X, at.Y); got != want {
			t.Errorf("pixel %v = %v, want %v", at, got, want)
		}
	}
}

func TestWrapKeepsEveryCharacterAndFits(t *testing.T) {
	h := newHarness(t)
	const text = "Größere Würfel gleiten\n\nparallel, unaufhaltsamundohnejedeLücke  weiter "
	for width := 0.0; width < 300; width += 7 {
		lines := h.Wrap(text, width, Style{})
		if got := strings.Join(lines, ""); got != text {
			t.Fatalf("width %v: the lines join to %q", width, got)
		}
		for _, line := range lines {
			if line = strings.TrimRight(line, " \n"); len([]rune(line)) > 1 && h.TextWidth(line, Style{}) > width+0.1 {
				t.Errorf("%q is wider than %v", line, width)
			}
		}
	}
}
