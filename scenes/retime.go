package scenes

import (
	"fmt"
	"reflect"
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
	s.Labels = slices.Clone(s.Labels)
	for i, label := range s.Labels {
		if s.Labels[i].To = after(label.To); label.From > 0 {
			s.Labels[i].From = after(label.From-1) + 1
		}
	}
	return s, nil
}

// Replanned is [Scene.WithSchedule] for a scene that may be a talk: captions,
// cameras, speeds and labels stay. They go to the new phases of the same names if there
// are such, and otherwise the old phases are spread over the new steps.
func (s Scene) Replanned(steps sim.Schedule, phases []sim.Phase) Scene {
	next, free := s.WithSchedule(steps, phases), 0
	for _, old := range s.Phases {
		if reflect.DeepEqual(old, Phase{Phase: old.Phase}) {
			continue
		}
		i := slices.IndexFunc(next.Phases[free:], func(p Phase) bool { return p.Name == old.Name })
		if i < 0 {
			next.Phases = spread(s.Phases, len(s.Steps), len(steps))
			break
		}
		free += i + 1
		old.Phase = next.Phases[free-1].Phase
		next.Phases[free-1] = old
	}
	next.Labels = s.LabelsFor(next)
	return next
}

// spread gives each phase its share of another makespan, and a step of its own if there are enough.
func spread(phases []Phase, from, to int) []Phase {
	phases, from = slices.Clone(phases), max(from, phases[len(phases)-1].Step, 1)
	previous := 0
	for i := range phases {
		step := max(1+(phases[i].Step-1)*to/from, previous+1)
		phases[i].Step = max(1, min(step, to-(len(phases)-1-i)))
		previous = phases[i].Step
	}
	return phases
}
