package motion

import (
	"iter"

	"cubeflow/sim"
)

// AllMoves yields the 6 slides and 24 convex transitions from a cell.
func AllMoves(from sim.Cell) iter.Seq[sim.Move] {
	return func(yield func(sim.Move) bool) {
		for _, first := range sim.Directions {
			if !yield(sim.Slide(from, first)) {
				return
			}
			for _, second := range first.Sides() {
				if !yield(sim.Convex(from, first, second)) {
					return
				}
			}
		}
	}
}

// Supports is the support rule. It yields pairs of cells, any one of which
// carries the move of a single module if both hold still modules. The first of
// a pair is beside the source; a convex transition has its pivot for both.
func Supports(m sim.Move) iter.Seq2[sim.Cell, sim.Cell] {
	return func(yield func(a, b sim.Cell) bool) {
		if m.IsConvex() {
			pivot := m.From.Neighbor(m.Second)
			yield(pivot, pivot)
			return
		}
		for _, side := range m.First.Sides() {
			if beside := m.From.Neighbor(side); !yield(beside, beside.Neighbor(m.First)) {
				return
			}
		}
	}
}

// Support returns the first pair of [Supports] that stays.
func Support(m sim.Move, stays func(sim.Cell) bool) (a, b sim.Cell, ok bool) {
	for a, b := range Supports(m) {
		if stays(a) && stays(b) {
			return a, b, true
		}
	}
	return a, b, false
}

// A Block says which cell of a move's path holds a module.
type Block uint8

// A corner that is taken hides whether the end is.
const (
	Clear Block = iota
	EndTaken
	CornerTaken
)

// Moves yields the moves from a cell that keep to open cells and find their
// support in still, each with what of still is in its way. It is [Supports] for
// all moves at once, in a fraction of the time.
func (s *Space) Moves(from sim.Cell, still *sim.Set) iter.Seq2[sim.Move, Block] {
	return func(yield func(sim.Move, Block) bool) {
		here := still.Neighbors(from)
		for _, first := range sim.Directions {
			ahead, sides := from.Neighbor(first), here&^(1<<first|1<<first.Opposite())
			if sides == 0 || !s.Open(ahead) {
				continue
			}
			there := still.Neighbors(ahead)
			for _, side := range first.Sides() {
				if !sides.Has(side) || !s.Open(ahead.Neighbor(side)) {
					continue
				}
				if !yield(sim.Convex(from, first, side), max(blockIf(here, first, CornerTaken), blockIf(there, side, EndTaken))) {
					return
				}
			}
			if sides&there != 0 && !yield(sim.Slide(from, first), blockIf(here, first, EndTaken)) {
				return
			}
		}
	}
}

func blockIf(taken sim.Faces, d sim.Direction, b Block) Block {
	if taken.Has(d) {
		return b
	}
	return Clear
}

// Allows reports whether a single module that is not in still can make a move.
func (s *Space) Allows(m sim.Move, still *sim.Set) bool {
	for _, c := range [...]sim.Cell{m.From.Neighbor(m.First), m.To()} {
		if still.Has(c) || !s.Open(c) {
			return false
		}
	}
	_, _, ok := Support(m, still.Has)
	return ok
}
