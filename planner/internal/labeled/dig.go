package labeled

import (
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// dig serves modules that are buried or that hold others. It moves them out onto
// the surface, with all that is in their way, exchanges them there and puts the
// shape back.
func (s *sorter) dig(b *board) sim.Schedule {
	// Parked modules must leave room to walk between them.
	for room := b.outside.Len()/8 + 2; room >= 2 && s.ctx.Err() == nil; room /= 3 {
		rest := s.remains(b, room)
		parking := b.parking(rest, len(b.cells)-rest.Len())
		if len(parking) == 0 {
			continue
		}
		kept := rest.Cells()
		change, err := s.reshape(b.cells, slices.Concat(kept, parking), task.Quick, kept...)
		if err != nil {
			continue
		}
		if steps := s.conjugate(b, change.Steps); len(steps) > 0 {
			return steps
		}
	}
	return nil
}

// remains returns what is left of the shape when about room modules have gone:
// some of the wrong ones, spares to take their places, a shaft from each to the
// outside, and whatever hangs on those.
func (s *sorter) remains(b *board, room int) *sim.Set {
	fixed := s.space.Fixed()
	var shafts lattice.Flood
	var depth sim.Grid[int]
	mobile := lattice.Into(func(c sim.Cell) bool {
		return !fixed.Has(c) && s.space.Open(c) && (b.shape.Has(c) || b.shape.Neighbors(c) != 0)
	})
	for c, d := range shafts.From(b.outside.Cells(), mobile) {
		depth.Put(c, d)
	}
	rest, spares := b.shape.Clone(), b.spares(fixed)
	full := func() bool { return len(b.cells)-rest.Len() >= room }
	open := func(c sim.Cell) {
		for ; !b.outside.Has(c); c = shafts.Parent(c) {
			rest.Remove(c)
		}
	}
	for _, c := range s.shuffled(b.wrong()) {
		// The cell of a spare may be wrong as well, and so on.
		for served := !depth.Has(c); !served && !full(); {
			spare, found := spares.take(b.goalAt(c), c, depth.Has)
			if !found {
				break
			}
			open(c)
			served = !rest.Has(spare) || b.goalAt(spare) == sim.NoColor
			open(spare)
			c = spare
		}
	}
	// Only one part can stay: the one with the fixed modules, or the largest.
	parts := sim.Components(rest.Cells())
	keep := max(slices.IndexFunc(parts, func(part []sim.Cell) bool { return slices.ContainsFunc(part, fixed.Has) }), 0)
	if len(parts) == 0 || len(sim.NewSet(parts[keep]).Without(s.problem.Fixed)) > 0 {
		return new(sim.Set)
	}
	return sim.NewSet(parts[keep])
}

// parking returns count cells on the surface of rest, near the modules that leave
// it but clear of their way out and of each other, or nil if there are too few.
func (b *board) parking(rest *sim.Set, count int) (cells []sim.Cell) {
	leaving := rest.Without(b.cells)
	var taken sim.Set
	reserve := func(c sim.Cell) {
		for near := range lattice.Cells(lattice.Widen(sim.Box{Min: c, Max: c}, 1)) {
			taken.Add(near)
		}
	}
	for _, c := range leaving {
		reserve(c)
	}
	for c := range new(lattice.Flood).From(leaving, b.outside.Neighbors) {
		if len(cells) < count && !taken.Has(c) && rest.Neighbors(c) != 0 {
			cells = append(cells, c)
			reserve(c)
		}
	}
	if len(cells) < count {
		return nil
	}
	return cells
}
