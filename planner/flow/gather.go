package flow

import (
	"math"
	"math/bits"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A gatherer contracts a body of any shape into a lump round a root. Its
// potential is the distance from the root through the body, so limbs are taken
// apart from their tips while the loose modules walk down them. Short cuts keep
// that distance near the distance through space.
type gatherer struct {
	stepper
	// way leads from the root, which is filled, to where the lump is to be.
	way []sim.Cell
	// order has the modules by rising depth, which is their distance from the root.
	order []draft.Site
	depth []int32
	// level is the depth, but lower where a short cut calls for modules.
	level []int32
	queue []draft.Site

	shortcuts []shortcut
	survey    survey
}

// gathering has next to no cohesion, which would trap walkers in the crooks of
// limbs, and lets rows pass through the middle of the lump.
var gathering = weights{cohesion: 0.05, threshold: 0.15, lengthExponent: 0.7, dip: math.Inf(1), reach: 8}

// unreached is the depth of a site without a module.
const unreached = math.MaxInt32

// surveyPeriod is the number of steps between two searches for short cuts.
const surveyPeriod = 4

// gather returns steps that contract a shape round the end of a way that begins
// in it, and the shape that they end in. It stops if goesOn says so.
func gather(meter *draft.Meter, world *motion.Space, cells, way []sim.Cell, lump float64, goesOn func(steps int, done float64) bool) (steps sim.Schedule, _ []sim.Cell) {
	g := &gatherer{stepper: stepper{weights: gathering}, way: way}
	g.watershed = func(site draft.Site) bool { return isPeak(g.body, g.depth, site) }
	radius := lumpRadius(world, way[len(way)-1], len(cells))
	first, lowest, numbered := 0, math.MaxInt, 0
	shallowest, stuck, deepest := math.MaxInt, 0, 0
	// While short cuts are being built in a long limb, the modules get no nearer.
	for idle := 0; idle < 4*stallSteps+deepest/2 && !meter.Stopped(); idle++ {
		if g.body == nil || len(steps) >= numbered+renumberPeriod {
			if g.body != nil {
				cells = g.body.Cells()
			}
			g.body = draft.NewBody(meter, draft.NewTable(world, cells), cells)
			numbered = len(steps)
		}
		sum := g.measure()
		if first = max(first, sum); sum < lowest {
			lowest, idle = sum, 0
		}
		deepest = int(g.depth[g.order[len(g.order)-1]])
		if stuck++; deepest < shallowest {
			shallowest, stuck = deepest, 0
		}
		if len(g.way) == 1 && (float64(deepest) <= float64(lump*float64(radius))+2 || stuck > stallSteps && deepest < 3*radius) || !goesOn(len(steps), 1-float64(sum)/float64(first)) {
			break
		}
		g.tendShortcuts()
		if len(steps)%surveyPeriod == 0 {
			g.chooseShortcuts()
		}
		g.setPotential()
		g.fill()
		if step := g.body.Step(); len(step) > 0 {
			steps = append(steps, step)
		}
		g.body.Land()
	}
	if g.body == nil {
		return nil, cells
	}
	return steps, g.body.Cells()
}

// lumpRadius returns the least depth that a number of modules can have.
func lumpRadius(world *motion.Space, root sim.Cell, count int) (radius int) {
	for _, radius = range new(lattice.Flood).From([]sim.Cell{root}, lattice.Into(world.Open)) {
		if count--; count == 0 {
			break
		}
	}
	return radius
}

func (g *gatherer) filled(c sim.Cell) bool { return g.body.Layer[g.body.Find(c)].Still() }

// advanced returns a way that begins with a module, less the cells that have
// been built since.
func (g *gatherer) advanced(way []sim.Cell) []sim.Cell {
	for len(way) > 1 && g.filled(way[1]) {
		way = way[1:]
	}
	return way
}

// measure finds the depths, and returns how far all modules have yet to go.
func (g *gatherer) measure() (sum int) {
	b := g.body
	g.grow()
	g.depth, g.level = draft.Grown(g.depth, b.Table), draft.Grown(g.level, b.Table)
	for site := range g.depth {
		g.depth[site] = unreached
	}
	g.way = g.advanced(g.way)
	root := b.Find(g.way[0])
	g.depth[root] = 0
	g.order = g.spread(append(g.order[:0], root), g.depth, unreached)
	for _, site := range g.order {
		sum += int(g.depth[site]) + len(g.way)
	}
	b.Spend(len(g.order) + b.Sites()/16)
	return sum
}

// spread lowers distances through the body from the queued sites, up to a limit,
// and returns the queue with the sites that it has lowered.
func (g *gatherer) spread(queue []draft.Site, distances []int32, limit int32) []draft.Site {
	b := g.body
	for next := 0; next < len(queue) && distances[queue[next]] < limit; next++ {
		sides, distance := b.Sides(queue[next]), distances[queue[next]]+1
		for beside := b.Beside[queue[next]]; beside != 0; beside &= beside - 1 {
			if s := sides[bits.TrailingZeros8(beside)]; distances[s] > distance {
				distances[s], queue = distance, append(queue, s)
			}
		}
	}
	return queue
}

// The lengths of a way across an edge and across a corner of a cube. With them
// (a chamfer distance) a walker gains by going round the outside of a bend or up
// a ledge, and the lump comes out round.
const (
	acrossEdge   = 1.4
	acrossCorner = 1.7
)

// setPotential gives each site in and beside the body its distance from the root
// or from a short cut that is being built.
func (g *gatherer) setPotential() {
	copy(g.level, g.depth)
	for site := range g.at {
		g.at[site] = unreached
	}
	g.at[g.order[0]] = 0
	if len(g.way) > 1 {
		next := g.body.Find(g.way[1])
		g.level[next], g.at[next] = -1, -1
	}
	for _, site := range g.order {
		g.offerDistances(site)
	}
	for _, s := range g.shortcuts {
		g.attract(s)
	}
	for site, at := range g.at {
		g.worth[site] = -at
	}
	// A root that is drawn away may leave nothing to measure from.
	g.worth[g.order[0]] = unreached
}

// lower returns the neighbour of a site along an axis that has the lower
// potential, of those that ways may lead through, and that potential.
func (g *gatherer) lower(site draft.Site, axis int) (lowest draft.Site, at float64) {
	at = unreached
	for _, s := range g.body.Sides(site)[2*axis : 2*axis+2] {
		if g.level[s] != unreached && g.at[s] < at {
			lowest, at = s, g.at[s]
		}
	}
	return lowest, at
}

// offerDistances lowers the potential of a module's neighbours to what it is by
// way of that module.
func (g *gatherer) offerDistances(site draft.Site) {
	here := g.at[site]
	byAxis := [3]float64{here + 1, here + 1, here + 1}
	for axis := range 3 {
		parent, at := g.lower(site, axis)
		if at >= here {
			continue
		}
		for _, other := range [2]int{(axis + 1) % 3, (axis + 2) % 3} {
			_, beyond := g.lower(parent, 3-axis-other)
			byAxis[other] = least(byAxis[other], least(at+acrossEdge, beyond+acrossCorner))
		}
	}
	for face, s := range g.body.Sides(site) {
		g.at[s] = least(g.at[s], byAxis[face/2])
	}
}

// least is min without its care for NaN.
func least(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
