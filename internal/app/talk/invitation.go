package talk

import (
	"cubeflow/internal/app/mode"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/scenes/demos"
)

// InviteNewcomer points to the tour if this is the first launch.
func (g *Gallery) InviteNewcomer(memory platform.Memory) {
	const setting = "invited"
	if invited := false; !memory.ReadSetting(setting, &invited) {
		g.inviting = true
		_ = memory.WriteSetting(setting, true) // at worst it shows once more
	}
}

// DrawInvitation takes a strip off the top of r for as long as the invitation stands.
func (g *Gallery) DrawInvitation(r *ui.Rect) {
	g.inviting = g.inviting && g.modes.ID() == mode.Play && (g.opener.Loading.Running() || g.opener.Shown().Demo == demos.Welcome().Name)
	if !g.inviting {
		return
	}
	strip := r.CutTop(46)
	g.ui.Fill(strip, 0, ui.Mix(g.ui.Theme.Panel, g.ui.Theme.Accent, 0.16))
	strip = strip.Inset(ui.Padding, 8)
	if g.ui.Button(strip.CutRight(30), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Not now; the tour stays under Demos"}) {
		g.inviting = false
	}
	strip.CutRight(ui.Gap)
	if g.ui.Button(strip.CutRight(136), ui.Button{Label: "Take the tour", Icon: ui.IconPresent, Look: ui.Primary}) {
		g.saver.ConfirmDiscard(g.opener.PresentTour)
	}
	g.ui.Text(strip, "New here? A guided tour explains sliding cubes.", ui.Style{})
}
