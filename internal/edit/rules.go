package edit

import (
	"fmt"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// SetRules keeps the schedule, so that people see which steps now break a rule,
// but not what the planner proved about it.
func SetRules(s scenes.Scene, rules sim.Rules) scenes.Scene {
	if s.Rules != rules {
		s.Rules, s.Plan = rules, nil
	}
	return s
}

// OutOfBounds returns the modules of this side that break the scene's bounds.
func (side Side) OutOfBounds(s scenes.Scene) []sim.Cell {
	if s.Rules.Bounds == (sim.Limits{}) {
		return nil
	}
	var cells []sim.Cell
	for _, c := range side.Of(s).Cells {
		if !s.Rules.Bounds.Contains(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

// Confine brings this side within the bounds: see [Side.Bring].
func (side Side) Confine(s scenes.Scene) (scenes.Scene, error) {
	s, _ = side.Bring(s, side.Of(s))
	return s, nil
}

// Bring is Set for a shape that may lie out of bounds. It is shifted, flattened or
// squeezed into them, or only cut off where fixed modules make its place matter.
func (side Side) Bring(s scenes.Scene, shape fit.Shape) (_ scenes.Scene, changes []string) {
	if len(s.Fixed) == 0 {
		shape, changes = fit.Into(shape, s.Rules.Bounds)
	} else if rest := filter(shape, s.Rules.Bounds.Contains); len(rest.Cells) < len(shape.Cells) {
		shape, changes = rest, []string{fmt.Sprintf("left out the modules that lie out of bounds: %d", len(shape.Cells)-len(rest.Cells))}
	}
	return side.Set(s, shape), changes
}

// inward returns the shortest offset that brings a box within the bounds. Along an
// axis on which it is too long, it comes to cover them.
func inward(box sim.Box, bounds sim.Limits) (offset sim.Cell) {
	room := bounds.Box()
	for axis := range sim.Axis(3) {
		a, b := room.Min.Along(axis)-box.Min.Along(axis), room.Max.Along(axis)-box.Max.Along(axis)
		offset = offset.With(axis, max(min(a, b), min(0, max(a, b))))
	}
	return offset
}

func holds(bounds sim.Limits, box sim.Box) bool {
	return bounds.Contains(box.Min) && bounds.Contains(box.Max)
}

// inside returns those cells that are within the bounds: the same slice, if all are.
func inside(cells []sim.Cell, bounds sim.Limits) []sim.Cell {
	if bounds == (sim.Limits{}) || holds(bounds, sim.Bounds(cells)) {
		return cells
	}
	return filter(fit.Shape{Cells: cells}, bounds.Contains).Cells
}

func errOutside(bounds sim.Limits) error {
	return fmt.Errorf("that would leave the bounds (%v)", bounds)
}

// confined makes a transform keep modules within the bounds, by pushing its result
// back into them. Modules that are outside already move freely, so that they can be mended.
func confined(transform Transform, bounds sim.Limits) Transform {
	return func(p Piece) (Piece, error) {
		next, err := transform(p)
		box := sim.Bounds(next.Cells)
		if err != nil || len(p.Cells) == 0 || holds(bounds, box) || !holds(bounds, sim.Bounds(p.Cells)) {
			return next, err
		}
		next, err = Shift(inward(box, bounds))(next)
		if err != nil || !holds(bounds, sim.Bounds(next.Cells)) || slices.Equal(next.Cells, p.Cells) {
			return p, errOutside(bounds)
		}
		return next, nil
	}
}

// clipped returns the piece without the modules that are out of bounds.
func (p Piece) clipped(bounds sim.Limits) Piece {
	p.Shape, p.Fixed = filter(p.Shape, bounds.Contains), inside(p.Fixed, bounds)
	return p
}

// clipped returns the preview without what a tool would put out of bounds.
func (p Preview) clipped(bounds sim.Limits) Preview {
	switch {
	case p.Effect != Adds && p.Effect != Blocks:
	case p.Box == nil:
		p.Cells = inside(p.Cells, bounds)
	default:
		box := bounds.Clip(*p.Box)
		if p.Box = &box; !box.Contains(box.Min) {
			p.Cells, p.Box = nil, nil
		}
	}
	return p
}
