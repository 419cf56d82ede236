// Package brick describes the regular shapes that the phases after the
// scaffold hand to each other.
package brick

import (
	"cmp"
	"slices"

	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// A brick is the meta-module of these phases. It is thinner than the paper's
// 5×5×5, because a section of a snake cannot fill that.
const (
	Side      = 5
	Thickness = 2
	Layer     = Side * Side
	Volume    = Layer * Thickness
)

// Size returns the extent of a brick along each axis.
func Size() sim.Cell { return sim.At(Side, Side, Thickness) }

// A Pile is modules on a 5×5 base, filled row by row and layer by layer.
type Pile struct {
	// Corner is the cell of the first module.
	Corner sim.Cell
	Count  int
	// Hanging is set if the layers go down from Corner, not up.
	Hanging bool
}

// Cell returns the place of the i-th module, from 0.
func (p Pile) Cell(i int) sim.Cell {
	level := i / Layer
	if p.Hanging {
		level = -level
	}
	return p.Corner.Add(sim.At(i%Side, i%Layer/Side, level))
}

// Cells returns the places of all the modules.
func (p Pile) Cells() []sim.Cell {
	cells := make([]sim.Cell, p.Count)
	for i := range cells {
		cells[i] = p.Cell(i)
	}
	return cells
}

// Pour tunnels the last count modules of p to the end of another pile.
func (p *Pile) Pour(shifter *tunnel.Shifter, onto *Pile, count int) error {
	for range count {
		if err := shifter.Carry(p.Cell(p.Count-1), onto.Cell(onto.Count)); err != nil {
			return err
		}
		p.Count--
		onto.Count++
	}
	return nil
}

// InCheckerOrder sorts towers into four classes, within which none touch. Work
// on a tower then waits for at most three others, however many there are.
func InCheckerOrder(towers []Pile) []Pile {
	class := func(p Pile) int32 { return p.Corner.X&1<<1 | p.Corner.Y&1 }
	return slices.SortedStableFunc(slices.Values(towers), func(a, b Pile) int {
		return cmp.Compare(class(a), class(b))
	})
}

// A Stack is a configuration of whole bricks and fewer than Volume spare modules.
type Stack struct {
	// Origin is the lowest cell of the brick (0, 0, 0).
	Origin sim.Cell
	// Bricks is counted in bricks, not in cells.
	Bricks *sim.Set
	Spare  Pile
}

// Corner returns the lowest cell of a brick.
func (s *Stack) Corner(brick sim.Cell) sim.Cell {
	return s.Origin.Add(sim.Cell{X: brick.X * Side, Y: brick.Y * Side, Z: brick.Z * Thickness})
}

// Cells returns the places of all the modules.
func (s *Stack) Cells() []sim.Cell {
	cells := s.Spare.Cells()
	for brick := range s.Bricks.All() {
		cells = append(cells, Pile{Corner: s.Corner(brick), Count: Volume}.Cells()...)
	}
	return cells
}

// Keel returns an empty pile that hangs under a brick of the lowest level.
// Spare modules wait there, where no brick ever needs to go.
func (s *Stack) Keel(brick sim.Cell) Pile {
	return Pile{Corner: s.Corner(brick).Neighbor(sim.MinusZ), Hanging: true}
}

// MoveSpare tunnels the spare modules to an empty pile.
func (s *Stack) MoveSpare(shifter *tunnel.Shifter, onto Pile) error {
	if onto.Corner == s.Spare.Corner {
		return nil
	}
	err := s.Spare.Pour(shifter, &onto, s.Spare.Count)
	s.Spare = onto
	shifter.Barrier()
	return err
}
