package planning

import (
	"context"
	"errors"
	"image"
	"strings"

	"cubeflow/assets"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/preview"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// The ways to make the counts equal, in the order of their buttons.
const (
	changeTarget = iota
	changeStart
	changeBoth
)

type fitChoice struct{ way, count int }

type fitted struct {
	scene scenes.Scene
	notes []string
}

// A fitDialog shows both shapes as fitting would leave them.
type fitDialog struct {
	ui      *ui.Context
	jobs    *job.Runner
	theme   assets.Theme
	scene   scenes.Scene
	refusal error

	choice  fitChoice
	number  ui.Field
	preview preview.Preview[fitChoice, fitted]
}

// offerFit turns the commonest refusal, after a few clicks in the target, into
// one more click.
func (p *Planner) offerFit(refusal error) {
	scene, revision := p.doc.Scene(), p.doc.Revision()
	d := &fitDialog{ui: p.ui, jobs: p.jobs, theme: p.viewport.View().Theme, scene: scene, refusal: refusal}
	d.choice.count = max(len(scene.Start), len(scene.Target))
	// A model that is made much smaller loses its looks, and fitting the shape that was just edited would undo the edit.
	muchLarger := func(a, b []sim.Cell) bool { return 4*len(a) > 5*len(b) }
	if muchLarger(scene.Target, scene.Start) || p.derived.TargetEdited && !muchLarger(scene.Start, scene.Target) {
		d.choice.way = changeStart
	}
	form := preview.Form{Title: "The shapes do not fit", Verb: "Fit and plan", Width: 620, Height: 540, Body: d.draw}
	p.dialogs.Show(d.preview.Dialog(p.ui, form, func(made fitted) {
		if p.doc.Revision() != revision {
			p.messages.Warn("The fit was dropped, because the scene was edited meanwhile.")
			return
		}
		p.edits.Change("Fit", made.scene)
		p.StartPlan(0)
	}))
}

func (d *fitDialog) draw(r ui.Rect) (submitted bool) {
	c := d.ui
	why := "As they are, " + d.refusal.Error() + ". Below is what fitting makes of them; it can be undone."
	c.Paragraph(r.CutTop(c.ParagraphHeight(why, r.W, ui.Style{})+12), why, ui.Style{})
	row := r.CutTop(30)
	c.Segmented(row.CutLeft(row.W-150), &d.choice.way, ui.Options("Change the target", "Change the start", "Bring both to")...)
	if row.CutLeft(ui.Gap); d.choice.way == changeBoth {
		submitted = c.Number(row, &d.number, &d.choice.count, 1, edit.MaxCells)
	}
	r.CutTop(12)
	frames := r.CutTop(min(220, r.H/2+40)).Split(2, 12)
	d.follow(c.Pixels(frames[0]).Size())

	counts, made := r.CutTop(28).Split(2, 12), d.preview.Result
	for i, side := range []edit.Side{edit.Start, edit.Target} {
		d.preview.Draw(c, frames[i], i, d.theme)
		from, to := len(side.Of(d.scene).Cells), len(side.Of(made.scene).Cells)
		text := words.Sentence(side.String()) + ": " + words.Count(from)
		if to > 0 && to != from {
			text += " → " + words.Count(to)
		}
		c.Text(counts[i], text, ui.Style{Bold: true, Align: ui.Center})
	}
	if r = r.Inset(0, 4); d.preview.Failed() {
		c.Paragraph(r, words.Sentence(d.preview.Err.Error())+".", ui.Style{Color: c.Theme.Danger})
	} else if len(made.notes) > 0 {
		c.Paragraph(r, words.Sentence(strings.Join(made.notes, "; "))+".", c.Muted())
	}
	return submitted
}

func (d *fitDialog) follow(size image.Point) {
	choice, scene, theme := d.choice, d.scene, d.theme
	d.preview.Follow(d.jobs, choice, func(context.Context) (f fitted, _ []*image.RGBA, err error) {
		switch {
		case choice.way == changeTarget:
			f.scene, f.notes, err = edit.Fit(scene, 0, edit.Start)
		case choice.way == changeStart:
			f.scene, f.notes, err = edit.Fit(scene, 0, edit.Target)
		case choice.count < 1:
			err = errors.New("the count must be a whole number, at least 1")
		default:
			f.scene, f.notes, err = edit.Fit(scene, choice.count, edit.Start)
		}
		if err != nil {
			return fitted{}, nil, err
		}
		picture := func(side edit.Side) *image.RGBA {
			return preview.Picture(side.Of(f.scene), scene.Rules.Bounds, size, theme)
		}
		return f, []*image.RGBA{picture(edit.Start), picture(edit.Target)}, nil
	})
}
