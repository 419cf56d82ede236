package sim

import "slices"

// never stands for more steps than any schedule has.
const never = 1 << 28

// A thaw follows all schedules from one configuration at once, and finds the
// first step in which a move can start or end in each cell, which is active from
// then on. A module whose cell is not active yet is frozen: it is sure to be
// there. Any active cell may hold a module, however few there are.
type thaw struct {
	*arena
	// first has that step, or 0 for a cell in which it is horizon or later.
	first   []int32
	horizon int32

	// nodes numbers the modules from 1, and then the groups of entered cells.
	// Active nodes that touch are joined through parents.
	nodes, parents []int32
	modules        int32
	frozen         []int32
	cuts           cutSearch
}

// newThaw runs until the changing cells have been active for linger steps, or
// until its work is spent. It returns nil if the modules are no configuration.
func newThaw(a *arena, modules, changing []Cell, linger int) *thaw {
	t := &thaw{arena: a, first: make([]int32, len(a.kinds)), nodes: make([]int32, len(a.kinds)), parents: []int32{0}, modules: int32(len(modules))}
	for _, c := range modules {
		i := a.index(c)
		if t.nodes[i] != 0 {
			return nil
		}
		t.nodes[i], t.frozen = t.newNode(), append(t.frozen, i)
	}
	var sources, entered []int32
	// Looking for cut modules is the cheaper part, and a long limb needs much of it.
	work, cutWork := a.work, 8*a.work
	for t.horizon = 1; work > 0 && linger >= 0; t.horizon++ {
		sources = append(sources[:0], entered...)
		if len(t.frozen) > 0 {
			if cutWork -= len(t.frozen); !t.release(&sources, cutWork < 0) {
				return nil
			}
		}
		if len(sources) == 0 {
			t.horizon = never
			break
		}
		entered, work = t.spread(sources, entered[:0]), work-len(sources)
		for len(changing) > 0 && t.first[a.index(changing[0])] != 0 {
			changing = changing[1:]
		}
		if len(changing) == 0 {
			linger--
		}
	}
	return t
}

// release activates the frozen modules that hold no two others together, or all
// that are not fixed, and adds them to sources. It reports whether the modules
// are connected.
func (t *thaw) release(sources *[]int32, all bool) bool {
	if !all && !t.cuts.run(t) {
		return false
	}
	before := len(*sources)
	t.frozen = slices.DeleteFunc(t.frozen, func(i int32) bool {
		free := t.kinds[i] != fixedCell && (all || !t.cuts.nodes[t.nodes[i]].cut)
		if free {
			*sources = append(*sources, i)
		}
		return free
	})
	if !slices.ContainsFunc(t.frozen, func(i int32) bool { return t.kinds[i] != fixedCell }) {
		t.frozen = nil
	}
	for _, i := range (*sources)[before:] {
		t.activate(i)
	}
	return true
}

// spread activates the empty cells that a move from the sources can end in, and
// appends them. One that still lacks support is beside the corner of that move,
// and so follows a step later.
func (t *thaw) spread(sources, entered []int32) []int32 {
	enter := func(end int32, convex bool) {
		if t.nodes[end] == 0 && (!convex || t.supported(end)) {
			t.activate(end)
			entered = append(entered, end)
		}
	}
	for _, i := range sources {
		t.eachEnd(i, enter)
	}
	return entered
}

// supported reports whether a neighbour can have held a module before this step.
func (t *thaw) supported(i int32) bool {
	for _, face := range &t.faces {
		if node := t.nodes[i+face]; node != 0 && (t.first[i+face] < t.horizon || t.isModule(node)) {
			return true
		}
	}
	return false
}

func (t *thaw) isModule(node int32) bool { return node > 0 && node <= t.modules }

func (t *thaw) activate(i int32) {
	t.first[i] = t.horizon
	if len(t.frozen) == 0 {
		// Nothing is left to be held together, so it only matters that there is a node.
		if t.nodes[i] == 0 {
			t.nodes[i] = -1
		}
		return
	}
	if t.nodes[i] == 0 {
		t.nodes[i] = t.newNode()
	}
	for _, face := range &t.faces {
		if t.first[i+face] != 0 {
			t.parents[t.root(t.nodes[i])] = t.root(t.nodes[i+face])
		}
	}
}

func (t *thaw) newNode() int32 {
	t.parents = append(t.parents, int32(len(t.parents)))
	return int32(len(t.parents) - 1)
}

func (t *thaw) root(node int32) int32 {
	for t.parents[node] != node {
		t.parents[node] = t.parents[t.parents[node]]
		node = t.parents[node]
	}
	return node
}

// idle returns the number of steps before the first in which a cell is active.
func (t *thaw) idle(i int32) int {
	if t.first[i] == 0 {
		return int(t.horizon) - 1
	}
	return int(t.first[i]) - 1
}

// A cutSearch finds the frozen modules that separate two others, in the graph of
// all frozen modules and groups of active cells. It is the depth-first search of
// Hopcroft and Tarjan.
type cutSearch struct {
	nodes []cutNode
	edges []cutEdge
	path  []int32
}

type cutNode struct {
	edges int32 // the first of a list, or 0
	// order is that of discovery, from 1, and earliest is the lowest order that
	// the subtree touches.
	order, earliest int32
	frozen          int32 // in the subtree
	cut             bool
}

type cutEdge struct{ to, next int32 }

// run reports whether the frozen modules are all linked.
func (s *cutSearch) run(t *thaw) bool {
	for _, e := range s.edges {
		s.nodes[e.to] = cutNode{}
	}
	s.nodes = append(s.nodes, make([]cutNode, len(t.parents)-len(s.nodes))...)
	s.edges = append(slices.Grow(s.edges[:0], 6*len(t.frozen)), cutEdge{})
	for _, i := range t.frozen {
		node := t.nodes[i]
		s.nodes[node] = cutNode{frozen: 1}
		for _, face := range &t.faces {
			if other := t.nodes[i+face]; other != 0 {
				if s.link(node, t.root(other)); t.first[i+face] != 0 {
					s.link(t.root(other), node)
				}
			}
		}
	}
	root, discovered, total := t.nodes[t.frozen[0]], int32(1), int32(len(t.frozen))
	s.nodes[root].order, s.nodes[root].earliest = 1, 1
	for s.path = append(s.path[:0], root); ; {
		top := &s.nodes[s.path[len(s.path)-1]]
		if top.edges != 0 {
			e := s.edges[top.edges]
			if top.edges = e.next; s.nodes[e.to].order == 0 {
				discovered++
				s.nodes[e.to].order, s.nodes[e.to].earliest = discovered, discovered
				s.path = append(s.path, e.to)
			} else {
				top.earliest = min(top.earliest, s.nodes[e.to].order)
			}
			continue
		}
		if s.path = s.path[:len(s.path)-1]; len(s.path) == 0 {
			return top.frozen == total
		}
		parent := &s.nodes[s.path[len(s.path)-1]]
		parent.earliest, parent.frozen = min(parent.earliest, top.earliest), parent.frozen+top.frozen
		parent.cut = parent.cut || top.earliest >= parent.order && top.frozen > 0 && top.frozen < total-1
	}
}

func (s *cutSearch) link(from, to int32) {
	s.edges = append(s.edges, cutEdge{to, s.nodes[from].edges})
	s.nodes[from].edges = int32(len(s.edges) - 1)
}
