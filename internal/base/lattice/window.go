package lattice

import (
	"math/bits"

	"cubeflow/sim"
)

// A Window is a set of cells within up to seven layers of 3×3, in which
// connectivity takes a few shifts. Cell (u, v) of layer i is bit 9i+3u+v.
type Window uint64

// In the block of 3×3×3 round a cell, the layers follow x and v follows z.
const (
	Block       Window = 1<<27 - 1
	BlockCenter Window = 1 << 13
	BlockFaces  Window = 1<<4 | 1<<10 | 1<<12 | 1<<14 | 1<<16 | 1<<22
)

const (
	everyLayer Window = 0o001_001_001_001_001_001_001
	firstV            = everyLayer * 0o111
	lastV             = everyLayer * 0o444
	firstU            = everyLayer * 0o007
	lastU             = everyLayer * 0o700
)

// Around returns those of the 26 cells round c that has accepts.
func Around(c sim.Cell, has func(sim.Cell) bool) (w Window) {
	for bit := range 27 {
		if has(c.Add(sim.At(bit/9-1, bit/3%3-1, bit%3-1))) {
			w |= 1 << bit
		}
	}
	return w &^ BlockCenter
}

// Len returns the number of cells.
func (w Window) Len() int { return bits.OnesCount64(uint64(w)) }

// Spread returns the cells of w and those that share a face with one.
func (w Window) Spread() Window {
	return w | w<<9 | w>>9 | (w&^lastU)<<3 | (w&^firstU)>>3 | (w&^lastV)<<1 | (w&^firstV)>>1
}

// Dilate returns the cells of w and those that share a corner with one.
func (w Window) Dilate() Window {
	w |= (w&^lastV)<<1 | (w&^firstV)>>1
	w |= (w&^lastU)<<3 | (w&^firstU)>>3
	return w | w<<9 | w>>9
}

// Component returns the part of w that is face-connected to seed.
func (w Window) Component(seed Window) Window {
	for {
		grown := seed.Spread() & w
		if grown == seed {
			return seed
		}
		seed = grown
	}
}

// Bypasses reports whether some cells of w touch gap, and all that do are
// connected without it.
func (w Window) Bypasses(gap Window) bool {
	w &^= gap
	beside := gap.Spread() & w
	return beside != 0 && beside&^w.Component(beside&-beside) == 0
}
