package teleport

import (
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// growth is the teleport corollary: a connected core of modules that are in place grows
// by one target cell at a time.
type growth struct {
	*builder
	target *sim.Set
	depth  *sim.Grid[int32]
	// claimed holds the core and the holes beside it.
	claimed sim.Set
	holes   heap.Stable[sim.Cell]
	supply  *supply
	placed  int
}

// lemmaAttempts is how many pairs of module and hole are given to the lemma
// before growth counts as stuck.
const lemmaAttempts = 24

// maxFailures is how many holes in a row are postponed before relays go round
// rings. Mostly a hole is easier to fill later.
const maxFailures = 8

// grow needs a module in the target to begin with.
func (b *builder) grow(target []sim.Cell) (unfilled sim.Cell, stuck bool) {
	defer b.endPhase("grow")
	g := &growth{builder: b, target: sim.NewSet(target)}
	g.depth = depthsBelowSurface(g.target)
	core := g.firstCore(target)
	g.supply = newSupply(b.modules, core, g.target)
	for _, c := range core {
		if g.claimed.Add(c) {
			g.absorb(c)
		}
	}
	var postponed []sim.Cell
	for progressed, failures := false, 0; b.err == nil; {
		b.options.Report("grow", float64(g.placed-len(core))/float64(max(len(target)-len(core), 1)))
		if g.holes.Len() > 0 {
			if hole := g.holes.Pop(); g.fill(hole) {
				progressed, failures = true, 0
			} else {
				postponed, failures = append(postponed, hole), failures+1
				b.ringed = b.ringed || failures == maxFailures
			}
			continue
		}
		if len(postponed) == 0 {
			return sim.Cell{}, false
		}
		if !progressed && !b.ringed {
			b.ringed = true
		} else if !progressed && !g.fillByLemma(postponed) {
			return postponed[0], true
		}
		for _, hole := range b.modules.Without(postponed) {
			g.queue(hole)
		}
		postponed, progressed = nil, false
	}
	return sim.Cell{}, true
}

// firstCore returns the parts in place that hold a fixed module, or else the
// largest.
func (g *growth) firstCore(target []sim.Cell) []sim.Cell {
	parts := sim.Components(slices.DeleteFunc(slices.Clone(target), func(c sim.Cell) bool { return !g.modules.Has(c) }))
	if g.space.Fixed().Len() == 0 {
		return parts[0]
	}
	return slices.Concat(slices.DeleteFunc(parts, func(part []sim.Cell) bool { return !slices.ContainsFunc(part, g.space.Fixed().Has) })...)
}

// queue ranks a hole by its depth in the target: filling from the inside out
// shuts no hole in.
func (g *growth) queue(hole sim.Cell) {
	depth, _ := g.depth.Get(hole)
	g.holes.Push(-int(depth), hole)
}

// absorb adds a module to the core, with all in place that it joins to it.
func (g *growth) absorb(first sim.Cell) {
	for joined := []sim.Cell{first}; len(joined) > 0; joined = joined[1:] {
		g.placed++
		g.supply.remove(joined[0])
		for _, d := range sim.Directions {
			switch next := joined[0].Neighbor(d); {
			case !g.target.Has(next) || !g.claimed.Add(next):
			case g.modules.Has(next):
				joined = append(joined, next)
			default:
				g.queue(next)
			}
		}
	}
}

func (g *growth) fill(hole sim.Cell) bool {
	filled := g.deliver(g.supply, hole)
	if filled {
		g.absorb(hole)
	}
	return filled
}

// fillByLemma tries every free module outside the core, leaf or not, and fills
// one of the holes.
func (g *growth) fillByLemma(holes []sim.Cell) bool {
	var core, free []sim.Cell
	for _, c := range g.modules.Cells() {
		if g.claimed.Has(c) {
			core = append(core, c)
		} else if len(free) < lemmaAttempts && g.expand() && g.canLift(c, anyDetour) {
			free = append(free, c)
		}
	}
	for i := range min(lemmaAttempts, len(free)*len(holes)) {
		module, hole := free[i%len(free)], holes[i/len(free)]
		if trips, ok := g.teleport(module, hole); ok {
			g.perform(trips...)
			g.supply = newSupply(g.modules, append(core, hole), g.target)
			g.absorb(hole)
			return true
		}
	}
	return false
}

// depthsBelowSurface gives each cell's distance from the outside of the shape.
func depthsBelowSurface(shape *sim.Set) *sim.Grid[int32] {
	var surface []sim.Cell
	for c := range shape.All() {
		if shape.Neighbors(c) != lattice.AllFaces {
			surface = append(surface, c)
		}
	}
	depths := new(sim.Grid[int32])
	for c, depth := range new(lattice.Flood).From(surface, shape.Neighbors) {
		depths.Put(c, int32(depth))
	}
	return depths
}
