// Package talk is presenting: the clicker, the Talk tab and the gallery of demos.
package talk

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/history"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
)

// A Talk leads through phases and scenes, and holds the fields of the panel that prepares them.
type Talk struct {
	ui       *ui.Context
	actions  *action.Table
	messages *message.Board
	modes    *mode.Switch
	doc      *edit.Document
	derived  *derived.State
	edits    *history.Recorder
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	opener   *opening.Opener

	blank, resume bool // the screen is black, and will play on afterwards

	tab                              int // phases or labels
	labels                           labelEditor
	title, phaseName, caption, speed ui.Field
	// typedAt is the revision that typing last made. At any other, the fields
	// show the scene again, so that they follow Undo.
	typedAt   uint64
	typedIn   *ui.Field
	lastPhase int
}

// New returns a talk.
func New(widgets *ui.Context, actions *action.Table, messages *message.Board, modes *mode.Switch, doc *edit.Document,
	state *derived.State, edits *history.Recorder, play *player.Player, rig *camera.Rig, view *viewport.Viewport, opener *opening.Opener) *Talk {
	return &Talk{
		ui: widgets, actions: actions, messages: messages, modes: modes, doc: doc, edits: edits, play: play, camera: rig,
		derived: state, viewport: view, opener: opener,
	}
}

// Actions returns what a speaker can do.
func (t *Talk) Actions() []action.Action {
	return []action.Action{
		{ID: action.Present, Label: "Present", Icon: ui.IconPresent, Keys: []string{"F5", "P", "Shift+F5"}, Run: t.TogglePresenting},
		{Label: "Next phase or scene", Keys: []string{"PageDown"}, Run: func() { t.turnPage(1) }},
		{Label: "Previous phase or scene", Keys: []string{"PageUp"}, Run: func() { t.turnPage(-1) }},
		{
			ID: action.NextScene, Label: "Next scene", Icon: ui.IconRight, Keys: []string{"Shift+PageDown"},
			Enabled: func() bool { return t.opener.HasNeighbor(1) }, Run: func() { t.opener.OpenNeighbor(1) },
		},
		{
			ID: action.PreviousScene, Label: "Previous scene", Icon: ui.IconLeft, Keys: []string{"Shift+PageUp"},
			Enabled: func() bool { return t.opener.HasNeighbor(-1) }, Run: func() { t.opener.OpenNeighbor(-1) },
		},
		{Label: "Blank the screen", Keys: []string{"B", "."}, Enabled: func() bool { return t.modes.Presenting }, Run: t.blankScreen},
		action.Toggle(action.Hold, "Pause after each phase", "", &t.play.HoldPhases),
		action.Toggle(action.Cameras, "Follow saved views", "", &t.camera.UseSaved),
	}
}

// TogglePresenting begins or ends the full-screen view.
func (t *Talk) TogglePresenting() {
	t.modes.Set(mode.Play)
	t.modes.Presenting = !t.modes.Presenting
	t.messages.Dismiss()
}

func (t *Talk) blankScreen() {
	t.blank, t.resume = true, t.play.Playing
	t.play.Pause()
}

// DrawBlank fills r with black and reports true while the screen is blanked. Any
// key or click brings the slide back as it was, and does nothing else.
func (t *Talk) DrawBlank(r ui.Rect) bool {
	if !t.blank {
		return false
	}
	if in := &t.ui.Input; len(in.Keys) > 0 || in.Left.Released || !t.modes.Presenting {
		t.blank, t.play.Playing, in.Keys = false, t.resume, nil
	}
	t.ui.Fill(r, 0, ui.Color{A: 255})
	return true
}

// turnPage is what a clicker does: it goes to the neighbouring phase, or beyond
// the first or the last to the neighbouring scene.
func (t *Talk) turnPage(direction int) {
	if t.opener.Waits(direction) {
		return
	}
	for phase := t.play.Phase() + direction; phase >= -1 && phase < len(t.play.Phases); phase += direction {
		if from, to := t.play.PhaseSpan(phase); from < to {
			t.play.GoToPhase(phase)
			return
		}
	}
	switch {
	case t.opener.HasNeighbor(direction):
		t.opener.OpenNeighbor(direction)
	case direction < 0:
		t.play.GoToPhase(-1)
	default:
		t.play.PauseAt(t.play.End())
	}
}
