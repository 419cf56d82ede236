package labeled

import (
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A board is a shape whose modules are to change places.
type board struct {
	// have is the colour of each module, and want the one that its cell asks for.
	have, want *sim.Grid[sim.Color]
	cells      []sim.Cell
	shape      *sim.Set
	// outside holds the empty cells along which modules can walk.
	outside *sim.Set
}

func colorGrid(cells []sim.Cell, colors []sim.Color) *sim.Grid[sim.Color] {
	grid := new(sim.Grid[sim.Color])
	for i, c := range cells {
		grid.Put(c, colors[i])
	}
	return grid
}

// newBoard returns the board on which the colours and the goals meet, once each
// has been carried there by a schedule.
func newBoard(space *motion.Space, have *sim.Grid[sim.Color], bringHave sim.Schedule, want *sim.Grid[sim.Color], bringWant sim.Schedule) *board {
	b := &board{have: have.Clone(), want: want.Clone(), shape: new(sim.Set)}
	b.have.Carry(bringHave...)
	b.want.Carry(bringWant...)
	for c := range b.have.All() {
		b.shape.Add(c)
	}
	b.cells = b.shape.Cells()
	b.outside = b.findOutside(space)
	return b
}

// findOutside returns that stretch of the empty cells round the shape which
// touches the most modules that may move.
func (b *board) findOutside(space *motion.Space) *sim.Set {
	var around sim.Set
	for _, c := range b.cells {
		for near := range lattice.Cells(lattice.Widen(sim.Box{Min: c, Max: c}, 1)) {
			if !b.shape.Has(near) && space.Open(near) {
				around.Add(near)
			}
		}
	}
	best, most := new(sim.Set), 0
	for _, part := range sim.Components(around.Cells()) {
		touches := 0
		for _, c := range part {
			if b.shape.Neighbors(c)&^space.Fixed().Neighbors(c) != 0 {
				touches++
			}
		}
		if touches > most {
			best, most = sim.NewSet(part), touches
		}
	}
	return best
}

func (b *board) colorAt(c sim.Cell) sim.Color { color, _ := b.have.Get(c); return color }
func (b *board) goalAt(c sim.Cell) sim.Color  { color, _ := b.want.Get(c); return color }

// wrong returns the cells that do not have the colour that they ask for.
func (b *board) wrong() []sim.Cell {
	return slices.DeleteFunc(slices.Clone(b.cells), func(c sim.Cell) bool { return b.goalAt(c).Accepts(b.colorAt(c)) })
}

// spares holds, by colour, the modules that their own cells can do without.
type spares map[sim.Color][]sim.Cell

func (b *board) spares(fixed *sim.Set) spares {
	s := spares{}
	for _, c := range b.cells {
		if color := b.colorAt(c); color != sim.NoColor && color != b.goalAt(c) && !fixed.Has(c) {
			s[color] = append(s[color], c)
		}
	}
	return s
}

// nearest returns the place in its list of a spare near a cell, or none. Of a
// long list it tries a sample.
func (s spares) nearest(color sim.Color, to sim.Cell) (index, distance int) {
	const sample = 1024
	list := s[color]
	index, distance = none, never
	for i := 0; i < len(list); i += len(list)/sample + 1 {
		if d := list[i].Distance(to); d < distance {
			index, distance = i, d
		}
	}
	return index, distance
}

// take removes the nearest spare that passes a test, and those nearer that fail it.
func (s spares) take(color sim.Color, to sim.Cell, test func(sim.Cell) bool) (sim.Cell, bool) {
	for len(s[color]) > 0 {
		list := s[color]
		i, _ := s.nearest(color, to)
		c := list[i]
		list[i], s[color] = list[len(list)-1], list[:len(list)-1]
		if test(c) {
			return c, true
		}
	}
	return sim.Cell{}, false
}
