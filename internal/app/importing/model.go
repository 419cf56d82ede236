package importing

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"slices"

	"cubeflow/assets"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/preview"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// The slider's range. A count beyond it can be typed.
const fewestModules, mostModules = 10, 200_000

// A modelDialog turns a mesh or a picture into modules, and shows the result.
type modelDialog struct {
	ui     *ui.Context
	jobs   *job.Runner
	theme  assets.Theme
	file   scenes.File
	bounds sim.Limits
	wanted int // the count of the other shape, or zero

	options fit.Options
	count   ui.Field
	scroll  ui.Scroll
	preview preview.Preview[fit.Options, scenes.File]
}

// Preview lets the user choose what a mesh or a picture becomes as a scene of its own.
func (m *Importer) Preview(name string, file scenes.File, then func(scenes.File)) {
	m.showModel(&modelDialog{file: file}, name, "Open", then)
}

func (m *Importer) showModel(d *modelDialog, name, verb string, then func(scenes.File)) {
	d.ui, d.jobs, d.theme = m.ui, m.jobs, m.viewport.View().Theme
	d.options = fit.Options{Modules: cmp.Or(d.wanted, d.file.Model.Modules), Up: d.file.Model.Up, Depth: 1}
	form := preview.Form{Title: name, Verb: verb, Width: 720, Height: 460, Body: d.draw}
	m.dialogs.Show(d.preview.Dialog(m.ui, form, func(made scenes.File) {
		made.Notices = nil // the dialog has shown them
		then(made)
	}))
}

func (d *modelDialog) draw(r ui.Rect) (submitted bool) {
	c, options := d.ui, &d.options
	picture := r.CutRight(min(r.W/2, 360))
	r.CutRight(20)
	c.Column(r.Inset(-ui.Padding, -ui.Padding), &d.scroll, func(col *ui.Column) {
		submitted = c.Number(col.Labelled("Modules"), &d.count, &options.Modules, 1, fit.MaxModules)
		// The scale is logarithmic, and its counts are round.
		if exponent := math.Log10(float64(max(options.Modules, 1))); c.Slider(col.Take(22), &exponent, math.Log10(fewestModules), math.Log10(mostModules)) {
			unit := math.Pow(10, math.Floor(exponent)-1)
			options.Modules = int(unit * math.Round(math.Pow(10, exponent)/unit))
		}
		if d.file.Model.Picture {
			if before := options.Depth; c.Stepper(col.Labelled("Thickness"), &options.Depth, 1, 1000) && d.wanted == 0 {
				options.Modules = options.Modules / before * options.Depth // the picture keeps its size
			}
		} else {
			c.Checkbox(col.Take(22), "Hollow", &options.Hollow)
		}
		ups := make([]ui.Button, len(sim.Directions))
		for i, up := range sim.Directions {
			ups[i].Label = up.String()
		}
		if up := slices.Index(sim.Directions[:], options.Up); c.Dropdown(col.Labelled("Up is"), &up, ups...) {
			options.Up = sim.Directions[up]
		}
		d.follow(c.Pixels(picture).Size())
		col.Space(4)
		d.describe(col)
	})
	d.preview.Draw(c, picture, 0, d.theme)
	return submitted
}

func (d *modelDialog) follow(size image.Point) {
	file, options, bounds, theme, free := d.file, d.options, d.bounds, d.theme, d.wanted == 0
	d.preview.Follow(d.jobs, options, func(ctx context.Context) (scenes.File, []*image.RGBA, error) {
		if options.Modules < 1 {
			return file, nil, errors.New("the count must be a whole number, at least 1")
		}
		if file.Model.Sprite && free && options.Modules == file.Model.Modules*options.Depth {
			options.Modules = 0 // pixel for pixel
		}
		made, err := fit.Import(ctx, file, options)
		if err != nil {
			return made, nil, err
		}
		shape, changes := fit.Into(edit.Start.Of(made.Scene), bounds)
		made.Scene.Start, made.Scene.Colors, made.Notices = shape.Cells, shape.Colors, slices.Concat(made.Notices, changes)
		return made, []*image.RGBA{preview.Picture(shape, bounds, size, theme)}, nil
	})
}

func (d *modelDialog) describe(col *ui.Column) {
	if err := d.preview.Err; err != nil {
		col.Paragraph(words.Sentence(err.Error())+".", ui.Style{Color: d.ui.Theme.Danger})
		return
	}
	if d.wanted > 0 {
		col.Paragraph("The other shape has "+words.Plural(d.wanted, "module")+".", d.ui.Muted())
	}
	for _, notice := range d.preview.Result.Notices {
		col.Paragraph(words.Sentence(notice)+".", d.ui.Muted())
	}
}
