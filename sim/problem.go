package sim

import (
	"cmp"
	"errors"
	"fmt"
)

// A Problem is what a schedule has to do.
type Problem struct {
	Start []Cell
	// Target is the configuration to reach. If empty, any end will do.
	Target []Cell
	// Fixed lists the cells of Start whose modules never move.
	Fixed []Cell
	// Obstacles are cells that nothing may enter. They give no support.
	Obstacles []Cell
	Rules     Rules
	// StartColors and GoalColors have an entry for each cell of Start and of
	// Target if Rules.MatchColors is set, and are ignored if not.
	StartColors, GoalColors []Color
}

// Reverse returns the problem with start and target exchanged. Their colours go
// with them, which poses the same problem only if no goal is [NoColor].
func (p Problem) Reverse() Problem {
	p.Start, p.Target = p.Target, p.Start
	p.StartColors, p.GoalColors = p.GoalColors, p.StartColors
	return p
}

// Validate says why p cannot be planned, if that is plain without a search.
// If it returns nil and p has no fixed modules, obstacles or bounds, a schedule
// exists.
func (p Problem) Validate() error {
	if err := p.validateShapes(); err != nil {
		return err
	}
	return p.validateColors()
}

func (p Problem) validateShapes() error {
	if v := p.checkStart(); v != nil {
		return errors.New(v.Detail)
	}
	if v := cmp.Or(checkConfiguration("target", p.Target), p.Rules.Bounds.checkInside("target", p.Target)); v != nil {
		return errors.New(v.Detail)
	}
	if len(p.Start) != len(p.Target) {
		return fmt.Errorf("the start has %s and the target has %d, but the counts must be equal", countModules(len(p.Start)), len(p.Target))
	}
	if len(p.Start) == 1 && p.Start[0] != p.Target[0] {
		return fmt.Errorf("a lone module has nothing to slide on, so it cannot move from %v to %v", p.Start[0], p.Target[0])
	}
	if len(p.Fixed)+len(p.Obstacles) == 0 {
		return nil
	}
	start, target := NewSet(p.Start), NewSet(p.Target)
	for _, c := range p.Fixed {
		if !start.Has(c) {
			return fmt.Errorf("the fixed cell %v holds no module of the start", c)
		}
		if !target.Has(c) {
			return fmt.Errorf("the module at %v is fixed, but the target leaves its cell empty", c)
		}
	}
	for _, c := range p.Obstacles {
		if start.Has(c) {
			return fmt.Errorf("the start has a module in the obstacle at %v", c)
		}
		if target.Has(c) {
			return fmt.Errorf("the target has a module in the obstacle at %v", c)
		}
	}
	return nil
}

func (p Problem) checkStart() *Violation {
	return cmp.Or(checkConfiguration("start", p.Start), p.Rules.Bounds.checkInside("start", p.Start))
}

// checkConfiguration tests that cells are a configuration: not empty, distinct
// and connected.
func checkConfiguration(name string, cells []Cell) *Violation {
	parts := Components(cells)
	switch {
	case len(parts) == 0:
		return violation(RuleStart, "the "+name+" has no modules")
	case len(parts) > 1:
		stray := parts[len(parts)-1]
		return &Violation{Rule: RuleStart, Cells: stray, Detail: fmt.Sprintf(
			"the %s is not connected: it has %d parts, and the smallest, of %s, is at %v",
			name, len(parts), countModules(len(stray)), stray[0])}
	case len(parts[0]) < len(cells):
		var seen Set
		for _, c := range cells {
			if !seen.Add(c) {
				return violation(RuleStart, "the "+name+" has two modules at %v", c)
			}
		}
	}
	return nil
}

func countModules(n int) string {
	if n == 1 {
		return "1 module"
	}
	return fmt.Sprintf("%d modules", n)
}
