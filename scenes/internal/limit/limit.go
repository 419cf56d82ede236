// Package limit states how much a file may hold. The limits lie far above real use; they are
// there so that a damaged or hostile file is refused before it fills the memory.
package limit

import (
	"fmt"

	"cubeflow/sim"
)

const (
	// Modules bounds each list of cells, and the length of a run.
	Modules = 20_000_000
	// Steps bounds a schedule.
	Steps = 20_000_000
	// Moves bounds the moves of a schedule as they are written: a run counts once.
	Moves = 200_000_000
	// Voxels bounds all models of a .vox file together, the frames that are not used included.
	Voxels = 100_000_000
	// Triangles bounds a mesh.
	Triangles = 10_000_000
	// Vertices bounds those of a mesh, and a list of points.
	Vertices = 20_000_000
	// Corners bounds one face.
	Corners = 100_000
	// Pixels bounds a picture.
	Pixels = 50_000_000
	// Grid bounds a dense grid, empty cells included.
	Grid = 1 << 30
	// Entries bounds the lists that are short in practice: phases, keys, groups, nodes.
	Entries = 1_000_000
	// Nesting bounds the depth of JSON, XML and scene graphs.
	Nesting = 1000
	// Text bounds one string or one line, in bytes.
	Text = 16 << 20
	// Drawing bounds a file of layers drawn as text, in bytes.
	Drawing = 128 << 20
	// Bytes bounds a file, after unpacking.
	Bytes int64 = 8 << 30
	// FreelyUnpacked is the size up to which gzip data may be as dense as it likes.
	FreelyUnpacked = 128 << 20
	// PackingRatio bounds the density of larger gzip data. Scenes pack about 5 to 40 times.
	PackingRatio = 100
)

// Check returns an error if count is above most. The noun says what was counted.
func Check(count, most int, noun string) error {
	if count > most {
		return fmt.Errorf("there are more %s than the limit of %d", noun, most)
	}
	return nil
}

// Cell returns the cell with the given coordinates, or an error if one is too large.
func Cell(x, y, z int64) (sim.Cell, error) {
	for _, coordinate := range [...]int64{x, y, z} {
		if coordinate < -sim.MaxCoordinate || coordinate > sim.MaxCoordinate {
			return sim.Cell{}, fmt.Errorf("the coordinate %d is beyond the limit of ±%d", coordinate, sim.MaxCoordinate)
		}
	}
	return sim.Cell{X: int32(x), Y: int32(y), Z: int32(z)}, nil
}
