package teleport

import (
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A relay fills a cell that no spare module can walk to: another module fills
// it, a third fills that one's place, and so on until a spare one is used.
//
// Cases 2 and 3 of the teleport lemma all have this form, and differ only in who goes
// first: the module in the way (2, 3a), a free one from a part that hangs on it
// (2, 3b, 3c), or several in turn (3d). So one search covers them. It also
// crosses the wall of a closed cavity, which the lemma does not promise.
type relay struct {
	*builder
	// spare reports whether the relay may end by leaving this cell empty.
	spare func(sim.Cell) bool
	// distance estimates the way to a spare module, and is zero only there.
	distance func(sim.Cell) int
	// thorough makes the search complete, at a cost that only suits small parts.
	thorough bool
	// roundRings lets a module leave a ring of any length. The whole ring then has
	// to keep still, so such trips overlap badly.
	roundRings bool

	nodes []relayNode
	open  heap.Stable[int]
	seen  map[relayPlace]bool
	// cuts spares a search round rings the modules for which it would be in vain.
	cuts *sim.Set
	// refused counts the modules that were not found free.
	refused int
}

// A relayPlace is a cell from which a module can walk to a hole.
type relayPlace struct{ cell, hole sim.Cell }

type relayNode struct {
	relayPlace
	move   sim.Move // leads to the cell of the next node
	next   int
	cost   int
	module bool // whether a module stands in the cell, and so begins a trip
}

// handOverCost makes a relay prefer a walk of some length to one more module.
const handOverCost = 4

// distanceWeight weighs the distance still to go. It exceeds the cost of a hand-over,
// so the search presses on through a solid rather than spreading before it.
const distanceWeight = handOverCost + 2

// find returns the trips that fill goal, in the order in which to make them.
func (r relay) find(goal sim.Cell) ([]trip, bool) {
	// With the goal filled, each stage of the relay is this set less one hole.
	r.modules.Add(goal)
	defer r.modules.Remove(goal)
	if r.roundRings {
		r.cuts = cutModules(r.modules)
	}
	r.nodes = []relayNode{{relayPlace: relayPlace{goal, goal}, module: true}}
	r.seen = map[relayPlace]bool{}
	for r.open.Push(0, 0); r.open.Len() > 0 && r.expand() && !r.wasteful(); {
		at := r.open.Pop()
		node := r.nodes[at]
		if r.seen[r.key(node)] || node.module && at > 0 && !r.canSetOut(at) {
			continue
		}
		r.seen[r.key(node)] = true
		if node.module && at > 0 && r.spare(node.cell) {
			return r.trips(at), true
		}
		r.pushPredecessors(at)
	}
	return nil, false
}

// wasteful reports whether local tests have cost more than a search round rings
// would, where one is to follow.
func (r *relay) wasteful() bool {
	return r.ringed && !r.thorough && !r.roundRings && r.refused*nearbyDetour > 8*r.modules.Len()+2000
}

func cutModules(modules *sim.Set) *sim.Set {
	cells, cuts := slices.Collect(modules.All()), new(sim.Set)
	var numbers sim.Grid[int]
	for i, c := range cells {
		numbers.Put(c, i)
	}
	for i, cut := range lattice.CutModules(cells, numbers.Get) {
		if cut {
			cuts.Add(cells[i])
		}
	}
	return cuts
}

func (r *relay) key(node relayNode) relayPlace {
	if node.module || !r.thorough {
		return relayPlace{cell: node.cell}
	}
	return node.relayPlace
}

func (r *relay) pushPredecessors(at int) {
	node := r.nodes[at]
	hole := node.hole
	if node.module {
		hole = node.cell
	}
	r.modules.Remove(hole)
	defer r.modules.Add(hole)
	for back, block := range r.space.Moves(node.cell, r.modules) {
		taken := block == motion.EndTaken
		earlier := relayNode{relayPlace{back.To(), hole}, back.Reverse(), at, node.cost + 1, taken}
		if block == motion.CornerTaken || earlier.cell == hole || r.seen[r.key(earlier)] {
			continue
		}
		if taken && !r.spare(earlier.cell) {
			earlier.cost += handOverCost
		}
		r.nodes = append(r.nodes, earlier)
		r.open.Push(earlier.cost+distanceWeight*r.distance(earlier.cell), len(r.nodes)-1)
	}
}

// canSetOut reports whether the module of a node is free, and does not lean on
// itself on its way.
func (r *relay) canSetOut(at int) bool {
	node := r.nodes[at]
	r.modules.Remove(node.hole)
	defer r.modules.Add(node.hole)
	detour := nearbyDetour
	if r.thorough || r.roundRings || r.distance(node.cell) == 0 {
		detour = anyDetour
	}
	if r.roundRings && r.cuts.Has(node.cell) || !r.canLift(node.cell, detour) {
		r.refused++
		return false
	}
	r.modules.Remove(node.cell)
	defer r.modules.Add(node.cell)
	t, _ := r.tripFrom(at)
	return !slices.ContainsFunc(t, func(m sim.Move) bool { return !r.space.Allows(m, r.modules) })
}

// tripFrom follows the nodes to the next hole.
func (r *relay) tripFrom(at int) (t trip, hole int) {
	for len(t) == 0 || !r.nodes[at].module {
		t, at = append(t, r.nodes[at].move), r.nodes[at].next
	}
	return t, at
}

func (r *relay) trips(at int) []trip {
	var trips []trip
	for at > 0 {
		var t trip
		t, at = r.tripFrom(at)
		trips = append(trips, t)
	}
	slices.Reverse(trips)
	return trips
}
