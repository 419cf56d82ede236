package edit

import (
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// The functions here name a step by its index, which is the number of steps
// before it. An index that names no step leaves the scene as it is.

// StepAt returns the step at an index, or no moves past the end.
func StepAt(s scenes.Scene, index int) sim.Step {
	if index < 0 || index >= len(s.Steps) {
		return nil
	}
	return s.Steps[index]
}

// SetStep replaces a step. The index just past the end adds one.
func SetStep(s scenes.Scene, index int, step sim.Step) scenes.Scene {
	if index < 0 || index > len(s.Steps) {
		return s
	}
	return replaceSteps(s, index, min(index+1, len(s.Steps)), step)
}

// InsertStep puts an empty step at an index.
func InsertStep(s scenes.Scene, index int) scenes.Scene {
	if index < 0 || index > len(s.Steps) {
		return s
	}
	return replaceSteps(s, index, index, sim.Step{})
}

// DeleteStep takes a step out.
func DeleteStep(s scenes.Scene, index int) scenes.Scene {
	if index < 0 || index >= len(s.Steps) {
		return s
	}
	return replaceSteps(s, index, index+1)
}

// DeleteStepsFrom keeps only the steps before an index.
func DeleteStepsFrom(s scenes.Scene, index int) scenes.Scene {
	if index < 0 || index >= len(s.Steps) {
		return s
	}
	return replaceSteps(s, index, len(s.Steps))
}

// MergeSteps makes the moves of a step and of the next one simultaneous.
func MergeSteps(s scenes.Scene, index int) scenes.Scene {
	if index < 0 || index+1 >= len(s.Steps) {
		return s
	}
	return replaceSteps(s, index, index+2, slices.Concat(s.Steps[index], s.Steps[index+1]))
}

// SplitStep makes two steps of one. The second takes the move of the module in
// a cell, or half of the moves if that module has none. A move that follows
// another into its cell goes along with it, since it could not go first.
func SplitStep(s scenes.Scene, index int, module *sim.Cell) scenes.Scene {
	step := StepAt(s, index)
	if len(step) < 2 {
		return s
	}
	order, followers := leadersFirst(step)
	later := order[(len(order)+1)/2:]
	if module != nil {
		if i := slices.IndexFunc(step, func(m sim.Move) bool { return moves(m, *module) }); i >= 0 {
			at := slices.Index(order, i)
			if chain := order[at : at+1+followers[i]]; len(chain) < len(step) {
				later = chain
			}
		}
	}
	waits := make([]bool, len(step))
	for _, i := range later {
		waits[i] = true
	}
	var first, second sim.Step
	for i, m := range step {
		if waits[i] {
			second = append(second, m)
		} else {
			first = append(first, m)
		}
	}
	return replaceSteps(s, index, index+1, first, second)
}

// leadersFirst orders the indices of moves so that each is directly followed by
// those that trail it, and counts these for each move.
func leadersFirst(step sim.Step) (order, followers []int) {
	var sources sim.Set
	var arrivals sim.Grid[int]
	for i, m := range step {
		sources.Add(m.From)
		arrivals.Put(m.To(), i)
	}
	followers = make([]int, len(step))
	listed := make([]bool, len(step))
	// The second round takes rings, which have no leader.
	for _, leadersOnly := range []bool{true, false} {
		for leader, m := range step {
			if leadersOnly && sources.Has(m.To()) {
				continue
			}
			first := len(order)
			for i, ok := leader, true; ok && !listed[i]; i, ok = arrivals.Get(step[i].From) {
				listed[i], order = true, append(order, i)
			}
			for at := first; at < len(order); at++ {
				followers[order[at]] = len(order) - 1 - at
			}
		}
	}
	return order, followers
}

// replaceSteps puts other steps in the place of those from one index up to
// another. Phases, roles and labels stay with the steps they describe.
func replaceSteps(s scenes.Scene, from, to int, steps ...sim.Step) scenes.Scene {
	shift := len(steps) - (to - from)
	retime := func(done int) int {
		switch {
		case done <= from:
			return done
		case done >= to:
			return done + shift
		default:
			return from + len(steps)
		}
	}
	s.Steps, s.Plan = slices.Concat(s.Steps[:from], steps, s.Steps[to:]), nil

	var phases []scenes.Phase
	for _, phase := range s.Phases {
		phase.Step = retime(phase.Step-1) + 1
		if last := len(phases) - 1; last >= 0 && phases[last].Step == phase.Step {
			phases = phases[:last] // it has lost all its steps
		}
		if phase.Step <= len(s.Steps) {
			phases = append(phases, phase)
		}
	}
	var roles []sim.RoleMark
	for _, mark := range s.Roles {
		if cutOff := mark.After > from && from == len(s.Steps); !cutOff {
			mark.After = retime(mark.After)
			roles = append(roles, mark)
		}
	}
	s.Phases, s.Roles, s.Labels = phases, roles, slices.Clone(s.Labels)
	for i := range s.Labels {
		l := &s.Labels[i]
		if l.From > 0 {
			l.From = retime(l.From-1) + 1
		}
		if l.To > 0 {
			l.To = max(retime(l.To), l.From, 1)
		}
	}
	return s
}
