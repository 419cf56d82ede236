package scenes

import (
	"slices"

	"cubeflow/sim"
)

// Timing returns the scene's phases without their presentation.
func (s Scene) Timing() []sim.Phase {
	var phases []sim.Phase
	for _, phase := range s.Phases {
		phases = append(phases, phase.Phase)
	}
	return phases
}

// Retimed returns the scene with an optimised form of its schedule. The phases
// are those of the scene that remain, in order; they keep their captions, cameras
// and speeds, and the labels keep their place in them. The roles are dropped, as they are tied to single steps.
func (s Scene) Retimed(steps sim.Schedule, phases []sim.Phase) Scene {
	before, old := s, s.Phases
	s.Steps, s.Phases, s.Roles = steps, nil, nil
	for _, timing := range phases {
		var phase Phase
		if i := slices.IndexFunc(old, func(p Phase) bool { return p.Name == timing.Name }); i >= 0 {
			phase, old = old[i], old[i+1:]
		}
		phase.Phase = timing
		s.Phases = append(s.Phases, phase)
	}
	s.Labels = before.LabelsFor(s)
	return s
}
