package sim

import (
	"iter"
	"math/bits"
)

// A chunk is a block of 4×4×4 cells, so that its occupancy is one word and
// most neighbours of a cell share its cache line.
type chunk struct {
	key   Cell
	block int32 // place of the chunk's values, from 1; 0 in an unused slot
	bits  uint64
}

func chunkKey(c Cell) Cell { return Cell{c.X >> 2, c.Y >> 2, c.Z >> 2} }
func chunkBit(c Cell) uint { return uint(c.X&3 | c.Y&3<<2 | c.Z&3<<4) }

// chunkTable is an open-addressing hash table of chunks. It is several times
// faster than a map, and its order depends on nothing but its history, which
// keeps planners repeatable.
type chunkTable struct {
	slots []chunk
	used  int
	cells int
}

// slot returns the slot that holds key, or the unused one that would.
// The table must have slots.
func (t *chunkTable) slot(key Cell) *chunk {
	hash := uint64(key.X)*0x9E3779B97F4A7C15 + uint64(key.Y)*0xC2B2AE3D27D4EB4F + uint64(key.Z)*0xD6E8FEB86659FD93
	mask := uint64(len(t.slots) - 1)
	for i := (hash ^ hash>>29) * 0xBF58476D1CE4E5B9 >> 32; ; i++ {
		if s := &t.slots[i&mask]; s.key == key || s.block == 0 {
			return s
		}
	}
}

func (t *chunkTable) has(c Cell) bool {
	return t.cells > 0 && t.slot(chunkKey(c)).bits>>chunkBit(c)&1 != 0
}

func (t *chunkTable) remove(c Cell) bool {
	if t.cells == 0 {
		return false
	}
	s, bit := t.slot(chunkKey(c)), uint64(1)<<chunkBit(c)
	if s.bits&bit == 0 {
		return false
	}
	s.bits &^= bit
	t.cells--
	return true
}

func (t *chunkTable) neighbors(c Cell) Faces {
	if t.cells == 0 {
		return 0
	}
	key, bit := chunkKey(c), chunkBit(c)
	own := t.slot(key).bits
	return t.pairAlong(key, Cell{X: 1}, own, bit, 0)<<PlusX |
		t.pairAlong(key, Cell{Y: 1}, own, bit, 2)<<PlusY |
		t.pairAlong(key, Cell{Z: 1}, own, bit, 4)<<PlusZ
}

// pairAlong returns the neighbours ahead and behind on one axis, as bits 0 and
// 1. The axis takes the two bits of a cell's number from shift upward.
func (t *chunkTable) pairAlong(key, unit Cell, own uint64, bit, shift uint) Faces {
	stride := uint(1) << shift
	ahead, behind := own>>((bit+stride)&63), own>>((bit-stride)&63)
	switch bit >> shift & 3 {
	case 0:
		behind = t.slot(key.Sub(unit)).bits >> (bit + 3*stride)
	case 3:
		ahead = t.slot(key.Add(unit)).bits >> (bit - 3*stride)
	}
	return Faces(ahead&1 | behind&1<<1)
}

// all yields each cell with its chunk.
func (t *chunkTable) all() iter.Seq2[Cell, *chunk] {
	return func(yield func(Cell, *chunk) bool) {
		for i := range t.slots {
			s := &t.slots[i]
			for word := s.bits; word != 0; word &= word - 1 {
				bit := int32(bits.TrailingZeros64(word))
				if !yield(s.key.Scale(4).Add(Cell{bit & 3, bit >> 2 & 3, bit >> 4}), s) {
					return
				}
			}
		}
	}
}
