package viewport

import (
	"cubeflow/internal/app/mode"
	"cubeflow/internal/savedview"
	"cubeflow/render"
	"cubeflow/scenes"
)

// followPhase takes on the look of the phase that is playing. The user can change it
// from there, and gets their own back when the phase ends.
func (v *Viewport) followPhase() {
	var look *scenes.View
	if i := v.play.Phase(); i >= 0 && v.modes.ID() == mode.Play && v.camera.UseSaved {
		look = v.play.Phases[i].View
	}
	if look != v.phaseLook {
		v.DropPhaseLook()
		v.own, v.view, v.phaseLook = v.view, savedview.Apply(v.view, look), look
	}
}

// DropPhaseLook returns to the user's own look, as it must before another scene sets its cut.
func (v *Viewport) DropPhaseLook() { v.view, v.phaseLook = v.WithOwnLook(v.view), nil }

// WithOwnLook returns a view without what the present phase has chosen.
func (v *Viewport) WithOwnLook(view render.View) render.View {
	if v.phaseLook != nil {
		view.Cut, view.Coloring, view.XRay, view.Backbone, view.Ghost = v.own.Cut, v.own.Coloring, v.own.XRay, v.own.Backbone, v.own.Ghost
	}
	return view
}

// LookToSave returns the present look in the form that a phase keeps.
func (v *Viewport) LookToSave() *scenes.View {
	look := &scenes.View{Cut: savedview.CutToSave(v.view.Cut), XRay: v.view.XRay, Backbone: v.view.Backbone, HideTarget: !v.view.Ghost}
	if v.view.Coloring != render.ColorAuto {
		look.Coloring = v.view.Coloring.String()
	}
	return look
}
