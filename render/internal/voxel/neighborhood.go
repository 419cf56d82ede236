package voxel

import "cubeflow/sim"

// A Neighborhood is a set of the 27 cells of the block round a cell.
type Neighborhood uint32

// At returns the set of the one cell at an offset from the middle.
func At(offset sim.Cell) Neighborhood { return 1 << bitOf(offset) }

func bitOf(offset sim.Cell) uint8 { return uint8(13 + offset.X + 3*offset.Y + 9*offset.Z) }

// A Corner is the cells that shade one corner of a face: the two beside it and
// the one diagonally across, all in the layer in front of the face.
type Corner struct{ side, otherSide, diagonal uint8 }

// CornerOf returns the corner of the face toward normal that lies toward u and v.
func CornerOf(normal, u, v sim.Cell) Corner {
	return Corner{bitOf(normal.Add(u)), bitOf(normal.Add(v)), bitOf(normal.Add(u).Add(v))}
}

// Occlusion returns how enclosed the corner is, from 0 to 3.
func (c *Corner) Occlusion(n Neighborhood) int {
	side, otherSide := n>>(c.side&31)&1, n>>(c.otherSide&31)&1
	return int(side + otherSide + (n>>(c.diagonal&31)&1 | side&otherSide))
}
