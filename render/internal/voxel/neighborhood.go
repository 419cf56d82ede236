package voxel

import (
	"math/bits"

	"cubeflow/sim"
)

// A Neighborhood is a set of the 27 cells of the block round a cell.
type Neighborhood uint32

// At returns the set of the one cell at an offset from the middle.
func At(offset sim.Cell) Neighborhood {
	return 1 << (13 + offset.X + 3*offset.Y + 9*offset.Z)
}

// A Corner is the cells that shade one corner of a face: the two beside it and
// the one diagonally across, all in the layer in front of the face.
type Corner struct{ sides, diagonal Neighborhood }

// CornerOf returns the corner of the face toward normal that lies toward u and v.
func CornerOf(normal, u, v sim.Cell) Corner {
	return Corner{At(normal.Add(u)) | At(normal.Add(v)), At(normal.Add(u).Add(v))}
}

// Occlusion returns how enclosed the corner is, from 0 to 3.
func (c Corner) Occlusion(n Neighborhood) int {
	if n&c.sides == c.sides {
		return 3
	}
	return bits.OnesCount32(uint32(n & (c.sides | c.diagonal)))
}
