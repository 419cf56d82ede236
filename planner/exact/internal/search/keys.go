package search

import (
	"math/rand/v2"
	"slices"

	"cubeflow/sim"
)

// A key identifies a configuration: the exclusive or of 128 random bits for
// each of its cells. In the largest search that fits in memory, the chance
// that two configurations are confused is below 1 in 10^20.
type key struct{ high, low uint64 }

func (k key) xor(other key) key { return key{k.high ^ other.high, k.low ^ other.low} }

// cellKey draws the bits of a cell when it is first asked for them.
func (s *Space) cellKey(c sim.Cell) key {
	k, known := s.keys.Get(c)
	if !known {
		k = key{s.random.Uint64(), s.random.Uint64()}
		s.keys.Put(c, k)
	}
	return k
}

func newKeySource() *rand.ChaCha8 { return rand.NewChaCha8([32]byte{}) }

// classKey is the same for all images of a configuration under the symmetries.
func (s *Space) classKey(config []siteID) key {
	var least key
	for i := range s.symmetries {
		var k key
		for _, id := range config {
			k = k.xor(s.sites[id].keys[i])
		}
		if i == 0 || k.high < least.high || k.high == least.high && k.low < least.low {
			least = k
		}
	}
	return least
}

// A symmetry turns or mirrors a box onto itself.
type symmetry struct {
	box sim.Box
	// sources gives, for each axis, the direction that is turned into it.
	sources [3]sim.Direction
}

func (m symmetry) apply(c sim.Cell) sim.Cell {
	var image sim.Cell
	for i, d := range m.sources {
		axis, from := sim.Axis(i), d.Axis()
		offset := c.Along(from) - m.box.Min.Along(from)
		if d != from.Positive() {
			offset = m.box.Max.Along(from) - c.Along(from)
		}
		image = image.With(axis, m.box.Min.Along(axis)+offset)
	}
	return image
}

// symmetriesOf returns those that leave every part of p as it is, the identity first.
func symmetriesOf(p sim.Problem) []symmetry {
	box := sim.Bounds(p.Start, p.Target)
	var all []symmetry
	for _, x := range sim.Directions {
		for _, y := range x.Sides() {
			for _, z := range x.Sides() {
				if z.Axis() != y.Axis() {
					all = append(all, symmetry{box, [3]sim.Direction{x, y, z}})
				}
			}
		}
	}
	for _, cells := range [][]sim.Cell{p.Start, p.Target, p.Fixed, p.Obstacles} {
		set := sim.NewSet(cells)
		all = slices.DeleteFunc(all, func(m symmetry) bool {
			return slices.ContainsFunc(cells, func(c sim.Cell) bool { return !set.Has(m.apply(c)) })
		})
	}
	return all
}
