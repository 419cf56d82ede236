package motion

import (
	"slices"

	"cubeflow/sim"
)

// NumberColors returns the same problem with the colours that are goals numbered
// from 1. All others are alike to a planner, and become sim.NoColor.
func NumberColors(p sim.Problem) sim.Problem {
	if !p.HasColorGoals() {
		return p.Uncolored()
	}
	numbers := map[sim.Color]sim.Color{sim.NoColor: sim.NoColor}
	p.StartColors, p.GoalColors = slices.Clone(p.StartColors), slices.Clone(p.GoalColors)
	for i, goal := range p.GoalColors {
		if _, known := numbers[goal]; !known {
			numbers[goal] = sim.Color(len(numbers))
		}
		p.GoalColors[i] = numbers[goal]
	}
	for i, color := range p.StartColors {
		p.StartColors[i] = numbers[color]
	}
	return p
}
