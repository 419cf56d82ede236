package sim

import (
	"errors"
	"fmt"
	"slices"
)

// A Color labels a module, or the module that a target cell asks for. Modules
// of one colour are interchangeable.
type Color uint32

// NoColor is that of a plain module, and of a target cell that takes any.
const NoColor Color = 0

// RGB returns the colour with the given components.
func RGB(r, g, b uint8) Color { return 1<<24 | Color(r)<<16 | Color(g)<<8 | Color(b) }

// Accepts reports whether a cell that asks for c takes a module of a colour.
func (c Color) Accepts(module Color) bool { return c == NoColor || c == module }

func (c Color) String() string {
	if c == NoColor {
		return "no colour"
	}
	return fmt.Sprintf("#%06x", uint32(c)&0xffffff)
}

// HasColorGoals reports whether some target cell asks for a colour.
func (p Problem) HasColorGoals() bool {
	return p.Rules.MatchColors && slices.ContainsFunc(p.GoalColors, func(c Color) bool { return c != NoColor })
}

// Uncolored returns the problem in which only the shape counts.
func (p Problem) Uncolored() Problem {
	p.Rules.MatchColors, p.StartColors, p.GoalColors = false, nil, nil
	return p
}

// errNoColors keeps a problem that has lost its colours from passing as one
// that has no goals.
var errNoColors = errors.New("colours must match, but the problem does not list one for each cell; pass Scene.Posed(), not Scene.Problem")

func (p Problem) listsColors() bool {
	return len(p.StartColors) == len(p.Start) && len(p.GoalColors) == len(p.Target)
}

// startColors returns the colour in each cell of the start.
func (p Problem) startColors() *Grid[Color] {
	colors := new(Grid[Color])
	for i, c := range p.Start {
		colors.Put(c, p.StartColors[i])
	}
	return colors
}

// validateColors expects a problem that is valid in all else.
func (p Problem) validateColors() error {
	if !p.Rules.MatchColors {
		return nil
	}
	if !p.listsColors() {
		return errNoColors
	}
	have, want := map[Color]int{}, map[Color]int{}
	for i, goal := range p.GoalColors {
		have[p.StartColors[i]]++
		want[goal]++
	}
	colors, fixed := p.startColors(), NewSet(p.Fixed)
	for i, goal := range p.GoalColors {
		cell := p.Target[i]
		if goal != NoColor && want[goal] > have[goal] {
			return fmt.Errorf("the target wants %s of the colour %v, the first at %v, but the start has %d", countModules(want[goal]), goal, cell, have[goal])
		}
		if own, _ := colors.Get(cell); fixed.Has(cell) && !goal.Accepts(own) {
			return fmt.Errorf("the module at %v is fixed and has %v, but the target wants %v there", cell, own, goal)
		}
	}
	for i, goal := range p.GoalColors {
		// A fixed module in a cell that takes any colour is of no use elsewhere.
		if own, _ := colors.Get(p.Target[i]); goal == NoColor && own != NoColor && fixed.Has(p.Target[i]) {
			if have[own]--; have[own] < want[own] {
				return fmt.Errorf("the target wants the colour %v of the module at %v elsewhere, but it is fixed", own, p.Target[i])
			}
		}
	}
	return p.validatePair()
}

// validatePair knows that two modules can only turn about each other, so that
// each keeps the parity of x+y+z.
func (p Problem) validatePair() error {
	if len(p.Start) != 2 {
		return nil
	}
	for i, goal := range p.GoalColors {
		if module := p.Start[0].Distance(p.Target[i]) % 2; !goal.Accepts(p.StartColors[module]) {
			return fmt.Errorf("two modules can only turn about each other, so only the one at %v can reach %v, which wants %v",
				p.Start[module], p.Target[i], goal)
		}
	}
	return nil
}

// checkColors expects steps that are legal and end in the target.
func checkColors(p Problem, steps Schedule) *Violation {
	if !p.Rules.MatchColors || len(p.Target) == 0 {
		return nil
	}
	if !p.listsColors() {
		return &Violation{Rule: RuleColor, Detail: errNoColors.Error()}
	}
	colors := p.startColors()
	colors.Carry(steps...)
	v := &Violation{Rule: RuleColor}
	for i, goal := range p.GoalColors {
		if got, _ := colors.Get(p.Target[i]); !goal.Accepts(got) {
			if v.Cells = append(v.Cells, p.Target[i]); len(v.Cells) == 1 {
				v.Detail = fmt.Sprintf("the first at %v, which has %v where the target wants %v", p.Target[i], got, goal)
			}
		}
	}
	if len(v.Cells) == 0 {
		return nil
	}
	v.Detail = fmt.Sprintf("the schedule ends with %s of the wrong colour, %s", countModules(len(v.Cells)), v.Detail)
	return v
}

// Carry moves each value with the module in its cell, so in a run each goes one
// cell. It does not judge the steps.
func (g *Grid[T]) Carry(steps ...Step) {
	type arrival struct {
		cell  Cell
		value T
	}
	var arrivals []arrival
	for _, step := range steps {
		arrivals = arrivals[:0]
		for _, m := range step {
			for single := range m.Singles() {
				if value, ok := g.Get(single.From); ok {
					g.Delete(single.From)
					arrivals = append(arrivals, arrival{single.To(), value})
				}
			}
		}
		for _, a := range arrivals {
			g.Put(a.cell, a.value)
		}
	}
}
