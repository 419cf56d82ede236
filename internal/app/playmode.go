package app

import (
	"fmt"

	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
	"cubeflow/render"
)

// playMode watches the schedule. A click picks a module to track.
type playMode struct {
	derived  *derived.State
	viewport *viewport.Viewport
}

func (playMode) Enter()           {}
func (playMode) Leave()           {}
func (playMode) Overlay(ui.Rect)  {}
func (playMode) Panel(*ui.Column) {}

func (m playMode) Pointer(p mode.Pointer) bool {
	if p.Clicked {
		m.derived.Picked = derived.NoModule
		if hit, ok := m.viewport.Pick(p); ok {
			m.derived.Picked = hit.Module
		}
	}
	return false
}

func (m playMode) Decorate(v *render.View) {
	v.Overlay.Tracked = m.derived.Tracked()
	if cells := m.derived.Pointed(); len(cells) > 0 {
		v.Overlay.Marks = []render.Mark{
			{Cells: cells, Color: v.Theme.Warning, Style: render.MarkGlass, Through: true},
			{Cells: cells, Color: v.Theme.Warning, Style: render.MarkOutline, Through: true},
		}
		// In a large scene a marked cell is a speck. Of a whole opening, one will do to find it.
		const mostNamed = 3
		if v.Overlay.Named = cells; len(cells) > mostNamed {
			v.Overlay.Named = cells[:1]
		}
	}
}

func (m playMode) Hint() string {
	if cell, ok := m.derived.PickedCell(); ok {
		return fmt.Sprintf("Module %s is at %v · click on empty space to let it go", words.Count(m.derived.Picked+1), cell)
	}
	return "Drag to orbit · right-drag or Shift+drag to pan · scroll to zoom · click a module for its trail"
}
