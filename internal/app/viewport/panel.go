package viewport

import (
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

const (
	iconXRay ui.Icon = "A 12 19 12 216 324; A 12 5 12 36 144; O 12 12 2.6"
	iconCut  ui.Icon = "P 12 4 21 9 12 14 3 9; L 3 14.5 12 19.5 21 14.5"
)

// Actions returns the ways of seeing into the scene.
func (v *Viewport) Actions() []action.Action {
	cutting := func() bool { return v.view.Cut.Mode != render.CutOff }
	return []action.Action{
		action.Toggle(action.XRay, "X-ray", iconXRay, &v.view.XRay, "X"),
		{ID: action.Cut, Label: "Cut away", Icon: iconCut, Keys: []string{"C"}, Selected: cutting, Run: v.toggleCut},
		{Label: "Lower the cut", Keys: []string{"["}, Enabled: cutting, Run: func() { v.view.Cut.Layer-- }},
		{Label: "Raise the cut", Keys: []string{"]"}, Enabled: cutting, Run: func() { v.view.Cut.Layer++ }},
		{Label: "Next colouring", Keys: []string{"K"}, Run: v.nextColoring},
		action.Toggle(action.Ghost, "Target ghost", "", &v.view.Ghost, "G"),
		action.Toggle(action.Arrows, "Move arrows", "", &v.view.Arrows, "Shift+A"),
		action.Toggle(action.Backbone, "Backbone", "", &v.view.Backbone, "Shift+B"),
		action.Toggle(action.Box, "Bounding box", "", &v.view.BoundingBox),
		action.Toggle(action.MetaGrid, "Meta-cells", "", &v.view.MetaGrid),
		action.Toggle(action.Grid, "Ground grid", "", &v.view.Grid),
		{ID: action.Labels, Label: "Labels", Keys: []string{"Shift+L"}, Selected: func() bool { return !v.view.HideLabels }, Run: func() { v.view.HideLabels = !v.view.HideLabels }},
		{ID: action.Bounds, Label: "Bounds", Selected: func() bool { return !v.view.HideBounds }, Run: func() { v.view.HideBounds = !v.view.HideBounds }},
		action.Toggle(action.Axes, "Axes", "", &v.view.Axes),
	}
}

// Panel chooses how the scene is drawn.
func (v *Viewport) Panel(col *ui.Column) {
	colorings := render.Colorings()
	names := make([]ui.Button, len(colorings))
	for i, coloring := range colorings {
		names[i].Label = words.Sentence(coloring.String())
	}
	if chosen := slices.Index(colorings, v.view.Coloring); v.ui.Dropdown(col.Labelled("Colour by"), &chosen, names...) {
		v.view.Coloring = colorings[chosen]
	}
	col.Divider()
	v.cutControls(col)
	col.Divider()
	col.Heading("Show")
	v.checkboxes(col, action.Ghost, action.XRay, action.Arrows, action.Backbone, action.Box, action.MetaGrid, action.Grid, action.Axes, action.Labels, action.Bounds)
	col.Divider()
	col.Heading("Camera")
	v.actions.Checkbox(col.Take(20), action.Follow)
	v.actions.Checkbox(col.Take(20), action.Turntable)
}

func (v *Viewport) checkboxes(col *ui.Column, ids ...action.ID) {
	for pair := range slices.Chunk(ids, 2) {
		cells := col.Take(20).Split(2, ui.Gap)
		for i, id := range pair {
			v.actions.Checkbox(cells[i], id)
		}
	}
}

func (v *Viewport) cutControls(col *ui.Column) {
	cut := &v.view.Cut
	col.Heading("Cut away")
	modes := []render.CutMode{render.CutOff, render.CutAbove, render.CutBelow, render.CutLayer}
	if chosen := slices.Index(modes, cut.Mode); v.ui.Segmented(col.Row(), &chosen, ui.Options("Off", "Above", "Below", "Layer")...) {
		if cut.Mode == render.CutOff {
			v.centerCut()
		}
		cut.Mode = modes[chosen]
	}
	if cut.Mode == render.CutOff {
		return
	}
	row := col.Row()
	if axis := int(cut.Axis); v.ui.Segmented(row.CutLeft(row.W*0.46), &axis, ui.Options("x", "y", "z")...) {
		cut.Axis = sim.Axis(axis)
		v.centerCut()
	}
	row.CutLeft(ui.Gap)
	// Modules travel outside the box of the start and the target, so the buttons go on beyond it.
	layer := int(cut.Layer)
	v.ui.Stepper(row, &layer, -sim.MaxCoordinate, sim.MaxCoordinate)
	v.ui.IntSlider(col.Take(22), &layer, int(v.derived.Stage.Bounds().Min.Along(cut.Axis)), int(v.derived.Stage.Bounds().Max.Along(cut.Axis)))
	cut.Layer = int32(layer)
}

func (v *Viewport) centerCut() {
	v.view.Cut.Layer = v.derived.Stage.Bounds().Center().Along(v.view.Cut.Axis)
}

func (v *Viewport) toggleCut() {
	if cut := &v.view.Cut; cut.Mode == render.CutOff {
		cut.Mode = render.CutAbove
		v.centerCut()
	} else {
		cut.Mode = render.CutOff
	}
}

func (v *Viewport) nextColoring() {
	all := render.Colorings()
	v.view.Coloring = all[(slices.Index(all, v.view.Coloring)+1)%len(all)]
	v.messages.Say("Colour by: " + v.view.Coloring.String())
}
