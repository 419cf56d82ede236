package search

import (
	"math/bits"

	"cubeflow/sim"
)

// estimate reports whether the bounds allow a configuration to become the goal
// in so many steps: its profiles can, it can grow to every goal cell, and its
// modules can be matched to them. The score ranks those that pass.
func (s *Space) estimate(config []siteID, goal end, steps int32) (score int32, possible bool) {
	var cells [MaxMobile]sim.Cell
	for i, id := range config {
		cells[i] = s.sites[id].cell
	}
	for axis, table := range s.profiles[goal] {
		needed := table.bound(profileOf(cells[:len(config)], sim.Axis(axis)))
		if needed > steps {
			return 0, false
		}
		score += needed
	}
	var m matching
	var grown uint16
	for i, id := range config {
		d := &s.sites[id].toward[goal]
		score += d.nearest
		for j := range config {
			if d.travel[j] <= steps {
				m.options[i] |= 1 << j
			}
			if d.growth[j] <= steps {
				grown |= 1 << j
			}
		}
	}
	if grown != 1<<len(config)-1 {
		return 0, false
	}
	for i := range config {
		if m.tried = 0; !m.place(i) {
			return 0, false
		}
	}
	return score, true
}

// A matching gives each module a goal cell of its own, by augmenting paths.
type matching struct {
	// options has, for each module, a bit for each cell that it may take.
	options      [MaxMobile]uint16
	owners       [MaxMobile]int
	taken, tried uint16
}

func (m *matching) place(module int) bool {
	if free := m.options[module] &^ m.taken; free != 0 {
		cell := bits.TrailingZeros16(free)
		m.taken |= 1 << cell
		m.owners[cell] = module
		return true
	}
	for m.options[module]&^m.tried != 0 {
		cell := bits.TrailingZeros16(m.options[module] &^ m.tried)
		m.tried |= 1 << cell
		if m.place(m.owners[cell]) {
			m.owners[cell] = module
			return true
		}
	}
	return false
}
