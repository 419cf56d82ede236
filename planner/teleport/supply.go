package teleport

import (
	"cubeflow/internal/base/heap"
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// A supply hands out the modules outside a connected core, such that each is
// free when its turn comes: they are the leaves of a tree rooted in the core.
type supply struct {
	tree sim.Grid[branch]
	// Leaves in target cells are kept apart, as a last resort: the core may yet
	// grow to reach them.
	misplaced, placed heap.Stable[sim.Cell]
	target            *sim.Set
	besideBranch      sim.Grid[int32]
}

type branch struct {
	parent          sim.Cell
	depth, children int32
}

// leafChoices is how many of the deepest leaves are compared for nearness.
const leafChoices = 128

func newSupply(modules *sim.Set, core []sim.Cell, target *sim.Set) *supply {
	s := &supply{target: target}
	var order []sim.Cell
	var flood lattice.Flood
	for c, depth := range flood.From(core, modules.Neighbors) {
		if depth == 0 {
			continue
		}
		from := flood.Parent(c)
		parent, inTree := s.tree.Get(from)
		if inTree {
			parent.children++
			s.tree.Put(from, parent)
		}
		s.tree.Put(c, branch{parent: from, depth: int32(depth)})
		order = append(order, c)
	}
	for _, c := range order {
		s.offerIfLeaf(c)
	}
	return s
}

func (s *supply) offerIfLeaf(c sim.Cell) {
	b, inTree := s.tree.Get(c)
	switch {
	case !inTree || b.children > 0:
	case s.target.Has(c):
		s.placed.Push(-int(b.depth), c)
	default:
		s.misplaced.Push(-int(b.depth), c)
	}
}

// isSpare reports whether c holds a misplaced leaf.
func (s *supply) isSpare(c sim.Cell) bool {
	b, inTree := s.tree.Get(c)
	return inTree && b.children == 0 && !s.target.Has(c)
}

// someSpares returns a few of the deepest misplaced leaves.
func (s *supply) someSpares() (leaves []sim.Cell) {
	for i := range min(s.misplaced.Len(), leafChoices) {
		if _, c := s.misplaced.At(i); s.isSpare(c) {
			leaves = append(leaves, c)
		}
	}
	return leaves
}

// leafFor returns a leaf to send to goal. Deep ones have far to go and hold up
// those they hang on, so depth counts as well as nearness.
func (s *supply) leafFor(goal sim.Cell) (leaf sim.Cell, ok bool) {
	for _, leaves := range [...]*heap.Stable[sim.Cell]{&s.misplaced, &s.placed} {
		best := 0
		for i := 0; i < min(leaves.Len(), leafChoices); {
			key, c := leaves.At(i)
			rank, _ := heap.Split(key)
			if !s.tree.Has(c) {
				leaves.Remove(i)
				continue
			}
			if cost := c.Distance(goal) + 2*int(rank); !ok || cost < best {
				leaf, best, ok = c, cost, true
			}
			i++
		}
		if ok {
			break
		}
	}
	return leaf, ok
}

// distanceAlongBranch estimates how far a cell is from a leaf by way of the
// branch that the leaf hangs on, for when a gap lies across the straight line.
func (s *supply) distanceAlongBranch(leaf sim.Cell) func(sim.Cell) int {
	s.besideBranch.Clear()
	s.besideBranch.Put(leaf, 0)
	root, length := leaf, int32(0)
	for {
		for _, offset := range faceAndEdgeOffsets {
			if c := root.Add(offset); !s.besideBranch.Has(c) {
				s.besideBranch.Put(c, length+1)
			}
		}
		b, inTree := s.tree.Get(root)
		if !inTree {
			break
		}
		root, length = b.parent, length+1
	}
	return func(c sim.Cell) int {
		if distance, beside := s.besideBranch.Get(c); beside {
			return int(distance)
		}
		return int(length) + c.Distance(root)
	}
}

// remove takes out a module that has left, or has become part of the core.
func (s *supply) remove(c sim.Cell) {
	b, inTree := s.tree.Get(c)
	if !inTree {
		return
	}
	s.tree.Delete(c)
	if parent, inTree := s.tree.Get(b.parent); inTree {
		parent.children--
		s.tree.Put(b.parent, parent)
		s.offerIfLeaf(b.parent)
	}
}
