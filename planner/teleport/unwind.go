package teleport

import (
	"errors"
	"slices"

	"cubeflow/sim"
)

// meetInLine is what makes the planner complete. It unwinds both configurations
// into one line east of them, using only modules of the outer face, which can
// walk to any other place on it. That takes about n² moves, so it comes last.
func meetInLine(forward, backward *builder) {
	// Cells sorts by x first, so the last one has nothing to its east.
	ends := [2][]sim.Cell{forward.modules.Cells(), backward.modules.Cells()}
	n := len(ends[0])
	junction := ends[0][n-1]
	junction.X = max(junction.X, ends[1][n-1].X) + 2
	for side, b := range [...]*builder{forward, backward} {
		b.limitMoves(n * (n/2 + ends[side][n-1].Distance(junction)))
		b.unwind(ends[side][n-1], junction, junction.Add(sim.At(n-1, 0, 0)))
	}
}

// unwind extends a line from tip through the waypoints, along x, then y, then z.
func (b *builder) unwind(tip sim.Cell, waypoints ...sim.Cell) {
	defer b.endPhase("unwind")
	for _, waypoint := range waypoints {
		for tip != waypoint && b.err == nil {
			b.options.Report("unwind", 1)
			next, module := stepToward(tip, waypoint), b.loosen(b.modules.Cells(), tip)
			if t, ok := b.walk(module, next, anyDetour, module.Distance); b.require(ok) {
				b.perform(t)
			}
			tip = next
		}
	}
}

func stepToward(c, goal sim.Cell) sim.Cell {
	for axis := range sim.Axis(3) {
		if gap := goal.Along(axis) - c.Along(axis); gap != 0 {
			return c.With(axis, c.Along(axis)+min(max(gap, -1), 1))
		}
	}
	return c
}

// require records a fault if a walk that must exist was not found.
func (b *builder) require(found bool) bool {
	if !found && b.err == nil {
		b.err = errors.New("a fault in cubeflow: teleport found no walk on the outer face")
	}
	return b.err == nil
}

// loosen returns a free module other than root on the outer face of part, as
// lem:free-existance does for the outer extended face.
//
// Take the outer module farthest from root. Whatever hangs on it is farther
// still, and so lies wholly inside. One module of that inner part, loosened in
// the same way, walks until it ties the inner part to the rest. This is the
// LocateAndFree of Abel et al., which the paper builds on.
func (b *builder) loosen(part []sim.Cell, root sim.Cell) sim.Cell {
	shape := sim.NewSet(part)
	outer := b.outerModules(shape, slices.MaxFunc(part, sim.Cell.Compare))
	farthest := root
	for c := range b.flood.From([]sim.Cell{root}, shape.Neighbors) {
		if outer.Has(c) {
			farthest = c
		}
	}
	shape.Remove(farthest)
	rest := new(sim.Set)
	for c := range b.flood.From([]sim.Cell{root}, shape.Neighbors) {
		rest.Add(c)
	}
	inner := rest.Without(shape.Cells())
	if len(inner) == 0 || b.err != nil {
		return farthest
	}
	tie := inner[0]
	if len(inner) > 1 {
		tie = b.loosen(inner, inner[slices.IndexFunc(inner, func(c sim.Cell) bool { return c.Distance(farthest) == 1 })])
	}
	b.modules.Remove(tie)
	t, ok := b.explore(tie, anyDetour, func(c sim.Cell) int {
		toRest := rest.Neighbors(c)
		toInner := b.modules.Neighbors(c) &^ toRest &^ (1 << sim.DirectionOf(farthest.Sub(c)))
		if toRest != 0 && (toInner != 0 || len(inner) == 1) {
			return 0
		}
		return 1
	})
	b.modules.Add(tie)
	if b.require(ok) {
		b.perform(t)
	}
	return farthest
}

// outerModules returns the modules on the outer face of shape, taken alone.
func (b *builder) outerModules(shape *sim.Set, easternmost sim.Cell) *sim.Set {
	whole := b.modules
	b.modules = shape
	b.explore(easternmost.Neighbor(sim.PlusX), anyDetour, everywhere)
	b.modules = whole
	outer := new(sim.Set)
	for _, c := range b.walker.reached {
		for _, d := range sim.Directions {
			if shape.Has(c.Neighbor(d)) {
				outer.Add(c.Neighbor(d))
			}
		}
	}
	return outer
}
