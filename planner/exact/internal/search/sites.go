package search

import (
	"math"

	"cubeflow/sim"
)

// A siteID stands for a cell that the search has met.
type siteID int32

// A site holds what never changes about a cell.
type site struct {
	cell sim.Cell
	// neighbors are filled in on demand, by direction; 0 is not yet known.
	neighbors [len(sim.Directions) + 1]siteID
	// closed is set for a fixed module or a cell that may not be entered.
	closed, fixed bool
	// anchors has a bit for each connected group of fixed modules that touches the cell.
	anchors members
	// toward holds the distances to the start and to the target.
	toward [2]distances
	// keys holds the key of the cell's image under each symmetry, in each colour.
	keys []key
	// holder has the bit of the module here in the configuration being expanded.
	holder members
}

// distances bound the steps between a cell and the mobile modules of one end
// of the schedule, the goal.
type distances struct {
	// travel is the time that a module from here needs to reach each goal cell.
	travel []int32
	// growth is the time in which a shape that holds this cell can grow to
	// each goal cell: one cell a step, as a move ends beside its support.
	growth []int32
	// nearest is the time after which the cell can have been given up.
	nearest int32
	// idle is the number of steps that must follow a move into or out of the cell.
	idle int32
}

// members is a set of mobile modules, in the low bits, and of fixed groups.
type members uint64

func (s *Space) siteAt(c sim.Cell) siteID {
	if id, known := s.ids.Get(c); known {
		return id
	}
	created := &site{cell: c, fixed: s.groups.Has(c)}
	created.closed = created.fixed || !s.terrain.Open(c)
	for _, d := range sim.Directions {
		group, _ := s.groups.Get(c.Neighbor(d))
		created.anchors |= group
	}
	for end, goal := range s.ends {
		created.toward[end] = measure(c, goal, s.allGroups != 0)
	}
	// A search shows that there is no way only once nothing is pruned, so it
	// must not meet a cell that is idle for ever.
	const longestIdle = 1000
	first, last := s.idle(c)
	created.toward[start].idle, created.toward[target].idle = int32(min(first, longestIdle)), int32(min(last, longestIdle))
	for _, m := range s.symmetries {
		for color := range s.keys {
			created.keys = append(created.keys, s.cellKey(m.apply(c), color))
		}
	}
	id := siteID(len(s.sites))
	s.sites = append(s.sites, created)
	s.ids.Put(c, id)
	return id
}

func (s *Space) neighbor(id siteID, d sim.Direction) siteID {
	from := s.sites[id]
	if from.neighbors[d] == 0 {
		from.neighbors[d] = s.siteAt(from.cell.Neighbor(d))
	}
	return from.neighbors[d]
}

// measure leaves growth at zero beside fixed modules, which support a module
// wherever they reach.
func measure(c sim.Cell, goal []sim.Cell, anyFixed bool) distances {
	d := distances{nearest: math.MaxInt32, travel: make([]int32, len(goal)), growth: make([]int32, len(goal))}
	for i, g := range goal {
		offset, l1 := g.Sub(c), int32(min(c.Distance(g), math.MaxInt32/(4*MaxMobile)))
		d.travel[i] = max(offset.X, -offset.X, offset.Y, -offset.Y, offset.Z, -offset.Z, (l1+1)/2)
		if !anyFixed {
			d.growth[i] = l1
		}
		d.nearest = min(d.nearest, max(d.travel[i], d.growth[i]))
	}
	return d
}
