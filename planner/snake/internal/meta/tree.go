package meta

import "cubeflow/sim"

// None stands for the parent of a root.
const None = -1

// A Tree is the paper's spanning tree T of a configuration (sec:alg). It
// enters each piece once and spans it before going on, so the modules of a
// leaf piece can all be taken during one visit to its meta-cell.
type Tree struct {
	// Modules lists every module after its parent, and piece by piece.
	Modules []sim.Cell
	// Parent has the index in Modules of each module's parent.
	Parent []int
	// Pieces lists every piece after its parent.
	Pieces []Piece
}

// A Piece is a connected component of the modules within one meta-cell.
type Piece struct {
	Center sim.Cell
	// Modules is the piece's part of Tree.Modules.
	Modules []sim.Cell
	// Parent is an index in Tree.Pieces.
	Parent int
}

// NewTree spans connected modules, which outward lists breadth first. The root
// is at the far end, and the first size of them come last, in one subtree.
//
// A plain breadth-first tree would do for the paper's proofs, but its subtrees
// are strands as long as the configuration, and the snake would follow them.
func NewTree(lattice Lattice, modules *sim.Set, outward []sim.Cell, size int) *Tree {
	var near, spanned sim.Set
	for _, c := range outward[:size] {
		near.Add(lattice.Center(c))
	}
	// A section does not touch a lone corner, so the snake could not hold on to it.
	root := len(outward) - 1
	for root > 0 && lattice.IsCorner(outward[root]) {
		root--
	}

	t := &Tree{Modules: make([]sim.Cell, 0, len(outward))}
	span := func(entry edge, avoided *sim.Set) (postponed []edge) {
		for entries := []edge{entry}; len(entries) > 0; entries = entries[1:] {
			switch e := entries[0]; {
			case spanned.Has(e.to):
			case avoided.Has(lattice.Center(e.to)):
				postponed = append(postponed, e)
			default:
				entries = append(entries, t.spanPiece(lattice, modules, &spanned, e)...)
			}
		}
		return postponed
	}
	for _, entry := range span(edge{outward[root], None, None}, &near) {
		span(entry, &sim.Set{})
	}
	return t
}

// An edge leads to a cell from a module of the tree, which lies in a piece.
type edge struct {
	to            sim.Cell
	module, piece int
}

// spanPiece adds the piece that entry leads into, depth first, and returns the
// edges that lead out of it.
func (t *Tree) spanPiece(lattice Lattice, modules, spanned *sim.Set, entry edge) (exits []edge) {
	center, first := lattice.Center(entry.to), len(t.Modules)
	for stack := []edge{entry}; len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !spanned.Add(e.to) {
			continue
		}
		for _, d := range sim.Directions {
			next := edge{e.to.Neighbor(d), len(t.Modules), len(t.Pieces)}
			switch {
			case !modules.Has(next.to) || spanned.Has(next.to):
			case lattice.Center(next.to) == center:
				stack = append(stack, next)
			default:
				exits = append(exits, next)
			}
		}
		t.Modules, t.Parent = append(t.Modules, e.to), append(t.Parent, e.module)
	}
	t.Pieces = append(t.Pieces, Piece{Center: center, Modules: t.Modules[first:], Parent: entry.piece})
	return exits
}

// Subtree returns the modules of a subtree, its root first, whose size is at
// least size and at most 1+6(size-1) (lem:subtree). Of all such subtrees it
// takes the last that was spanned. It returns nil if the whole tree is too
// small.
func (t *Tree) Subtree(size int) []sim.Cell {
	sizes := make([]int, len(t.Modules))
	root := len(t.Modules) - 1
	for ; root >= 0; root-- {
		if sizes[root]++; sizes[root] >= size {
			break
		}
		if parent := t.Parent[root]; parent != None {
			sizes[parent] += sizes[root]
		}
	}
	if root < 0 {
		return nil
	}
	inside := make([]bool, len(t.Modules))
	var cells []sim.Cell
	for i := root; i < len(t.Modules); i++ {
		if inside[i] = i == root || inside[t.Parent[i]]; inside[i] {
			cells = append(cells, t.Modules[i])
		}
	}
	return cells
}
