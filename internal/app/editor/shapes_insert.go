package editor

import (
	"context"
	"image"

	"cubeflow/internal/app/preview"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes/fit"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// insertForm is the dialog that makes ready-made shapes. It keeps its values between uses.
type insertForm struct {
	recipe  edit.Recipe
	numbers map[*int]*ui.Field
	text    ui.Field
	made    preview.Preview[edit.Recipe, edit.Piece]
}

const sampleSide = 200.0

func (m *Shapes) showInsert() {
	f := &m.insert
	if other := len(m.cells(m.side().Other())); other > 1 {
		f.recipe.Modules = other // so that the counts match
	}
	f.numbers, f.made = map[*int]*ui.Field{}, preview.Preview[edit.Recipe, edit.Piece]{}
	f.text.SetText(f.recipe.Text)
	wanted := -1 // the button pressed while the shape was still being made
	m.dialogs.Show(func() bool {
		const cancel, replace, place = 0, 1, 2
		dismissed := m.ui.Dialog("Insert a shape", 560, ui.DialogChrome+sampleSide+96, func(r ui.Rect) {
			buttons := r.CutBottom(32)
			submitted := m.insertBody(r)
			empty, bad := len(m.cells(m.side())) == 0, f.made.Failed()
			if i, ok := m.ui.ButtonRow(buttons, ui.Button{Label: "Cancel"},
				ui.Button{Label: "Replace the " + m.side().String(), Disabled: bad || empty},
				ui.Button{Label: "Place", Look: ui.Primary, Disabled: bad}); ok {
				wanted = i
			} else if submitted {
				wanted = place
			}
		})
		switch {
		case dismissed || wanted == cancel:
			f.made.Cancel()
			return false
		case wanted < 0 || f.made.Busy():
			return true
		case f.made.Failed():
			wanted = -1
			return true
		case wanted == replace || len(m.cells(m.side())) == 0:
			m.replaceShape(f.made.Result.Shape)
		default:
			m.editor.Hold("Insert", f.made.Result)
		}
		return false
	})
}

// replaceShape stands a new shape where the other is, or else where the old one was.
func (m *Shapes) replaceShape(shape fit.Shape) {
	scene, side := m.doc.Scene(), m.side()
	anchor := m.cells(side.Other())
	if len(anchor) == 0 {
		anchor = m.cells(side)
	}
	box := sim.Bounds(anchor)
	own := sim.Bounds(shape.Cells)
	foot := func(b sim.Box) sim.Cell { return b.Center().With(sim.AxisZ, b.Min.Z) }
	piece, err := edit.Shift(foot(box).Sub(foot(own)))(edit.Piece{Shape: shape})
	if err != nil {
		m.messages.Fail(err.Error())
		return
	}
	piece.Cells = generate.Space{Bounds: m.bounds()}.Approach(piece.Cells)
	// Place, unlike Set, keeps the modules out of obstacles.
	m.edits.Change("Insert", side.Place(side.Set(scene, fit.Shape{}), piece))
	m.showWhole()
}

func (m *Shapes) insertBody(r ui.Rect) (submitted bool) {
	f := &m.insert
	recipe := &f.recipe
	form := int(recipe.Form)
	m.ui.Segmented(r.CutTop(30), &form, ui.Options(edit.FormNames()...)...)
	recipe.Form = edit.Form(form)
	r.CutTop(16)
	picture := r.CutRight(sampleSide)
	r.CutRight(20)

	labelled := func(label string) ui.Rect {
		row := r.CutTop(ui.RowHeight)
		r.CutTop(ui.Gap)
		m.ui.Text(row.CutLeft(90), label, m.ui.Muted())
		return row
	}
	number := func(label string, value *int) {
		if f.numbers[value] == nil {
			f.numbers[value] = new(ui.Field)
		}
		submitted = m.ui.Number(labelled(label), f.numbers[value], value, 1, edit.MaxCells) || submitted
	}
	switch recipe.Form {
	case edit.FormBox:
		if m.planar() {
			number("Width", &recipe.Width)
			number("Length", &recipe.Depth)
			break
		}
		number("Width (x)", &recipe.Width)
		number("Depth (y)", &recipe.Depth)
		number("Height (z)", &recipe.Height)
	case edit.FormShell:
		number("Side", &recipe.Side)
	case edit.FormBall, edit.FormLine:
		number("Modules", &recipe.Modules)
	case edit.FormBlob, edit.FormTree:
		number("Modules", &recipe.Modules)
		number("Seed", &recipe.Seed)
	case edit.FormText:
		submitted = m.ui.Field(labelled("Letters"), &f.text).Submitted
		recipe.Text = f.text.Text()
		number("Font size", &recipe.FontSize)
		if !m.planar() {
			number("Thickness", &recipe.Thickness)
		}
	}
	m.drawSample(picture.CutTop(sampleSide), r.Inset(0, 6))
	return submitted
}

// drawSample shows what the recipe makes.
func (m *Shapes) drawSample(picture, remark ui.Rect) {
	recipe, bounds, made := m.insert.recipe, m.bounds(), &m.insert.made
	color, theme, size := m.editor.Color, m.viewport.View().Theme, m.ui.Pixels(picture).Size()
	made.Follow(m.jobs, recipe, func(context.Context) (edit.Piece, []*image.RGBA, error) {
		piece, err := recipe.Make(color, bounds)
		if err != nil {
			return piece, nil, err
		}
		return piece, []*image.RGBA{preview.Picture(piece.Shape, bounds, size, theme)}, nil
	})
	made.Draw(m.ui, picture, 0, theme)
	switch {
	case made.Err != nil:
		m.ui.Paragraph(remark, words.Sentence(made.Err.Error())+".", ui.Style{Color: m.ui.Theme.Danger})
	case len(made.Result.Cells) > 0:
		text := words.Plural(len(made.Result.Cells), "module")
		if other := len(m.cells(m.side().Other())); other > 0 {
			text += "; the " + m.side().Other().String() + " has " + words.Count(other)
		}
		m.ui.Paragraph(remark, text, m.ui.Muted())
	}
}
