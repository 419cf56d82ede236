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
	// first has that step if it is before horizon. If not, it is 0 for an empty
	// cell and frozenModule for a full one.
	first   []int32
	horizon int32

	// homes has the cell of each module, and frozen the numbers of those that are.
	homes, frozen []int32
	// nodes has the number of a module in its cell. Active cells that touch have
	// nodes with one root in parents, for as long as there are modules to release.
	nodes, parents []int32
	cuts           cutSearch
}

const frozenModule = -1

// newThaw runs until the changing cells are active, and then for as long as
// more says, or until its work is spent. It returns nil if the modules are no
// configuration.
func newThaw(a *arena, modules, changing []Cell, more func(extraSteps int, anyFrozen bool) bool) *thaw {
	n := len(modules)
	t := &thaw{
		arena: a, first: make([]int32, len(a.kinds)), nodes: make([]int32, len(a.kinds)),
		homes: make([]int32, n+1), frozen: make([]int32, n), parents: make([]int32, n+1),
	}
	for k, c := range modules {
		i, node := a.index(c), int32(k+1)
		if t.first[i] != 0 {
			return nil
		}
		t.first[i], t.nodes[i], t.homes[node], t.frozen[k], t.parents[node] = frozenModule, node, i, node, node
	}
	var sources, entered []int32
	// Looking for cut modules is the cheaper part, and a long limb needs much of it.
	work, cutWork, extraSteps := a.work, 8*a.work, 0
	for t.horizon = 1; work > 0 && (len(changing) > 0 || more(extraSteps, len(t.frozen) > 0)); t.horizon++ {
		sources, entered = entered, sources[:0]
		if len(t.frozen) > 0 {
			if cutWork -= len(t.frozen); cutWork > 0 && !t.cuts.run(t) {
				return nil
			}
			sources = t.release(sources, cutWork <= 0)
		}
		if len(sources) == 0 {
			t.horizon = never
			break
		}
		// A cell that still lacks support is beside the corner of the move to it,
		// and so follows a step later.
		entered, work = a.spread(entered, sources, t.first, t.horizon, t.supported), work-len(sources)
		t.join(entered)
		for len(changing) > 0 && t.first[a.index(changing[0])] > 0 {
			changing = changing[1:]
		}
		if len(changing) == 0 {
			extraSteps++
		}
	}
	// The rest is most of the memory, and the thaw from the other end needs as much.
	return &thaw{arena: a, first: t.first, horizon: t.horizon}
}

// release activates the frozen modules that hold no two others together, or all
// that are not fixed, and appends their cells.
func (t *thaw) release(sources []int32, all bool) []int32 {
	before, held := len(sources), 0
	t.frozen = slices.DeleteFunc(t.frozen, func(node int32) bool {
		switch i := t.homes[node]; {
		case t.kinds[i] == fixedCell:
		case all || !t.cuts.nodes[node].cut:
			t.first[i], sources = t.horizon, append(sources, i)
			return true
		default:
			held++
		}
		return false
	})
	if held == 0 {
		t.frozen = nil
	}
	t.join(sources[before:])
	return sources
}

// supported reports whether a neighbour can have held a module before this step.
func (t *thaw) supported(i int32) bool {
	for _, face := range &t.faces {
		if first := t.first[i+face]; first != 0 && (first < t.horizon || t.homes[t.nodes[i+face]] == i+face) {
			return true
		}
	}
	return false
}

// join links cells that have become active to their active neighbours. Each
// comes after one that it touches, unless it has a module's node.
func (t *thaw) join(cells []int32) {
	if len(t.frozen) == 0 {
		return
	}
	for _, i := range cells {
		for _, face := range &t.faces {
			switch other := t.nodes[i+face]; {
			case other == 0 || other == t.nodes[i] || t.first[i+face] == frozenModule:
			case t.nodes[i] == 0:
				t.nodes[i] = t.root(other)
			default:
				t.parents[t.root(t.nodes[i])] = t.root(other)
			}
		}
	}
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
	if t.first[i] <= 0 {
		return int(t.horizon) - 1
	}
	return int(t.first[i]) - 1
}

// A cutSearch finds the frozen modules that separate two others, in the graph of
// all frozen modules and groups of active cells. It is the depth-first search of
// Hopcroft and Tarjan.
type cutSearch struct {
	nodes []cutNode
	// edges holds a list for each group, of the frozen modules that touch it.
	edges []cutEdge
	path  []int32
}

type cutNode struct {
	// next is the edge of a group to follow next, or else minus the number of a
	// module's faces that are left.
	next int32
	// order is that of discovery, from 1, and earliest is the lowest order that
	// the subtree touches.
	order, earliest int32
	frozen          int32 // in the subtree
	cut             bool
}

type cutEdge struct{ group, module, next int32 }

// run reports whether the frozen modules are all linked.
func (s *cutSearch) run(t *thaw) bool {
	s.list(t)
	root, discovered, total := t.frozen[0], int32(1), int32(len(t.frozen))
	s.nodes[root].order, s.nodes[root].earliest = 1, 1
	for s.path = append(s.path[:0], root); ; {
		node := s.path[len(s.path)-1]
		top := &s.nodes[node]
		if top.next != 0 {
			if to := s.follow(t, node); to != 0 && s.nodes[to].order == 0 {
				discovered++
				s.nodes[to].order, s.nodes[to].earliest = discovered, discovered
				s.path = append(s.path, to)
			} else if to != 0 {
				top.earliest = min(top.earliest, s.nodes[to].order)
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

// list forgets the last search, and notes what each group touches.
func (s *cutSearch) list(t *thaw) {
	if s.nodes == nil {
		s.nodes, s.path = make([]cutNode, len(t.homes)), make([]int32, len(t.homes))
	}
	for _, module := range t.frozen {
		s.nodes[module] = cutNode{next: -int32(len(t.faces)), frozen: 1}
	}
	s.edges = append(s.edges[:0], cutEdge{})
	for _, module := range t.frozen {
		for _, face := range &t.faces {
			if i := t.homes[module] + face; t.first[i] > 0 {
				group := t.root(t.nodes[i])
				s.nodes[group], s.edges = cutNode{}, append(s.edges, cutEdge{group: group, module: module})
			}
		}
	}
	for k := 1; k < len(s.edges); k++ {
		group := &s.nodes[s.edges[k].group]
		s.edges[k].next, group.next = group.next, int32(k)
	}
}

// follow takes the next edge of a node, and returns its other end, or 0.
func (s *cutSearch) follow(t *thaw, node int32) int32 {
	from := &s.nodes[node]
	if from.next > 0 {
		e := s.edges[from.next]
		from.next = e.next
		return e.module
	}
	from.next++
	return t.root(t.nodes[t.homes[node]+t.faces[-from.next]])
}
