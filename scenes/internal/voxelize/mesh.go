package voxelize

import (
	"context"
	"errors"
	"hash/maphash"
	"image/color"
	"math"

	"cubeflow/scenes/internal/limit"
	"cubeflow/sim"
)

// A Vertex is a point of a model. A zero Color is none.
type Vertex struct {
	At    [3]float64
	Color color.RGBA
}

// Finite reports whether the vertex lies anywhere. Scanners write NaN for a point that they missed.
func (v Vertex) Finite() bool {
	const farthest = 1e30
	return math.Abs(v.At[0]) < farthest && math.Abs(v.At[1]) < farthest && math.Abs(v.At[2]) < farthest
}

// A corner is a vertex relative to the first of its mesh, so that a small model far from the
// origin keeps its detail in half the memory.
type corner struct {
	at    [3]float32
	color color.RGBA
}

// A Mesh gathers faces. They need not be joined, closed or turned the same way.
// The zero value is empty and ready for use.
type Mesh struct {
	// Skipped counts the faces that were left out for a corner that is not finite.
	Skipped int

	// chunks spare a large mesh from being copied as it grows.
	chunks    [][][3]corner
	triangles int
	origin    vector
	box       box
	colored   bool
	// unpaired is the XOR of a hash of each face, and so 0 if each is given twice, once for each side.
	unpaired uint64
	// clipping counts the tests that concave faces have cost.
	clipping int
}

var faceSeed = maphash.MakeSeed()

// A box holds points. The zero value holds the origin.
type box struct{ low, high vector }

func (b *box) include(at vector) {
	for axis, value := range at {
		if value < b.low[axis] {
			b.low[axis] = value
		} else if value > b.high[axis] {
			b.high[axis] = value
		}
	}
}

func (b *box) size() vector {
	return vector{b.high[0] - b.low[0], b.high[1] - b.low[1], b.high[2] - b.low[2]}
}

// Triangles returns the number of triangles so far.
func (m *Mesh) Triangles() int { return m.triangles }

// Add adds a face of three or more corners. It fails only at a limit.
func (m *Mesh) Add(face []Vertex) error {
	var hash uint64
	for _, v := range face {
		hash += maphash.Comparable(faceSeed, v.At)
		if !v.Finite() {
			m.Skipped++
			return limit.Check(m.Skipped, limit.Triangles, "faces")
		}
	}
	if err := limit.Check(m.triangles+len(face)-2, limit.Triangles, "triangles"); err != nil {
		return err
	}
	m.unpaired ^= hash
	return m.triangulate(face)
}

func (m *Mesh) addTriangle(a, b, c Vertex) {
	const chunkSize = 1 << 12
	if m.triangles == 0 {
		m.origin = a.At
	}
	if m.triangles%chunkSize == 0 {
		m.chunks = append(m.chunks, make([][3]corner, 0, chunkSize))
	}
	var triangle [3]corner
	for i, v := range [3]Vertex{a, b, c} {
		at := [3]float32{float32(v.At[0] - m.origin[0]), float32(v.At[1] - m.origin[1]), float32(v.At[2] - m.origin[2])}
		triangle[i], m.colored = corner{at, v.Color}, m.colored || v.Color.A != 0
		m.box.include(vector{float64(at[0]), float64(at[1]), float64(at[2])})
	}
	last := len(m.chunks) - 1
	m.chunks[last] = append(m.chunks[last], triangle)
	m.triangles++
}

// Model returns the model of the faces, of which no more may be added.
func (m *Mesh) Model(up sim.Direction) (*Model, error) {
	size := m.box.size()
	switch {
	case m.triangles == 0:
		return nil, errors.New("the mesh has no faces")
	case size == vector{}:
		return nil, errors.New("the mesh has no size: all its corners are one point")
	}
	build := func(ctx context.Context, level int) (*field, error) { return m.rasterize(ctx, fineExtent(size, level)) }
	return &Model{Modules: DefaultModules, Up: up, size: size, levels: len(fieldCells), build: build}, nil
}
