package app

import (
	"slices"

	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// viewPanel chooses how the scene is drawn.
func (a *App) viewPanel(col *ui.Column) {
	colorings := render.Colorings()
	names := make([]ui.Button, len(colorings))
	for i, coloring := range colorings {
		names[i].Label = sentence(coloring.String())
	}
	if chosen := slices.Index(colorings, a.view.Coloring); a.ui.Dropdown(col.Labelled("Colour by"), &chosen, names...) {
		a.view.Coloring = colorings[chosen]
	}
	col.Divider()
	a.cutControls(col)
	col.Divider()
	col.Heading("Show")
	a.checkboxes(col, "ghost", "xray", "arrows", "backbone", "box", "meta-grid", "grid", "axes")
	col.Divider()
	col.Heading("Camera")
	a.actionCheckbox(col.Take(20), "follow")
	a.actionCheckbox(col.Take(20), "turntable")
}

func (a *App) checkboxes(col *ui.Column, ids ...string) {
	for pair := range slices.Chunk(ids, 2) {
		cells := col.Take(20).Split(2, ui.Gap)
		for i, id := range pair {
			a.actionCheckbox(cells[i], id)
		}
	}
}

func (a *App) cutControls(col *ui.Column) {
	cut := &a.view.Cut
	col.Heading("Cut away")
	modes := []render.CutMode{render.CutOff, render.CutAbove, render.CutBelow, render.CutLayer}
	if chosen := slices.Index(modes, cut.Mode); a.ui.Segmented(col.Row(), &chosen, ui.Options("Off", "Above", "Below", "Layer")...) {
		if cut.Mode == render.CutOff {
			a.centerCut()
		}
		cut.Mode = modes[chosen]
	}
	if cut.Mode == render.CutOff {
		return
	}
	row := col.Row()
	if axis := int(cut.Axis); a.ui.Segmented(row.CutLeft(row.W*0.46), &axis, ui.Options("x", "y", "z")...) {
		cut.Axis = sim.Axis(axis)
		a.centerCut()
	}
	row.CutLeft(ui.Gap)
	// Modules travel outside the box of the start and the target, so the buttons go on beyond it.
	layer := int(cut.Layer)
	a.ui.Stepper(row, &layer, -sim.MaxCoordinate, sim.MaxCoordinate)
	a.ui.IntSlider(col.Take(22), &layer, int(a.stage.Bounds().Min.Along(cut.Axis)), int(a.stage.Bounds().Max.Along(cut.Axis)))
	cut.Layer = int32(layer)
}

func (a *App) centerCut() { a.view.Cut.Layer = a.stage.Bounds().Center().Along(a.view.Cut.Axis) }

func (a *App) toggleCut() {
	if cut := &a.view.Cut; cut.Mode == render.CutOff {
		cut.Mode = render.CutAbove
		a.centerCut()
	} else {
		cut.Mode = render.CutOff
	}
}

func (a *App) nextColoring() {
	all := render.Colorings()
	a.view.Coloring = all[(slices.Index(all, a.view.Coloring)+1)%len(all)]
	a.say("Colour by: " + a.view.Coloring.String())
}
