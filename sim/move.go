package sim

import (
	"fmt"
	"iter"
)

// A Move is a slide, a convex transition, or a run: a straight row of modules
// that all slide along the row. Make one with [Slide], [Convex] or [Run].
type Move struct {
	// From is the cell in which the move starts; for a run, its rearmost cell.
	From Cell
	// First and Second are the legs of the path. A slide has no Second.
	First, Second Direction
	// Ahead counts the further modules of a run, in front of From.
	Ahead int32
}

// Slide returns the move from a cell to its neighbour.
func Slide(from Cell, d Direction) Move { return Move{From: from, First: d} }

// Convex returns the move round the edge of the module at from+second. The
// legs must be at a right angle.
func Convex(from Cell, first, second Direction) Move {
	return Move{From: from, First: first, Second: second}
}

// Run returns the move in which count modules, from a cell onward in direction
// d, all slide that way.
func Run(from Cell, d Direction, count int) Move {
	return Move{From: from, First: d, Ahead: int32(count - 1)}
}

// IsConvex reports whether the path has two legs.
func (m Move) IsConvex() bool { return m.Second != NoDirection }

// Count returns the number of modules that move.
func (m Move) Count() int { return int(m.Ahead) + 1 }

// Head returns the cell in which the foremost module starts.
func (m Move) Head() Cell { return m.From.Add(m.First.Offset().Scale(int(m.Ahead))) }

// To returns the cell in which the foremost module ends. Since modules are
// alike, the whole effect of a move is to empty From and to fill To.
func (m Move) To() Cell { return m.Head().Neighbor(m.First).Neighbor(m.Second) }

// Reverse returns the move that undoes m.
func (m Move) Reverse() Move {
	if m.IsConvex() {
		return Convex(m.To(), m.Second.Opposite(), m.First.Opposite())
	}
	return Run(m.To(), m.First.Opposite(), m.Count())
}

// Singles yields the move of each module, from the rear of a run to its head.
func (m Move) Singles() iter.Seq[Move] {
	return func(yield func(Move) bool) {
		single := Move{From: m.From, First: m.First, Second: m.Second}
		for range m.Count() {
			if !yield(single) {
				return
			}
			single.From = single.From.Neighbor(m.First)
		}
	}
}

// Displacement returns how far a module of the move has travelled at time t,
// which runs from 0 to 1 during the step.
func (m Move) Displacement(t float64) (x, y, z float64) {
	first, second := t, 0.0
	if m.IsConvex() {
		first, second = min(2*t, 1), max(2*t-1, 0)
	}
	a, b := m.First.Offset(), m.Second.Offset()
	return float64(a.X)*first + float64(b.X)*second,
		float64(a.Y)*first + float64(b.Y)*second,
		float64(a.Z)*first + float64(b.Z)*second
}

// Path returns the legs as the scene file writes them, such as "+x-z".
func (m Move) Path() string { return m.First.String() + m.Second.String() }

func (m Move) String() string {
	if m.Ahead > 0 {
		return fmt.Sprintf("%v %s, a run of %d", m.From, m.Path(), m.Count())
	}
	return fmt.Sprintf("%v %s", m.From, m.Path())
}

// wellFormed reports whether m is a move at all; the fields allow more.
func (m Move) wellFormed() bool {
	if m.First == NoDirection || m.First > MinusZ || m.Second > MinusZ || m.Ahead < 0 {
		return false
	}
	return !m.IsConvex() || m.Ahead == 0 && m.First.Axis() != m.Second.Axis()
}

func (m Move) lastLeg() Direction {
	if m.IsConvex() {
		return m.Second
	}
	return m.First
}
