package fit

import (
	"cmp"
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// A site is a cell and the number of the part that holds it.
type site struct {
	cell sim.Cell
	part int
}

// A gap lies between cells of two parts. Its length is their L1 distance.
type gap struct {
	from, to site
	length   int
}

// shortestGaps returns, for every part but the first and largest, the shortest
// gap to any other. The cost does not depend on how far apart they lie.
func shortestGaps(parts [][]sim.Cell) []gap {
	var sites []site
	for part, cells := range parts {
		occupied := sim.NewSet(cells)
		for _, c := range cells {
			if occupied.Neighbors(c) != lattice.AllFaces {
				sites = append(sites, site{c, part})
			}
		}
	}
	tree := newSiteTree(sites)
	gaps := slices.Repeat([]gap{{length: math.MaxInt}}, len(parts))
	for _, s := range sites {
		if s.part > 0 {
			tree.shorten(&gaps[s.part], s)
		}
	}
	return gaps[1:]
}

// A siteTree is a k-d tree whose searches skip a branch that holds only the
// searcher's own part.
type siteTree struct {
	box       sim.Box
	part      int // the only part within, or mixedParts
	sites     []site
	low, high *siteTree
}

const (
	mixedParts = -1
	leafSites  = 16
)

func newSiteTree(sites []site) *siteTree {
	t := &siteTree{box: sim.Box{Min: sites[0].cell, Max: sites[0].cell}, part: sites[0].part, sites: sites}
	for _, s := range sites {
		t.box = t.box.Including(s.cell)
		if s.part != t.part {
			t.part = mixedParts
		}
	}
	if len(sites) <= leafSites {
		return t
	}
	size := t.box.Size()
	longest := slices.MaxFunc(axes[:], func(a, b sim.Axis) int { return cmp.Compare(size.Along(a), size.Along(b)) })
	middle, low := t.box.Center().Along(longest), 0
	for i, s := range sites {
		if s.cell.Along(longest) <= middle {
			sites[i], sites[low] = sites[low], s
			low++
		}
	}
	t.low, t.high = newSiteTree(sites[:low]), newSiteTree(sites[low:])
	return t
}

// shorten replaces a gap by any shorter one from a site to another part.
func (t *siteTree) shorten(best *gap, from site) {
	if t.part == from.part || t.distance(from.cell) >= best.length {
		return
	}
	if t.low == nil {
		for _, to := range t.sites {
			if length := from.cell.Distance(to.cell); to.part != from.part && length < best.length {
				*best = gap{from, to, length}
			}
		}
		return
	}
	near, far := t.low, t.high
	if far.distance(from.cell) < near.distance(from.cell) {
		near, far = far, near
	}
	near.shorten(best, from)
	far.shorten(best, from)
}

func (t *siteTree) distance(c sim.Cell) int {
	nearest := c
	for _, axis := range axes {
		nearest = nearest.With(axis, min(max(c.Along(axis), t.box.Min.Along(axis)), t.box.Max.Along(axis)))
	}
	return c.Distance(nearest)
}
