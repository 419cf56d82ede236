package labeled

import (
	"math"
	"math/bits"
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A router walks modules over a backbone that stays still, one after another,
// each avoiding those before it. This is prioritised planning with safe-interval
// search (Phillips and Likhachev, 2011). No two walkers use a cell in one step.
type router struct {
	space    *motion.Space
	backbone *sim.Set
	index    sim.Grid[int32]
	sites    []site
	edges    []edge
	// horizon is the number of steps in which anything is booked.
	horizon int32

	states []state
	open   heap.Indexes
	search int32
	// The current search heads for target, which is clear from the step ready on.
	target sim.Cell
	ready  int32
}

const (
	never = math.MaxInt32 / 2
	none  = -1
	// window is the number of departure steps that one expansion tries.
	window = 8
)

// A site is a cell outside the backbone.
type site struct {
	cell sim.Cell
	// A home is a cell of the shape. Its own module leaves in the step vacated and
	// another comes in the step filled; at rest, either gives support. needed is
	// the last step that relies on the first.
	home                    bool
	vacated, filled, needed int32
	// held is set if the cell touches the backbone.
	held bool
	busy steps
	// edges is a range of router.edges, once listed is set.
	listed      bool
	first, last int32
	// reached is the latest state here, if it belongs to the current search.
	search, reached int32
}

// An edge is a move with one of its supports, each of which is a home or none.
type edge struct {
	first, second sim.Direction
	corner, to    int32
	supports      [2]int32
}

// A state is a walker that may leave a site in the steps from since to until.
type state struct {
	site, since, until int32
	// It came from parent by edge in the step moved.
	parent, edge, moved int32
	sibling             int32
}

// A hop is a move in a step.
type hop struct{ from, edge, step int32 }

func newRouter(space *motion.Space, backbone *sim.Set, homes []sim.Cell) *router {
	r := &router{space: space, backbone: backbone}
	for _, c := range homes {
		s := &r.sites[r.siteOf(c)]
		s.home, s.vacated = true, never
	}
	return r
}

func (r *router) siteOf(c sim.Cell) int32 {
	i, known := r.index.Get(c)
	if !known {
		i = int32(len(r.sites))
		r.index.Put(c, i)
		r.sites = append(r.sites, site{cell: c, vacated: none, filled: never, needed: none, held: r.backbone.Neighbors(c) != 0})
	}
	return i
}

// homeOf returns the home in a cell, or none.
func (r *router) homeOf(c sim.Cell) int32 {
	if i, known := r.index.Get(c); known && r.sites[i].home {
		return i
	}
	return none
}

// edgesOf lists the moves from a site on its first visit.
func (r *router) edgesOf(i int32) (first, last int32) {
	if s := &r.sites[i]; s.listed {
		return s.first, s.last
	}
	first = int32(len(r.edges))
	passable := func(c sim.Cell) bool { return !r.backbone.Has(c) && r.space.Open(c) }
	carries := func(c sim.Cell) bool { return r.backbone.Has(c) || r.homeOf(c) != none }
	for m := range motion.AllMoves(r.sites[i].cell) {
		corner := m.From.Neighbor(m.First)
		if _, _, ok := motion.Support(m, carries); !ok || !passable(corner) || !passable(m.To()) {
			continue
		}
		e := edge{m.First, m.Second, r.siteOf(corner), r.siteOf(m.To()), [2]int32{none, none}}
		if _, _, ok := motion.Support(m, r.backbone.Has); ok {
			r.edges = append(r.edges, e)
			continue
		}
		for a, b := range motion.Supports(m) {
			if e.supports = [2]int32{r.homeOf(a), r.homeOf(b)}; carries(a) && carries(b) {
				r.edges = append(r.edges, e)
			}
		}
	}
	s := &r.sites[i]
	s.listed, s.first, s.last = true, first, int32(len(r.edges))
	return s.first, s.last
}

// free has a bit for each step from a given one on in which the site may be entered.
func (s *site) free(from int32) uint64 {
	return ^s.busy.from(from) & span(from, s.vacated+1, s.filled-1)
}

// still is the same for the steps in which a module rests in a home.
func (s *site) still(from int32) uint64 {
	return span(from, 0, min(s.vacated, s.filled)-1) | span(from, s.filled+1, never)
}

// route finds a walk between two homes that leaves no sooner than a step. If the
// goal's own module has no walk yet, it is trusted to get away in time.
func (r *router) route(from, goal, earliest int32, limit int) (walk []hop, ok bool) {
	if g := &r.sites[goal]; g.vacated == never {
		g.vacated = g.needed + 1
		defer func() { r.sites[goal].vacated = never }()
	}
	r.search++
	r.states = r.states[:0]
	r.open.Clear()
	start, end := &r.sites[from], &r.sites[goal]
	r.target, r.ready = end.cell, max(end.vacated, end.busy.last())+2
	// The module that comes to this home may cut through it on its way.
	r.push(state{site: from, since: max(earliest, start.needed+1), until: min(start.filled, start.busy.next(0)) - 1, parent: none})
	for ; r.open.Len() > 0 && limit > 0; limit-- {
		_, i := r.open.Pop()
		if s := r.states[i]; s.site == goal && s.until == never-1 {
			return r.walkTo(i), true
		} else if s.since <= s.until {
			r.expand(i, from, goal)
		}
	}
	return nil, false
}

func (r *router) expand(i, from, goal int32) {
	here := r.states[i]
	first, last := r.edgesOf(here.site)
	allowed := span(here.since, here.since, min(here.until, here.since+window-1))
	for k := first; k < last; k++ {
		e := &r.edges[k]
		to := &r.sites[e.to]
		if to.filled <= here.since {
			continue
		}
		room := to.free(here.since)
		departures := allowed & room & (room >> 1) & r.sites[e.corner].free(here.since)
		for _, home := range e.supports {
			if home == from || home == goal {
				departures = 0
			} else if home != none {
				departures &= r.sites[home].still(here.since)
			}
		}
		// Of consecutive departures the first is the best.
		for departures &^= departures << 1; departures != 0; departures &= departures - 1 {
			step := here.since + int32(bits.TrailingZeros64(departures))
			until := min(to.busy.next(step), to.filled) - 1
			if !to.held {
				// Here the walker hangs on its support, and cannot outstay it.
				if home := &r.sites[e.supports[1]]; step < home.filled {
					until = min(until, home.vacated, home.filled-1)
				}
			}
			if !r.dominated(to, step+1, until) {
				r.push(state{site: e.to, since: step + 1, until: until, parent: i, edge: k, moved: step})
			}
		}
	}
	if here.since += window; here.since <= min(here.until, r.horizon+1) {
		r.push(here)
	}
}

func (r *router) dominated(s *site, since, until int32) bool {
	if s.search != r.search {
		return false
	}
	for i := s.reached; i != none; i = r.states[i].sibling {
		if other := &r.states[i]; other.since <= since && other.until >= until {
			return true
		}
	}
	return false
}

// push orders states by the earliest arrival, plus half the distance left, which
// keeps the search narrow.
func (r *router) push(next state) {
	s, i := &r.sites[next.site], int32(len(r.states))
	if next.sibling = none; s.search == r.search {
		next.sibling = s.reached
	}
	s.search, s.reached = r.search, i
	r.states = append(r.states, next)
	left := int32(s.cell.Distance(r.target))
	r.open.Push(2*max(next.since+left, r.ready)+left, i)
}

func (r *router) walkTo(i int32) (walk []hop) {
	for s := r.states[i]; s.parent != none; s = r.states[s.parent] {
		walk = append(walk, hop{r.states[s.parent].site, s.edge, s.moved})
	}
	slices.Reverse(walk)
	return walk
}
