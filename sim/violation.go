package sim

import "fmt"

// A Rule is one of the conditions that a schedule must meet.
type Rule string

// The rules. A step that breaks several is reported under the first.
const (
	RuleSource    Rule = "source"
	RuleFixed     Rule = "fixed"
	RuleBlocked   Rule = "blocked"
	RuleCollision Rule = "collision"
	RuleSupport   Rule = "support"
	RuleBackbone  Rule = "backbone"
	RuleBounds    Rule = "bounds"
	RuleMovers    Rule = "movers"
	RuleStart     Rule = "start"
	RuleTarget    Rule = "target"
	RuleColor     Rule = "color"
)

// A Violation says which rule is broken, when and where.
type Violation struct {
	Rule Rule
	// Step counts from 1. It is 0 for RuleStart, RuleTarget and RuleColor, and for
	// a step that was checked on its own.
	Step int
	// Cells are those involved, as they are before the step. The offending
	// module comes first.
	Cells []Cell
	// Detail is the cause in words, such as "the module at (0, 0, 1) is fixed".
	Detail string
}

func (v *Violation) Error() string {
	if v.Step > 0 {
		return fmt.Sprintf("step %d breaks the rule %q: %s", v.Step, v.Rule, v.Detail)
	}
	return fmt.Sprintf("the rule %q is broken: %s", v.Rule, v.Detail)
}

// violation formats the cells into the detail, one for each verb.
func violation(rule Rule, format string, cells ...Cell) *Violation {
	args := make([]any, len(cells))
	for i, c := range cells {
		args[i] = c
	}
	return &Violation{Rule: rule, Cells: cells, Detail: fmt.Sprintf(format, args...)}
}
