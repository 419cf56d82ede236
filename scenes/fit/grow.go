package fit

import (
	"cmp"
	"fmt"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// grow adds modules to the skin of a shape, each in the colour of a neighbour.
func grow(s Shape, count int, free func(sim.Cell) bool) (Shape, error) {
	box := sim.Bounds(s.Cells)
	g := grower{shape: s.extensible(), index: s.index(), count: count, box: box}
	var shadows [3]sim.Set
	for _, c := range s.Cells {
		for _, axis := range axes {
			shadows[axis].Add(c.With(axis, 0))
		}
	}
	inPlane := func(c sim.Cell) bool {
		return !slices.ContainsFunc(axes[:], func(axis sim.Axis) bool {
			return len(s.Cells) > 1 && box.Size().Along(axis) == 1 && c.Along(axis) != box.Min.Along(axis)
		})
	}
	inSilhouettes := func(c sim.Cell) bool {
		return !slices.ContainsFunc(axes[:], func(axis sim.Axis) bool { return !shadows[axis].Has(c.With(axis, 0)) })
	}
	// One coat where no silhouette changes, then as many as it takes: flat
	// shapes stay flat unless obstacles hem them in.
	g.coat(0, func(c sim.Cell) bool { return free(c) && inSilhouettes(c) })
	g.coatUntilDone(func(c sim.Cell) bool { return free(c) && inPlane(c) })
	g.coatUntilDone(free)
	if len(g.shape.Cells) < count {
		return Shape{}, fmt.Errorf("obstacles or bounds leave room for only %d modules", len(g.shape.Cells))
	}
	return g.shape, nil
}

type grower struct {
	shape Shape
	index *sim.Grid[int32]
	count int
	box   sim.Box
}

func (g *grower) coatUntilDone(allowed func(sim.Cell) bool) {
	for first := 0; first < len(g.shape.Cells); {
		next := len(g.shape.Cells)
		g.coat(first, allowed)
		first = next
	}
}

// coat fills allowed cells beside the modules from an index on: hollows first,
// then the inner before the outer.
func (g *grower) coat(first int, allowed func(sim.Cell) bool) {
	missing := g.count - len(g.shape.Cells)
	if missing == 0 {
		return
	}
	type spot struct {
		cell                          sim.Cell
		beside, neighbors, remoteness int
	}
	var spots []spot
	var seen sim.Set
	for i := first; i < len(g.shape.Cells); i++ {
		for _, d := range sim.Directions {
			if c := g.shape.Cells[i].Neighbor(d); !g.index.Has(c) && seen.Add(c) && allowed(c) {
				spots = append(spots, spot{c, i, lattice.Around(c, g.index.Has).Len(), remoteness(c, g.box)})
			}
		}
	}
	slices.SortFunc(spots, func(a, b spot) int {
		return cmp.Or(b.neighbors-a.neighbors, cmp.Compare(a.remoteness, b.remoteness), a.cell.Compare(b.cell))
	})
	for _, s := range spots[:min(missing, len(spots))] {
		g.index.Put(s.cell, int32(len(g.shape.Cells)))
		g.shape.addLike(s.cell, g.shape, s.beside)
	}
}
