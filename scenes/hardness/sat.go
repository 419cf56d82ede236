package hardness

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

const (
	maxVariables = 100_000
	maxClauses   = 20_000
	// connectorWidth is the gap between two variable gadgets.
	connectorWidth = 5
	// contactPitch is the width that each clause takes on a variable gadget.
	contactPitch = 3
)

// ErrMixedClause means that a formula is not monotone; see [Formula.Monotone].
var ErrMixedClause = errors.New("mixes positive and negative literals")

// The paper's colours.
var (
	variableColor   = color.RGBA{86, 160, 233, 255}
	axisColor       = color.RGBA{40, 110, 190, 255}
	connectorColor  = color.RGBA{240, 205, 66, 255}
	clauseColor     = color.RGBA{40, 170, 115, 255}
	differenceColor = color.RGBA{72, 72, 80, 255}
)

// A SAT is the construction for a monotone formula. Its
// start and target differ in one module. One step suffices exactly if the
// formula is satisfiable, and two always do.
//
// The variable gadgets lie along the x axis, each three rows deep. Positive
// clauses touch the north row and negative ones the south row. A single step
// must pass a chain of moves through one of those rows in each variable, and
// the clauses that touch the row lose their hold there.
type SAT struct {
	formula   Formula
	variables []span
	clauses   []scenes.Label
	drawing   drawing
	layers    int
}

// A span is the x range of a variable gadget, both ends included.
type span struct{ first, last int }

// NewSAT builds the construction.
func NewSAT(f Formula) (*SAT, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	s := &SAT{formula: f}
	north, south := newCombs(f, +1), newCombs(f, -1)
	x := 0
	for v := range f.Variables {
		gadget := span{x, x + contactPitch*max(len(north.contacts[v]), len(south.contacts[v]), 1) - 1}
		// [SAT.TwoSteps] needs the cell after each gadget at an even x, and the target at an odd one.
		if final := v == f.Variables-1; final != (gadget.last%2 == 0) {
			gadget.last++
		}
		if v > 0 {
			s.drawConnector(x - connectorWidth)
		}
		for y, paint := range [...]color.RGBA{variableColor, axisColor, variableColor} {
			s.drawing.line(paint, sim.At(x-1, y-1, 0), sim.At(gadget.last, y-1, 0))
		}
		s.variables = append(s.variables, gadget)
		x = gadget.last + 1 + connectorWidth
	}
	s.layers = max(north.draw(&s.drawing, s.variables), south.draw(&s.drawing, s.variables))
	if s.drawing.full {
		return nil, errTooLarge
	}
	s.clauses = append(north.labels(), south.labels()...)
	return s, nil
}

func (f Formula) check() error {
	if f.Variables < 1 || f.Variables > maxVariables || len(f.Clauses) > maxClauses {
		return fmt.Errorf("the formula has %s and %s; it needs from 1 to %d variables and at most %d clauses",
			report.Count(f.Variables, "variable"), report.Count(len(f.Clauses), "clause"), maxVariables, maxClauses)
	}
	for _, c := range f.Clauses {
		at := report.Line(c.Line)
		switch positive, negative := c.bySign(); {
		case len(c.Literals) == 0:
			return at.Errorf("a clause is empty, so its gadget would touch nothing")
		case slices.ContainsFunc(c.Literals, func(lit int) bool { return lit == 0 || lit > f.Variables || lit < -f.Variables }):
			return at.Errorf("a clause has a variable outside 1 to %d", f.Variables)
		case len(positive) > 0 && len(negative) > 0:
			return at.Errorf("the clause with %d and %d %w", positive[0], negative[0], ErrMixedClause)
		}
	}
	return nil
}

// drawConnector draws the 5×3×3 gadget whose west end is at x. Seen from the
// south, with the cells that a chain uses in capitals:
//
//	p . P . p    z = 1
//	g M s M g    z = 0, with an A on both sides of each g
//	k k k k k    z = -1
//
// A chain slides into a west A, turns through M, P and M, and slides out of
// either east A. The keel k holds the pieces together meanwhile. Each pin p
// touches only its gate g, which therefore cannot move: that keeps the chain
// out of the variables' middle rows, where it would release no clause.
func (s *SAT) drawConnector(x int) {
	for i := range connectorWidth {
		s.drawing.put(connectorColor, sim.At(x+i, 0, -1), sim.At(x+i, 0, 0))
		if i%2 == 0 {
			s.drawing.put(connectorColor, sim.At(x+i, 0, 1))
		}
		if i == 0 || i == connectorWidth-1 {
			s.drawing.put(connectorColor, sim.At(x+i, -1, 0), sim.At(x+i, 1, 0))
		}
	}
}

// Planar reports whether all clause gadgets lie in the plane of the variables.
func (s *SAT) Planar() bool { return s.layers <= 1 }

// Scene returns the start and the target, in the gadgets' colours and with their labels.
func (s *SAT) Scene() scenes.Scene {
	scene := s.drawing.scene(traveler{sim.At(-1, 0, 0), sim.At(s.end()+1, 0, 0), differenceColor})
	scene.Name, scene.Labels = "The SAT construction", s.Labels(nil)
	scene.Description = fmt.Sprintf("One step suffices exactly if a formula of %s and %s is satisfiable.",
		report.Count(s.formula.Variables, "variable"), report.Count(len(s.formula.Clauses), "clause"))
	return scene
}

// end returns the x of the last variable's east end.
func (s *SAT) end() int { return s.variables[len(s.variables)-1].last }

// Step returns the step that an assignment yields, which must have a value for
// each variable. It is legal exactly if the assignment satisfies the formula;
// otherwise it breaks the backbone rule.
func (s *SAT) Step(assignment []bool) sim.Step {
	var step sim.Step
	add := func(m sim.Move) sim.Cell {
		step = append(step, m)
		return m.To()
	}
	c := sim.At(-1, 0, 0)
	for v, gadget := range s.variables {
		// A true variable gives up its negative clauses.
		side := sim.PlusY
		if assignment[v] {
			side = sim.MinusY
		}
		c = add(sim.Convex(c, side, sim.PlusX))
		turn := min(gadget.last+1, s.end())
		c = add(sim.Run(c, sim.PlusX, turn-int(c.X)))
		c = add(sim.Convex(c, sim.PlusX, side.Opposite()))
		if turn != s.end() {
			c = add(sim.Convex(c, sim.PlusZ, sim.PlusX))
			c = add(sim.Convex(c, sim.PlusX, sim.MinusZ))
		}
	}
	return step
}

// Assignment reads the values from a step that solves the problem: a variable
// is true if its south row moves.
func (s *SAT) Assignment(step sim.Step) []bool {
	var movers sim.Set
	for _, m := range step {
		for single := range m.Singles() {
			movers.Add(single.From)
		}
	}
	assignment := make([]bool, len(s.variables))
	for v, gadget := range s.variables {
		assignment[v] = movers.Has(sim.At(gadget.first+1, -1, 0))
	}
	return assignment
}

// TwoSteps returns a schedule that is legal for any formula. Every second
// module on the x axis hops onto the next, and then drops into the hole ahead.
// No row that touches a clause moves.
func (s *SAT) TwoSteps() sim.Schedule {
	shape := sim.NewSet(s.drawing.cells)
	steps := make(sim.Schedule, 2)
	pinned := false
	for x := 0; x <= s.end(); x += 2 {
		pivot, side := sim.At(x, 0, 0), sim.PlusZ
		// A pin makes room by dropping in the first step. The module whose cell it
		// takes must then leave by another side, or the two would share a corner.
		if pinned {
			if side = sim.PlusY; shape.Has(pivot.Neighbor(side)) {
				side = sim.MinusZ
			}
		}
		perch, drop := pivot.Neighbor(side), 1
		if pinned = shape.Has(perch); pinned {
			drop = 0
		}
		steps[0] = append(steps[0], sim.Convex(sim.At(x-1, 0, 0), side, sim.PlusX))
		steps[drop] = append(steps[drop], sim.Convex(perch, sim.PlusX, side.Opposite()))
	}
	return steps
}
