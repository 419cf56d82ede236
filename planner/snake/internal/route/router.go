// Package route teleports one module: it finds moves after which the module's
// cell is empty, another cell is full, and all else is as before. It stands in
// for the case analysis of the teleport lemma, and for the gadgets that the paper
// gives only as figures.
//
// A route is a path of cells along which modules are handed on. Where the path
// is empty, a module walks. Where it is full, rows shift one after the other
// from the front, so that a hole travels back along the path.
package route

import (
	"slices"

	"cubeflow/internal/base/heap"
	"cubeflow/sim"
)

// longestRun keeps the surroundings of a run within one 64-bit word.
const longestRun = 4

// A Query says where a route is to lead.
type Query struct {
	// From is the cell of the module.
	From sim.Cell
	// Goal reports whether the route may end in a cell. If that cell is full,
	// the caller has to empty it before Route.Shifts.
	Goal func(sim.Cell) bool
	// Estimate guesses the number of steps from a cell to the goal.
	Estimate func(sim.Cell) int
	// Walkable reports whether a module may stop in an empty cell. If it is nil,
	// the route keeps to full cells.
	Walkable func(sim.Cell) bool
	// Afoot keeps the route to empty cells, except within Shiftable if that is not nil.
	Afoot     bool
	Shiftable func(sim.Cell) bool
	// Budget is the number of cells to visit before giving up.
	Budget int
}

// A Route is a list of moves, one for each step.
type Route struct {
	// Walk takes the module from Query.From to the empty cell Stop.
	Walk []sim.Move
	// Shifts fill End, once it has been emptied, and empty Stop. There are none
	// if the goal was an empty cell.
	Shifts    []sim.Move
	Stop, End sim.Cell
}

// A Router searches for routes. The zero value is ready for use, and keeps its
// memory from one search to the next.
type Router struct {
	others  *sim.Set
	nodes   []node
	queue   heap.Heap[int32]
	visited sim.Set
}

// A node is a cell of a path.
type node struct {
	cell sim.Cell
	// move hands a module on to this cell from that of the parent.
	move   sim.Move
	parent int32
	// stop is the latest node of the path, before this one, in an empty cell.
	stop  int32
	steps int32
	empty bool
}

// rank orders the search by estimated steps. Ties go toward the goal, toward
// short runs, and then by age, so that a route depends only on its surroundings.
func (n *node) rank(estimate, index int) int64 {
	const stepBits, runBits, ageBits = 15, 2, 22
	key := (int64(n.steps)+int64(estimate)+1)<<stepBits - int64(min(n.steps, 1<<stepBits))
	return (key<<runBits|int64(n.move.Ahead))<<ageBits | int64(min(index, 1<<ageBits-1))
}

// Find searches best first. The set holds all modules but the one that travels,
// and must be connected.
func (r *Router) Find(others *sim.Set, q Query) (Route, bool) {
	r.others = others
	r.nodes = append(r.nodes[:0], node{cell: q.From, empty: true})
	r.queue.Clear()
	r.queue.Push(0, 0)
	defer r.forget()
	for r.queue.Len() > 0 && r.visited.Len() < q.Budget {
		_, at := r.queue.Pop()
		// Most nodes are never reached, so they are judged only now.
		if r.visited.Has(r.nodes[at].cell) || at != 0 && !r.legal(at) {
			continue
		}
		r.visited.Add(r.nodes[at].cell)
		if q.Goal(r.nodes[at].cell) {
			return r.route(at), true
		}
		r.expand(at, &q)
	}
	return Route{}, false
}

func (r *Router) forget() {
	for i := 0; r.visited.Len() > 0; i++ {
		r.visited.Remove(r.nodes[i].cell)
	}
}

func (r *Router) expand(at int32, q *Query) {
	from := r.nodes[at].cell
	faces := r.others.Neighbors(from)
	for _, d := range sim.Directions {
		for count := 1; count <= longestRun; count++ {
			if empty := r.offer(at, sim.Run(from, d, count), q); empty {
				break
			}
		}
		if faces.Has(d) {
			continue
		}
		for _, side := range d.Sides() {
			if faces.Has(side) {
				r.offer(at, sim.Convex(from, d, side), q)
			}
		}
	}
}

// offer queues the end of a move, and reports whether that cell is empty.
func (r *Router) offer(parent int32, m sim.Move, q *Query) (empty bool) {
	to := m.To()
	empty = !r.others.Has(to)
	if !empty && q.Afoot && (q.Shiftable == nil || !q.Shiftable(to)) {
		return true
	}
	if empty && (q.Walkable == nil || !q.Walkable(to)) || r.visited.Has(to) {
		return empty
	}
	before := &r.nodes[parent]
	next := node{cell: to, move: m, parent: parent, stop: before.stop, steps: before.steps + 1, empty: empty}
	if before.empty {
		next.stop = parent
	}
	r.queue.Push(next.rank(q.Estimate(to), len(r.nodes)), int32(len(r.nodes)))
	r.nodes = append(r.nodes, next)
	return empty
}

// legal judges the move that leads to a node. A stretch through full cells is
// performed backward, so the empty cell that ends it is full throughout, and
// all its moves have to be judged again in that light.
func (r *Router) legal(at int32) bool {
	n := &r.nodes[at]
	start := r.nodes[n.stop].cell
	if !n.empty {
		return surroundings{r.others, start, start}.allow(n.move)
	}
	if r.others.Neighbors(n.cell) == 0 {
		return false
	}
	around := surroundings{r.others, start, n.cell}
	for i := at; i != n.stop; i = r.nodes[i].parent {
		if !around.allow(r.nodes[i].move) {
			return false
		}
	}
	return true
}

func (r *Router) route(end int32) Route {
	found := Route{End: r.nodes[end].cell}
	at := end
	if !r.nodes[at].empty {
		found.Shifts, at = r.stretch(at), r.nodes[at].stop
	}
	found.Stop = r.nodes[at].cell
	for ; at != 0; at = r.nodes[at].stop {
		moves := r.stretch(at)
		slices.Reverse(moves)
		found.Walk = append(found.Walk, moves...)
	}
	slices.Reverse(found.Walk)
	return found
}

// stretch returns the moves since the last stop, in the order of performance.
func (r *Router) stretch(end int32) []sim.Move {
	stop := r.nodes[end].stop
	moves := make([]sim.Move, 0, r.nodes[end].steps-r.nodes[stop].steps)
	for at := end; at != stop; at = r.nodes[at].parent {
		moves = append(moves, r.nodes[at].move)
	}
	return moves
}
