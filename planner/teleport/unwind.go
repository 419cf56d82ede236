package teleport

import (
	"cmp"
	"fmt"
	"slices"

	"cubeflow/planner/task"
	"cubeflow/sim"
)

// meetInLine is what makes the planner complete. It unwinds both configurations
// into one line that lies outward of them, using only modules of the outer face,
// which can walk to any other place on it. That takes about n² moves, so it
// comes last. It reports whether the bounds have room for the line.
//
// The argument needs only that the cells between a shape and the open form one
// surface, which holds within a plane and above a floor as it does in space.
func meetInLine(forward, backward *builder, bounds sim.Limits) bool {
	ends := [2][]sim.Cell{forward.modules.Cells(), backward.modules.Cells()}
	n := len(ends[0])
	for _, outward := range sim.Directions {
		tips := [2]sim.Cell{outermost(ends[0], outward), outermost(ends[1], outward)}
		axis, ahead := outward.Axis(), outward.Offset()
		junction := tips[0].With(axis, outermost(tips[:], outward).Along(axis)).Add(ahead.Scale(2))
		end := junction.Add(ahead.Scale(n - 1))
		if !bounds.Box().Contains(end.Add(ahead)) {
			continue
		}
		for side, b := range [...]*builder{forward, backward} {
			b.outward = outward
			b.limitMoves(n * (n/2 + tips[side].Distance(junction)))
			b.unwind(tips[side], tips[side].With(axis, junction.Along(axis)), junction, end)
		}
		return true
	}
	return false
}

// outermost returns a cell that has no other beyond it in a direction.
func outermost(cells []sim.Cell, d sim.Direction) sim.Cell {
	return slices.MaxFunc(cells, func(a, b sim.Cell) int { return cmp.Or(a.Sub(b).Dot(d.Offset()), a.Compare(b)) })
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

// require gives up if a walk was not found, which takes bounds on several sides.
func (b *builder) require(found bool) bool {
	if !found && b.err == nil {
		b.err = fmt.Errorf("no schedule, %w: the bounds cut off the way of teleport round the outside of the shape", task.ErrNotFound)
	}
	return b.err == nil
}

// loosen returns a free module other than root on the outer face of part, as
// the lemma on free modules does for the outer extended face.
//
// Take the outer module farthest from root. Whatever hangs on it is farther
// still, and so lies wholly inside. One module of that inner part, loosened in
// the same way, walks until it ties the inner part to the rest. This is the
// LocateAndFree of Abel et al., which the paper builds on.
func (b *builder) loosen(part []sim.Cell, root sim.Cell) sim.Cell {
	shape := sim.NewSet(part)
	outer := b.outerModules(shape, outermost(part, b.outward))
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
func (b *builder) outerModules(shape *sim.Set, tip sim.Cell) *sim.Set {
	whole := b.modules
	b.modules = shape
	b.explore(tip.Neighbor(b.outward), anyDetour, everywhere)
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
