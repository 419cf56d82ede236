package search

import (
	"math/rand/v2"
	"slices"

	"cubeflow/sim"
)

// A key identifies a configuration: the exclusive or of 128 random bits for
// each of its cells, in the colour that it holds. In the largest search that fits in memory, the chance
// that two configurations are confused is below 1 in 10^20.
type key struct{ high, low uint64 }

func (k key) xor(other key) key { return key{k.high ^ other.high, k.low ^ other.low} }

// cellKey draws the bits of a cell when it is first asked for them.
func (s *Space) cellKey(c sim.Cell, color int) key {
	k, known := s.keys[color].Get(c)
	if !known {
		k = key{s.random.Uint64(), s.random.Uint64()}
		s.keys[color].Put(c, k)
	}
	return k
}

func newKeySource() *rand.ChaCha8 { return rand.NewChaCha8([32]byte{}) }

// classKey is the same for all images of a configuration under the symmetries.
func (s *Space) classKey(config []siteID) key {
	var least key
	for i := range s.symmetries {
		var k key
		for module, id := range config {
			k = k.xor(s.sites[id].keys[i*len(s.keys)+int(s.colors[module])])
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
	all = slices.DeleteFunc(all, func(m symmetry) bool { return !m.keeps(p.Rules.Bounds) })
	for _, part := range [...]struct {
		cells  []sim.Cell
		colors []sim.Color
	}{{p.Start, p.StartColors}, {p.Target, p.GoalColors}, {p.Fixed, nil}, {p.Obstacles, nil}} {
		var colors sim.Grid[sim.Color]
		for i, c := range part.cells {
			colors.Put(c, colorAt(part.colors, i))
		}
		all = slices.DeleteFunc(all, func(m symmetry) bool {
			return slices.ContainsFunc(part.cells, func(c sim.Cell) bool {
				own, _ := colors.Get(c)
				image, there := colors.Get(m.apply(c))
				return !there || image != own
			})
		})
	}
	return all
}

// keeps reports whether each wall lies as far from the box as its image.
func (m symmetry) keeps(bounds sim.Limits) bool {
	room := func(d sim.Direction) int {
		limit, edge := bounds.Min[d.Axis()], m.box.Min
		if d == d.Axis().Positive() {
			limit, edge = bounds.Max[d.Axis()], m.box.Max
		}
		if gap := int(limit.At) - int(edge.Along(d.Axis())); limit.Closed {
			return max(gap, -gap)
		}
		return -1
	}
	for i, d := range m.sources {
		if image := sim.Axis(i).Positive(); room(d) != room(image) || room(d.Opposite()) != room(image.Opposite()) {
			return false
		}
	}
	return true
}
