package flow

import (
	"math/bits"
	"slices"

	"cubeflow/internal/base/parallel"
	"cubeflow/planner/flow/internal/poisson"
	"cubeflow/planner/internal/draft"
)

// A potential is that of an ideal fluid that wells up in each module of one body
// and drains in each of another. It flows through both and through the bridges
// between them. Its gradient in a cell is about the number of modules that have yet to
// pass there.
type potential struct {
	bodies  [2]*draft.Body
	bridges [][]draft.Site
	// deepFirst is how much more fluid a site gives or takes for each cell of depth.
	deepFirst int32
	// at has the potential of each site in the fluid, and an estimate for those
	// beside it. speed has the magnitude of the flow in the same sites.
	at, speed []float64
	// depth is how far a site is from the cells that the bodies share: positive in
	// the first body, negative in the second.
	depth []int32
	// fluid marks the sites in the fluid, and sites lists them.
	fluid        []bool
	sites, queue []draft.Site

	solver poisson.Solver[draft.Site]
}

// update follows the bodies. It returns how far the fluid has yet to travel, in
// all, or false if the fluid is in pieces.
func (p *potential) update(meter *draft.Meter, iterations int) (travel float64, ok bool) {
	table := p.bodies[0].Table
	p.collect()
	parallel.ForLarge(len(p.sites), 2, func(job int) {
		if job == 0 {
			ok = p.prepare(meter)
		} else {
			p.measureDepths()
		}
	})
	if !ok {
		return 0, false
	}
	p.solver.Improve(p.at, p.charges(), func() bool {
		meter.Spend(len(p.sites) / 4)
		iterations--
		return iterations >= 0 && !meter.Stopped()
	})
	parallel.ForRanges(len(p.sites), func(_, from, to int) {
		for _, s := range p.sites[from:to] {
			p.speed[s] = p.solver.Speed(p.at, s)
		}
	})
	for _, s := range p.sites {
		travel += p.speed[s]
	}
	parallel.ForRanges(table.Sites(), func(_, from, to int) { p.extend(draft.Site(from), draft.Site(to)) })
	return travel, true
}

func (p *potential) collect() {
	table, first, second := p.bodies[0].Table, p.bodies[0].Layer, p.bodies[1].Layer
	p.at, p.speed = draft.Grown(p.at, table), draft.Grown(p.speed, table)
	p.fluid, p.depth = draft.Grown(p.fluid, table), draft.Grown(p.depth, table)
	clear(p.fluid)
	for _, bridge := range p.bridges {
		for _, s := range bridge {
			p.fluid[s] = true
		}
	}
	p.sites = p.sites[:0]
	for s := range draft.Site(table.Sites()) {
		if (first[s] | second[s]).Still() || p.fluid[s] {
			p.sites, p.fluid[s] = append(p.sites, s), true
		}
	}
}

func (p *potential) prepare(meter *draft.Meter) bool {
	cells, sides := p.bodies[0].All()
	meter.Spend(len(p.sites) / 2)
	return !meter.Stopped() && p.solver.Prepare(poisson.Grid[draft.Site]{Cells: cells, Sides: sides, Nodes: p.sites})
}

// charges returns how much wells up in a site of the fluid. Each misplaced module
// gives 1 on average, and each hole takes as much.
func (p *potential) charges() func(draft.Site) float32 {
	first, second := p.bodies[0].Layer, p.bodies[1].Layer
	var misplaced, sources, drains int
	for _, s := range p.sites {
		if depth := int(p.deepFirst * p.depth[s]); first[s] > second[s] {
			misplaced, sources = misplaced+1, sources+1+depth
		} else if first[s] < second[s] {
			drains += 1 - depth
		}
	}
	source, drain := float32(misplaced)/float32(sources), float32(misplaced)/float32(drains)
	return func(s draft.Site) float32 {
		switch {
		case first[s] > second[s]:
			return source * float32(1+p.deepFirst*p.depth[s])
		case first[s] < second[s]:
			return drain * float32(p.deepFirst*p.depth[s]-1)
		}
		return 0
	}
}

// extend gives each site beside a body the mean of its neighbours in the fluid.
func (p *potential) extend(from, to draft.Site) {
	table, first, second := p.bodies[0].Table, p.bodies[0].Beside, p.bodies[1].Beside
	for s := max(from, 1); s < to; s++ {
		if p.fluid[s] || first[s]|second[s] == 0 {
			continue
		}
		sum, speed, count := 0.0, 0.0, 0.0
		for _, neighbor := range table.Sides(s) {
			if p.fluid[neighbor] {
				sum, speed, count = sum+p.at[neighbor], speed+p.speed[neighbor], count+1
			}
		}
		p.at[s], p.speed[s] = sum/count, speed/count
	}
}

func (p *potential) measureDepths() {
	table, first, second := p.bodies[0].Table, p.bodies[0].Layer, p.bodies[1].Layer
	clear(p.depth)
	queue := p.queue[:0]
	for _, s := range p.sites {
		if first[s].Still() && second[s].Still() && p.bodies[0].Beside[s] != p.bodies[1].Beside[s] {
			queue = append(queue, s)
		}
	}
	for next := 0; next < len(queue); next++ {
		depth := p.depth[queue[next]]
		for _, s := range table.Sides(queue[next]) {
			switch inFirst := first[s].Still(); {
			case p.depth[s] != 0 || inFirst == second[s].Still():
			case inFirst && depth >= 0:
				p.depth[s], queue = depth+1, append(queue, s)
			case !inFirst && depth <= 0:
				p.depth[s], queue = depth-1, append(queue, s)
			}
		}
	}
	p.queue = queue
	// A site beside a body gets the mean of the modules that it touches.
	for s := draft.Site(1); int(s) < table.Sites(); s++ {
		beside := p.bodies[0].Beside[s] | p.bodies[1].Beside[s]
		if beside == 0 || (first[s] | second[s]).Still() {
			continue
		}
		var sum int32
		for left := beside; left != 0; left &= left - 1 {
			sum += p.depth[table.Sides(s)[bits.TrailingZeros8(left)]]
		}
		p.depth[s] = sum / int32(bits.OnesCount8(beside))
	}
}

// dropBridges drops the bridges on which the bodies have met, and those that
// either has left, and reports whether there were any. A bridge behind a body
// would let the fluid bypass its tail, which would then be left standing.
func (p *potential) dropBridges() bool {
	first, second, before := p.bodies[0].Layer, p.bodies[1].Layer, len(p.bridges)
	p.bridges = slices.DeleteFunc(p.bridges, func(bridge []draft.Site) bool {
		hasFirst, hasSecond := false, false
		for _, s := range bridge {
			if first[s].Still() && second[s].Still() {
				return true
			}
			hasFirst, hasSecond = hasFirst || first[s].Still(), hasSecond || second[s].Still()
		}
		return !hasFirst || !hasSecond
	})
	return len(p.bridges) < before
}
