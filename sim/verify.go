package sim

import (
	"context"
	"fmt"
)

// Verify returns nil if steps are legal from the start of p and end in its
// target. Otherwise it returns the first [*Violation], or the error of ctx.
// A long schedule is checked on all cores.
func Verify(ctx context.Context, p Problem, steps Schedule) error {
	if v := p.checkStart(); v != nil {
		return v
	}
	end, err := verifySteps(ctx, NewState(p), steps)
	if err != nil {
		return err
	}
	if v := checkTarget(end.modules, p.Target); v != nil {
		return v
	}
	if v := checkColors(p, steps); v != nil {
		return v
	}
	return nil
}

// checkTarget names the misplaced modules, then the cells left empty.
func checkTarget(modules *Set, target []Cell) *Violation {
	if len(target) == 0 {
		return nil
	}
	wanted, unfilled := NewSet(target), modules.Without(target)
	if len(unfilled) == 0 && wanted.Len() == modules.Len() {
		return nil
	}
	misplaced := wanted.Without(modules.Cells())
	v := &Violation{Rule: RuleTarget, Cells: append(misplaced, unfilled...)}
	if len(misplaced) > 0 {
		v.Detail = fmt.Sprintf("the schedule ends with %s outside the target, the first at %v", countModules(len(misplaced)), misplaced[0])
	} else {
		v.Detail = fmt.Sprintf("the schedule ends %s short of the target, the first at %v", countModules(len(unfilled)), unfilled[0])
	}
	return v
}
