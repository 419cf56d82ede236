package generate

import (
	"errors"
	"fmt"
	"image"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"cubeflow/sim"
)

// Text returns one line of upright letters that read along x and are depth
// modules thick. Size is the font size in cells; 10 or more reads well. A
// plinth under the baseline, and a post under each dot, hold them together.
func Text(text string, size, depth int) ([]sim.Cell, error) {
	flat, err := letters(text, size)
	if err != nil {
		return nil, err
	}
	if flat.Len() == 0 || depth < 1 {
		return nil, errors.New("the text has no letters, or is too small to see")
	}
	box := sim.Bounds(flat.Cells())
	for x := box.Min.X; x <= box.Max.X; x++ {
		flat.Add(sim.Cell{X: x, Z: -1})
	}
	plinth := sim.Cell{X: box.Min.X, Z: -1}
	for _, part := range sim.Components(flat.Cells()) {
		if !sim.NewSet(part).Has(plinth) {
			addPost(flat, part)
		}
	}
	var cells []sim.Cell
	for _, c := range flat.Cells() {
		for y := range depth {
			cells = append(cells, c.Add(sim.At(-int(box.Center().X), y-depth/2, 0)))
		}
	}
	return cells, nil
}

// addPost joins a loose part to the first thing between it and the plinth.
func addPost(shape *sim.Set, part []sim.Cell) {
	toward := sim.MinusZ
	if part[0].Z < 0 {
		toward = sim.PlusZ
	}
	foot := part[0]
	for _, c := range part {
		if c.Sub(foot).Dot(toward.Offset()) > 0 {
			foot = c
		}
	}
	for foot = foot.Neighbor(toward); shape.Add(foot); {
		foot = foot.Neighbor(toward)
	}
}

// letters draws text in the plane y = 0, standing on z = 0.
func letters(text string, size int) (*sim.Set, error) {
	typeface, err := opentype.Parse(gobold.TTF)
	if err != nil {
		return nil, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(max(size, 1)), DPI: 72, Hinting: font.HintingFull})
	if err != nil {
		return nil, err
	}
	defer face.Close()
	for _, r := range text {
		if _, ok := face.GlyphAdvance(r); !ok || unicode.IsControl(r) {
			return nil, fmt.Errorf("the font has no letter %q", r)
		}
	}
	bounds, _ := font.BoundString(face, text)
	canvas := image.NewAlpha(image.Rect(bounds.Min.X.Floor(), bounds.Min.Y.Floor(), bounds.Max.X.Ceil(), bounds.Max.Y.Ceil()))
	(&font.Drawer{Dst: canvas, Src: image.Opaque, Face: face, Dot: fixed.Point26_6{}}).DrawString(text)
	inked := new(sim.Set)
	for y := canvas.Rect.Min.Y; y < canvas.Rect.Max.Y; y++ {
		for x := canvas.Rect.Min.X; x < canvas.Rect.Max.X; x++ {
			if canvas.AlphaAt(x, y).A >= 112 {
				inked.Add(sim.At(x, 0, -y-1))
			}
		}
	}
	return inked, nil
}
