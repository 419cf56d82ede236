// Package poisson solves the graph Laplacian of a set of grid cells, by
// conjugate gradients with an aggregation multigrid as preconditioner.
package poisson

import (
	"math"

	"cubeflow/sim"
)

// overCorrection makes up for the stiffness of piecewise constant coarse grids.
const overCorrection = 1.5

// A level is a weighted graph in compressed rows, and its scratch vectors.
type level struct {
	cells []sim.Cell
	// The edges of node i are those from first[i] up to first[i+1].
	first, neighbor []int32
	weight          []float32
	degree          []float32
	// parent is the node of the next level that each node is merged into.
	parent     []int32
	load, flux []float32
}

// A Solver keeps its memory from one graph to the next. The zero value is ready
// for use.
type Solver struct {
	levels []*level
	depth  int

	direction, image []float32
	members, slots   []int32
}

// Reset starts a new graph.
func (s *Solver) Reset() {
	s.depth = 0
	s.addLevel()
}

func (s *Solver) addLevel() *level {
	if s.depth == len(s.levels) {
		s.levels = append(s.levels, &level{})
	}
	l := s.levels[s.depth]
	s.depth++
	l.cells, l.first, l.degree = l.cells[:0], append(l.first[:0], 0), l.degree[:0]
	l.neighbor, l.weight = l.neighbor[:0], l.weight[:0]
	return l
}

// AddNode adds the next node. Every edge must be given from both of its ends.
func (s *Solver) AddNode(c sim.Cell, neighbors []int32) {
	l := s.levels[0]
	l.neighbor = append(l.neighbor, neighbors...)
	for range neighbors {
		l.weight = append(l.weight, 1)
	}
	l.closeNode(c, float32(len(neighbors)))
}

func (l *level) closeNode(c sim.Cell, degree float32) {
	l.cells, l.degree = append(l.cells, c), append(l.degree, degree)
	l.first = append(l.first, int32(len(l.neighbor)))
}

// Prepare builds the coarse grids, and reports whether the graph is connected.
func (s *Solver) Prepare() bool {
	fine := s.levels[0]
	origin := sim.Bounds(fine.cells).Min
	for i, c := range fine.cells {
		fine.cells[i] = c.Sub(origin)
	}
	for len(fine.neighbor) > 0 {
		coarse := s.addLevel()
		s.coarsen(fine, coarse)
		fine = coarse
	}
	for _, l := range s.levels[:s.depth] {
		l.load, l.flux = resized(l.load, len(l.cells)), resized(l.flux, len(l.cells))
	}
	return len(fine.cells) == 1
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
func (s *Solver) coarsen(fine, coarse *level) {
	fine.parent = resized(fine.parent, len(fine.cells))
	for i := range fine.parent {
		fine.parent[i] = -1
	}
	members, count := s.members[:0], int32(0)
	for i, c := range fine.cells {
		if fine.parent[i] >= 0 {
			continue
		}
		fine.parent[i] = count
		members = append(members, int32(i))
		for next := len(members) - 1; next < len(members); next++ {
			node := members[next]
			for _, j := range fine.neighbor[fine.first[node]:fine.first[node+1]] {
				if fine.parent[j] < 0 && halved(fine.cells[j]) == halved(c) {
					fine.parent[j] = count
					members = append(members, j)
				}
			}
		}
		count++
	}
	s.members, s.slots = members, resized(s.slots, int(count))
	s.mergeEdges(fine, coarse)
}

// mergeEdges sums the edges between the groups of members.
func (s *Solver) mergeEdges(fine, coarse *level) {
	for i := range s.slots {
		s.slots[i] = -1
	}
	var degree float32
	for i, node := range s.members {
		group := fine.parent[node]
		for edge := fine.first[node]; edge < fine.first[node+1]; edge++ {
			other := fine.parent[fine.neighbor[edge]]
			if other == group {
				continue
			}
			if s.slots[other] < coarse.first[group] {
				s.slots[other] = int32(len(coarse.neighbor))
				coarse.neighbor, coarse.weight = append(coarse.neighbor, other), append(coarse.weight, 0)
			}
			coarse.weight[s.slots[other]] += fine.weight[edge]
			degree += fine.weight[edge]
		}
		if i+1 == len(s.members) || fine.parent[s.members[i+1]] != group {
			coarse.closeNode(halved(fine.cells[node]), degree)
			degree = 0
		}
	}
}

// pull returns the weighted sum of x over the neighbours of a node.
func (l *level) pull(node int, x []float32) (sum float32) {
	from, to := l.first[node], l.first[node+1]
	weights := l.weight[from:to]
	for i, j := range l.neighbor[from:to] {
		sum += weights[i] * x[j]
	}
	return sum
}

// cycle roughly solves a level for its load, into its flux.
func (s *Solver) cycle(depth int) {
	l := s.levels[depth]
	clear(l.flux)
	if depth == s.depth-1 {
		return
	}
	for i := range l.flux {
		l.flux[i] = (l.load[i] + l.pull(i, l.flux)) / l.degree[i]
	}
	coarse := s.levels[depth+1]
	clear(coarse.load)
	for i, parent := range l.parent {
		coarse.load[parent] += l.load[i] + l.pull(i, l.flux) - l.degree[i]*l.flux[i]
	}
	s.cycle(depth + 1)
	for i, parent := range l.parent {
		l.flux[i] += overCorrection * coarse.flux[parent]
	}
	for i := len(l.flux) - 1; i >= 0; i-- {
		l.flux[i] = (l.load[i] + l.pull(i, l.flux)) / l.degree[i]
	}
}

// Improve takes a potential closer to the one whose Laplacian is the charge,
// which must sum to zero. It iterates for as long as again says so. The graph
// must be connected.
func (s *Solver) Improve(potential []float64, charge []float32, again func() bool) {
	fine, n := s.levels[0], len(potential)
	s.direction, s.image = resized(s.direction, n), resized(s.image, n)
	clear(s.direction)
	residual := fine.load
	for i := range residual {
		// Potentials grow with the square of a limb's length; only their
		// differences fit single precision.
		var outflow float64
		for _, j := range fine.neighbor[fine.first[i]:fine.first[i+1]] {
			outflow += potential[i] - potential[j]
		}
		residual[i] = charge[i] - float32(outflow)
	}
	previous := 1.0
	for again() {
		s.cycle(0)
		energy := dot(residual, fine.flux)
		if energy < 1e-6 {
			return
		}
		for i, z := range fine.flux {
			s.direction[i] = z + float32(energy/previous)*s.direction[i]
		}
		for i, x := range s.direction {
			s.image[i] = fine.degree[i]*x - fine.pull(i, s.direction)
		}
		curvature := dot(s.direction, s.image)
		if curvature <= 0 {
			return
		}
		length := energy / curvature
		for i, x := range s.direction {
			potential[i] += length * float64(x)
			residual[i] -= float32(length) * s.image[i]
		}
		previous = energy
	}
}

// Speed returns the magnitude of the flow through a node.
func (s *Solver) Speed(potential []float64, node int) float64 {
	fine, sum := s.levels[0], 0.0
	for _, j := range fine.neighbor[fine.first[node]:fine.first[node+1]] {
		flow := potential[node] - potential[j]
		sum += flow * flow
	}
	return math.Sqrt(sum / 2)
}

func dot(a, b []float32) (sum float64) {
	for i, x := range a {
		sum += float64(x) * float64(b[i])
	}
	return sum
}
