package draft

import (
	"slices"

	"cubeflow/internal/base/heap"
)

// The costs that a route minimises: of a move, of a step, and of going back in
// time by a step.
const (
	moveCost = 4
	stepCost = 16
	backCost = 2
)

const (
	// overtime is how many steps past the end a search tells apart. Later ones
	// are all alike.
	overtime = 3
	// mostGreed is the most that a search adds to the cost of a cell of the way.
	mostGreed = 24
	// The widths of the beam on a long walk.
	firstBeam = 16
	lastBeam  = 64
	// mostAllowance bounds the memory of a search that finds nothing.
	mostAllowance = 50_000
)

// A node is a module that lacks an action: it stands in a site as a step begins.
type node struct {
	site   Site
	step   int32
	parent int32
	// vacated is the site that the route last emptied, which can support nothing.
	vacated Site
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

// A router finds augmenting paths in the time-expanded grid, by weighted A* that
// falls back on beam search. A module that should not be where it ends is taken
// out of the draft's tail, and given other actions. Where it enters a taken
// cell, the module there needs another action in turn, which is how a row
// shifts; where that one is taken out instead, the search goes back in time,
// which is how a vacancy travels. The path ends when a module can rest in an
// empty cell of the target.
type router struct {
	draft *Draft
	guide guide
	// greed is how much the search trusts the guide. It adapts, to keep the work
	// for a route near its allowance.
	greed int32
	// wasted is the work on requests that were unreachable.
	wasted int

	source Site
	isGoal func(Site) bool
	// plain keeps the route from going back in time, and walking allows that
	// only in the bulk.
	plain, walking bool
	// beam, if positive, is how many nodes the search expands in one step and
	// stretch of the way. visits counts them.
	beam   int32
	visits costTable
	bans   []ban
	// nodes begins with those from withdraw, of which there are starts.
	nodes  []node
	starts int32
	queue  heap.Indexes
	costs  costTable
	edits  []edit
}

// A request asks for the module that ends in source to end in a goal instead.
type request struct {
	source Site
	isGoal func(Site) bool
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
	before := r.draft.Work()
	t, result := r.serve(q)
	if result == unreachable {
		r.wasted += r.draft.Work() - before
	}
	return t, result
}

func (r *router) serve(q request) (trip, outcome) {
	d := r.draft
	r.source, r.isGoal, r.bans = q.source, q.isGoal, r.bans[:0]
	if r.withdraw(); len(r.nodes) == 0 {
		return trip{}, pinned
	}
	r.starts, r.guide.rejected = int32(len(r.nodes)), r.guide.rejected[:0]
	for tries := (tries{greed: r.greed, beam: firstBeam}); tries.clashes < 8 && tries.overruns < 6; {
		if !tries.aimed && !r.guide.aim(d, q.source, r.nodes[r.starts-1].step, q.isGoal) {
			break
		}
		tries.aimed, r.nodes = true, r.nodes[:r.starts]
		before, limit := d.Work(), r.prepare(tries, q.allowance)
		goal, exhausted := r.search(tries.greed, limit)
		searched := d.Work() - before
		switch {
		case goal >= 0 && r.commit(goal):
			if tries.overruns > 0 {
				searched += limit
			}
			r.adapt(searched-4*int(r.guide.beyond), q.allowance)
			return r.review(goal), routed
		case goal >= 0:
			tries.clashes++
		case exhausted && r.beam == 0 || d.Stopped():
			return trip{}, unreachable
		default:
			r.escalate(&tries)
		}
	}
	return trip{}, unreachable
}

// tries is how the searches for one route have fared, and how the next will go.
type tries struct {
	clashes, overruns int
	greed, beam       int32
	aimed             bool
}

// hard reports whether more greed would not help.
func (t tries) hard() bool { return t.greed >= mostGreed/2 }

// prepare sets up the next search, and returns the work that it may take.
func (r *router) prepare(t tries, allowance int) (limit int) {
	// Going back in time is what makes most routes clash with themselves.
	r.plain, r.walking = t.clashes >= 3, t.overruns == 0 && r.guide.walking()
	r.beam, limit = 0, 3*min(allowance, mostAllowance)+300+8*int(r.guide.beyond)
	if !t.hard() {
		return limit
	}
	if r.guide.walking() && t.beam <= lastBeam {
		r.beam = t.beam
	}
	return 8 * limit
}

// escalate answers a search that found nothing: with more greed, then a wider
// beam, then other goals.
func (r *router) escalate(t *tries) {
	switch {
	case !t.hard():
	case r.beam > 0:
		t.beam *= 4
	default:
		r.guide.reject()
		t.aimed = false
		t.overruns++
	}
	t.greed = min(2*t.greed+8, mostGreed)
	t.overruns++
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
	n := node{site: r.source, step: int32(d.Steps()) + overtime - 1, parent: -1}
	for {
		if l := d.Layer(int(n.step)); l[n.site] == still && (n.parent < 0 || int(n.step) < d.Steps()) {
			if !d.Lift(l, n.site, everywhere) {
				return
			}
			l.PutBack(n.site)
			n.vacated = n.site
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

// departure returns the earliest step in which a route could take the module
// that ends in a site, or -1.
func (r *router) departure(source Site) int32 {
	r.source = source
	if r.withdraw(); len(r.nodes) == 0 {
		return -1
	}
	return r.nodes[len(r.nodes)-1].step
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
