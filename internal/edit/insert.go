package edit

import (
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"cubeflow/scenes/fit"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A Form is a kind of ready-made shape.
type Form int

// The forms.
const (
	FormBox Form = iota
	FormBall
	FormLine
	FormShell
	FormBlob
	FormTree
	FormText
)

// FormNames names the forms, in order.
func FormNames() []string { return []string{"Box", "Ball", "Line", "Shell", "Blob", "Tree", "Text"} }

// A Recipe describes a ready-made shape. Each form uses only some of the fields.
type Recipe struct {
	Form Form
	// Width, Depth and Height measure a box.
	Width, Depth, Height int
	// Modules is the count of a ball, a line, a blob or a tree.
	Modules int
	// Side measures a shell.
	Side int
	Seed int
	// Text is written at FontSize, and is Thickness deep.
	Text                string
	FontSize, Thickness int
}

// DefaultRecipe returns sizes that make a good first try.
func DefaultRecipe() Recipe {
	return Recipe{Width: 4, Depth: 4, Height: 4, Modules: 64, Side: 5, Seed: 1, Text: "Hi", FontSize: 12, Thickness: 2}
}

// Make returns the shape in a colour, standing on the ground at the origin or as
// near to it as the bounds allow. In a plane the shape is flat.
func (r Recipe) Make(c color.RGBA, bounds sim.Limits) (Piece, error) {
	space := generate.Space{Bounds: bounds}
	cells, err := r.cells(space)
	if err == nil {
		cells, err = space.Place(sim.Translated(cells, landing(sim.Bounds(cells), Aim{Up: sim.PlusZ})))
	}
	if err != nil {
		return Piece{}, fmt.Errorf("cannot make the %s: %w", strings.ToLower(FormNames()[r.Form]), err)
	}
	return Piece{Shape: fit.Shape{Cells: cells, Colors: slices.Repeat([]color.RGBA{c}, len(cells))}}, nil
}

func (r Recipe) cells(space generate.Space) ([]sim.Cell, error) {
	if _, _, planar := space.Bounds.Plane(); planar {
		r.Height, r.Thickness = 1, 1
	}
	sizes := []int{r.Modules}
	switch r.Form {
	case FormBox:
		sizes = []int{r.Width, r.Depth, r.Height}
	case FormShell:
		sizes = []int{6, r.Side, r.Side}
	case FormText:
		sizes = []int{max(len([]rune(r.Text))/4, 1), r.FontSize, r.FontSize, r.Thickness}
	}
	if slices.Min(sizes) < 1 {
		return nil, errors.New("every size must be at least 1")
	}
	if err := checkCount(sizes...); err != nil {
		return nil, err
	}
	switch r.Form {
	case FormBox:
		return generate.Box(r.Width, r.Depth, r.Height), nil
	case FormBall:
		return space.Ball(r.Modules)
	case FormLine:
		return space.Line(r.Modules)
	case FormShell:
		return space.Shell(r.Side)
	case FormBlob:
		return space.Blob(r.Modules, uint64(r.Seed))
	case FormTree:
		return space.Tree(r.Modules, uint64(r.Seed))
	default:
		return generate.Text(r.Text, r.FontSize, r.Thickness)
	}
}
