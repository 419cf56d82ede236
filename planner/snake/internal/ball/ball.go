// Package ball grows the solid ball in which the first snake is found
// (Section 5.1 of the paper).
package ball

import (
	"context"
	"fmt"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

const (
	// Radius is the ball's radius in the L1 metric.
	Radius = 12
	// Size is the number of its cells.
	Size = 2625
)

// The search for one teleport first visits few cells, since another module may
// have an easier way, and more only when no module has.
const (
	smallBudget = 2_000
	largeBudget = 32_000
)

// Cells returns the cells of the ball about center.
func Cells(center sim.Cell) []sim.Cell {
	cells := make([]sim.Cell, 0, Size)
	for c := range lattice.Cells(lattice.Widen(sim.Box{Min: center, Max: center}, Radius)) {
		if c.Distance(center) <= Radius {
			cells = append(cells, c)
		}
	}
	return cells
}

// Grow fills the ball about center with modules of a subtree, and changes the
// set to match. The subtree has at least Size modules, and the first, its root,
// lies in the ball. Every cell outside the subtree is full at the end.
func Grow(ctx context.Context, modules *sim.Set, subtree []sim.Cell, center sim.Cell, options task.Options) (sim.Schedule, error) {
	g := &grower{modules: modules, spare: sim.NewSet(subtree), center: center, budget: smallBudget}
	g.absorb(subtree[0])
	for g.core.Len() < Size {
		before := g.core.Len()
		if err := g.pass(ctx, options); err != nil {
			return nil, err
		}
		if g.core.Len() > before {
			continue
		}
		if g.budget == largeBudget {
			return nil, fmt.Errorf("no teleport reaches the last %d cells of the ball", Size-before)
		}
		g.budget = largeBudget
	}
	return g.pipeline.Steps, nil
}

type grower struct {
	modules *sim.Set
	center  sim.Cell
	// core has the modules of the ball that are connected to the root within it.
	// They stay, and the other modules of the subtree are spare.
	core  sim.Set
	spare *sim.Set
	// gaps has the empty cells of the ball beside the core, by their distance
	// from the centre.
	gaps [Radius + 1][]sim.Cell
	// trail leads from the spare modules to the core.
	trail    *route.Trail
	budget   int
	router   route.Router
	pipeline route.Pipeline
}

// absorb adds a module to the core, with all that it connects to the core.
func (g *grower) absorb(module sim.Cell) {
	g.core.Add(module)
	for queue := []sim.Cell{module}; len(queue) > 0; queue = queue[1:] {
		g.spare.Remove(queue[0])
		for _, d := range sim.Directions {
			c := queue[0].Neighbor(d)
			switch radius := c.Distance(g.center); {
			case radius > Radius:
			case g.modules.Has(c):
				if g.core.Add(c) {
					queue = append(queue, c)
				}
			case !slices.Contains(g.gaps[radius], c):
				g.gaps[radius] = append(g.gaps[radius], c)
			}
		}
	}
}

// A branch is a spare module in a spanning forest that is rooted in the core.
type branch struct {
	cell     sim.Cell
	parent   int
	children int
	// relieved is set if a child has become part of the core.
	relieved bool
}

// pass teleports the spare modules, the furthest first. Each is then a leaf,
// and the modules along which it has to walk are still in place.
func (g *grower) pass(ctx context.Context, options task.Options) error {
	forest := g.spanSpare()
	g.trail = route.NewTrail(g.modules, slices.Collect(g.core.All()), g.spare)
	g.pipeline.Barrier()
	for i := len(forest) - 1; i >= 0 && g.core.Len() < Size; i-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		b := forest[i]
		if g.core.Has(b.cell) {
			forest[b.parent].relieved = true
		} else if b.children > 0 || !g.teleport(b) {
			continue
		}
		forest[b.parent].children--
		options.Report("ball", float64(g.core.Len())/Size)
	}
	return nil
}

// spanSpare lists the core and then the spare modules, breadth first.
func (g *grower) spanSpare() []branch {
	var forest []branch
	var flood lattice.Flood
	var index sim.Grid[int]
	for c := range flood.From(slices.Collect(g.core.All()), g.spare.Neighbors) {
		index.Put(c, len(forest))
		parent, _ := index.Get(flood.Parent(c))
		forest = append(forest, branch{cell: c, parent: parent})
		forest[parent].children++
	}
	return forest
}

// teleport moves a leaf into a gap, if it finds a way.
func (g *grower) teleport(leaf branch) bool {
	radius := slices.IndexFunc(g.gaps[:], func(cells []sim.Cell) bool { return len(cells) > 0 })
	aim := g.gaps[radius][0]
	// The innermost gaps come first, so that none is walled in; but if that fails,
	// any will do.
	limit := radius
	if g.budget == largeBudget {
		limit = Radius
	}
	g.modules.Remove(leaf.cell)
	query := route.Query{
		From: leaf.cell,
		Goal: func(c sim.Cell) bool {
			return c.Distance(g.center) <= limit && slices.Contains(g.gaps[c.Distance(g.center)], c)
		},
		Estimate: func(c sim.Cell) int { return g.estimate(c, aim) },
		Walkable: func(sim.Cell) bool { return true },
		// Shifts run from the ball outward, and walks inward. On a long way, each
		// would wait for the whole of the other.
		Afoot:     !g.nearby(leaf.cell),
		Shiftable: g.nearby,
		Budget:    g.budget,
	}
	way, found := g.router.Find(g.modules, query)
	if !found && query.Afoot {
		query.Afoot = false
		way, found = g.router.Find(g.modules, query)
	}
	if !found {
		g.modules.Add(leaf.cell)
		g.gaps[radius] = append(g.gaps[radius][1:], aim)
		return false
	}
	// The child hangs on modules that earlier teleports may still be bringing.
	if leaf.relieved {
		g.pipeline.Barrier()
	}
	g.pipeline.Add(way.Walk, g.modules)
	g.spare.Remove(leaf.cell)
	g.modules.Add(way.End)
	gaps := &g.gaps[way.End.Distance(g.center)]
	*gaps = slices.DeleteFunc(*gaps, func(c sim.Cell) bool { return c == way.End })
	g.absorb(way.End)
	return true
}

func (g *grower) nearby(c sim.Cell) bool { return c.Distance(g.center) <= 2*Radius }

// estimate leads down the trail to the core, and then straight to the aim.
func (g *grower) estimate(c, aim sim.Cell) int {
	const acrossBall = 4 * Radius
	if c.Distance(g.center) <= Radius+1 && (g.core.Has(c) || g.core.Neighbors(c) != 0) {
		return 2 * c.Distance(aim)
	}
	return acrossBall + g.trail.Estimate(g.modules, c)
}
