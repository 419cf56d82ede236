package ui

import (
	"fmt"
	"image"
	"image/draw"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// subpixels is the number of horizontal offsets at which a glyph is cached, so
// that letters keep their true spacing at small sizes.
const subpixels = 4

// maxFaces bounds the cache: resizing a presentation asks for ever new sizes.
const maxFaces = 32

type fonts struct {
	regular, bold *opentype.Font
	faces         map[faceKey]*face
}

type faceKey struct {
	size float64
	bold bool
}

// face is a font at one size in pixels.
type face struct {
	source    font.Face
	capHeight float64
	glyphs    map[rune]*glyph
}

type glyph struct {
	advance float64
	masks   [subpixels]*image.Alpha
}

func newFonts(regular, bold []byte) (*fonts, error) {
	f := &fonts{faces: map[faceKey]*face{}}
	var err error
	if f.regular, err = opentype.Parse(regular); err != nil {
		return nil, fmt.Errorf("regular font: %w", err)
	}
	if f.bold, err = opentype.Parse(bold); err != nil {
		return nil, fmt.Errorf("bold font: %w", err)
	}
	return f, nil
}

func (f *fonts) face(size float64, bold bool) *face {
	key := faceKey{size, bold}
	if cached, ok := f.faces[key]; ok {
		return cached
	}
	if len(f.faces) >= maxFaces {
		clear(f.faces)
	}
	parsed := f.regular
	if bold {
		parsed = f.bold
	}
	// NewFace only stores its arguments; it has no way to fail.
	source, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: size, DPI: 72})
	capital, _, _ := source.GlyphBounds('H')
	f.faces[key] = &face{source: source, capHeight: float64(-capital.Min.Y) / 64, glyphs: map[rune]*glyph{}}
	return f.faces[key]
}

func (f *face) glyph(r rune) *glyph {
	g, ok := f.glyphs[r]
	if !ok {
		advance, _ := f.source.GlyphAdvance(printable(r))
		g = &glyph{advance: float64(advance) / 64}
		f.glyphs[r] = g
	}
	return g
}

func printable(r rune) rune { return max(r, ' ') }

func (f *face) width(text string) float64 {
	total := 0.0
	for _, r := range text {
		total += f.glyph(r).advance
	}
	return total
}

func (f *face) mask(r rune, offset int) *image.Alpha {
	g := f.glyph(r)
	if g.masks[offset] == nil {
		dot := fixed.Point26_6{X: fixed.Int26_6(offset * 64 / subpixels)}
		bounds, shared, origin, _, _ := f.source.Glyph(dot, printable(r))
		g.masks[offset] = image.NewAlpha(bounds)
		if shared != nil {
			draw.Draw(g.masks[offset], bounds, shared, origin, draw.Src)
		}
	}
	return g.masks[offset]
}

func (f *face) paint(dst *image.RGBA, cmd *command, clip image.Rectangle) {
	pen := float64(cmd.box.Min.X)
	for _, r := range cmd.text {
		whole := math.Floor(pen)
		if int(whole-cmd.size) > clip.Max.X {
			return
		}
		paintMask(dst, f.mask(r, int((pen-whole)*subpixels)), image.Pt(int(whole), cmd.baseline), cmd.color, clip)
		pen += f.glyph(r).advance
	}
}
