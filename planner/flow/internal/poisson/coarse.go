package poisson

import "cubeflow/sim"

// A level is a coarse grid: a weighted graph in compressed rows, and its vectors.
type level struct {
	cells []sim.Cell
	// The edges of node i are those from first[i] up to first[i+1].
	first  []int32
	edges  []edge
	degree []float32
	// parent is the node of the next level that each node is merged into.
	parent     []int32
	load, flux []float32
}

type edge struct {
	to     int32
	weight float32
}

// A hierarchy is the coarse grids, the finest first.
type hierarchy struct {
	levels []*level
	depth  int
	// slots has, for each node of the newest level, the latest edge that leads to it.
	slots, members []int32
}

// addLevel begins a level of so many nodes, which are then linked and closed in order.
func (h *hierarchy) addLevel(nodes int) *level {
	if h.depth == len(h.levels) {
		h.levels = append(h.levels, &level{})
	}
	l := h.levels[h.depth]
	h.depth++
	l.cells, l.first, l.degree, l.edges = l.cells[:0], append(l.first[:0], 0), l.degree[:0], l.edges[:0]
	l.load, l.flux, h.slots = resized(l.load, nodes), resized(l.flux, nodes), resized(h.slots, nodes)
	for i := range h.slots {
		h.slots[i] = -1
	}
	return l
}

// link adds weight to the edge from the open node of a level to another.
func (h *hierarchy) link(l *level, to int32, weight float32) {
	if slot := h.slots[to]; slot >= l.first[len(l.cells)] {
		l.edges[slot].weight += weight
		return
	}
	h.slots[to], l.edges = int32(len(l.edges)), append(l.edges, edge{to, weight})
}

func (l *level) closeNode(c sim.Cell) {
	var degree float32
	for _, e := range l.edges[l.first[len(l.cells)]:] {
		degree += e.weight
	}
	l.cells, l.degree, l.first = append(l.cells, c), append(l.degree, degree), append(l.first, int32(len(l.edges)))
}

func (l *level) edgesOf(node int) []edge { return l.edges[l.first[node]:l.first[node+1]] }

// complete coarsens until no edge is left, and reports whether one node is.
func (h *hierarchy) complete() bool {
	l := h.levels[h.depth-1]
	for len(l.edges) > 0 {
		l = h.coarsen(l)
	}
	return len(l.cells) == 1
}

func resized[T any](v []T, n int) []T {
	if cap(v) < n {
		return make([]T, n, n+n/8)
	}
	return v[:n]
}

func halved(c sim.Cell) sim.Cell { return sim.Cell{X: c.X >> 1, Y: c.Y >> 1, Z: c.Z >> 1} }

// coarsen merges the nodes that are connected within a block of 2×2×2, so that
// limbs which merely pass each other stay apart.
func (h *hierarchy) coarsen(fine *level) *level {
	fine.parent = resized(fine.parent, len(fine.cells))
	for i := range fine.parent {
		fine.parent[i] = -1
	}
	members, count := h.members[:0], int32(0)
	for i, c := range fine.cells {
		if fine.parent[i] >= 0 {
			continue
		}
		fine.parent[i] = count
		members = append(members, int32(i))
		for next := len(members) - 1; next < len(members); next++ {
			for _, e := range fine.edgesOf(int(members[next])) {
				if fine.parent[e.to] < 0 && halved(fine.cells[e.to]) == halved(c) {
					fine.parent[e.to] = count
					members = append(members, e.to)
				}
			}
		}
		count++
	}
	h.members = members
	coarse := h.addLevel(int(count))
	for i, node := range members {
		group := fine.parent[node]
		for _, e := range fine.edgesOf(int(node)) {
			if other := fine.parent[e.to]; other != group {
				h.link(coarse, other, e.weight)
			}
		}
		if i+1 == len(members) || fine.parent[members[i+1]] != group {
			coarse.closeNode(halved(fine.cells[node]))
		}
	}
	return coarse
}

// pull returns the weighted sum of the flux over the neighbours of a node.
func (l *level) pull(node int) (sum float32) {
	for _, e := range l.edgesOf(node) {
		sum += float32(e.weight * l.flux[e.to])
	}
	return sum
}

// cycle roughly solves a level for its load, into its flux.
func (h *hierarchy) cycle(depth int) {
	l := h.levels[depth]
	clear(l.flux)
	if depth == h.depth-1 {
		return
	}
	for i := range l.flux {
		l.flux[i] = (l.load[i] + l.pull(i)) / l.degree[i]
	}
	coarse := h.levels[depth+1]
	clear(coarse.load)
	for i, parent := range l.parent {
		coarse.load[parent] += l.load[i] + l.pull(i) - float32(l.degree[i]*l.flux[i])
	}
	h.cycle(depth + 1)
	for i, parent := range l.parent {
		l.flux[i] += float32(overCorrection * coarse.flux[parent])
	}
	for i := len(l.flux) - 1; i >= 0; i-- {
		l.flux[i] = (l.load[i] + l.pull(i)) / l.degree[i]
	}
}
