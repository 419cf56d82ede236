package flow

import (
	"slices"

	"cubeflow/planner/flow/internal/poisson"
	"cubeflow/planner/internal/draft"
)

// A potential is that of an ideal fluid that wells up in each module of one body
// and drains in each of another. It flows through both and through the bridges
// between them. Its gradient in a cell is the number of modules that have yet to
// pass there.
type potential struct {
	bodies  [2]*draft.Body
	bridges [][]draft.Site
	// at has the potential of each site in the fluid, and an estimate for those
	// beside it. speed has the magnitude of the flow in the same sites.
	at, speed []float64
	// depth is how far a site is from the cells that the bodies share: positive in
	// the first body, negative in the second.
	depth []int32
	// node numbers the sites in the fluid from 1, and has 0 for the rest.
	node         []int32
	sites, queue []draft.Site

	solver poisson.Solver
	values []float64
	charge []float32
}

// update follows the bodies. It returns how far the fluid has yet to travel, in
// all, or false if the fluid is in pieces.
func (p *potential) update(meter *draft.Meter, iterations int) (travel float64, ok bool) {
	table, first, second := p.bodies[0].Table, p.bodies[0].Layer, p.bodies[1].Layer
	p.collect()
	p.solver.Reset()
	p.values, p.charge = p.values[:0], p.charge[:0]
	for _, s := range p.sites {
		var neighbors [6]int32
		count := 0
		for _, neighbor := range table.Sides(s) {
			if n := p.node[neighbor]; n > 0 {
				neighbors[count] = n - 1
				count++
			}
		}
		p.solver.AddNode(table.Cell(s), neighbors[:count])
		var charge float32
		if first[s].Still() {
			charge++
		}
		if second[s].Still() {
			charge--
		}
		p.values, p.charge = append(p.values, p.at[s]), append(p.charge, charge)
	}
	if meter.Spend(len(p.sites) / 2); meter.Stopped() || !p.solver.Prepare() {
		return 0, false
	}
	p.solver.Improve(p.values, p.charge, func() bool {
		meter.Spend(len(p.sites) / 4)
		iterations--
		return iterations >= 0 && !meter.Stopped()
	})
	for i, s := range p.sites {
		p.at[s], p.speed[s] = p.values[i], p.solver.Speed(p.values, i)
		travel += p.speed[s]
	}
	p.extend()
	p.measureDepths()
	return travel, true
}

func (p *potential) collect() {
	table, first, second := p.bodies[0].Table, p.bodies[0].Layer, p.bodies[1].Layer
	p.at, p.speed = draft.Grown(p.at, table), draft.Grown(p.speed, table)
	p.node, p.depth = draft.Grown(p.node, table), draft.Grown(p.depth, table)
	clear(p.node)
	for _, bridge := range p.bridges {
		for _, s := range bridge {
			p.node[s] = 1
		}
	}
	p.sites = p.sites[:0]
	for s := range draft.Site(table.Sites()) {
		if first[s].Still() || second[s].Still() || p.node[s] > 0 {
			p.sites = append(p.sites, s)
			p.node[s] = int32(len(p.sites))
		}
	}
}

// extend gives each site beside a body the mean of its neighbours in the fluid.
func (p *potential) extend() {
	table, first, second := p.bodies[0].Table, p.bodies[0].Beside, p.bodies[1].Beside
	for s := draft.Site(1); int(s) < table.Sites(); s++ {
		if p.node[s] > 0 || first[s]|second[s] == 0 {
			continue
		}
		sum, speed, count := 0.0, 0.0, 0.0
		for _, neighbor := range table.Sides(s) {
			if p.node[neighbor] > 0 {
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
	// A site beside a body counts as its shallowest neighbour.
	for s := draft.Site(1); int(s) < table.Sites(); s++ {
		if first[s].Still() || second[s].Still() || p.bodies[0].Beside[s]|p.bodies[1].Beside[s] == 0 {
			continue
		}
		var sum, count int32
		for _, neighbor := range table.Sides(s) {
			if first[neighbor].Still() || second[neighbor].Still() {
				sum, count = sum+p.depth[neighbor], count+1
			}
		}
		p.depth[s] = sum / count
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
