package draft

import (
	"math"
	"math/bits"
	"slices"
)

// The costs that a route minimises.
var (
	moveCost   = int32(Tune("MOVE", 4))
	stepCost   = int32(Tune("STEP", 16))
	mostGreed = int32(Tune("MOSTG", 24))
	backCost   = int32(Tune("BACK", 2))
	routeReach = int(Tune("RREACH", 0))
)

const (
	// overtime is how many steps past the end a search tells apart. Later ones
	// are all alike.
	overtime = 3
	// noLimit is the horizon of a route that may lengthen the draft.
	noLimit = math.MaxInt32
)

// A node is a module that lacks an action: it stands in a site as a step begins.
type node struct {
	site   Site
	step   int32
	parent int32
	// ghost is the site that the route last emptied, which can support nothing.
	ghost Site
	// cost covers the moves so far, and clock the time.
	cost, clock int32
	// via is the action that the parent takes.
	via Action
	// follower is the route's own move into the site in this step, if any.
	follower Action
}

// A ban is an action that made a route clash with itself.
type ban struct {
	site   Site
	action Action
}

// A router finds augmenting paths in the time-expanded grid. A module that
// should not be where it ends is taken out of the draft's tail, and given other
// actions. Where it enters a taken cell, the module there needs another action
// in turn, which is how a row shifts; where that one is taken out instead, the
// search goes back in time, which is how a vacancy travels. The path ends when a
// module can rest in an empty cell of the target.
type router struct {
	draft *Draft
	guide guide
	// greed is how much the search trusts the guide. It adapts, to keep the work
	// for a route near its allowance.
	greed int32

	source  Site
	isGoal  func(Site) bool
	horizon int32
	// plain keeps the route from going back in time.
	plain bool
	bans    []ban
	// nodes begins with those from withdraw, of which there are starts.
	nodes  []node
	starts int32
	queue  Queue
	costs  costTable
	edits  []edit
}

// A request asks for the module that ends in source to end in a goal instead.
type request struct {
	source  Site
	isGoal  func(Site) bool
	horizon int32
	// allowance is the work that the route should take on average.
	allowance int
}

// A trip has the steps in which a route begins and ends.
type trip struct{ departure, arrival int32 }

type outcome uint8

const (
	routed outcome = iota
	// pinned means that the module cannot leave for now.
	pinned
	unreachable
)

// route serves a request, and says when the trip takes place.
func (r *router) route(q request) (trip, outcome) {
	d := r.draft
	r.source, r.isGoal, r.horizon, r.bans = q.source, q.isGoal, q.horizon, r.bans[:0]
	if r.withdraw(); len(r.nodes) == 0 {
		return trip{}, pinned
	}
	r.starts, r.guide.shunned = int32(len(r.nodes)), r.guide.shunned[:0]
	began, greed := d.Work(), r.greed
	for clashes, overruns, aimed := 0, 0, false; clashes < 8 && overruns < 4; {
		if !aimed && !r.guide.aim(d, q.source, r.nodes[r.starts-1].step, q.isGoal) {
			break
		}
		aimed, r.nodes = true, r.nodes[:r.starts]
		// Going back in time is what makes most routes clash with themselves.
		r.plain = clashes >= 3 || overruns == 0 && r.guide.walking()
		before := d.Work()
		limit := 3*q.allowance + 300 + 8*int(r.guide.beyond)
		if greed >= mostGreed/2 {
			// More greed would not help; this route is hard.
			limit *= 8
		}
		goal, exhausted := r.search(greed, limit)
		searched := d.Work() - before
		switch {
		case goal >= 0 && r.commit(goal):
			if overruns > 0 {
				searched += limit
			}
			r.adapt(searched-4*int(r.guide.beyond), q.allowance)
			dbg(r, goal, d.Work()-began, clashes, overruns) //DBG
			return r.review(goal), routed
		case goal >= 0:
			clashes++
		case exhausted || d.Stopped():
			return trip{}, unreachable
		default:
			hist(r) //DBG
			overruns++
			if greed >= mostGreed/2 {
				r.guide.shun()
				aimed = false
			}
			greed = min(2*greed+8, mostGreed)
		}
	}
	dbg(r, -1, d.Work()-began, 0, 0) //DBG
	return trip{}, unreachable
}

// review teaches the guide the pace of a route, and returns its times.
func (r *router) review(goal int32) trip {
	walked, i := 0, goal
	for ; !r.withdrawn(i); i = r.nodes[i].parent {
		if n := &r.nodes[i]; n.via.Moves() && n.step > r.nodes[n.parent].step {
			walked++
		}
	}
	if distance, known := r.guide.distances.get(r.nodes[i].site); known {
		r.guide.learn(walked, distance)
	}
	return trip{r.nodes[i].step, r.nodes[goal].step}
}

func (r *router) adapt(work, allowance int) {
	if work > allowance {
		r.greed = min(r.greed+2, mostGreed)
	} else if work < allowance/2 {
		r.greed = max(r.greed-1, 0)
	}
}

// withdraw follows the source's module back in time for as long as the draft
// can do without it. A route may begin at any of these moments.
func (r *router) withdraw() {
	d := r.draft
	r.nodes = r.nodes[:0]
	n := node{site: r.source, step: min(int32(d.Steps())+overtime-1, r.horizon), parent: -1}
	for {
		if l := d.Layer(int(n.step)); l[n.site] == still && (n.parent < 0 || int(n.step) < d.Steps()) {
			if !d.Lift(l, n.site, everywhere) {
				return
			}
			l.PutBack(n.site)
			n.ghost = n.site
		}
		n.clock = n.step * stepCost
		r.nodes = append(r.nodes, n)
		if n.step == 0 {
			return
		}
		n.parent, n.step = int32(len(r.nodes)-1), n.step-1
		if in := d.Layer(int(n.step))[n.site].In(); in != Empty {
			n.site, n.cost = d.Origin(n.site, in), n.cost-moveCost
		}
	}
}

// search returns the node of a module that can rest in a goal, or -1.
func (r *router) search(greed int32, limit int) (goal int32, exhausted bool) {
	d := r.draft
	r.queue.Clear()
	r.costs.reset()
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
		if !r.costs.improve(r.state(&n), math.MinInt32) {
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
			return l[s] == still && s != r.source && s != n.ghost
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
	absent := [4]Site{r.source, n.ghost}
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
	if old != still || r.withdrawn(index) || d.Lift(l, n.site, routeReach) {
		l[n.site] = old
		if n.step < r.horizon {
			r.tryMoves(index, n, l)
			r.tryStaying(index, n, l)
		}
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
		next := node{site: end, step: n.step, parent: index, ghost: n.ghost, cost: n.cost + moveCost, clock: n.clock, via: a}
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
	next := node{site: n.site, step: n.step + 1, parent: index, ghost: n.ghost, cost: n.cost, clock: n.clock + stepCost, via: Stay}
	if in := e.In(); in != Empty {
		next.site, next.step, next.clock = d.Origin(n.site, in), n.step, n.clock
	}
	r.push(next)
}

// tryVanishing leaves the site empty as the step begins, so that the module
// needs another action in the step before.
func (r *router) tryVanishing(index int32, n *node) {
	d := r.draft
	if r.plain || r.banned(n.site, Empty) {
		return
	}
	next := node{site: n.site, step: n.step - 1, parent: index, ghost: n.site, cost: n.cost + backCost, clock: n.clock}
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

// commit writes the route to a goal into the draft. The search saw only part of
// what the route does to itself, so this may fail; then the cause is banned.
func (r *router) commit(goal int32) bool {
	d := r.draft
	steps, last := d.Steps(), int32(d.Steps())
	edits := r.edits[:0]
	for n := &r.nodes[goal]; n.parent >= 0; n = &r.nodes[n.parent] {
		from := &r.nodes[n.parent]
		edits = append(edits, edit{from.site, from.step, n.via})
		if n.via != Empty {
			last = max(last, from.step+1)
		}
	}
	for t := r.nodes[0].step + 1; t <= last; t++ {
		edits = append(edits, edit{r.source, t, Empty})
	}
	slices.Reverse(edits)
	for t := r.nodes[goal].step; t <= last; t++ {
		edits = append(edits, edit{r.nodes[goal].site, t, Stay})
	}
	edits = slices.DeleteFunc(edits, func(e edit) bool { return e.step > last })
	r.edits = edits

	culprit, ok := r.distinct(edits)
	if ok {
		for d.Steps() < int(last) {
			d.Extend()
		}
		if culprit, ok = d.apply(edits, everywhere); ok {
			return true
		}
		d.Truncate(steps)
	}
	clash(r, culprit) //DBG
	r.bans = append(r.bans, ban{edits[culprit].site, edits[culprit].action})
	return false
}

// distinct reports whether no two edits concern the same site and step.
func (r *router) distinct(edits []edit) (culprit int, ok bool) {
	r.costs.reset()
	for i, e := range edits {
		if !r.costs.improve(uint64(e.site)<<32|uint64(e.step), 0) {
			return i, false
		}
	}
	return 0, true
}
