// Package picture reads a PNG as a flat shape.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
)

// Format is a picture, seen from above with north at the top.
var Format = exchange.Format{
	Name: "png", Endings: []string{".png"},
	Summary: "a picture, as a flat or extruded shape with its colours",
	Magic:   func(head []byte) bool { return bytes.HasPrefix(head, []byte("\x89PNG")) },
	Read:    read,
}

func read(in *exchange.Input) (exchange.Content, error) {
	picture, err := decode(in.Source)
	if err != nil {
		return exchange.Content{}, err
	}
	p := pixels{picture, picture.Bounds().Dx(), picture.Bounds().Dy()}
	isBackground := p.background(in.Notices)
	model := voxelize.Picture(p.width, p.height, func(x, y int) color.RGBA {
		if c := p.at(x, p.height-1-y); !isBackground(c) {
			return color.RGBA{R: c.R, G: c.G, B: c.B, A: 255}
		}
		return color.RGBA{}
	})
	if model == nil {
		return exchange.Content{}, errors.New("the picture is transparent all over")
	}
	return exchange.Content{Model: model}, nil
}

func decode(source input.Source) (image.Image, error) {
	data, err := source.Bytes()
	if err != nil {
		return nil, err
	}
	config, err := png.DecodeConfig(data)
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged or cut short: %w", err)
	}
	// A strip counts as broader than it is, since every row costs memory of its own.
	if err := limit.Check(min(max(config.Width, 16), limit.Pixels)*min(max(config.Height, 16), limit.Pixels), limit.Pixels, "pixels"); err != nil {
		return nil, err
	}
	if data, err = source.Bytes(); err != nil {
		return nil, err
	}
	picture, err := png.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged or cut short: %w", err)
	}
	return picture, nil
}

type pixels struct {
	picture       image.Image
	width, height int
}

func (p pixels) at(x, y int) color.NRGBA {
	// The commonest kinds are spared an allocation for each pixel.
	switch picture := p.picture.(type) {
	case *image.NRGBA:
		return picture.NRGBAAt(x, y)
	case *image.RGBA: // which the decoder makes only of opaque pictures
		return color.NRGBA(picture.RGBAAt(x, y))
	}
	c, _ := color.NRGBAModel.Convert(p.picture.At(x, y)).(color.NRGBA)
	return c
}

func transparent(c color.NRGBA) bool { return c.A < 128 }
func white(c color.NRGBA) bool       { return min(c.R, c.G, c.B) >= 232 }
func dark(c color.NRGBA) bool        { return c.G < 128 }
func black(c color.NRGBA) bool       { return max(c.R, c.G, c.B) <= 24 }
func grey(c color.NRGBA) bool        { return max(c.R, c.G, c.B)-min(c.R, c.G, c.B) <= 8 }

// background returns the test for an empty pixel: a transparent one or, in a picture that has
// none, the paper of a drawing or the black of a mask.
func (p pixels) background(notices *report.Notices) func(color.NRGBA) bool {
	switch {
	case !p.all(func(c color.NRGBA) bool { return !transparent(c) }):
		return transparent
	case p.framedBy(white) && !p.all(white):
		notices.Addf(0, "the picture has no transparency, so its white was taken for the background")
		return white
	case p.framedBy(black) && p.all(grey) && !p.all(dark):
		notices.Addf(0, "the picture has no transparency, so its black was taken for the background")
		return dark
	}
	return transparent
}

func (p pixels) all(test func(color.NRGBA) bool) bool {
	for y := range p.height {
		for x := range p.width {
			if !test(p.at(x, y)) {
				return false
			}
		}
	}
	return true
}

// framedBy reports whether at least half of the border passes a test.
func (p pixels) framedBy(test func(color.NRGBA) bool) bool {
	passed := 0
	count := func(x, y int) {
		if test(p.at(x, y)) {
			passed++
		}
	}
	for x := range p.width {
		count(x, 0)
		count(x, p.height-1)
	}
	for y := range p.height {
		count(0, y)
		count(p.width-1, y)
	}
	return passed >= p.width+p.height
}
