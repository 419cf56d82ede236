package voxelize

import (
	"errors"
	"math"
	"slices"
)

// maxClipping bounds the tests for all concave faces together, which grow at least with the
// square of a face's corners.
const maxClipping = 500_000_000

// triangulate cuts a face into triangles: a fan if it is convex, and otherwise by clipping
// ears, since a fan would web over its bays.
func (m *Mesh) triangulate(face []Vertex) error {
	if len(face) > 3 {
		var err error
		if face, err = m.clipEars(face, turnIn(face)); err != nil {
			return err
		}
	}
	for i := 2; i < len(face); i++ {
		m.addTriangle(face[0], face[i-1], face[i])
	}
	return nil
}

// A turn is positive if three points turn the way that their face does.
type turn func(a, b, c vector) float64

// turnIn looks at a face along the axis from which it is largest.
func turnIn(face []Vertex) turn {
	along := func(axis int, a, b, c vector) float64 {
		u, v := (axis+1)%3, (axis+2)%3
		return (b[u]-a[u])*(c[v]-a[v]) - (b[v]-a[v])*(c[u]-a[u])
	}
	widest, largest := 0, 0.0
	for axis := range 3 {
		area := 0.0
		for i := 2; i < len(face); i++ {
			area += along(axis, face[0].At, face[i-1].At, face[i].At)
		}
		if math.Abs(area) > math.Abs(largest) {
			widest, largest = axis, area
		}
	}
	return func(a, b, c vector) float64 { return largest * along(widest, a, b, c) }
}

// clipEars adds triangles of a concave face, and returns what is left for a fan.
func (m *Mesh) clipEars(face []Vertex, turn turn) ([]Vertex, error) {
	around := func(i int) (a, b, c Vertex) { return face[(i+len(face)-1)%len(face)], face[i], face[(i+1)%len(face)] }
	convex := true
	for i := range face {
		a, b, c := around(i)
		convex = convex && turn(a.At, b.At, c.At) >= 0
	}
	if convex {
		return face, nil
	}
	face = slices.Clone(face)
	// A face that crosses itself may have no ear.
	for i, misses := 0, 0; len(face) > 3 && misses < len(face); i = (i + 1) % len(face) {
		if m.clipping += len(face); m.clipping > maxClipping {
			return nil, errors.New("the concave faces have too many corners; export the mesh as triangles")
		}
		a, b, c := around(i)
		blocks := func(v Vertex) bool {
			return v.At != a.At && v.At != b.At && v.At != c.At &&
				turn(a.At, b.At, v.At) >= 0 && turn(b.At, c.At, v.At) >= 0 && turn(c.At, a.At, v.At) >= 0
		}
		if misses++; turn(a.At, b.At, c.At) >= 0 && !slices.ContainsFunc(face, blocks) {
			m.addTriangle(a, b, c)
			face, misses = slices.Delete(face, i, i+1), 0
		}
	}
	return face, nil
}
