package talk

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/app/words"
	"cubeflow/internal/savedview"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// Panel edits what the audience sees: title, captions, labels, views and speeds.
func (t *Talk) Panel(col *ui.Column) {
	scene := t.doc.Scene()
	t.playlistControls(col.Row())
	t.title.Placeholder = "Untitled"
	t.sceneField(col.Labelled("Title"), &t.title, scene.Name, "Change the title", func(s *scenes.Scene, text string) { s.Name = text })
	t.cameraControls(col, "Opens in", scene.Camera, func(s *scenes.Scene, c *scenes.Camera) {
		if s.Camera, s.Cut = c, nil; c != nil {
			s.Cut = savedview.CutToSave(t.viewport.View().Cut)
		}
	})
	col.Divider()
	t.ui.Segmented(col.Row(), &t.tab, ui.Options("Phases", "Labels")...)
	[...]func(*ui.Column){t.phaseControls, t.labelControls}[t.tab](col)
	col.Divider()
	t.actions.Checkbox(col.Take(20), action.Hold)
	t.actions.Checkbox(col.Take(20), action.Cameras)
	t.actions.Checkbox(col.Take(20), action.Turntable)
}

func (t *Talk) playlistControls(row ui.Rect) {
	t.actions.Button(row.CutLeft(30), action.PreviousScene)
	t.actions.Button(row.CutRight(30), action.NextScene)
	button := ui.Button{Label: "Arrange a talk…", Tip: "Add, order and save the scenes of a talk"}
	if list := t.opener.Playlist; len(list.Entries) > 0 && !list.Away {
		button.Label = fmt.Sprintf("Scene %d of %d: arrange…", list.Current+1, len(list.Entries))
	}
	if t.ui.Button(row.Inset(ui.Gap, 0), button) {
		t.opener.Arrange()
	}
}

func (t *Talk) phaseControls(col *ui.Column) {
	t.phaseButtons(col)
	phases, i := t.play.Phases, t.play.Phase()
	if i != t.lastPhase {
		t.lastPhase, t.typedIn = i, nil
	}
	if i >= 0 {
		phase := phases[i]
		col.Heading(fmt.Sprintf("Phase %d of %d, from step %s", i+1, len(phases), words.Count(phase.Step)))
		t.sceneField(col.Labelled("Name"), &t.phaseName, phase.Name, "Rename a phase", func(s *scenes.Scene, text string) { s.Phases[i].Name = text })
		t.caption.Wrapped, t.caption.Placeholder = true, "Caption"
		t.sceneField(col.Take(82), &t.caption, phase.Caption, "Change a caption", func(s *scenes.Scene, text string) { s.Phases[i].Caption = text })
		t.speedField(col.Labelled("Steps/s"), i)
		t.cameraControls(col, "Camera", phase.Camera, func(s *scenes.Scene, c *scenes.Camera) { s.Phases[i].Camera = c })
		t.lookControls(col, i)
	} else {
		col.Paragraph("A phase is a stretch of the schedule with its own caption, camera and speed.", t.ui.Muted())
	}
}

func (t *Talk) phaseButtons(col *ui.Column) {
	phases, i := t.play.Phases, t.play.Phase()
	step := int(t.play.Released()) + 1
	taken := slices.ContainsFunc(phases, func(p scenes.Phase) bool { return p.Step == step })
	row := col.Row()
	if t.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconTrash, Tip: "Remove this phase; its steps stay", Disabled: i < 0}) {
		t.doc.Do("Remove a phase", t.edits.SceneWith(func(s *scenes.Scene) { s.Phases = slices.Delete(s.Phases, i, i+1) }))
		t.derived.NoticeEdits() // the rest of the panel is of the phases that remain
	}
	row.CutRight(ui.Gap)
	if t.ui.Button(row, ui.Button{Label: "Begin a phase here", Icon: ui.IconPlus, Disabled: taken || step > t.play.Makespan}) {
		added := scenes.Phase{Phase: sim.Phase{Name: "phase " + strconv.Itoa(len(phases)+1), Step: step}}
		t.doc.Do("Add a phase", t.edits.SceneWith(func(s *scenes.Scene) { s.Phases = slices.Insert(s.Phases, i+1, added) }))
		t.play.Seek(step - 1)
	}
}

func (t *Talk) speedField(r ui.Rect, phase int) {
	text := ""
	if speed := t.play.Phases[phase].Speed; speed > 0 {
		text = strconv.FormatFloat(speed, 'g', 4, 64)
	}
	t.speed.Placeholder = "automatic"
	t.sceneField(r, &t.speed, text, "Change a phase's speed", func(s *scenes.Scene, text string) {
		s.Phases[phase].Speed = 0
		if speed, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil && speed > 0 {
			s.Phases[phase].Speed = max(playback.SlowestRate, min(speed, playback.FastestRate))
		}
	})
}

// sceneField edits a text of the scene as it is typed. One visit to the field makes
// one entry for Undo.
func (t *Talk) sceneField(r ui.Rect, f *ui.Field, value, label string, set func(*scenes.Scene, string)) {
	continuing := t.ui.Focused(f) && t.typedIn == f && t.typedAt == t.doc.Revision()
	if !continuing && f.Text() != value {
		f.SetText(value)
	}
	event := t.ui.Field(r, f)
	if t.ui.Focused(f) {
		t.play.Pause() // or the phase would change under the user's fingers
	}
	if event.Changed {
		next := t.edits.SceneWith(func(s *scenes.Scene) { set(s, f.Text()) })
		if continuing {
			t.doc.Amend(label, next)
		} else {
			t.doc.Do(label, next)
		}
		t.typedIn, t.typedAt = f, t.doc.Revision()
	}
	if event.Submitted {
		t.ui.Focus(nil)
	}
	if event.Left && t.typedIn == f {
		t.typedIn = nil
	}
}

// lookControls saves the choices of the View tab in a phase, and whether it is a close-up.
func (t *Talk) lookControls(col *ui.Column, phase int) {
	saved := t.play.Phases[phase].View
	closeUp := saved != nil && saved.CloseUp
	set := func(name string, look *scenes.View) {
		t.doc.Do(name, t.edits.SceneWith(func(s *scenes.Scene) { s.Phases[phase].View = look }))
	}
	row := col.Labelled("Look")
	if t.ui.Button(row.CutRight(28), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Forget the saved look", Disabled: saved == nil}) {
		set("Forget a look", nil)
	}
	row.CutRight(2)
	saves := t.ui.Button(row, ui.Button{Label: "Use this look", Tip: "Give this phase the cut-away, X-ray and colouring of the View tab"})
	if t.ui.Checkbox(col.Take(20), "Frame what moves", &closeUp) || saves {
		look := t.viewport.LookToSave()
		look.CloseUp = closeUp
		set("Save a look", look)
	}
}

// cameraControls saves the present view as a camera of the scene, turns to it, or forgets it.
func (t *Talk) cameraControls(col *ui.Column, label string, saved *scenes.Camera, set func(*scenes.Scene, *scenes.Camera)) {
	row := col.Labelled(label)
	if t.ui.Button(row.CutRight(28), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Forget the saved camera", Disabled: saved == nil}) {
		t.doc.Do("Forget a camera", t.edits.SceneWith(func(s *scenes.Scene) { set(s, nil) }))
	}
	if t.ui.Button(row.CutRight(28), ui.Button{Icon: ui.IconCamera, Look: ui.Flat, Tip: "Turn to the saved camera", Disabled: saved == nil}) {
		t.camera.TurnToSaved(saved, camera.TurnSeconds)
	}
	row.CutRight(2)
	if t.ui.Button(row, ui.Button{Label: "Use this view", Tip: "Save the present camera in the scene"}) {
		t.doc.Do("Save a camera", t.edits.SceneWith(func(s *scenes.Scene) { set(s, t.camera.ToSave()) }))
		t.messages.Say("The camera is now part of the scene")
	}
}
