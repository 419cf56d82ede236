package voxel

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

// A Mask is a set of the cells of a chunk: by z, with bit x + 8y.
type Mask [Side]uint64

// Has reports whether the set holds the cell of a cube.
func (m *Mask) Has(cube *Cube) bool { return m[cube.Z&(Side-1)]>>((cube.X+Side*cube.Y)&63)&1 != 0 }

// Probes are offsets toward the viewer at which to look for cover.
//
// A cube moved along the line of sight lies within a block of 2×2×2 cells. If
// those are all opaque, the cube cannot be seen. This finds most of the far side
// of a thick shape, and the cavities in it.
type Probes [3]sim.Cell

// ProbesToward returns the probes for a direction of length 1.
func ProbesToward(viewer r3.Vec) (probes Probes) {
	for i, distance := range [len(probes)]float64{2.5, 5, 12} {
		at := r3.Scale(distance, viewer)
		probes[i] = sim.At(int(math.Floor(at.X)), int(math.Floor(at.Y)), int(math.Floor(at.Z)))
	}
	return probes
}

// findBlocks marks the lowest cell of each opaque block of 2×2×2.
func (c *Chunk) findBlocks() {
	for z := range Side {
		c.blocks[z] = 0
		for y := range Side {
			row := c.rows[z+1][y+1] & c.rows[z+1][y+2] & c.rows[z+2][y+1] & c.rows[z+2][y+2]
			c.blocks[z] |= uint64(uint8(row>>1&(row>>2))) << (Side * y)
		}
	}
}

// Hidden returns cells of the chunk that certainly cannot be seen.
func (c *Chunk) Hidden(probes *Probes) (hidden Mask) {
	const everyRow = 0x0101010101010101
	if len(c.Cubes) < 2*Side {
		return hidden // drawing so few costs less than asking
	}
	for _, probe := range probes {
		first := originOf(c.Origin.Add(probe))
		x, y, z := int(probe.X&(Side-1)), int(probe.Y&(Side-1)), int(probe.Z&(Side-1))
		// The chunk, moved by the probe, overlaps up to eight others.
		for i := range 8 {
			east, north, above := i&1, i>>1&1, i>>2
			other := c.volume.byKey[first.Add(sim.At(east, north, above).Scale(Side))]
			if other == nil {
				continue
			}
			for layer := max(above*Side-z, 0); layer < min((above+1)*Side-z, Side); layer++ {
				bits := other.blocks[(layer+z)&(Side-1)]
				if fromWest := uint64(0xff>>x) * everyRow; east == 0 {
					bits = bits >> x & fromWest
				} else {
					bits = bits << (Side - x) &^ fromWest
				}
				if north == 0 {
					hidden[layer] |= bits >> (Side * y)
				} else {
					hidden[layer] |= bits << (Side * (Side - y))
				}
			}
		}
	}
	return hidden
}
