// Package voxel finds the cubes of a shape that can be seen from outside, and
// keeps that surface up to date as cells change.
package voxel

import (
	"math"
	"math/bits"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// Side is the number of cells along each edge of a chunk.
const Side = 8

// Content is what a cell holds.
type Content uint8

// The contents of a cell.
const (
	Empty Content = iota
	// Covered cells hide their neighbours' faces, but someone else draws them.
	Covered
	Filled
)

// A Look is how a cube is drawn.
type Look struct {
	Color   raster.Color
	Tag     int32
	Pattern raster.Pattern
}

// A Cube is a filled cell with at least one open face.
type Cube struct {
	Look
	Around  Neighborhood
	X, Y, Z uint8 // from the origin of its chunk
}

// A Chunk is a block of cells with its part of the surface.
type Chunk struct {
	Origin sim.Cell
	Cubes  []Cube

	volume                 *Volume
	opaque, filled, blocks Mask
	// rows holds the opaque cells that the clip keeps, with a border of one
	// cell: by z and y, with bit x.
	rows           [Side + 2][Side + 2]uint16
	changed, stale bool
}

// CellOf returns the cell of one of the chunk's cubes.
func (c *Chunk) CellOf(cube Cube) sim.Cell {
	return c.Origin.Add(sim.At(int(cube.X), int(cube.Y), int(cube.Z)))
}

// A Volume is a sparse set of cells. The zero value is empty.
type Volume struct {
	byKey   map[sim.Cell]*Chunk
	chunks  []*Chunk
	recent  *Chunk
	clip    sim.Box
	changed bool
}

// Everywhere is the clip that keeps every cell.
func Everywhere() sim.Box {
	const limit = math.MaxInt32
	return sim.Box{Min: sim.At(-limit, -limit, -limit), Max: sim.At(limit, limit, limit)}
}

// Of returns the volume in which the given cells are filled.
func Of(groups ...[]sim.Cell) *Volume {
	v := &Volume{}
	for _, cells := range groups {
		for _, c := range cells {
			v.Set(c, Filled)
		}
	}
	return v
}

func originOf(c sim.Cell) sim.Cell {
	return sim.Cell{X: c.X &^ (Side - 1), Y: c.Y &^ (Side - 1), Z: c.Z &^ (Side - 1)}
}

func (v *Volume) chunkOf(c sim.Cell) *Chunk {
	origin := originOf(c)
	if v.recent != nil && v.recent.Origin == origin {
		return v.recent
	}
	chunk := v.byKey[origin]
	if chunk == nil {
		if v.byKey == nil {
			v.byKey = map[sim.Cell]*Chunk{}
		}
		chunk = &Chunk{Origin: origin, volume: v, stale: true}
		v.byKey[origin], v.chunks, v.changed = chunk, append(v.chunks, chunk), true
	}
	v.recent = chunk
	return chunk
}

// Set changes the content of a cell.
func (v *Volume) Set(c sim.Cell, content Content) {
	chunk := v.chunkOf(c)
	z, bit := c.Z&(Side-1), uint64(1)<<(c.X&(Side-1)+Side*(c.Y&(Side-1)))
	chunk.opaque[z] &^= bit
	chunk.filled[z] &^= bit
	if content != Empty {
		chunk.opaque[z] |= bit
	}
	if content == Filled {
		chunk.filled[z] |= bit
	}
	chunk.changed, v.changed = true, true
}

// Reserve makes sure that [Volume.Around] will know a cell.
func (v *Volume) Reserve(c sim.Cell) { v.chunkOf(c) }

// Repaint makes the next call of Surface ask for every look again.
func (v *Volume) Repaint() {
	for _, chunk := range v.chunks {
		chunk.stale = true
	}
	v.changed = true
}

// Surface returns the chunks, with the surface of the cells that lie in clip.
// It calls look only for cubes near a change.
func (v *Volume) Surface(clip sim.Box, look func(sim.Cell) Look) []*Chunk {
	if clip != v.clip {
		v.clip = clip
		v.Repaint()
	}
	if !v.changed {
		return v.chunks
	}
	v.changed = false
	var bordering []*Chunk
	for _, chunk := range v.chunks {
		if !chunk.changed && !chunk.stale {
			continue
		}
		around := v.chunksAround(chunk)
		for _, other := range around {
			if chunk.changed && other != nil && !other.changed && !other.stale {
				bordering = append(bordering, other)
			}
		}
		chunk.rebuild(&around, clip, look)
	}
	for _, chunk := range bordering {
		if !chunk.stale {
			around := v.chunksAround(chunk)
			chunk.rebuild(&around, clip, look)
			chunk.stale = true // so that it is rebuilt only once
		}
	}
	for _, chunk := range v.chunks {
		chunk.changed, chunk.stale = false, false
	}
	return v.chunks
}

// Around returns the opaque cells round c as of the last call of Surface,
// before which c must have been set or reserved.
func (v *Volume) Around(c sim.Cell) Neighborhood {
	return v.chunkOf(c).around(int(c.X&(Side-1)), int(c.Y&(Side-1)), int(c.Z&(Side-1)))
}

func (v *Volume) chunksAround(chunk *Chunk) (around [27]*Chunk) {
	for i := range around {
		around[i] = v.byKey[chunk.Origin.Add(sim.At(i%3-1, i/3%3-1, i/9-1).Scale(Side))]
	}
	return around
}

func (c *Chunk) around(x, y, z int) Neighborhood {
	var n Neighborhood
	for dz := range 3 {
		rows := c.rows[z+dz][y:][:3]
		n |= Neighborhood(rows[0]>>x&7|rows[1]>>x&7<<3|rows[2]>>x&7<<6) << (9 * dz)
	}
	return n
}

func (c *Chunk) rebuild(around *[27]*Chunk, clip sim.Box, look func(sim.Cell) Look) {
	c.gather(around, clip)
	c.findBlocks()
	c.Cubes = c.Cubes[:0]
	for z := range Side {
		for y := range Side {
			row := c.rows[z+1][y+1]
			buried := row << 1 & (row >> 1) & c.rows[z+1][y] & c.rows[z+1][y+2] & c.rows[z][y+1] & c.rows[z+2][y+1]
			for open := uint8(row&^buried>>1) & uint8(c.filled[z]>>(Side*y)); open != 0; open &= open - 1 {
				x := bits.TrailingZeros8(open)
				c.Cubes = append(c.Cubes, Cube{look(c.Origin.Add(sim.At(x, y, z))), c.around(x, y, z), uint8(x), uint8(y), uint8(z)})
			}
		}
	}
}

// gather fills the rows from the chunk and the 26 around it.
func (c *Chunk) gather(around *[27]*Chunk, clip sim.Box) {
	keptX := kept(c.Origin.X, clip.Min.X, clip.Max.X)
	keptY := kept(c.Origin.Y, clip.Min.Y, clip.Max.Y)
	keptZ := kept(c.Origin.Z, clip.Min.Z, clip.Max.Z)
	for z := range Side + 2 {
		chunkZ, localZ := (z+Side-1)/Side, (z+Side-1)%Side
		var layers [9]uint64
		for i, chunk := range around[9*chunkZ:][:9] {
			if chunk != nil && keptZ>>z&1 != 0 {
				layers[i] = chunk.opaque[localZ]
			}
		}
		for y := range Side + 2 {
			chunkY, shift := (y+Side-1)/Side, (y+Side-1)%Side*Side
			west, middle, east := layers[3*chunkY]>>shift, layers[3*chunkY+1]>>shift, layers[3*chunkY+2]>>shift
			row := uint16(west>>(Side-1)&1 | middle&0xff<<1 | east&1<<(Side+1))
			c.rows[z][y] = row & keptX * (keptY >> y & 1)
		}
	}
}

// kept returns a bit for each coordinate of a chunk and its border that lies
// from low to high.
func kept(origin, low, high int32) uint16 {
	var mask uint16
	for i := range int32(Side + 2) {
		if coordinate := origin + i - 1; low <= coordinate && coordinate <= high {
			mask |= 1 << i
		}
	}
	return mask
}
