package search

import "cubeflow/sim"

// A profile counts the modules in each layer across one axis.
type profile struct {
	// counts has four bits for each layer, from the lowest one upward.
	counts uint64
	lowest int32
}

const layerBits = 4

func profileOf(cells []sim.Cell, axis sim.Axis) profile {
	p := profile{lowest: cells[0].Along(axis)}
	for _, c := range cells {
		p.lowest = min(p.lowest, c.Along(axis))
	}
	for _, c := range cells {
		p.counts += 1 << (layerBits * uint(c.Along(axis)-p.lowest))
	}
	return p
}

// A profileTable bounds the steps to a goal by solving a simpler problem, in
// which only the profile counts. It knows that a thin limb is slow to grow or
// withdraw, which distances alone do not show.
type profileTable struct {
	steps map[profile]int32
	// frontier holds the profiles that are depth steps from the goal.
	frontier []profile
	depth    int32
	work     int
}

// maxTableWork ends the table for shapes that lie far apart.
const maxTableWork = 1_000_000

func newProfileTable(goal profile) *profileTable {
	return &profileTable{steps: map[profile]int32{goal: 0}, frontier: []profile{goal}}
}

// bound returns a number of steps that any shape of that profile needs.
func (t *profileTable) bound(p profile) int32 {
	if needed, known := t.steps[p]; known {
		return needed
	}
	return t.depth + 1
}

// extend measures out to the given depth, or until it has done about maxWork.
// The successors of each run of counts are kept in known, as they are the same
// on every axis and at every height.
func (t *profileTable) extend(depth int32, maxWork int, known map[uint64][]profile) (work int) {
	for t.depth < depth && work < min(maxWork, maxTableWork-t.work) {
		t.depth++
		frontier := t.frontier
		t.frontier = nil
		for _, p := range frontier {
			if known[p.counts] == nil {
				known[p.counts] = profilesAfter(p.counts)
			}
			work += len(known[p.counts])
			for _, next := range known[p.counts] {
				next.lowest += p.lowest
				if _, seen := t.steps[next]; !seen {
					t.steps[next] = t.depth
					t.frontier = append(t.frontier, next)
				}
			}
		}
	}
	t.work += work
	return work
}

// profilesAfter lists every profile that one step can make of the given one,
// and some that it cannot. It uses three facts:
//
//   - A module moves by at most one layer.
//   - The backbone is connected, so it has a module in all but the outermost
//     layers that are in use before or after the step.
//   - In a layer without backbone, each module lies directly on a backbone
//     module of the next layer, both before the step and after it.
func profilesAfter(counts uint64) []profile {
	// One empty layer lies at each end.
	before := []int{0}
	for ; counts != 0; counts >>= layerBits {
		before = append(before, int(counts&(1<<layerBits-1)))
	}
	before = append(before, 0)
	after, still := make([]int, len(before)), make([]int, len(before))
	var profiles []profile
	// rising is the net number of modules that come up into the layer.
	var fill func(layer, rising int)
	fill = func(layer, rising int) {
		free := before[layer] - max(-rising, 0)
		if layer == len(before)-1 {
			after[layer], still[layer] = rising, 0
			if p, ok := supportedProfile(before, after, still); ok {
				profiles = append(profiles, p)
			}
			return
		}
		for onward := -before[layer+1]; onward <= free; onward++ {
			after[layer], still[layer] = before[layer]+rising-onward, free-max(onward, 0)
			if inner := layer > 1 && layer < len(before)-2; still[layer] > 0 || !inner {
				fill(layer+1, onward)
			}
		}
	}
	fill(0, 0)
	return profiles
}

// supportedProfile checks the layers' counts before and after a step against
// the most modules that can have stayed, and packs those after it.
func supportedProfile(before, after, still []int) (p profile, ok bool) {
	low, high := 1, len(before)-2
	if after[low-1] > 0 {
		low--
	}
	if after[high+1] > 0 {
		high++
	}
	for layer := low; layer <= high; layer++ {
		most := max(before[layer], after[layer])
		if carried := layer == low && most <= still[low+1] || layer == high && most <= still[high-1]; still[layer] == 0 && !carried {
			return p, false
		}
	}
	for layer := high; layer >= low; layer-- {
		if after[layer] > 0 {
			p = profile{p.counts<<layerBits | uint64(after[layer]), int32(layer - 1)}
		}
	}
	return p, true
}
