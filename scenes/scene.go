// Package scenes holds the scene document, and reads and writes it in every
// supported format.
package scenes

import (
	"encoding/json"
	"image/color"

	"cubeflow/sim"
)

// A Scene is a problem, a schedule for it, and how to show them. It may be
// disconnected or illegal: people open such scenes in order to mend them.
//
// Copies of a Scene share their slices, so replace a slice rather than change it.
type Scene struct {
	Name, Description string
	// Problem has no colours of its own; [Scene.Posed] adds them.
	sim.Problem
	Steps  sim.Schedule
	Phases []Phase
	Roles  []sim.RoleMark
	// Colors is empty, or has the colour of each module of Start. A zero entry
	// stands for the theme's colour. TargetColors does the same for Target.
	Colors, TargetColors []color.RGBA
	// Camera, if not nil, is the view in which the scene opens.
	Camera *Camera
	// Cut, if not nil, is the cut-away with which the scene opens.
	Cut *Cut
	// Labels point at cells and modules.
	Labels []Label
	// Plan, if not nil, says how Steps were made.
	Plan *PlanNote
	// Unknown holds the keys of the file that this version does not know.
	Unknown map[string]json.RawMessage
}

// A Phase is a named stretch of the schedule and how to present it.
type Phase struct {
	sim.Phase
	Caption string
	// Camera, if not nil, is the view to turn to when the phase begins.
	Camera *Camera
	// View, if not nil, holds while the phase lasts.
	View *View
	// Speed, if positive, is the number of steps to play in a second.
	Speed   float64
	Unknown map[string]json.RawMessage
}

// A Camera is a saved orthographic view.
type Camera struct {
	// Yaw turns about z and Pitch looks down from the horizon, in degrees.
	Yaw, Pitch float64
	// Center is the point in the middle of the picture.
	Center [3]float64
	// Span is the number of cells that fit the height of the picture. If it is
	// zero, the view keeps the angles and fits the scene.
	Span float64
}

// A PlanNote records which planner made a schedule, and what it proved.
type PlanNote struct {
	Planner    string
	Seed       uint64
	LowerBound int
	Optimal    bool
}

// Posed returns the problem as planners and the verifier need it: where colours
// must match, with those of the scene as its goals. The Problem of a scene that
// has just been read is already so.
func (s Scene) Posed() sim.Problem {
	if !s.Rules.MatchColors {
		return s.Uncolored()
	}
	s.StartColors, s.GoalColors = goalColors(s.Colors, len(s.Start)), goalColors(s.TargetColors, len(s.Target))
	return s.Problem
}

func goalColors(paints []color.RGBA, cells int) []sim.Color {
	colors := make([]sim.Color, cells)
	for i, paint := range paints[:min(len(paints), cells)] {
		if paint.A != 0 {
			colors[i] = sim.RGB(paint.R, paint.G, paint.B)
		}
	}
	return colors
}

// WithSchedule returns the scene with other steps, and without the phases,
// roles and planner's note that described the old ones. The labels stay as
// they are; see [Scene.LabelsFor].
func (s Scene) WithSchedule(steps sim.Schedule, phases []sim.Phase) Scene {
	s.Steps, s.Phases, s.Roles, s.Plan = steps, nil, nil, nil
	for _, phase := range phases {
		s.Phases = append(s.Phases, Phase{Phase: phase})
	}
	return s
}
