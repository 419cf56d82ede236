package edit

import (
	"slices"

	"cubeflow/sim"
)

// A Frame is the configuration before a step, in which moves are tried out.
type Frame struct{ state *sim.State }

// NewFrame returns the frame in which the modules of a problem stand in cells.
func NewFrame(problem sim.Problem, cells []sim.Cell) *Frame {
	problem = problem.Uncolored() // colours are judged only at the end
	problem.Start = cells
	return &Frame{sim.NewState(problem)}
}

// Has reports whether a module stands in c.
func (f *Frame) Has(c sim.Cell) bool { return f.state.Modules().Has(c) }

// Check returns the rule that a step would break here, or nil.
func (f *Frame) Check(step sim.Step) *sim.Violation { return f.state.Check(step) }

// CutOff returns the still modules that a step parts from the most of them.
func (f *Frame) CutOff(step sim.Step) []sim.Cell {
	var movers sim.Set
	for _, m := range step {
		for single := range m.Singles() {
			movers.Add(single.From)
		}
	}
	_, strays := Strays(movers.Without(f.state.Modules().Cells()))
	return strays
}

// An Option is a move that could be added to a step.
type Option struct {
	Move sim.Move
	// Violation is nil if the step stays legal with the move.
	Violation *sim.Violation
	// LegalAlone is set if the move would be legal as a step of its own.
	LegalAlone bool
}

// Try judges a move as part of a step, in the place of any that its modules have.
func (f *Frame) Try(step sim.Step, move sim.Move) Option {
	alone := f.Check(sim.Step{move})
	if alone != nil && !yieldsToMovers(alone, step) {
		return Option{Move: move, Violation: alone}
	}
	return Option{Move: move, Violation: f.Check(WithMove(step, move)), LegalAlone: alone == nil}
}

// yieldsToMovers reports whether other moves could cure what is wrong with a
// lone one: only by leaving its path. Knowing that spares most checks of a
// large step.
func yieldsToMovers(v *sim.Violation, step sim.Step) bool {
	if v.Rule != sim.RuleBlocked {
		return false
	}
	_, moving := MoveOf(step, v.Cells[len(v.Cells)-1])
	return moving
}

// Options judges all 6 slides and 24 convex transitions of the module in a
// cell. Those that keep the step legal come first, then those legal alone.
func (f *Frame) Options(step sim.Step, module sim.Cell) []Option {
	var options []Option
	for _, d := range sim.Directions {
		options = append(options, f.Try(step, sim.Slide(module, d)))
	}
	for _, first := range sim.Directions {
		for _, second := range first.Sides() {
			options = append(options, f.Try(step, sim.Convex(module, first, second)))
		}
	}
	slices.SortStableFunc(options, func(a, b Option) int { return a.rank() - b.rank() })
	return options
}

// rank is lower for a move that is nearer to being legal.
func (o Option) rank() int {
	switch {
	case o.Violation == nil:
		return 0
	case o.LegalAlone:
		return 1
	case o.Violation.Rule == sim.RuleBounds:
		return 2
	case o.Violation.Rule == sim.RuleBackbone:
		return 3
	case o.Violation.Rule != sim.RuleBlocked:
		return 4
	default:
		return 5
	}
}

// Push returns the run in which a module shifts the row in front of it. The row
// ends at a gap, or at a module that has a move in the step already.
func (f *Frame) Push(step sim.Step, module sim.Cell, d sim.Direction) sim.Move {
	var busy sim.Set
	for _, m := range step {
		if m.First == d && !m.IsConvex() {
			continue // it joins the run
		}
		for single := range m.Singles() {
			busy.Add(single.From)
		}
	}
	count := 1
	for c := module.Neighbor(d); f.Has(c) && !busy.Has(c); c = c.Neighbor(d) {
		count++
	}
	return sim.Run(module, d, count)
}

// RowTail returns the rearmost module of the unbroken row through a cell that
// would travel in a direction.
func (f *Frame) RowTail(module sim.Cell, d sim.Direction) sim.Cell {
	for f.Has(module.Neighbor(d.Opposite())) {
		module = module.Neighbor(d.Opposite())
	}
	return module
}

// MoveOf returns the move, perhaps a run, that takes along the module in a cell.
func MoveOf(step sim.Step, module sim.Cell) (sim.Move, bool) {
	i := slices.IndexFunc(step, func(m sim.Move) bool { return moves(m, module) })
	if i < 0 {
		return sim.Move{}, false
	}
	return step[i], true
}

func moves(m sim.Move, module sim.Cell) bool { return sources(m).Contains(module) }

func sources(m sim.Move) sim.Box { return span(m.From, m.Head()) }

// WithMove returns the step with one more move, which replaces whatever its
// modules were to do.
func WithMove(step sim.Step, move sim.Move) sim.Step {
	taken := sources(move)
	rest := make(sim.Step, 0, len(step)+2)
	for _, m := range step {
		// Two rows overlap in one stretch, from and to these places in m.
		own := sources(m)
		low := sim.Cell{X: max(own.Min.X, taken.Min.X), Y: max(own.Min.Y, taken.Min.Y), Z: max(own.Min.Z, taken.Min.Z)}
		high := sim.Cell{X: min(own.Max.X, taken.Max.X), Y: min(own.Max.Y, taken.Max.Y), Z: min(own.Max.Z, taken.Max.Z)}
		if !own.Contains(low) || !taken.Contains(low) {
			rest = append(rest, m)
			continue
		}
		from, to := min(m.From.Distance(low), m.From.Distance(high)), max(m.From.Distance(low), m.From.Distance(high))
		if from > 0 {
			rest = append(rest, sim.Run(m.From, m.First, from))
		}
		if ahead := m.Count() - 1 - to; ahead > 0 {
			rest = append(rest, sim.Run(m.From.Add(m.First.Offset().Scale(to+1)), m.First, ahead))
		}
	}
	return append(rest, move)
}

// WithoutMove returns the step without a move that it holds.
func WithoutMove(step sim.Step, move sim.Move) sim.Step {
	return slices.DeleteFunc(slices.Clone(step), func(m sim.Move) bool { return m == move })
}
