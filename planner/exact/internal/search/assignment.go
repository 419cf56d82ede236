package search

import "math"

// An assignment is the memory of the Hungarian method. Modules and cells count
// from 1, and cell 0 is where a module waits for its place.
type assignment struct {
	modulePotential, cellPotential, slack [maxMembers + 1]int
	owner, previous                       [maxMembers + 1]int
}

// cheapest returns the least total cost of giving n modules a cell each. row has
// the costs of a module and the cells that it may take, which must suffice.
func (a *assignment) cheapest(n int, row func(module int) (costs []int32, options members)) int {
	clear(a.modulePotential[:n+1])
	clear(a.cellPotential[:n+1])
	clear(a.owner[:n+1])
	for module := 1; module <= n; module++ {
		a.owner[0] = module
		for cell := a.augmentingPath(n, row); cell != 0; cell = a.previous[cell] {
			a.owner[cell] = a.owner[a.previous[cell]]
		}
	}
	return -a.cellPotential[0]
}

// augmentingPath returns the free cell that the waiting module can fill most
// cheaply, by way of others that make room.
func (a *assignment) augmentingPath(n int, row func(module int) ([]int32, members)) (cell int) {
	for j := range n + 1 {
		a.slack[j] = math.MaxInt / 2
	}
	for visited := members(0); a.owner[cell] != 0; {
		module, least, next := a.owner[cell], math.MaxInt, 0
		costs, options := row(module - 1)
		for j := 1; j <= n; j++ {
			if visited>>(j-1)&1 != 0 {
				continue
			}
			if reduced := int(costs[j-1]) - a.modulePotential[module] - a.cellPotential[j]; options>>(j-1)&1 != 0 && reduced < a.slack[j] {
				a.slack[j], a.previous[j] = reduced, cell
			}
			if a.slack[j] < least {
				least, next = a.slack[j], j
			}
		}
		for j := 0; least != 0 && j <= n; j++ {
			if j == 0 || visited>>(j-1)&1 != 0 {
				a.modulePotential[a.owner[j]] += least
				a.cellPotential[j] -= least
			} else {
				a.slack[j] -= least
			}
		}
		cell, visited = next, visited|1<<(next-1)
	}
	return cell
}
