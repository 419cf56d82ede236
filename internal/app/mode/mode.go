// Package mode says whether the window plays, presents or edits, and what a mode has to provide.
package mode

import (
	"image"

	"cubeflow/internal/ui"
	"cubeflow/render"
)

// An ID names a mode.
type ID int

// The modes, in the order of their tabs.
const (
	Play ID = iota
	Start
	Target
	Steps
	Count
)

func (m ID) String() string {
	return [...]string{"Play", "Edit start", "Edit target", "Edit steps"}[m]
}

// ShowsSchedule is false while a shape is edited.
func (m ID) ShowsSchedule() bool { return m == Play || m == Steps }

// Pointer is what the mouse does over the view in one frame.
type Pointer struct {
	X, Y                    float64     // in pixels from the view's corner
	Size                    image.Point // of the view
	Over                    bool
	Pressed, Held, Released bool
	Clicked, DoubleClicked  bool // released without a drag
	Shift, Ctrl, Alt        bool
}

// A Mode decides what the pointer does in the view, and what is added to the picture.
type Mode interface {
	Enter()
	Leave()
	// Pointer runs in every frame. If it does not take a press, the drag turns the camera.
	Pointer(p Pointer) (took bool)
	// Decorate adds to a copy of the view before each picture.
	Decorate(v *render.View)
	// Overlay draws over the view.
	Overlay(r ui.Rect)
	// Panel fills the tool panel at the left.
	Panel(col *ui.Column)
	// Hint says what the mouse does here.
	Hint() string
}

// A Switch knows which mode the window is in. It begins in Play.
type Switch struct {
	// Presenting is set while the scene fills the screen. Editing ends it.
	Presenting bool

	id    ID
	modes [Count]Mode
}

// Install gives the switch its modes, which are made after it because they use it.
func (s *Switch) Install(modes [Count]Mode) { s.modes = modes }

// ID names the current mode.
func (s *Switch) ID() ID { return s.id }

// Current returns the current mode.
func (s *Switch) Current() Mode { return s.modes[s.id] }

// Set changes the mode.
func (s *Switch) Set(id ID) {
	if id == s.id {
		return
	}
	s.Current().Leave()
	s.id, s.Presenting = id, s.Presenting && id == Play
	s.Current().Enter()
}
