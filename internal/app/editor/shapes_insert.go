package editor

import (
	"context"
	"image"
	"strconv"
	"strings"

	"cubeflow/internal/app/job"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// insertForm is the dialog that makes ready-made shapes. It keeps its values between uses.
type insertForm struct {
	recipe  edit.Recipe
	numbers map[*int]*ui.Field
	text    ui.Field

	asked   edit.Recipe
	job     *job.Job
	made    sample
	version int // of the picture
}

// A sample is what a recipe gives.
type sample struct {
	piece   edit.Piece
	picture *image.RGBA
	err     error
}

const sampleSide = 200.0

func (m *Shapes) showInsert() {
	f := &m.insert
	if other := len(m.cells(m.side().Other())); other > 1 {
		f.recipe.Modules = other // so that the counts match
	}
	f.numbers, f.asked = map[*int]*ui.Field{}, edit.Recipe{}
	f.text.SetText(f.recipe.Text)
	wanted := -1 // the button pressed while the shape was still being made
	m.dialogs.Show(func() bool {
		const cancel, replace, place = 0, 1, 2
		dismissed := m.ui.Dialog("Insert a shape", 560, ui.DialogChrome+sampleSide+96, func(r ui.Rect) {
			buttons := r.CutBottom(32)
			submitted := m.insertBody(r)
			empty, bad := len(m.cells(m.side())) == 0, f.made.err != nil && !f.job.Running()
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
			f.job.Cancel()
			return false
		case wanted < 0 || f.job.Running():
			return true
		case f.made.err != nil:
			wanted = -1
			return true
		case wanted == replace || len(m.cells(m.side())) == 0:
			m.replaceShape(f.made.piece.Shape)
		default:
			m.editor.Hold("Insert", f.made.piece)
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
	piece, err := edit.Shift(box.Center().With(sim.AxisZ, box.Min.Z))(edit.Piece{Shape: shape})
	if err != nil {
		m.messages.Fail(err.Error())
		return
	}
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
	number := func(label string, value *int) { submitted = m.numberField(labelled(label), value) || submitted }
	switch recipe.Form {
	case edit.FormBox:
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
		number("Thickness", &recipe.Thickness)
	}
	m.makeSample()
	m.drawSample(picture.CutTop(sampleSide), r.Inset(0, 6))
	return submitted
}

// numberField lets a whole number be typed or stepped. Anything else counts as zero.
func (m *Shapes) numberField(r ui.Rect, value *int) (submitted bool) {
	field := m.insert.numbers[value]
	if field == nil {
		field = new(ui.Field)
		field.SetText(strconv.Itoa(*value))
		m.insert.numbers[value] = field
	}
	for _, step := range []struct {
		icon ui.Icon
		by   int
	}{{ui.IconPlus, 1}, {ui.IconMinus, -1}} {
		if m.ui.Button(r.CutRight(r.H), ui.Button{Icon: step.icon}) {
			field.SetText(strconv.Itoa(max(1, *value+step.by)))
		}
		r.CutRight(4)
	}
	focused := m.ui.Focused(field)
	event := m.ui.Field(r, field)
	if !focused && m.ui.Focused(field) {
		field.Select(0, len(field.Text()))
	}
	*value, _ = strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(field.Text()))
	return event.Submitted
}

// makeSample follows the recipe in the background, one version at a time.
func (m *Shapes) makeSample() {
	f := &m.insert
	if f.recipe == f.asked || f.job.Running() {
		return
	}
	f.asked = f.recipe
	recipe, color, theme, side := f.recipe, m.editor.Color, m.viewport.View().Theme, int(sampleSide*m.ui.Scale())
	f.job = job.Start(m.jobs, "", func(context.Context) (sample, error) {
		piece, err := recipe.Make(color)
		if err != nil {
			return sample{}, err
		}
		stage := render.NewStage(render.Content{Problem: sim.Problem{Start: piece.Cells}, Colors: piece.Colors})
		return sample{piece: piece, picture: stage.Thumbnail(image.Pt(side, side), theme)}, nil
	}, func(made sample, err error) {
		f.made, f.made.err, f.version = made, err, f.version+1
	})
}

func (m *Shapes) drawSample(picture, remark ui.Rect) {
	made := m.insert.made
	m.ui.Fill(picture, 0, ui.Color(m.viewport.View().Theme.Background))
	switch {
	case made.err != nil:
		m.ui.Paragraph(remark, words.Sentence(made.err.Error())+".", ui.Style{Color: m.ui.Theme.Danger})
	case made.picture != nil:
		m.ui.Image(picture, made.picture, m.insert.version)
		text := words.Plural(len(made.piece.Cells), "module")
		if other := len(m.cells(m.side().Other())); other > 0 {
			text += "; the " + m.side().Other().String() + " has " + words.Count(other)
		}
		m.ui.Paragraph(remark, text, m.ui.Muted())
	}
	m.ui.Outline(picture, 0, 1, m.ui.Theme.Border)
}
