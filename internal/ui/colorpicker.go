package ui

import (
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
)

// A Picker is the state of a colour picker. It keeps the hue apart from the
// colour, which loses it on the way through grey.
type Picker struct {
	hue, saturation, value float64 // each from 0 to 1
	color                  color.RGBA
	hex                    Field

	square, strip *image.RGBA
}

// Color returns the chosen colour, which is opaque.
func (p *Picker) Color() color.RGBA { return p.color }

// Set chooses a colour.
func (p *Picker) Set(c color.RGBA) {
	p.point(c)
	p.hex.SetText(hexOf(c))
}

// point moves the handles to a colour.
func (p *Picker) point(c color.RGBA) {
	r, g, b := float64(c.R)/255, float64(c.G)/255, float64(c.B)/255
	high := max(r, g, b)
	chroma := high - min(r, g, b)
	p.color, p.value, p.saturation = color.RGBA{R: c.R, G: c.G, B: c.B, A: 255}, high, 0
	switch {
	case chroma == 0:
		return
	case high == r:
		p.hue = math.Mod((g-b)/chroma+6, 6) / 6
	case high == g:
		p.hue = ((b-r)/chroma + 2) / 6
	default:
		p.hue = ((r-g)/chroma + 4) / 6
	}
	p.saturation = chroma / high
}

func fromHSV(hue, saturation, value float64) color.RGBA {
	channel := func(offset float64) uint8 {
		k := math.Mod(offset+6*hue, 6)
		return uint8(math.Round(255 * value * (1 - saturation*clamp01(min(k, 4-k)))))
	}
	return color.RGBA{R: channel(5), G: channel(3), B: channel(1), A: 255}
}

func hexOf(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// parseHex reads three or six digits, with or without a #.
func parseHex(text string) (color.RGBA, bool) {
	digits := strings.TrimPrefix(strings.TrimSpace(text), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := hex.DecodeString(digits)
	if err != nil || len(rgb) != 3 {
		return color.RGBA{}, false
	}
	return color.RGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 255}, true
}

// Picker draws a square of saturation and brightness, a strip of hues and a hex
// field. valid is false while the field holds no colour.
func (c *Context) Picker(r Rect, p *Picker) (submitted, valid bool) {
	row := r.CutBottom(RowHeight)
	r.CutBottom(10)
	strip := r.CutBottom(16)
	r.CutBottom(10)

	at, inSquare, inStrip := c.Input.Pointer, c.Interact(r).Held, c.Interact(strip).Held
	if inSquare {
		p.saturation, p.value = clamp01((at.X-r.X)/r.W), 1-clamp01((at.Y-r.Y)/r.H)
	}
	if inStrip {
		p.hue = clamp01((at.X - strip.X) / strip.W)
	}
	if inSquare || inStrip {
		p.color = fromHSV(p.hue, p.saturation, p.value)
		p.hex.SetText(hexOf(p.color))
	}

	swatch := row.CutLeft(56)
	row.CutLeft(Gap)
	focused := c.Focused(&p.hex)
	event := c.Field(row, &p.hex)
	if !focused && c.Focused(&p.hex) {
		p.hex.Select(0, len(p.hex.Text()))
	}
	typed, valid := parseHex(p.hex.Text())
	if !valid {
		c.Outline(row, Radius, 1.5, c.Theme.Danger)
	} else if event.Changed {
		p.point(typed)
	}
	c.Fill(swatch, Radius, Color(p.color))

	p.square = gradient(p.square, 128, func(x, y float64) color.RGBA { return fromHSV(p.hue, x, 1-y) })
	p.strip = gradient(p.strip, 2, func(x, _ float64) color.RGBA { return fromHSV(x, 1, 1) })
	c.Image(r, p.square, int(p.hue*1e6))
	c.Image(strip, p.strip, 0)
	c.ring(Point{r.X + p.saturation*r.W, r.Y + (1-p.value)*r.H})
	c.ring(Point{strip.X + p.hue*strip.W, strip.Center().Y})
	return event.Submitted, valid
}

// gradient fills a picture, which it makes if need be, by places from 0 to 1.
func gradient(picture *image.RGBA, height int, at func(x, y float64) color.RGBA) *image.RGBA {
	const width = 180
	if picture == nil {
		picture = image.NewRGBA(image.Rect(0, 0, width, height))
	}
	for y := range height {
		for x := range width {
			picture.SetRGBA(x, y, at(float64(x)/(width-1), float64(y)/float64(height-1)))
		}
	}
	return picture
}

// ring marks a place on a background of any colour.
func (c *Context) ring(at Point) {
	spot := Rect{X: at.X, Y: at.Y}
	c.Outline(spot.Centered(16, 16), 8, 4, Color{A: 140})
	c.Outline(spot.Centered(14, 14), 7, 2, Color{R: 255, G: 255, B: 255, A: 255})
}
