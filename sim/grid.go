package sim

import (
	"iter"
	"slices"
)

// A Grid is a sparse map from cells to values. The zero value is empty and
// ready for use. Any number of goroutines may read it while none writes.
type Grid[T any] struct {
	table  chunkTable
	blocks [][64]T
}

// Len returns the number of cells that have a value.
func (g *Grid[T]) Len() int { return g.table.cells }

// Has reports whether c has a value.
func (g *Grid[T]) Has(c Cell) bool { return g.table.has(c) }

// Get returns the value of c, and whether it has one.
func (g *Grid[T]) Get(c Cell) (value T, ok bool) {
	if g.table.cells == 0 {
		return value, false
	}
	s, bit := g.table.slot(chunkKey(c)), chunkBit(c)
	if s.bits>>bit&1 == 0 {
		return value, false
	}
	return g.blocks[s.block-1][bit], true
}

// Put sets the value of c, and reports whether c had none before.
func (g *Grid[T]) Put(c Cell, value T) bool {
	if 2*g.table.used >= len(g.table.slots) {
		g.rehash()
	}
	key, bit := chunkKey(c), chunkBit(c)
	s := g.table.slot(key)
	if s.block == 0 {
		g.blocks = append(g.blocks, [64]T{})
		g.table.used++
		s.key, s.block = key, int32(len(g.blocks))
	}
	g.blocks[s.block-1][bit] = value
	if s.bits>>bit&1 != 0 {
		return false
	}
	s.bits |= 1 << bit
	g.table.cells++
	return true
}

// Delete removes the value of c, and reports whether it had one.
func (g *Grid[T]) Delete(c Cell) bool { return g.table.remove(c) }

// Clear empties the grid and keeps its memory.
func (g *Grid[T]) Clear() {
	clear(g.table.slots)
	g.table.used, g.table.cells, g.blocks = 0, 0, g.blocks[:0]
}

// Clone returns an independent copy.
func (g *Grid[T]) Clone() *Grid[T] {
	clone := &Grid[T]{table: g.table, blocks: slices.Clone(g.blocks)}
	clone.table.slots = slices.Clone(g.table.slots)
	return clone
}

// All yields every cell and its value, in an order that is arbitrary but the
// same on every run. The grid must not gain cells meanwhile.
func (g *Grid[T]) All() iter.Seq2[Cell, T] {
	return func(yield func(Cell, T) bool) {
		for c, s := range g.table.all() {
			if !yield(c, g.blocks[s.block-1][chunkBit(c)]) {
				return
			}
		}
	}
}

// rehash makes room, and drops emptied chunks so that a shape that travels far
// leaves no trail in memory.
func (g *Grid[T]) rehash() {
	oldSlots, oldBlocks := g.table.slots, g.blocks
	live := 0
	for _, s := range oldSlots {
		if s.bits != 0 {
			live++
		}
	}
	size := 64
	for size < 3*live {
		size *= 2
	}
	g.table.slots, g.table.used = make([]chunk, size), live
	g.blocks = make([][64]T, 0, size/2)
	for _, s := range oldSlots {
		if s.bits != 0 {
			g.blocks = append(g.blocks, oldBlocks[s.block-1])
			*g.table.slot(s.key) = chunk{s.key, int32(len(g.blocks)), s.bits}
		}
	}
}
