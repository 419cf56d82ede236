package sim

import (
	"fmt"
	"slices"
)

// A Bound is a makespan that no schedule of a problem can beat. Each kind has
// its proof in docs/model.md.
type Bound struct {
	Steps int
	// Impossible is set if no schedule of any length exists. The Reason is then
	// for that, and Steps is still a bound.
	Impossible bool
	// Reason is a clause, such as "the module at (9, 0, 0) cannot move before
	// step 10". It is empty if Steps is 0.
	Reason string
	// Cells are those that the reason speaks of.
	Cells []Cell
}

// Gap says how far from the optimum a legal schedule can be, in a few words.
func (b Bound) Gap(makespan int) string {
	switch {
	case makespan <= b.Steps:
		return "optimal"
	case b.Steps == 0:
		return count(makespan, "step") + " above the optimum"
	}
	tenths := ceilDiv(10*makespan, b.Steps)
	return fmt.Sprintf("at most %s above the optimum, a factor of %d.%d", count(makespan-b.Steps, "step"), tenths/10, tenths%10)
}

// LowerBound returns a makespan that no schedule from start to target can
// beat, under any rules, or 0 if their counts differ.
func LowerBound(start, target []Cell) int {
	return Problem{Start: start, Target: target}.LowerBound().Steps
}

// LowerBound returns the best bound that is cheap to find: its work is counted,
// and grows no faster than the numbers of modules and obstacles. Steps is 0
// exactly if the start is the target, colours included, or their counts differ.
func (p Problem) LowerBound() Bound {
	if len(p.Start) != len(p.Target) {
		return Bound{}
	}
	b := &bounder{Problem: p}
	if b.compare(); len(b.vacated)+len(b.filled)+len(b.recolored) == 0 {
		return Bound{}
	}
	b.byDistance(projections)
	if a := newArena(p); a != nil {
		if len(p.Obstacles)+len(p.Fixed) > 0 {
			b.byDistance(a.detours(slices.Concat(b.vacated, b.recolored), slices.Concat(b.filled, b.recolored)))
		}
		if times := b.activity(a); times != nil {
			b.byCells(times)
			b.byLayers(times)
		}
	}
	return b.best
}

// IdleSteps returns a function that says of any cell for how many steps at the
// beginning and at the end of every schedule no move starts or ends in it.
func (p Problem) IdleSteps() func(Cell) (first, last int) {
	b := &bounder{Problem: p}
	b.compare()
	if a := newArena(p); a != nil && len(p.Start) == len(p.Target) {
		if times := b.activity(a); times != nil {
			return func(c Cell) (int, int) { return times.idle(a.index(c)) }
		}
	}
	return func(Cell) (int, int) { return 0, 0 }
}

// A bounder tries one argument after another, and keeps the best.
type bounder struct {
	Problem
	// The cells that must change: those of the start alone, of the target alone,
	// and of both whose module has the wrong colour.
	vacated, filled, recolored []Cell
	// colors has the modules and the target cells of each colour that is a goal.
	colors []transport
	best   Bound
}

func (b *bounder) compare() {
	b.vacated, b.filled = NewSet(b.Target).Without(b.Start), NewSet(b.Start).Without(b.Target)
	if !b.Rules.MatchColors || !b.listsColors() {
		return
	}
	had := b.startColors()
	places := map[Color]int{}
	for i, wanted := range b.GoalColors {
		if wanted == NoColor {
			continue
		}
		if _, known := places[wanted]; !known {
			places[wanted], b.colors = len(b.colors), append(b.colors, transport{})
		}
		b.colors[places[wanted]].to = append(b.colors[places[wanted]].to, b.Target[i])
		if color, full := had.Get(b.Target[i]); full && color != wanted {
			b.recolored = append(b.recolored, b.Target[i])
		}
	}
	for i, color := range b.StartColors {
		if place, wanted := places[color]; wanted {
			b.colors[place].from = append(b.colors[place].from, b.Start[i])
		}
	}
	b.colors = slices.DeleteFunc(b.colors, func(t transport) bool { return len(t.from) < len(t.to) })
}

// improves reports whether a bound would be worth a reason.
func (b *bounder) improves(steps int) bool { return steps > b.best.Steps && !b.best.Impossible }

func (b *bounder) raise(steps int, cells []Cell, format string, args ...any) {
	if b.improves(steps) {
		b.best = Bound{Steps: steps, Cells: cells, Reason: fmt.Sprintf(format, args...)}
	}
}

func (b *bounder) refute(cells []Cell, format string, args ...any) {
	if !b.best.Impossible {
		b.best = Bound{Steps: b.best.Steps, Impossible: true, Cells: cells, Reason: fmt.Sprintf(format, args...)}
	}
}

// count writes a number with its noun.
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
