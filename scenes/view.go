package scenes

import "cubeflow/scenes/internal/jsonscan"

// A View says how one phase is shown, in place of the scene's or the user's choices.
type View struct {
	// Cut is nil if nothing is cut away.
	Cut *Cut
	// XRay leaves only the movers solid, and Backbone only the still modules.
	XRay, Backbone bool
	// HideTarget leaves out the target's ghost.
	HideTarget bool
	// Coloring names one of the renderer's colourings. Empty or unknown means "auto".
	Coloring string
	// CloseUp frames what moves in the phase and what its labels point at, from the
	// angles of the camera in force.
	CloseUp bool
}

type viewJSON struct {
	Cut        *cutJSON `json:"cut,omitempty"`
	XRay       bool     `json:"xray,omitempty"`
	Backbone   bool     `json:"backbone,omitempty"`
	HideTarget bool     `json:"hide_target,omitempty"`
	Coloring   string   `json:"color,omitempty"`
	CloseUp    bool     `json:"close_up,omitempty"`
}

func (v View) forJSON() viewJSON {
	written := viewJSON{nil, v.XRay, v.Backbone, v.HideTarget, v.Coloring, v.CloseUp}
	if v.Cut != nil {
		written.Cut = &cutJSON{v.Cut.Mode, v.Cut.Axis.String(), v.Cut.Layer}
	}
	return written
}

func readView(s *jsonscan.Scanner) *View {
	var view View
	for key, at := range s.Members("a view: an object in { }") {
		switch key {
		case "cut":
			if !s.Null() {
				view.Cut = readCut(s)
			}
		case "xray":
			view.XRay = s.Bool()
		case "backbone":
			view.Backbone = s.Bool()
		case "hide_target":
			view.HideTarget = s.Bool()
		case "color":
			view.Coloring = readText(s)
		case "close_up":
			view.CloseUp = s.Bool()
		default:
			refuseKey(s, key, at)
		}
	}
	return &view
}
