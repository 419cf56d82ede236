package fit

import (
	"math/bits"

	"cubeflow/sim"
)

// A neighborhood has a bit for each of the 26 cells round one: the cell at the
// offset (x, y, z) is bit 13 + x + 3y + 9z.
type neighborhood uint32

const (
	allAround neighborhood = 1<<27 - 1 - 1<<13
	faceCells neighborhood = 1<<4 | 1<<10 | 1<<12 | 1<<14 | 1<<16 | 1<<22

	lowX neighborhood = 0b001001001_001001001_001001001
	lowY neighborhood = 0b000000111_000000111_000000111
)

func neighborhoodOf(c sim.Cell, has func(sim.Cell) bool) neighborhood {
	var n neighborhood
	for bit := range 27 {
		if has(c.Add(sim.At(bit%3-1, bit/3%3-1, bit/9-1))) {
			n |= 1 << bit
		}
	}
	return n & allAround
}

func (n neighborhood) count() int { return bits.OnesCount32(uint32(n)) }

func (n neighborhood) widenX() neighborhood { return n | n&^lowX>>1 | n&^(lowX<<2)<<1 }
func (n neighborhood) widenY() neighborhood { return n | n&^lowY>>3 | n&^(lowY<<6)<<3 }
func (n neighborhood) widenZ() neighborhood { return n | n>>9 | n<<9 }

// reach returns the cells of n that its lowest cell among seeds reaches by
// repeated widening.
func (n neighborhood) reach(seeds neighborhood, widen func(neighborhood) neighborhood) neighborhood {
	reached := seeds & -seeds
	for last := neighborhood(0); reached != last; {
		last, reached = reached, widen(reached)&n
	}
	return reached
}

// bypassed reports whether the cells beside the middle one stay connected
// without it.
func (n neighborhood) bypassed() bool {
	beside := n & faceCells
	reached := n.reach(beside, func(m neighborhood) neighborhood { return m.widenX() | m.widenY() | m.widenZ() })
	return beside != 0 && reached&beside == beside
}

// punctures reports whether removing the middle cell would pierce a wall or
// leave a hidden hollow.
func (n neighborhood) punctures() bool {
	empty := allAround &^ n
	reached := empty.reach(empty, func(m neighborhood) neighborhood { return m.widenX().widenY().widenZ() })
	return empty&faceCells == 0 || reached != empty
}
