package sim

// A Step is a set of simultaneous moves. The paper calls it a transformation.
type Step []Move

// Moves returns the number of modules that move, counting each one of a run.
func (s Step) Moves() int {
	total := 0
	for _, m := range s {
		total += m.Count()
	}
	return total
}

// Reverse returns the step that undoes s. It is legal if s is.
func (s Step) Reverse() Step {
	reversed := make(Step, len(s))
	for i, m := range s {
		reversed[i] = m.Reverse()
	}
	return reversed
}

// A Schedule is a list of steps. Its length is the makespan.
type Schedule []Step

// Moves returns the number of module moves in all steps.
func (s Schedule) Moves() int {
	total := 0
	for _, step := range s {
		total += step.Moves()
	}
	return total
}

// Reverse returns the schedule that undoes s. It is legal if s is.
func (s Schedule) Reverse() Schedule {
	reversed := make(Schedule, len(s))
	for i, step := range s {
		reversed[len(s)-1-i] = step.Reverse()
	}
	return reversed
}

// A Phase is a named stretch of a schedule. It lasts until the next begins.
type Phase struct {
	Name string
	// Step is the first step of the phase, counted from 1.
	Step int
}

// A RoleMark gives cells a role in an algorithm, such as "spine" or "skin",
// which a module shows while it stands there. It holds until a later mark
// names the same cell.
type RoleMark struct {
	// After is the number of steps done when the mark takes effect.
	After int
	// Role is empty to take the cells' role away.
	Role  string
	Cells []Cell
}
