package meta

import (
	"slices"

	"cubeflow/sim"
)

// None stands for the parent of a root.
const None = -1

// A Tree is the paper's spanning tree T of a configuration (Section 5). It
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

// NewTree spans connected modules from a root. The meta-cells of the near modules
// come last, in one subtree with whatever hangs behind them.
//
// A plain breadth-first tree would do for the paper's proofs, but its subtrees
// are strands as long as the configuration, and the snake would follow them.
func NewTree(lattice Lattice, modules *sim.Set, root sim.Cell, near []sim.Cell) *Tree {
	var last, spanned sim.Set
	for _, c := range near {
		last.Add(lattice.Center(c))
	}
	t := &Tree{Modules: make([]sim.Cell, 0, modules.Len())}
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
	for _, entry := range span(edge{root, None, None}, &last) {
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

// Subtree is the paper's subtree lemma. It returns the modules of a subtree, its
// root first, and the root's ancestors, the nearest first. It finds the last that
// was spanned of those with least to 1+6(least-1) modules, and then takes the
// largest about it that has no more than most. The tree must have least modules.
func (t *Tree) Subtree(least, most int) (modules, ancestors []sim.Cell) {
	sizes, root := make([]int, len(t.Modules)), None
	for i, parent := range slices.Backward(t.Parent) {
		if sizes[i]++; root == None && sizes[i] >= least {
			root = i
		}
		if parent != None {
			sizes[parent] += sizes[i]
		}
	}
	for t.Parent[root] != None && sizes[t.Parent[root]] <= most {
		root = t.Parent[root]
	}
	inside := make([]bool, len(t.Modules))
	for i := root; i < len(t.Modules); i++ {
		if inside[i] = i == root || inside[t.Parent[i]]; inside[i] {
			modules = append(modules, t.Modules[i])
		}
	}
	for i := t.Parent[root]; i != None; i = t.Parent[i] {
		ancestors = append(ancestors, t.Modules[i])
	}
	return modules, ancestors
}
