package search

import (
	"math"

	"cubeflow/sim"
)

// estimate reports whether the bounds allow a configuration to become the goal
// in so many steps: its profiles can, it can grow to every goal cell, and its
// modules can be matched to them, within the moves that the steps can hold. The
// score ranks those that pass.
func (s *Space) estimate(config []siteID, goal end, steps int32) (score int32, possible bool) {
	var cells [MaxMobile]sim.Cell
	for i, id := range config[:min(len(config), MaxMobile)] {
		cells[i] = s.sites[id].cell
	}
	for axis, table := range s.profiles[goal] {
		needed := table.bound(profileOf(cells[:len(config)], sim.Axis(axis)))
		if needed > steps {
			return 0, false
		}
		score += needed
	}
	m, grown := &s.matching, members(0)
	m.taken = 0
	for i, id := range config {
		d, options := &s.sites[id].toward[goal], members(0)
		score += d.nearest
		for j, travel := range d.travel {
			if travel <= steps {
				options |= 1 << j
			}
			if d.growth[j] <= steps {
				grown |= 1 << j
			}
		}
		m.options[i] = options & s.takes[goal][i]
	}
	if grown != 1<<len(config)-1 {
		return 0, false
	}
	for i := range config {
		if m.tried = 0; !m.place(i) {
			return 0, false
		}
	}
	if s.movers == len(config) {
		return score, true
	}
	moves := s.assignment.cheapest(len(config), func(module int) ([]int32, members) {
		return s.sites[config[module]].toward[goal].travel, m.options[module]
	})
	s.work += len(config) * len(config) / 8
	return score + int32(min(4*moves, math.MaxInt16)), moves <= int(steps)*s.movers
}

// A matching gives each module a goal cell of its own, by augmenting paths.
type matching struct {
	// options has, for each module, a bit for each cell that it may take.
	options      [maxMembers]members
	owners       [maxMembers]int
	taken, tried members
}

func (m *matching) place(module int) bool {
	if free := m.options[module] &^ m.taken; free != 0 {
		cell := first(free)
		m.taken |= 1 << cell
		m.owners[cell] = module
		return true
	}
	for m.options[module]&^m.tried != 0 {
		cell := first(m.options[module] &^ m.tried)
		m.tried |= 1 << cell
		if m.place(m.owners[cell]) {
			m.owners[cell] = module
			return true
		}
	}
	return false
}
