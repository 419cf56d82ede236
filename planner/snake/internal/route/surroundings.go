package route

import (
	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// Extent returns the box of the cells through which a move passes.
func Extent(m sim.Move) sim.Box { return sim.Box{Min: m.From, Max: m.From}.Including(m.To()) }

// View returns the box of the cells by which a router judges a move.
func View(m sim.Move) sim.Box { return lattice.Widen(Extent(m), 1) }

// Apart reports whether no move of one route passes within view of a move of
// another, so that the two may run at the same time.
func Apart(one, other []sim.Move) bool {
	for _, m := range one {
		a := View(m)
		for _, n := range other {
			b := Extent(n)
			if a.Min.X <= b.Max.X && b.Min.X <= a.Max.X &&
				a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y &&
				a.Min.Z <= b.Max.Z && b.Min.Z <= a.Max.Z {
				return false
			}
		}
	}
	return true
}

// surroundings are the modules amid which a hole travels: the others, and the
// two cells between which one module is being teleported.
//
// Their test of a move is stricter than that of sim, because it looks no
// further than one cell from the move. That bounds the time it takes, and lets
// moves that are further apart share a step.
type surroundings struct {
	others     *sim.Set
	start, end sim.Cell
}

func (s surroundings) has(c sim.Cell) bool {
	return c == s.start || c == s.end || s.others.Has(c)
}

// allow reports whether m is sure to be legal when its end has been emptied.
func (s surroundings) allow(m sim.Move) bool {
	for single := range m.Singles() {
		if _, _, ok := motion.Support(single, s.has); !ok {
			return false
		}
	}
	if m.IsConvex() {
		return s.allowConvex(m)
	}
	// The others are connected without the start and the end, so only the cells
	// between them can be needed.
	first, length := m.From, m.Count()+1
	if !s.others.Has(first) {
		first, length = first.Neighbor(m.First), length-1
	}
	if !s.others.Has(m.To()) {
		length--
	}
	return length == 0 || s.bypassed(first, m.First, length, m.From, m.To())
}

func (s surroundings) allowConvex(m sim.Move) bool {
	if s.has(m.From.Neighbor(m.First)) {
		return false
	}
	from, to := m.From, m.To()
	if !s.others.Has(from) {
		from, to = to, from
	}
	if !s.others.Has(from) {
		return true
	}
	if s.others.Has(to) && !s.bypassed(to, m.First, 1, to, to) {
		return false
	}
	return s.bypassed(from, m.First, 1, from, to)
}

// bypassed reports whether the modules beside a row stay linked, within one
// cell of it, when the row and two more cells are emptied.
func (s surroundings) bypassed(first sim.Cell, d sim.Direction, length int, gone, alsoGone sim.Cell) bool {
	along := d.Offset()
	u, v := ((d.Axis() + 1) % 3).Positive().Offset(), ((d.Axis() + 2) % 3).Positive().Offset()
	const middleBit = 4
	var full, row lattice.Window
	bit := lattice.Window(1)
	layer := first.Sub(along).Sub(u).Sub(v)
	for i := range length + 2 {
		if 0 < i && i <= length {
			row |= bit << middleBit
		}
		for line, j := layer, 0; j < 3; line, j = line.Add(u), j+1 {
			for c, k := line, 0; k < 3; c, k = c.Add(v), k+1 {
				if c != gone && c != alsoGone && s.has(c) {
					full |= bit
				}
				bit <<= 1
			}
		}
		layer = layer.Add(along)
	}
	return full.Bypasses(row)
}
