package labeled

import (
	"math"
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// A scaffold is a shape so open that nearly every module can leave it and walk.
// It is cut from an endless pattern.
type scaffold struct {
	center sim.Cell
	// axes gives the pattern's three directions. In a plane, the third is its normal.
	axes [3]sim.Axis
	// has and rank take coordinates from the centre. Cells of low rank come first.
	has  func(u, v, w int) bool
	rank func(u, v, w int) int
}

func mod(a, m int) int { return (a%m + m) % m }

func (f scaffold) local(c sim.Cell) (u, v, w int) {
	d := c.Sub(f.center)
	return int(d.Along(f.axes[0])), int(d.Along(f.axes[1])), int(d.Along(f.axes[2]))
}

// pitch is the distance between two posts, or two holes, of a floor.
const pitch = 4

// floors is a ball of floors with a free layer between them. Posts join them, and
// holes let walkers through. Thicker floors fit a tighter box.
func (s *sorter) floors(thickness int, normal sim.Axis) scaffold {
	volume := float64(len(s.problem.Start)*(thickness+1)) / float64(thickness)
	return scaffold{
		center: s.center(int(math.Cbrt(volume) / 2)),
		axes:   [3]sim.Axis{(normal + 1) % 3, (normal + 2) % 3, normal},
		rank:   func(u, v, w int) int { return u*u + v*v + w*w },
		has: func(u, v, w int) bool {
			if mod(w, thickness+1) < thickness {
				return mod(u, pitch) != 1 || mod(v, pitch) != 1
			}
			// A module between two posts could not leave.
			shift := mod((w-thickness)/(thickness+1), 2) * 2
			return mod(u+shift, pitch) == 0 && mod(v+shift, pitch) == 0
		},
	}
}

// strip is a row two modules wide, in a plane. It is long, but buries none.
func (s *sorter) strip(along, normal sim.Axis) scaffold {
	return scaffold{
		center: s.center(1),
		axes:   [3]sim.Axis{along, 3 - along - normal, normal},
		rank:   func(u, _, _ int) int { return max(u, -u) },
		has:    func(_, v, _ int) bool { return v == 0 || v == 1 },
	}
}

// center returns the point between the two shapes, or near it where the bounds
// leave room for a radius and a walker.
func (s *sorter) center(radius int) sim.Cell {
	p := s.problem
	cells := s.space.Fixed().Without(slices.Concat(p.Start, p.Target))
	var x, y, z int
	for _, c := range cells {
		x, y, z = x+int(c.X), y+int(c.Y), z+int(c.Z)
	}
	center, box := sim.At(x/len(cells), y/len(cells), z/len(cells)), p.Rules.Bounds.Box()
	if len(p.Obstacles) > 0 {
		center = lattice.Nearest(p.Target, center) // the point between may be walled off
	}
	for axis := range sim.Axis(3) {
		low, high := box.Min.Along(axis), box.Max.Along(axis)
		margin := min(int32(radius+1), (high-low)/2)
		center = center.With(axis, min(max(center.Along(axis), low+margin), high-margin))
	}
	return center
}

// build returns as many cells of a scaffold as there are modules, or nil if they do
// not fit. It adds paths whose two ends rest on what is there. By Whitney's theorem
// on ear decompositions, no single module then holds the shape together.
func (s *sorter) build(f scaffold) []sim.Cell {
	var built sim.Set
	var frontier heap.Stable[sim.Cell]
	var flood lattice.Flood
	var loose []sim.Cell
	available := func(c sim.Cell) bool { return !built.Has(c) && s.space.Open(c) && f.has(f.local(c)) }
	add := func(cells ...sim.Cell) {
		for _, c := range cells {
			built.Add(c)
			for _, d := range sim.Directions {
				if next := c.Neighbor(d); available(next) {
					frontier.Push(min(f.rank(f.local(next)), never), next)
				}
			}
		}
	}
	// ear returns a short path from a cell beside one module to another module.
	ear := func(first sim.Cell) (path []sim.Cell) {
		const longest = 8
		isBase := func(c sim.Cell) bool { return built.Len() > 1 && c.Distance(first) == 1 }
		for c, distance := range flood.From([]sim.Cell{first}, lattice.Into(available)) {
			if distance >= longest || built.Len()+distance >= len(s.problem.Start) {
				break
			}
			others := 0
			for _, d := range sim.Directions {
				if next := c.Neighbor(d); built.Has(next) && (c == first || !isBase(next)) {
					others++
				}
			}
			if others > 1 || others > 0 && c != first {
				path = flood.PathTo(c)
				slices.Reverse(path)
				return path
			}
		}
		return nil
	}
	if add(s.problem.Fixed...); built.Len() == 0 && available(f.center) {
		add(f.center)
	}
	for built.Len() < len(s.problem.Start) && frontier.Len()+len(loose) > 0 {
		if frontier.Len() == 0 {
			if available(loose[0]) {
				add(loose[0])
			}
			loose = loose[1:]
		} else if c := frontier.Pop(); available(c) {
			path := ear(c)
			if add(path...); path == nil {
				loose = append(loose, c)
			}
		}
	}
	if cells := built.Cells(); len(cells) == len(s.problem.Start) && len(sim.Components(cells)) == 1 {
		return cells
	}
	return nil
}
