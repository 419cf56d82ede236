package crawler

import (
	"iter"
	"slices"

	"cubeflow/sim"
)

// A vertex is a cell of the spine.
type vertex struct {
	cell sim.Cell
	// links has the neighbour in each direction, or nil.
	links [sim.MinusZ + 1]*vertex
	// parent and depth root the tree anywhere, so that paths are quick to find.
	parent *vertex
	depth  int
}

func (v *vertex) neighbors() iter.Seq2[sim.Direction, *vertex] {
	return func(yield func(sim.Direction, *vertex) bool) {
		for _, d := range sim.Directions {
			if next := v.links[d]; next != nil && !yield(d, next) {
				return
			}
		}
	}
}

// arms returns the directions in which the spine leaves v.
func (v *vertex) arms() arms {
	var set arms
	for d := range v.neighbors() {
		set = set.with(d)
	}
	return set
}

func (v *vertex) link(d sim.Direction, next *vertex) {
	v.links[d], next.links[d.Opposite()] = next, v
}

func (v *vertex) unlink(d sim.Direction) {
	v.links[d].links[d.Opposite()], v.links[d] = nil, nil
}

// outward yields every vertex with its distance from v, the nearest first.
func (v *vertex) outward() iter.Seq2[*vertex, int] {
	type visit struct {
		at, from *vertex
		distance int
	}
	return func(yield func(*vertex, int) bool) {
		for queue := append(make([]visit, 0, 64), visit{at: v}); len(queue) > 0; queue = queue[1:] {
			current := queue[0]
			if !yield(current.at, current.distance) {
				return
			}
			for _, next := range current.at.neighbors() {
				if next != current.from {
					queue = append(queue, visit{next, current.at, current.distance + 1})
				}
			}
		}
	}
}

// arms is a set of directions.
type arms uint8

func (a arms) with(d sim.Direction) arms    { return a | 1<<d }
func (a arms) without(d sim.Direction) arms { return a &^ (1 << d) }

// only returns the one direction of a leaf, and NoDirection for other sets.
func (a arms) only() sim.Direction {
	for _, d := range sim.Directions {
		if a == 1<<d {
			return d
		}
	}
	return sim.NoDirection
}

// bend reports whether two of the directions are at a right angle.
func (a arms) bend() bool {
	for _, d := range sim.Directions {
		if a.without(d).without(d.Opposite()) == 0 {
			return false
		}
	}
	return true
}

// A spine is a tree of cells: the union of the spine paths of the active snake
// and of those that forks have cast off (the ownership lemma).
type spine struct {
	vertices sim.Grid[*vertex]
	// forth and back are scratch space for path.
	forth, back []*vertex
}

func (s *spine) at(c sim.Cell) *vertex {
	v, _ := s.vertices.Get(c)
	return v
}

// extend adds a leaf.
func (s *spine) extend(from *vertex, d sim.Direction) *vertex {
	leaf := &vertex{cell: from.cell.Neighbor(d), parent: from, depth: from.depth + 1}
	from.link(d, leaf)
	s.vertices.Put(leaf.cell, leaf)
	return leaf
}

// trim removes a leaf.
func (s *spine) trim(leaf *vertex) {
	d := leaf.arms().only()
	if leaf.parent == nil {
		leaf.links[d].parent = nil
	}
	leaf.unlink(d)
	s.vertices.Delete(leaf.cell)
}

// reroot sets every parent and depth afresh.
func (s *spine) reroot(root *vertex) {
	root.parent = nil
	for v, distance := range root.outward() {
		v.depth = distance
		for _, next := range v.neighbors() {
			if next != v.parent {
				next.parent = v
			}
		}
	}
}

// path returns the vertices from one to another, valid until the next call.
func (s *spine) path(from, to *vertex) []*vertex {
	s.forth, s.back = s.forth[:0], s.back[:0]
	for from != to {
		if from.depth >= to.depth {
			s.forth, from = append(s.forth, from), from.parent
		} else {
			s.back, to = append(s.back, to), to.parent
		}
	}
	slices.Reverse(s.back)
	s.forth = append(append(s.forth, from), s.back...)
	return s.forth
}
