package scenes

import (
	"fmt"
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

// SplitSteps returns the scene with its legal schedule played by at most maxMovers
// modules at a time. All that is tied to a step keeps its place among the moves.
func (s Scene) SplitSteps(maxMovers int) (Scene, error) {
	var steps sim.Schedule
	done := make([]int, len(s.Steps)+1) // for each number of old steps, that of the new
	for i, step := range s.Steps {
		parts, err := step.Split(maxMovers)
		if err != nil {
			return s, fmt.Errorf("in step %d, %w", i+1, err)
		}
		steps = append(steps, parts...)
		done[i+1] = len(steps)
	}
	if len(steps) == len(s.Steps) {
		return s, nil
	}
	after := func(old int) int { return done[min(max(old, 0), len(done)-1)] }
	s.Steps, s.Plan, s.Phases, s.Roles = steps, nil, slices.Clone(s.Phases), slices.Clone(s.Roles)
	for i := range s.Phases {
		s.Phases[i].Step = after(s.Phases[i].Step-1) + 1
	}
	for i := range s.Roles {
		s.Roles[i].After = after(s.Roles[i].After)
	}
	return s, nil
}
