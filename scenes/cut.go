package scenes

import (
	"slices"

	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/sim"
)

// A Cut opens the scene along a layer, to show what happens inside.
type Cut struct {
	Mode  CutMode
	Axis  sim.Axis
	Layer int32
}

// A CutMode says what a cut takes away. The layer itself always stays.
type CutMode string

// The modes take away greater coordinates, smaller ones, or both.
const (
	CutAbove CutMode = "above"
	CutBelow CutMode = "below"
	CutLayer CutMode = "layer"
)

type cutJSON struct {
	Mode  CutMode `json:"mode"`
	Axis  string  `json:"axis"`
	Layer int32   `json:"layer"`
}

func readCut(s *jsonscan.Scanner) *Cut {
	cut := Cut{Mode: CutAbove, Axis: sim.AxisZ}
	for key, at := range s.Members("a cut: an object in { }") {
		switch key {
		case "mode":
			if cut.Mode = CutMode(readText(s)); cut.Mode != CutAbove && cut.Mode != CutBelow && cut.Mode != CutLayer {
				s.Failf(at, `its mode must be "above", "below" or "layer"`)
			}
		case "axis":
			axis := slices.Index([]string{"x", "y", "z"}, readText(s))
			if axis < 0 {
				s.Failf(at, `its axis must be "x", "y" or "z"`)
			}
			cut.Axis = sim.Axis(axis)
		case "layer":
			layer := s.Float("a coordinate")
			if cut.Layer = int32(layer); float64(cut.Layer) != layer {
				s.Failf(at, "its layer must be a whole coordinate")
			}
		default:
			refuseKey(s, key, at)
		}
	}
	return &cut
}
