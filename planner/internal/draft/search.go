package draft

import (
	"math"
	"math/bits"
	"slices"
)

// search returns the node of a module that can rest in a goal, or -1.
func (r *router) search(greed int32, limit int) (goal int32, exhausted bool) {
	d := r.draft
	r.queue.Clear()
	r.costs.reset()
	r.visits.reset()
	r.guide.greed = greed
	for i := range r.nodes {
		// The module's past may lie where the guide would be no help.
		if _, known := r.guide.distances.get(r.nodes[i].site); known {
			r.queue.Push(r.guide.estimate(&r.nodes[i]), int32(i))
		}
	}
	for end := d.Work() + limit; r.queue.Len() > 0; {
		if d.Work() > end || d.Stopped() {
			return -1, false
		}
		_, i := r.queue.Pop()
		n := r.nodes[i]
		if !r.costs.improve(r.state(&n), math.MinInt32) || r.beam > 0 && r.crowded(&n) {
			continue
		}
		d.Open(n.site)
		d.Spend(2)
		if n.follower == Empty && r.isGoal(n.site) && r.canRest(&n) {
			return i, false
		}
		r.expand(i, &n)
	}
	return -1, true
}

// crowded reports whether enough has been tried about the place and time of a
// node. Where a module has to wait, that moves the search on to later steps.
func (r *router) crowded(n *node) bool {
	distance, _ := r.guide.distances.get(n.site)
	return r.visits.tally(uint64(distance/4)<<32|uint64(n.step)) > r.beam
}

func (r *router) state(n *node) uint64 {
	step := min(n.step, int32(r.draft.Steps())+overtime)
	return uint64(n.site)<<32 | uint64(step)<<actionBits | uint64(n.follower)
}

// canRest reports whether a module can stay where it is for good.
func (r *router) canRest(n *node) bool {
	d := r.draft
	for t := min(int(n.step), d.Steps()); t <= d.Steps(); t++ {
		l := d.layers[t]
		if l[n.site] != 0 || !slices.ContainsFunc(d.sides[n.site][:], func(s Site) bool {
			return l[s] == still && s != r.source && s != n.vacated
		}) {
			return false
		}
	}
	return true
}

func (r *router) push(n node) {
	if r.costs.improve(r.state(&n), n.cost+n.clock) {
		r.queue.Push(r.guide.estimate(&n), int32(len(r.nodes)))
		r.nodes = append(r.nodes, n)
	}
}

// expand tries every action of a node. Meanwhile the layer is shown without the
// modules that the route has lately taken from its backbone.
func (r *router) expand(index int32, n *node) {
	d := r.draft
	l := d.Layer(int(n.step))
	absent := [4]Site{r.source, n.vacated}
	for i, p := 2, n; i < len(absent) && p.follower != Empty; i++ {
		p = &r.nodes[p.parent]
		absent[i] = p.site
	}
	for i, s := range absent {
		if s != n.site && l[s] == still {
			l[s] = swept
		} else {
			absent[i] = Nowhere
		}
	}
	old := l[n.site]
	// Nodes from withdraw have been lifted once already.
	if old != still || r.withdrawn(index) || d.Lift(l, n.site, 0) {
		l[n.site] = old
		r.tryMoves(index, n, l)
		r.tryStaying(index, n, l)
		if old.Out() != Empty && n.step > 0 && !r.withdrawn(index) {
			r.tryVanishing(index, n)
		}
	}
	for _, s := range absent {
		if s != Nowhere {
			l[s] = still
		}
	}
}

func (r *router) withdrawn(index int32) bool { return index < r.starts }

func (r *router) banned(s Site, a Action) bool {
	return len(r.bans) > 0 && slices.Contains(r.bans, ban{s, a})
}

func (r *router) tryMoves(index int32, n *node, l Layer) {
	d := r.draft
	e, around := l[n.site], &d.blocks[n.site]
	if e&swept != 0 {
		return
	}
	moves := supported(d.stillAround(l, n.site))
	if follower := max(n.follower, e.In()); follower != Empty {
		moves &= paths[follower].leaders
	}
	old := &paths[e.Out()]
	for ; moves != 0; moves &= moves - 1 {
		a := Action(bits.TrailingZeros32(moves))
		p := &paths[a]
		if p.end == old.end {
			continue
		}
		if a.IsConvex() && l[around[p.corner]] != 0 && (!e.Out().IsConvex() || old.corner != p.corner) {
			continue
		}
		end := around[p.end]
		there := l[end]
		if there&swept != 0 || there.Out().Moves() && !a.Follows(there.Out()) || r.banned(n.site, a) {
			continue
		}
		next := node{site: end, step: n.step, parent: index, vacated: n.vacated, cost: n.cost + moveCost, clock: n.clock, via: a}
		switch {
		case there == still:
			next.follower = a
		case there.In() != Empty:
			next.site = d.Origin(end, there.In())
		default:
			next.step, next.clock = n.step+1, n.clock+stepCost
		}
		r.push(next)
	}
}

func (r *router) tryStaying(index int32, n *node, l Layer) {
	d := r.draft
	e := l[n.site]
	if e == still || e&swept != 0 || n.follower != Empty || !d.touchesBackbone(l, n.site) || r.banned(n.site, Stay) {
		return
	}
	next := node{site: n.site, step: n.step + 1, parent: index, vacated: n.vacated, cost: n.cost, clock: n.clock + stepCost, via: Stay}
	if in := e.In(); in != Empty {
		next.site, next.step, next.clock = d.Origin(n.site, in), n.step, n.clock
	}
	r.push(next)
}

// tryVanishing leaves the site empty as the step begins, so that the module
// needs another action in the step before.
func (r *router) tryVanishing(index int32, n *node) {
	d := r.draft
	if r.plain || r.walking && !d.inBulk(d.Layer(int(n.step)), n.site) || r.banned(n.site, Empty) {
		return
	}
	next := node{site: n.site, step: n.step - 1, parent: index, vacated: n.site, cost: n.cost + backCost, clock: n.clock}
	if in := d.Layer(int(next.step))[n.site].In(); in != Empty {
		next.site = d.Origin(n.site, in)
	}
	if !r.crosses(n, next.site, next.step) {
		r.push(next)
	}
}

// crosses reports whether the route to a node has lately used a site in a step.
func (r *router) crosses(n *node, s Site, step int32) bool {
	for i := 0; i < 16 && n.parent >= 0; i++ {
		from := &r.nodes[n.parent]
		if from.step == step && (from.site == s || n.via != Empty && r.draft.End(from.site, n.via) == s) {
			return true
		}
		n = from
	}
	return false
}
