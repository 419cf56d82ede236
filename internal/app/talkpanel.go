package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cubeflow/internal/savedview"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// talk is the state of presenting, and of the panel that prepares it.
type talk struct {
	presenting bool
	holdPhases bool
	useCameras bool

	title, phaseName, caption, speed ui.Field
	// typedAt is the revision that typing last made. At any other, the fields
	// show the scene again, so that they follow Undo.
	typedAt   uint64
	typedIn   *ui.Field
	lastPhase int
}

// talkPanel edits what the audience sees: title, captions, cameras and speeds.
func (a *App) talkPanel(col *ui.Column) {
	t, scene := &a.talk, a.doc.Scene()
	t.title.Placeholder = "Untitled"
	a.sceneField(col.Labelled("Title"), &t.title, scene.Name, "Change the title", func(s *scenes.Scene, text string) { s.Name = text })
	a.cameraControls(col, "Opens in", scene.Camera, func(s *scenes.Scene, c *scenes.Camera) {
		if s.Camera, s.Cut = c, nil; c != nil {
			s.Cut = savedview.CutToSave(a.view.Cut)
		}
	})
	col.Divider()
	a.phaseControls(col)
	col.Divider()
	a.actionCheckbox(col.Take(20), "hold")
	a.actionCheckbox(col.Take(20), "cameras")
	a.actionCheckbox(col.Take(20), "turntable")
	if list := a.playlist; len(list.entries) > 1 {
		row := col.Row()
		a.actionButton(row.CutLeft(30), "previous-scene")
		a.actionButton(row.CutRight(30), "next-scene")
		a.ui.Text(row, fmt.Sprintf("Scene %d of %d", list.current+1, len(list.entries)), ui.Style{Color: a.ui.Theme.Muted, Align: ui.Center})
	}
}

func (a *App) phaseControls(col *ui.Column) {
	t, phases, i := &a.talk, a.play.phases, a.play.phase()
	if i != t.lastPhase {
		t.lastPhase, t.typedIn = i, nil
	}
	if i >= 0 {
		phase := phases[i]
		col.Heading(fmt.Sprintf("Phase %d of %d, from step %s", i+1, len(phases), count(phase.Step)))
		a.sceneField(col.Labelled("Name"), &t.phaseName, phase.Name, "Rename a phase", func(s *scenes.Scene, text string) { s.Phases[i].Name = text })
		t.caption.Wrapped, t.caption.Placeholder = true, "Caption"
		a.sceneField(col.Take(82), &t.caption, phase.Caption, "Change a caption", func(s *scenes.Scene, text string) { s.Phases[i].Caption = text })
		a.speedField(col.Labelled("Steps/s"), i)
		a.cameraControls(col, "Camera", phase.Camera, func(s *scenes.Scene, c *scenes.Camera) { s.Phases[i].Camera = c })
	} else {
		col.Paragraph("A phase is a stretch of the schedule with its own caption, camera and speed.", a.ui.Muted())
	}

	step := int(a.play.released()) + 1
	taken := slices.ContainsFunc(phases, func(p scenes.Phase) bool { return p.Step == step })
	row := col.Row()
	if a.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconTrash, Tip: "Remove this phase; its steps stay", Disabled: i < 0}) {
		a.doc.Do("Remove a phase", a.sceneWith(func(s *scenes.Scene) { s.Phases = slices.Delete(s.Phases, i, i+1) }))
	}
	row.CutRight(ui.Gap)
	if a.ui.Button(row, ui.Button{Label: "Begin a phase here", Icon: ui.IconPlus, Disabled: taken || step > a.play.makespan}) {
		added := scenes.Phase{Phase: sim.Phase{Name: "phase " + strconv.Itoa(len(phases)+1), Step: step}}
		a.doc.Do("Add a phase", a.sceneWith(func(s *scenes.Scene) { s.Phases = slices.Insert(s.Phases, i+1, added) }))
		a.seek(step - 1)
	}
}

func (a *App) speedField(r ui.Rect, phase int) {
	text := ""
	if speed := a.play.phases[phase].Speed; speed > 0 {
		text = strconv.FormatFloat(speed, 'g', 4, 64)
	}
	a.talk.speed.Placeholder = "automatic"
	a.sceneField(r, &a.talk.speed, text, "Change a phase's speed", func(s *scenes.Scene, text string) {
		s.Phases[phase].Speed = 0
		if speed, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil && speed > 0 {
			s.Phases[phase].Speed = max(slowestRate, min(speed, fastestRate))
		}
	})
}

// sceneWith returns a changed copy of the scene. change may write into its phases.
func (a *App) sceneWith(change func(*scenes.Scene)) scenes.Scene {
	scene := a.doc.Scene()
	scene.Phases = slices.Clone(scene.Phases)
	change(&scene)
	return scene
}

// sceneField edits a text of the scene as it is typed. One visit to the field makes
// one entry for Undo.
func (a *App) sceneField(r ui.Rect, f *ui.Field, value, label string, set func(*scenes.Scene, string)) {
	t := &a.talk
	continuing := a.ui.Focused(f) && t.typedIn == f && t.typedAt == a.doc.Revision()
	if !continuing && f.Text() != value {
		f.SetText(value)
	}
	event := a.ui.Field(r, f)
	if a.ui.Focused(f) {
		a.play.playing = false // or the phase would change under the user's fingers
	}
	if event.Changed {
		next := a.sceneWith(func(s *scenes.Scene) { set(s, f.Text()) })
		if continuing {
			a.doc.Amend(label, next)
		} else {
			a.doc.Do(label, next)
		}
		t.typedIn, t.typedAt = f, a.doc.Revision()
	}
	if event.Submitted {
		a.ui.Focus(nil)
	}
	if event.Left && t.typedIn == f {
		t.typedIn = nil
	}
}

// cameraControls saves the present view as a camera of the scene, turns to it, or forgets it.
func (a *App) cameraControls(col *ui.Column, label string, saved *scenes.Camera, set func(*scenes.Scene, *scenes.Camera)) {
	row := col.Labelled(label)
	if a.ui.Button(row.CutRight(28), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Forget the saved camera", Disabled: saved == nil}) {
		a.doc.Do("Forget a camera", a.sceneWith(func(s *scenes.Scene) { set(s, nil) }))
	}
	if a.ui.Button(row.CutRight(28), ui.Button{Icon: ui.IconCamera, Look: ui.Flat, Tip: "Turn to the saved camera", Disabled: saved == nil}) {
		a.turnToSaved(saved, turnSeconds)
	}
	row.CutRight(2)
	if a.ui.Button(row, ui.Button{Label: "Use this view", Tip: "Save the present camera in the scene"}) {
		a.doc.Do("Save a camera", a.sceneWith(func(s *scenes.Scene) { set(s, a.cameraToSave()) }))
		a.say("The camera is now part of the scene")
	}
}
