package flow

import (
	"cmp"
	"math/bits"
	"slices"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// A shortcut is a line of modules that passing walkers build from one limb to
// another of quite different depth. It closes a cycle, which is then opened at
// its deepest point. That shortens the way, and makes two new tips whose modules
// can build further short cuts.
type shortcut struct {
	// way leads from the last module that was built to the other limb.
	way []sim.Cell
	// built counts the modules so far, and idle the steps since the last.
	built, idle int32
}

const (
	// attraction is by how much a short cut lowers the potential at its foot.
	attraction = 4
	// starvation is how many steps a short cut waits for its next module.
	starvation = 24
	// trafficDecay is what is left of a loose module's weight with each cell. A foot
	// needs leastTraffic, and with fullTraffic it is fed as fast as it can build.
	trafficDecay = 0.9
	leastTraffic = 0.3
	fullTraffic  = 2
	// mostScale is the logarithm of the side of the largest bucket.
	mostScale = 5
)

// tendShortcuts drops the short cuts that are finished, starved or of no more use.
func (g *gatherer) tendShortcuts() {
	kept := g.shortcuts[:0]
	for _, s := range g.shortcuts {
		way := g.advanced(s.way)
		if s.idle++; len(way) < len(s.way) {
			s = shortcut{way, s.built + int32(len(s.way)-len(way)), 0}
		}
		tip, end := g.depth[g.body.Find(way[0])], g.depth[g.body.Find(way[len(way)-1])]
		if tip != unreached && end != unreached && s.idle < starvation && int(max(tip-end, end-tip)) > len(way) {
			kept = append(kept, s)
		}
	}
	g.shortcuts = kept
}

// attract makes the potential fall along a short cut, from the limb round its
// foot to the cell that it needs next.
func (g *gatherer) attract(s shortcut) {
	tip, next := g.body.Find(s.way[0]), g.body.Find(s.way[1])
	drop := 2*s.built + attraction
	g.level[tip], g.at[tip] = g.depth[tip]-drop, g.at[tip]-float64(drop)
	g.level[next], g.at[next] = g.level[tip]-1, g.at[tip]-1
	g.queue = g.spread(append(g.queue[:0], tip), g.level, g.level[tip]+s.built+attraction/2)
	for _, site := range g.queue {
		g.offerDistances(site)
	}
}

// A survey describes the tree of shortest ways to the root.
type survey struct {
	limbs   []limb
	buckets sim.Grid[bucket]
}

// A limb is a module and all that reach the root through it.
type limb struct {
	parent draft.Site
	// size counts the modules, and length is how much deeper the deepest is.
	size, length int32
	// traffic counts the loose modules, the nearer the more.
	traffic float32
	// taken marks where the traffic is spoken for, and foot where it is used.
	taken, foot bool
}

// A bucket has the shallowest, the deepest and the busiest limb in a cube of cells.
type bucket struct{ shallow, deep, busy draft.Site }

func (g *gatherer) surveyLimbs() {
	b := g.body
	limbs := draft.Grown(g.survey.limbs[:0], b.Table)
	for _, site := range slices.Backward(g.order) {
		l := &limbs[site]
		if l.size++; l.size == 1 {
			l.traffic = 1
		}
		for beside := b.Beside[site]; beside != 0; beside &= beside - 1 {
			// Of equally short ways the best trodden is taken, which passes walkers by.
			if s := b.Sides(site)[bits.TrailingZeros8(beside)]; g.depth[s] < g.depth[site] && (l.parent == draft.Nowhere || limbs[s].size > limbs[l.parent].size) {
				l.parent = s
			}
		}
		parent := &limbs[l.parent]
		parent.size, parent.length, parent.traffic = parent.size+l.size, max(parent.length, l.length+1), parent.traffic+float32(trafficDecay*l.traffic)
	}
	limbs[draft.Nowhere] = limb{}
	g.survey.limbs = limbs
}

// A candidate is a short cut that could be built from a foot to an end.
type candidate struct {
	foot, end draft.Site
	// merit is the depth that it saves for each step that it takes to build.
	merit float32
}

func (g *gatherer) weigh(foot, end draft.Site) candidate {
	from, to := &g.survey.limbs[foot], &g.survey.limbs[end]
	length := int32(g.body.Cell(foot).Distance(g.body.Cell(end)))
	saving := float32(max(g.depth[foot]-g.depth[end], g.depth[end]-g.depth[foot]) - length)
	// A limb shrinks about as fast as a short cut grows, and the end has to last.
	if from.size <= length+1 || to.length < length || 2*saving < float32(length+6) || from.traffic < leastTraffic {
		return candidate{}
	}
	steps := float32(float32(2*length) * max(1, fullTraffic/from.traffic))
	return candidate{foot, end, saving / (steps + 8)}
}

// chooseShortcuts begins the best short cuts for which there is traffic. It looks
// for pairs of limbs in neighbouring buckets, at each of several scales.
func (g *gatherer) chooseShortcuts() {
	b := g.body
	g.surveyLimbs()
	for _, s := range g.shortcuts {
		g.claim(b.Find(s.way[0]), int32(len(s.way))+s.built)
	}
	var candidates []candidate
	for scale := 1; scale <= mostScale; scale++ {
		g.fillBuckets(scale)
		for at, here := range g.survey.buckets.All() {
			if here.busy == draft.Nowhere {
				continue
			}
			var best candidate
			for i := range 27 {
				if there, ok := g.survey.buckets.Get(at.Add(sim.At(i/9-1, i/3%3-1, i%3-1))); ok {
					best = better(best, better(g.weigh(here.busy, there.shallow), g.weigh(here.busy, there.deep)))
				}
			}
			if b.Spend(4); best.merit > 0 {
				candidates = append(candidates, g.refined(best))
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	for _, c := range candidates {
		way := g.straightWay(b.Cell(c.foot), b.Cell(c.end))
		if way != nil && g.claim(c.foot, int32(len(way))) {
			g.shortcuts = append(g.shortcuts, shortcut{way: way})
		}
	}
}

func better(a, b candidate) candidate {
	if b.merit > a.merit {
		return b
	}
	return a
}

func (g *gatherer) fillBuckets(scale int) {
	limbs, buckets := g.survey.limbs, &g.survey.buckets
	buckets.Clear()
	for _, site := range g.order {
		// Shorter limbs can neither feed nor outlast a short cut of this scale.
		if limbs[site].size <= 1<<scale/2 {
			continue
		}
		c := g.body.Cell(site)
		at := sim.Cell{X: c.X >> scale, Y: c.Y >> scale, Z: c.Z >> scale}
		here, _ := buckets.Get(at)
		if here.shallow = cmp.Or(here.shallow, site); here.deep == draft.Nowhere || limbs[site].length >= 1<<scale {
			here.deep = site
		}
		if l := &limbs[site]; !l.taken && l.size > 1<<scale && l.traffic > max(limbs[here.busy].traffic, leastTraffic) {
			here.busy = site
		}
		buckets.Put(at, here)
	}
	g.body.Spend(len(g.order) / 4)
}

// refined moves both ends of a candidate along their limbs while it gains by that.
func (g *gatherer) refined(c candidate) candidate {
	for before := (candidate{}); c != before; {
		before = c
		for face := range 6 {
			if foot := g.body.Sides(before.foot)[face]; !g.survey.limbs[foot].taken && g.depth[foot] != unreached {
				c = better(c, g.weigh(foot, before.end))
			}
			if end := g.body.Sides(before.end)[face]; g.depth[end] != unreached {
				c = better(c, g.weigh(before.foot, end))
			}
		}
		g.body.Spend(2)
	}
	return c
}

// claim reserves the traffic at a foot, unless another short cut close above or
// below it has.
func (g *gatherer) claim(foot draft.Site, length int32) bool {
	limbs := g.survey.limbs
	free := !limbs[foot].taken
	for s, left := foot, length+8; s != draft.Nowhere && left > 0; s, left = limbs[s].parent, left-1 {
		free = free && !limbs[s].foot
	}
	if !free {
		return false
	}
	for s, left := foot, length+8; s != draft.Nowhere && left > 0; s, left = limbs[s].parent, left-1 {
		limbs[s].taken = true
	}
	limbs[foot].foot = true
	return true
}

// straightWay returns a way with at most two bends whose inner cells are free, or nil.
func (g *gatherer) straightWay(from, to sim.Cell) []sim.Cell {
orders:
	for first := range sim.Axis(3) {
		way := []sim.Cell{from}
		for i := range sim.Axis(3) {
			axis := (first + i) % 3
			for c := way[len(way)-1]; c.Along(axis) != to.Along(axis); way = append(way, c) {
				c = c.With(axis, c.Along(axis)+int32(cmp.Compare(to.Along(axis), c.Along(axis))))
				if c != to && (g.filled(c) || !g.body.World().Open(c)) {
					continue orders
				}
			}
		}
		if len(way) > 2 {
			return way
		}
	}
	return nil
}
