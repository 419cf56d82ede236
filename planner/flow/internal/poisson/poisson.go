// Package poisson solves the graph Laplacian of a set of grid cells, by
// conjugate gradients with an aggregation multigrid as preconditioner.
//
// Each product is converted before it is added, which keeps compilers from fusing
// the two. So every processor rounds alike.
package poisson

import (
	"math"

	"cubeflow/internal/base/parallel"
	"cubeflow/sim"
)

// overCorrection makes up for the stiffness of piecewise constant coarse grids.
const overCorrection = 1.5

// A Grid is numbered cells, some of which are the nodes of a graph.
type Grid[N ~int32] struct {
	Cells []sim.Cell
	// Sides has the face neighbours of each cell, in the order of sim.Directions.
	// Where there is none, it has any number that is no node.
	Sides [][6]N
	Nodes []N
}

// A Solver keeps its memory from one grid to the next. The zero value is ready
// for use. Its vectors have an element for each cell, which is 0 outside the graph.
type Solver[N ~int32] struct {
	grid Grid[N]
	// red and black are the nodes by the colours of a chessboard. No two of a colour
	// are neighbours, so they can be relaxed in any order (red-black Gauss-Seidel).
	red, black []N
	degree     []float32
	// parent is the node of the first coarse grid that a node is merged into,
	// counted from 1.
	parent  []int32
	members []N
	coarse  hierarchy

	residual, flux, direction, image []float32
}

func zeroed[T any](v []T, n int) []T {
	v = resized(v, n)
	clear(v)
	return v
}

// Prepare builds the coarse grids, and reports whether the graph is connected. It
// must have two nodes or more.
func (s *Solver[N]) Prepare(grid Grid[N]) bool {
	const unmerged = -1
	s.grid, s.red, s.black = grid, s.red[:0], s.black[:0]
	s.parent, s.degree = zeroed(s.parent, len(grid.Cells)), resized(s.degree, len(grid.Cells))
	origin := grid.Cells[grid.Nodes[0]]
	for _, node := range grid.Nodes {
		c := grid.Cells[node]
		s.parent[node], origin = unmerged, sim.Cell{X: min(origin.X, c.X), Y: min(origin.Y, c.Y), Z: min(origin.Z, c.Z)}
		if (c.X+c.Y+c.Z)&1 == 0 {
			s.red = append(s.red, node)
		} else {
			s.black = append(s.black, node)
		}
	}
	// inward has the faces that lead to other cells of the same block of 2×2×2.
	inward := func(node N) [3]int32 {
		c := grid.Cells[node].Sub(origin)
		return [3]int32{c.X & 1, 2 + c.Y&1, 4 + c.Z&1}
	}
	members, count := s.members[:0], int32(0)
	for _, first := range grid.Nodes {
		if s.parent[first] != unmerged {
			continue
		}
		count++
		s.parent[first], members = count, append(members, first)
		for next := len(members) - 1; next < len(members); next++ {
			for _, face := range inward(members[next]) {
				if other := grid.Sides[members[next]][face]; s.parent[other] == unmerged {
					s.parent[other], members = count, append(members, other)
				}
			}
		}
	}
	s.members, s.coarse.depth = members, 0
	coarse := s.coarse.addLevel(int(count))
	for i, node := range members {
		sides, degree := &grid.Sides[node], int32(0)
		for _, face := range inward(node) {
			other := s.parent[sides[face^1]]
			if degree += min(s.parent[sides[face]], 1) + min(other, 1); other > 0 {
				s.coarse.link(coarse, other-1, 1)
			}
		}
		if s.degree[node] = float32(degree); i+1 == len(members) || s.parent[members[i+1]] != s.parent[node] {
			coarse.closeNode(halved(grid.Cells[node].Sub(origin)))
		}
	}
	return s.coarse.complete()
}

func pull[N ~int32](sides *[6]N, x []float32) float32 {
	return (x[sides[0]] + x[sides[1]]) + (x[sides[2]] + x[sides[3]]) + (x[sides[4]] + x[sides[5]])
}

// sum runs a job on ranges of nodes at the same time, and adds up what it returns.
func sum[N ~int32](nodes []N, job func(nodes []N) float64) (total float64) {
	// A node takes only nanoseconds, so a core needs many to be worth waking.
	const grain = 1 << 14
	parts := make([]float64, max(len(nodes)/grain, 1))
	parallel.For(len(parts), func(i int) { parts[i] = job(nodes[i*len(nodes)/len(parts) : (i+1)*len(nodes)/len(parts)]) })
	for _, part := range parts {
		total += part
	}
	return total
}

// relax solves each of some nodes for its residual, and returns their share of the
// product of flux and residual.
func (s *Solver[N]) relax(nodes []N) (energy float64) {
	sides, flux, residual, degree := s.grid.Sides, s.flux, s.residual, s.degree
	for _, i := range nodes {
		flux[i] = (residual[i] + pull(&sides[i], flux)) / degree[i]
		energy += float64(flux[i] * residual[i])
	}
	return energy
}

// precondition roughly solves for the residual, into the flux, and returns the
// product of the two.
func (s *Solver[N]) precondition() (energy float64) {
	sides, flux, coarse := s.grid.Sides, s.flux, s.coarse.levels[0]
	for _, i := range s.red {
		flux[i] = s.residual[i] / s.degree[i]
	}
	sum(s.black, s.relax)
	// That leaves a residual in the red nodes alone, and only they are read again.
	clear(coarse.load)
	for _, i := range s.red {
		coarse.load[s.parent[i]-1] += pull(&sides[i], flux)
	}
	s.coarse.cycle(0)
	for _, i := range s.red {
		flux[i] += float32(overCorrection * coarse.flux[s.parent[i]-1])
	}
	energy = sum(s.black, s.relax)
	return energy + sum(s.red, s.relax)
}

// Improve takes a potential closer to the one whose Laplacian is the charge,
// which must sum to zero. It iterates for as long as again says so. The graph
// must be connected.
func (s *Solver[N]) Improve(potential []float64, charge func(N) float32, again func() bool) {
	sides, all, n := s.grid.Sides, s.grid.Nodes, len(s.grid.Cells)
	s.flux, s.direction = zeroed(s.flux, n), zeroed(s.direction, n)
	s.residual, s.image = resized(s.residual, n), resized(s.image, n)
	residual, direction, image := s.residual, s.direction, s.image
	sum(all, func(nodes []N) float64 {
		for _, i := range nodes {
			// Potentials grow with the square of a limb's length; only their
			// differences fit single precision.
			var outflow float64
			for _, j := range &sides[i] {
				outflow += s.flow(potential, i, j)
			}
			residual[i] = charge(i) - float32(outflow)
		}
		return 0
	})
	for previous := 1.0; again(); {
		energy := s.precondition()
		if energy < 1e-6 {
			return
		}
		kept := float32(energy / previous)
		for _, i := range all {
			direction[i] = s.flux[i] + float32(kept*direction[i])
		}
		curvature := sum(all, func(nodes []N) (curvature float64) {
			for _, i := range nodes {
				image[i] = float32(s.degree[i]*direction[i]) - pull(&sides[i], direction)
				curvature += float64(direction[i] * image[i])
			}
			return curvature
		})
		if curvature <= 0 {
			return
		}
		length := float32(energy / curvature)
		for _, i := range all {
			potential[i] += float64(length * direction[i])
			residual[i] -= float32(length * image[i])
		}
		previous = energy
	}
}

// flow is that from a node to a neighbour, or 0 if that is no node.
func (s *Solver[N]) flow(potential []float64, from, to N) float64 {
	if s.parent[to] == 0 {
		to = from
	}
	return potential[from] - potential[to]
}

// Speed returns the magnitude of the flow through a node.
func (s *Solver[N]) Speed(potential []float64, node N) float64 {
	sum := 0.0
	for _, j := range &s.grid.Sides[node] {
		flow := s.flow(potential, node, j)
		sum += float64(flow * flow)
	}
	return math.Sqrt(sum / 2)
}
