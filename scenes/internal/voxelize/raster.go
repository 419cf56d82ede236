package voxelize

import (
	"context"
	"errors"
	"image/color"
	"math"
	"slices"
)

// The inside of a mesh is found by the parity count of Nooruddin and Turk, "Simplification and
// Repair of Polygonal Models Using Volumetric Techniques" (2003), which heeds neither holes nor
// the way a face is turned: a point is inside if most of the six rays from it along the axes
// cross the surface an odd number of times. Where parts overlap that count is even, so whatever
// cannot be reached from outside is inside too.

const (
	// Corners are snapped to this many steps in a cell, so that the test of a ray against an
	// edge is exact, and a ray through the edge crosses just one of the two faces.
	subcells = 256
	// maxOverdraw bounds the work of rasterising, for each cell of the grid.
	maxOverdraw = 1000
)

// The marks of a cell. The first two are shifted left by an axis, and speak of the way to the
// cell's centre from that of the cell before.
const (
	crossedOddly = 1 << 0
	crossed      = 1 << 3
	onSurface    = 1 << 6
	votedInside  = 1 << 7
)

// A raster is a mesh on a padded grid.
type raster struct {
	mesh    *Mesh
	grid    extent
	strides extent
	scale   vector
	marks   []uint8
	paints  []paint
}

// A facet is a triangle in subcells. The centre of cell i of the padded grid is at i*subcells.
type facet struct {
	at     [3][3]int64
	colors [3]color.RGBA
}

func (m *Mesh) rasterize(ctx context.Context, grid extent) (*field, error) {
	r := raster{mesh: m, grid: grid, strides: grid.padded().strides(), marks: make([]uint8, grid.padded().volume())}
	for axis, size := range m.box.size() {
		if size > 0 {
			r.scale[axis] = float64(grid[axis]) * subcells / size
		}
	}
	work := 0.0
	if err := r.eachFacet(ctx, func(f *facet) { work += f.work() }); err != nil {
		return nil, err
	}
	if work > maxOverdraw*float64(max(len(r.marks), fieldCells[0])) {
		return nil, errors.New("too many large faces lie over one another; simplify the mesh")
	}
	// Faces go first, so that theirs is the colour of a cell that an edge only grazes.
	for _, draw := range []func(*facet){r.drawFace, r.drawEdges} {
		if err := r.eachFacet(ctx, draw); err != nil {
			return nil, err
		}
	}
	r.vote()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r.field(), nil
}

func (r *raster) eachFacet(ctx context.Context, visit func(*facet)) error {
	var f facet
	for _, chunk := range r.mesh.chunks {
		for i := range chunk {
			if i%64 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			for k, c := range &chunk[i] {
				f.colors[k] = c.color
				for axis, value := range c.at {
					f.at[k][axis] = subcells/2 + int64((float64(value)-r.mesh.box.low[axis])*r.scale[axis]+0.5)
				}
			}
			visit(&f)
		}
	}
	return nil
}

// area returns twice the signed area of the facet as seen along an axis.
func (f *facet) area(axis int) int64 {
	u, v, a, b, c := (axis+1)%3, (axis+2)%3, &f.at[0], &f.at[1], &f.at[2]
	return (b[u]-a[u])*(c[v]-a[v]) - (b[v]-a[v])*(c[u]-a[u])
}

func (f *facet) span(axis int) (low, high int64) {
	return min(f.at[0][axis], f.at[1][axis], f.at[2][axis]), max(f.at[0][axis], f.at[1][axis], f.at[2][axis])
}

// work estimates the cells that drawing the facet visits.
func (f *facet) work() (cells float64) {
	for axis := range 3 {
		low, high := f.span(axis)
		cells += math.Abs(float64(f.area(axis)))/(2*subcells*subcells) + 3*float64(high-low)/subcells
	}
	return cells
}

// drawFace marks where the rays through the centres of the cells cross a facet.
func (r *raster) drawFace(f *facet) {
	for axis := range 3 {
		u, v := (axis+1)%3, (axis+2)%3
		low, high := f.span(v)
		for row := ceilDiv(low, subcells); row*subcells < high; row++ {
			if first, end := f.row(u, v, row*subcells); first < end {
				r.drawRow(f, axis, row, first, end)
			}
		}
	}
}

// row returns the cells along u whose centres the facet covers at a height along v. Each span
// includes its lower end and not its upper.
func (f *facet) row(u, v int, height int64) (first, end int64) {
	first = math.MaxInt64
	for k := range f.at {
		a, b := &f.at[k], &f.at[(k+1)%3]
		if a[v] > b[v] {
			a, b = b, a
		}
		if rise := b[v] - a[v]; a[v] <= height && height < b[v] {
			cell := ceilDiv(a[u]*rise+(b[u]-a[u])*(height-a[v]), rise*subcells)
			first, end = min(first, cell), max(end, cell)
		}
	}
	return first, end
}

func ceilDiv(positive, divisor int64) int64 { return (positive + divisor - 1) / divisor }

func (r *raster) drawRow(f *facet, axis int, row, first, end int64) {
	u, v, a, b, c := (axis+1)%3, (axis+2)%3, &f.at[0], &f.at[1], &f.at[2]
	area, dv := float64(f.area(axis)), row*subcells-a[v]
	for column := first; column < end; column++ {
		du := column*subcells - a[u]
		towardB, towardC := float64(du*(c[v]-a[v])-dv*(c[u]-a[u]))/area, float64(dv*(b[u]-a[u])-du*(b[v]-a[v]))/area
		depth := (float64(a[axis]) + towardB*float64(b[axis]-a[axis]) + towardC*float64(c[axis]-a[axis])) / subcells
		ray := int(column)*r.strides[u] + int(row)*r.strides[v]
		beyond := &r.marks[ray+(int(depth)+1)*r.strides[axis]]
		if *beyond&(crossed<<axis) == 0 || r.mesh.unpaired != 0 {
			*beyond = (*beyond ^ crossedOddly<<axis) | crossed<<axis
		}
		r.touch(ray+r.nearest(axis, depth)*r.strides[axis], f, [3]float64{1 - towardB - towardC, towardB, towardC})
	}
}

// drawEdges marks the cells along a facet's edges, for a wire may slip between all rays.
func (r *raster) drawEdges(f *facet) {
	for k := range f.at {
		a, b := &f.at[k], &f.at[(k+1)%3]
		steps := 1 + max(a[0]-b[0], b[0]-a[0], a[1]-b[1], b[1]-a[1], a[2]-b[2], b[2]-a[2])/subcells
		for step := range steps {
			share, index := float64(step)/float64(steps), 0
			for axis, stride := range r.strides {
				index += stride * r.nearest(axis, (float64(a[axis])+share*float64(b[axis]-a[axis]))/subcells)
			}
			var shares [3]float64
			shares[k], shares[(k+1)%3] = 1-share, share
			r.touch(index, f, shares)
		}
	}
}

func (r *raster) nearest(axis int, at float64) int { return min(max(int(at+0.5), 1), r.grid[axis]) }

// touch notes that a point of a facet, given by the shares of its corners, lies in a cell.
func (r *raster) touch(index int, f *facet, shares [3]float64) {
	if r.marks[index]&onSurface != 0 {
		return
	}
	if r.marks[index] |= onSurface; !r.mesh.colored {
		return
	}
	var red, green, blue, total float64
	for k, c := range f.colors {
		if share := max(shares[k], 0); c.A != 0 {
			red, green, blue, total = red+share*float64(c.R), green+share*float64(c.G), blue+share*float64(c.B), total+share
		}
	}
	var blend color.RGBA
	if total > 0 {
		blend = color.RGBA{R: uint8(red/total + 0.5), G: uint8(green/total + 0.5), B: uint8(blue/total + 0.5), A: 255}
	}
	r.paints = append(r.paints, paint{int32(index), blend})
}

// vote marks the cells from which most rays cross the surface an odd number of times.
func (r *raster) vote() {
	// Each mark of oddness becomes that of the whole way from the grid's low side.
	padded := r.grid.padded()
	for axis, stride := range r.strides {
		for slab := 0; slab < len(r.marks); slab += stride * padded[axis] {
			for i := slab + stride; i < slab+stride*padded[axis]; i++ {
				r.marks[i] ^= r.marks[i-stride] & (crossedOddly << axis)
			}
		}
	}
	r.grid.rows(func(y, z, first int) {
		for x := range r.grid[0] {
			i, votes := first+x, uint8(0)
			for axis, at := range [3]int{x, y, z} {
				below, whole := r.marks[i]>>axis&crossedOddly, r.marks[i+(r.grid[axis]-at)*r.strides[axis]]>>axis&crossedOddly
				votes += below + (below ^ whole)
			}
			if votes > 3 {
				r.marks[i] |= votedInside
			}
		}
	})
}

// passes reports whether no face lies between a cell and the next along an axis.
func (r *raster) passes(lower, axis int) bool {
	return r.marks[lower+r.strides[axis]]&(crossed<<axis) == 0
}

// dropSpecks adds to the outside each part of the rest that faces cover less than a third of.
// Such specks arise in mid-air, where rays from several holes meet.
func (r *raster) dropSpecks(outside []bool) {
	grid, seen := r.grid.padded(), make([]bool, len(outside))
	for seed := range seen {
		if seen[seed] || outside[seed] {
			continue
		}
		bare, covered := 0, 0
		flood(grid, seen, seed, func(from, to, axis int) bool {
			passes := r.passes(min(from, to), axis)
			if outside[to] && passes {
				bare++
			} else if !passes {
				covered++
			}
			return passes && !outside[to]
		})
		if bare > 2*covered {
			flood(grid, outside, seed, func(from, to, axis int) bool { return r.passes(min(from, to), axis) })
		}
	}
}

// field turns the marks into weights, in place.
func (r *raster) field() *field {
	reached := outside(r.grid.padded(), func(i int) bool { return r.marks[i]&votedInside == 0 }, r.passes)
	r.dropSpecks(reached)
	for i, mark := range r.marks {
		switch {
		case !reached[i]:
			r.marks[i] = full
		case mark&onSurface != 0:
			r.marks[i] = touched
		default:
			r.marks[i] = 0
		}
	}
	buried := func(p paint) bool {
		i := int(p.index)
		return !reached[i] && !slices.ContainsFunc(r.strides[:], func(stride int) bool { return reached[i-stride] || reached[i+stride] })
	}
	return &field{extent: r.grid, weights: r.marks, paints: slices.DeleteFunc(r.paints, buried)}
}
