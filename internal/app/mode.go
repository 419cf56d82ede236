package app

import (
	"fmt"

	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

type modeID int

const (
	modePlay modeID = iota
	modeStart
	modeTarget
	modeSteps
	modeCount
)

func (m modeID) String() string {
	return [...]string{"Play", "Edit start", "Edit target", "Edit steps"}[m]
}

func (m modeID) showsSchedule() bool { return m == modePlay || m == modeSteps }

// A mode decides what the view shows and what the pointer does in it.
type mode interface {
	enter()
	leave()
	// content is asked for when the document, the mode or the timeline has changed.
	content() render.Content
	// pointer runs in every frame. If it does not take a press, the drag turns the camera.
	pointer(p pointer) (took bool)
	// decorate adds to a copy of the view before each picture.
	decorate(v *render.View)
	// panel fills the tool panel at the left.
	panel(col *ui.Column)
	// hint says what the mouse does here.
	hint() string
}

// An overlayer is a mode that draws over the view.
type overlayer interface{ overlay(r ui.Rect) }

func (a *App) setMode(id modeID) {
	if id == a.mode || a.modes[id] == nil {
		return
	}
	a.modes[a.mode].leave()
	if a.mode = id; id != modePlay {
		a.talk.presenting, a.camera.turntable, a.play.playing = false, false, false
		a.play.seek(float64(int(a.play.released())))
	}
	a.modes[id].enter()
}

const noModule = -1

// playMode watches the schedule. A click picks a module to track.
type playMode struct{ *App }

func (playMode) enter()           {}
func (playMode) leave()           {}
func (playMode) panel(*ui.Column) {}

func (m playMode) content() render.Content { return m.sceneContent() }

func (m playMode) pointer(p pointer) bool {
	if p.Clicked {
		m.picked = noModule
		if hit, ok := m.pick(p); ok {
			m.picked = hit.Module
		}
	}
	return false
}

func (m playMode) decorate(v *render.View) {
	if m.picked != noModule {
		v.Overlay.Tracked = []int{m.picked}
	}
}

func (m playMode) hint() string {
	if cell, ok := m.pickedCell(); ok {
		return fmt.Sprintf("Module %s is at %v · click on empty space to let it go", count(m.picked+1), cell)
	}
	return "Drag to orbit · right-drag or Shift+drag to pan · scroll to zoom · click a module for its trail"
}

// pickedCell returns where the picked module is.
func (a *App) pickedCell() (sim.Cell, bool) {
	if a.picked == noModule || a.mode != modePlay {
		return sim.Cell{}, false
	}
	cells := a.derived.scene.Start
	if a.derived.content.Timeline != nil {
		cells = a.stage.Player().Cells()
	}
	return cells[a.picked], true
}
