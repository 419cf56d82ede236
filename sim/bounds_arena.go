package sim

// An arena is the box round a problem in which the bounds follow modules, as a
// dense array. Each cell outside counts as the nearest cell of the rim. That
// brings no two cells farther apart, so it can only weaken a bound.
type arena struct {
	box   Box
	kinds []cellKind
	// faces has the offsets of the neighbours, in the order of Directions. A
	// closed border keeps them within the array.
	faces [6]int32
	// work is the number of cells that one search may visit.
	work int
}

type cellKind uint8

const (
	innerCell cellKind = iota
	rimCell
	fixedCell
	closedCell
)

// newArena returns nil if the box would be too large for the number of modules,
// or a module is where none may be.
func newArena(p Problem) *arena {
	a := &arena{work: 20_000 + 16*len(p.Start) + 32*min(len(p.Obstacles), 2000)}
	// A wider margin shows how few modules can go round a wall in time.
	for _, box := range [...]Box{widen(Bounds(p.Start, p.Target, p.Obstacles), min(1+2*len(p.Obstacles), 3)), widen(Bounds(p.Start, p.Target), 1)} {
		a.box = p.Rules.Bounds.Clip(box)
		size := widen(a.box, 1).Size()
		if volume := float64(size.X) * float64(size.Y) * float64(size.Z); min(size.X, size.Y, size.Z) > 2 && volume <= float64(min(16*a.work, 4_000_000+8*len(p.Start))) {
			a.kinds = make([]cellKind, int(volume))
			a.faces = [6]int32{1, -1, size.X, -size.X, size.X * size.Y, -size.X * size.Y}
			break
		}
	}
	if a.kinds == nil {
		return nil
	}
	beyond := p.Rules.Bounds.Clip(widen(a.box, 1))
	for _, d := range Directions {
		if side(beyond, d).Min.Along(d.Axis()) != side(a.box, d).Min.Along(d.Axis()) {
			a.fill(side(a.box, d), rimCell)
		}
		a.fill(side(widen(a.box, 1), d), closedCell)
	}
	for _, c := range p.Obstacles {
		if a.box.Contains(c) && a.kinds[a.index(c)] == innerCell {
			a.kinds[a.index(c)] = closedCell
		}
	}
	for _, cells := range [...][]Cell{p.Start, p.Target, p.Fixed} {
		for _, c := range cells {
			if !a.box.Contains(c) || a.kinds[a.index(c)] != innerCell {
				return nil
			}
		}
	}
	for _, c := range p.Fixed {
		a.kinds[a.index(c)] = fixedCell
	}
	return a
}

// index returns the place of a cell, or of the nearest one in the box.
func (a *arena) index(c Cell) int32 {
	low, high := a.box.Min, a.box.Max
	return min(max(c.X, low.X), high.X) - low.X + 1 +
		(min(max(c.Y, low.Y), high.Y)-low.Y+1)*a.faces[2] +
		(min(max(c.Z, low.Z), high.Z)-low.Z+1)*a.faces[4]
}

func (a *arena) cell(i int32) Cell {
	return a.box.Min.Add(Cell{i%a.faces[2] - 1, i%a.faces[4]/a.faces[2] - 1, i/a.faces[4] - 1})
}

// each visits the places of a box, which may reach into the border.
func (a *arena) each(box Box, visit func(i int32)) {
	low, size := box.Min.Sub(a.box.Min).Add(At(1, 1, 1)), box.Size()
	for z := range size.Z {
		for y := range size.Y {
			row := low.X + (low.Y+y)*a.faces[2] + (low.Z+z)*a.faces[4]
			for x := range size.X {
				visit(row + x)
			}
		}
	}
}

func (a *arena) fill(box Box, kind cellKind) { a.each(box, func(i int32) { a.kinds[i] = kind }) }

// spread gives the time now to each open cell that has none and that a move from
// the sources can end in, and appends it to reached. A cell with a negative time
// is in the way. supported, if not nil, judges the ends of convex transitions.
func (a *arena) spread(reached, sources, times []int32, now int32, supported func(int32) bool) []int32 {
	kinds, faces := a.kinds, a.faces
	for _, source := range sources {
		for i, first := range faces {
			corner := source + first
			if times[corner] == 0 && kinds[corner] < fixedCell {
				times[corner], reached = now, append(reached, corner)
			}
			// A corner that was reached earlier has been a source itself.
			if times[corner] != now {
				continue
			}
			for j, second := range faces {
				if end := corner + second; times[end] == 0 && i/2 != j/2 && kinds[end] < fixedCell && (supported == nil || supported(end)) {
					times[end], reached = now, append(reached, end)
				}
			}
		}
	}
	return reached
}

func widen(box Box, margin int) Box {
	by := At(margin, margin, margin)
	return Box{box.Min.Sub(by), box.Max.Add(by)}
}

// side returns the last layer of a box in a direction.
func side(box Box, d Direction) Box {
	if d == d.Axis().Positive() {
		return layer(box, d.Axis(), box.Max.Along(d.Axis()))
	}
	return layer(box, d.Axis(), box.Min.Along(d.Axis()))
}

func layer(box Box, axis Axis, at int32) Box {
	return Box{box.Min.With(axis, at), box.Max.With(axis, at)}
}
