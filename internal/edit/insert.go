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

// Make returns the shape in a colour, standing on the ground at the origin.
func (r Recipe) Make(c color.RGBA) (Piece, error) {
	cells, err := r.cells()
	if err != nil {
		return Piece{}, fmt.Errorf("cannot make the %s: %w", strings.ToLower(FormNames()[r.Form]), err)
	}
	cells = sim.Translated(cells, landing(sim.Bounds(cells), Aim{Up: sim.PlusZ}))
	return Piece{Shape: fit.Shape{Cells: cells, Colors: slices.Repeat([]color.RGBA{c}, len(cells))}}, nil
}

func (r Recipe) cells() ([]sim.Cell, error) {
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
		return generate.Ball(r.Modules), nil
	case FormLine:
		return generate.Line(r.Modules), nil
	case FormShell:
		return generate.Shell(r.Side), nil
	case FormBlob:
		return generate.Blob(r.Modules, uint64(r.Seed)), nil
	case FormTree:
		return generate.Tree(r.Modules, uint64(r.Seed)), nil
	default:
		return generate.Text(r.Text, r.FontSize, r.Thickness)
	}
}
