package search

import (
	"slices"

	"cubeflow/sim"
)

// maxRoots bounds the ways to fill the target, where some cells take any colour.
// Twelve modules have at most 7,560.
const maxRoots = 50_000

func colorAt(colors []sim.Color, i int) sim.Color {
	if len(colors) == 0 {
		return sim.NoColor
	}
	return colors[i]
}

// paint notes the colours of the mobile modules and where they may end. It
// reports whether there are few enough ways to do so.
func (s *Space) paint(p sim.Problem, fixed *sim.Set) bool {
	mobile := func(cells []sim.Cell, colors []sim.Color) (kept []sim.Color) {
		for i, c := range cells {
			if !fixed.Has(c) {
				kept = append(kept, colorAt(colors, i))
			}
		}
		return kept
	}
	s.colors = mobile(p.Start, p.StartColors)
	goals := mobile(p.Target, p.GoalColors)
	s.keys = make([]sim.Grid[key], slices.Max(s.colors)+1)
	spare := make([]int, len(s.keys))
	for i, color := range s.colors {
		var takes [2]members
		for j := range goals {
			if s.colors[j] == color {
				takes[start] |= 1 << j
			}
			if goals[j].Accepts(color) {
				takes[target] |= 1 << j
			}
		}
		s.takes[start], s.takes[target] = append(s.takes[start], takes[start]), append(s.takes[target], takes[target])
		if spare[color]++; goals[i] != sim.NoColor {
			spare[goals[i]]--
		}
	}
	s.roots[start] = [][]sim.Cell{s.ends[start]}
	return s.fillTarget(nil, goals, spare)
}

// fillTarget adds a root for each way to go on from the colours of the first
// target cells, with the spare modules of each colour in those that take any.
func (s *Space) fillTarget(chosen, goals []sim.Color, spare []int) bool {
	if len(chosen) == len(goals) {
		var cells []sim.Cell
		var taken members
		for _, color := range s.colors {
			j := 0
			for chosen[j] != color || taken>>j&1 != 0 {
				j++
			}
			cells, taken = append(cells, s.ends[target][j]), taken|1<<j
		}
		s.roots[target] = append(s.roots[target], cells)
		return len(s.roots[target]) <= maxRoots
	}
	if goal := goals[len(chosen)]; goal != sim.NoColor {
		return s.fillTarget(append(chosen, goal), goals, spare)
	}
	for color := range spare {
		spare[color]--
		few := spare[color] < 0 || s.fillTarget(append(chosen, sim.Color(color)), goals, spare)
		if spare[color]++; !few {
			return false
		}
	}
	return true
}
