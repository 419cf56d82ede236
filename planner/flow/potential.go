package flow

import (
	"slices"

	"cubeflow/planner/flow/internal/poisson"
	"cubeflow/planner/internal/draft"
)

// A potential is that of an ideal fluid that wells up in every misplaced
// module and drains in every empty cell of the target. It flows through the
// body, the target and the bridge between them. Its gradient in a cell is the
// number of modules that have yet to pass there.
type potential struct {
	draft   *draft.Draft
	bridges [][]draft.Site
	// at has the potential of each site in the fluid, and an estimate for those
	// beside it.
	at []float64
	// speed has the magnitude of the flow in the same sites.
	speed []float64
	// node numbers the sites in the fluid from 1, and has 0 for the rest.
	node  []int32
	sites []draft.Site

	solver poisson.Solver
	values []float64
	charge []float32
}

// update follows the draft's last configuration. It returns how far the fluid has
// yet to travel, in all, or false if the fluid is in pieces.
func (p *potential) update(iterations int) (travel float64, ok bool) {
	d := p.draft
	p.collect()
	p.solver.Reset()
	p.values, p.charge = p.values[:0], p.charge[:0]
	last := d.Last()
	for _, s := range p.sites {
		neighbors := make([]int32, 0, 6)
		for _, neighbor := range d.Sides(s) {
			if n := p.node[neighbor]; n > 0 {
				neighbors = append(neighbors, n-1)
			}
		}
		p.solver.AddNode(d.Cell(s), neighbors)
		var charge float32
		if last[s].Still() {
			charge++
		}
		if d.Wanted(s) {
			charge--
		}
		p.values, p.charge = append(p.values, p.at[s]), append(p.charge, charge)
	}
	if d.Spend(len(p.sites) / 2); d.Stopped() || !p.solver.Prepare() {
		return 0, false
	}
	p.solver.Improve(p.values, p.charge, func() bool {
		d.Spend(len(p.sites) / 4)
		iterations--
		return iterations >= 0 && !d.Stopped()
	})
	for i, s := range p.sites {
		p.at[s] = p.values[i]
	}
	for i, s := range p.sites {
		p.speed[s] = p.solver.Speed(p.values, i)
		travel += p.speed[s]
	}
	return travel, true
}

func (p *potential) collect() {
	d := p.draft
	p.grow()
	clear(p.node)
	for _, bridge := range p.bridges {
		for _, s := range bridge {
			p.node[s] = 1
		}
	}
	p.sites = p.sites[:0]
	for i, e := range d.Last()[:d.Sites()] {
		if s := draft.Site(i); e.Still() || d.Wanted(s) || p.node[s] > 0 {
			p.sites = append(p.sites, s)
			p.node[s] = int32(len(p.sites))
		}
	}
}

// dropBridges drops the bridges on which body and target have met, and those
// that either has left, and reports whether there were any. A bridge behind the
// body would let the fluid bypass its tail, which would then be left standing.
func (p *potential) dropBridges() bool {
	d, last, before := p.draft, p.draft.Last(), len(p.bridges)
	p.bridges = slices.DeleteFunc(p.bridges, func(bridge []draft.Site) bool {
		body, target := false, false
		for _, s := range bridge {
			if last[s].Still() && d.Wanted(s) {
				return true
			}
			body, target = body || last[s].Still(), target || d.Wanted(s)
		}
		return !body || !target
	})
	return len(p.bridges) < before
}

// grow makes room for the sites that the draft has met since.
func (p *potential) grow() {
	more := p.draft.Sites() - len(p.at)
	p.speed = append(p.speed, make([]float64, more)...)
	p.at, p.node = append(p.at, make([]float64, more)...), append(p.node, make([]int32, more)...)
}

// extendTo estimates the potential in an open site beside the fluid.
func (p *potential) extendTo(s draft.Site) {
	if p.node[s] > 0 {
		return
	}
	sum, speed, count := 0.0, 0.0, 0.0
	for _, neighbor := range p.draft.Sides(s) {
		if p.node[neighbor] > 0 {
			sum, speed, count = sum+p.at[neighbor], speed+p.speed[neighbor], count+1
		}
	}
	p.at[s], p.speed[s] = sum/count, speed/count
}
