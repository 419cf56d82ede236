// Package preview shows in a dialog what its choices would make.
package preview

import (
	"context"
	"image"

	"cubeflow/assets"
	"cubeflow/internal/app/job"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// A Preview follows a dialog's choices in the background, one version at a time.
// The zero value has made nothing yet.
type Preview[Choice comparable, Result any] struct {
	// Result and Err are of the latest choice that has been worked out.
	Result Result
	Err    error

	choice   Choice
	asked    bool
	job      *job.Job
	pictures []*image.RGBA
	version  int
}

// Follow has work make the result for a choice, and pictures of it, unless it has them.
func (p *Preview[Choice, Result]) Follow(jobs *job.Runner, choice Choice, work func(context.Context) (Result, []*image.RGBA, error)) {
	if p.asked && choice == p.choice || p.job.Running() {
		return
	}
	type made struct {
		result   Result
		pictures []*image.RGBA
	}
	p.choice, p.asked = choice, true
	p.job = job.Start(jobs, "", func(ctx context.Context) (m made, err error) {
		m.result, m.pictures, err = work(ctx)
		return m, err
	}, func(m made, err error) {
		p.Result, p.pictures, p.Err, p.version = m.result, m.pictures, err, p.version+1
	})
}

// Busy reports, after Follow, whether the result is still that of an earlier choice.
func (p *Preview[Choice, Result]) Busy() bool { return p.job.Running() }

// Failed reports whether the present choice makes nothing.
func (p *Preview[Choice, Result]) Failed() bool { return p.Err != nil && !p.Busy() }

// Cancel stops the work, when the dialog closes.
func (p *Preview[Choice, Result]) Cancel() { p.job.Cancel() }

// Draw shows one of the pictures, with a bar under it while it is out of date.
func (p *Preview[Choice, Result]) Draw(c *ui.Context, r ui.Rect, picture int, theme assets.Theme) {
	c.Fill(r, 0, ui.Color(theme.Background))
	if picture < len(p.pictures) {
		c.Image(r, p.pictures[picture], p.version)
	}
	c.Outline(r, 0, 1, c.Theme.Border)
	if p.Busy() {
		c.Progress(r.CutBottom(18).Inset(10, 0), -1)
	}
}

// A Form describes a dialog whose Body calls Follow, and reports Enter in a field.
type Form struct {
	Title, Verb   string
	Width, Height float64
	Body          func(r ui.Rect) (submitted bool)
}

// Dialog returns the drawing of a form with Cancel and its Verb, for dialog.Stack. The
// user may confirm while the preview is still being made; then gets the finished result.
func (p *Preview[Choice, Result]) Dialog(c *ui.Context, form Form, then func(Result)) func() (open bool) {
	confirmed := false
	return func() bool {
		cancelled := false
		dismissed := c.Dialog(form.Title, form.Width, form.Height, func(r ui.Rect) {
			buttons := r.CutBottom(32)
			r.CutBottom(12)
			submitted := form.Body(r)
			i, pressed := c.ButtonRow(buttons, ui.Button{Label: "Cancel"}, ui.Button{Label: form.Verb, Look: ui.Primary, Disabled: p.Failed()})
			cancelled = pressed && i == 0
			confirmed = (confirmed || submitted || pressed) && !p.Failed()
		})
		switch {
		case dismissed || cancelled:
			p.Cancel()
		case !confirmed || p.Busy():
			return true
		default:
			then(p.Result)
		}
		return false
	}
}

// Picture draws a shape to fill a picture, face on if it is flat.
func Picture(shape fit.Shape, bounds sim.Limits, size image.Point, theme assets.Theme) *image.RGBA {
	problem := sim.Problem{Start: shape.Cells}
	box := sim.Bounds(shape.Cells)
	for normal := range sim.Axis(3) {
		if box.Size().Along(normal) == 1 {
			problem.Rules.Bounds = sim.InPlane(normal, box.Min.Along(normal))
		}
	}
	if normal, level, planar := bounds.Plane(); planar {
		problem.Rules.Bounds = sim.InPlane(normal, level)
	}
	stage := render.NewStage(render.Content{Problem: problem, Colors: shape.Colors})
	return stage.Thumbnail(size, theme)
}
