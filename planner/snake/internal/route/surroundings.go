package route

import (
	"iter"

	"cubeflow/sim"
)

// Cells yields the cells of a box.
func Cells(box sim.Box) iter.Seq[sim.Cell] {
	return func(yield func(sim.Cell) bool) {
		for z := box.Min.Z; z <= box.Max.Z; z++ {
			for y := box.Min.Y; y <= box.Max.Y; y++ {
				for x := box.Min.X; x <= box.Max.X; x++ {
					if !yield(sim.Cell{X: x, Y: y, Z: z}) {
						return
					}
				}
			}
		}
	}
}

// Extent returns the box of the cells through which a move passes.
func Extent(m sim.Move) sim.Box { return sim.Box{Min: m.From, Max: m.From}.Including(m.To()) }

// View returns the box of the cells by which a router judges a move.
func View(m sim.Move) sim.Box {
	box, margin := Extent(m), sim.At(1, 1, 1)
	return sim.Box{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}
}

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
	if m.IsConvex() {
		return s.allowConvex(m)
	}
	for single := range m.Singles() {
		if !s.support(single.From, m.First) {
			return false
		}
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

func (s surroundings) support(from sim.Cell, d sim.Direction) bool {
	for _, side := range d.Sides() {
		if beside := from.Neighbor(side); s.has(beside) && s.has(beside.Neighbor(d)) {
			return true
		}
	}
	return false
}

func (s surroundings) allowConvex(m sim.Move) bool {
	if s.has(m.From.Neighbor(m.First)) || !s.has(m.From.Neighbor(m.Second)) {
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

// A window is the occupancy of up to seven layers of 3×3 cells. Cell (u, v) of
// layer i is bit 9i+3u+v.
type window uint64

const (
	everyLayer window = 0o001_001_001_001_001_001_001
	firstV            = everyLayer * 0o111
	lastV             = everyLayer * 0o444
	firstU            = everyLayer * 0o007
	lastU             = everyLayer * 0o700
	middleBit         = 4
)

// spread returns the cells of w and their neighbours.
func (w window) spread() window {
	return w | w<<9 | w>>9 | (w&^lastU)<<3 | (w&^firstU)>>3 | (w&^lastV)<<1 | (w&^firstV)>>1
}

// bypassed reports whether the modules beside a row stay linked, within one
// cell of it, when the row and two more cells are emptied.
func (s surroundings) bypassed(first sim.Cell, d sim.Direction, length int, gone, alsoGone sim.Cell) bool {
	along := d.Offset()
	u, v := ((d.Axis() + 1) % 3).Positive().Offset(), ((d.Axis() + 2) % 3).Positive().Offset()
	var full, row window
	bit := window(1)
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
	full &^= row
	beside := row.spread() & full
	for reached := beside & -beside; ; {
		if beside&^reached == 0 {
			return beside != 0
		}
		further := reached.spread() & full
		if further == reached {
			return false
		}
		reached = further
	}
}
