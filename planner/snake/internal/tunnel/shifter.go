// Package tunnel moves modules through a solid by shifting its rows.
//
// Callers state one shift after another, as if nothing ran in parallel. Each
// shift claims the cells that it changes and the cells that it relies on, and
// goes into the earliest step after every claim that it conflicts with. Shifts
// that lie apart therefore share a step, and each finds its surroundings as
// they were in the stated order.
package tunnel

import (
	"fmt"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A Shifter changes a configuration by shifts, and schedules them.
type Shifter struct {
	cells     *sim.Set
	steps     sim.Schedule
	timetable motion.Timetable
	// roundBegan is the makespan at the last barrier or end of a round.
	roundBegan int
	staged     []action
	// flood and ends are scratch space for claimLinks.
	flood lattice.Flood
	ends  []sim.Cell
}

// An action is a chain of moves in one step, each following the next.
type action struct {
	moves           []sim.Move
	changed, relied []sim.Cell
}

// NewShifter returns a shifter of the given modules with an empty schedule.
func NewShifter(cells []sim.Cell) *Shifter { return &Shifter{cells: sim.NewSet(cells)} }

// Has reports whether c holds a module.
func (s *Shifter) Has(c sim.Cell) bool { return s.cells.Has(c) }

// Cells returns the configuration, sorted.
func (s *Shifter) Cells() []sim.Cell { return s.cells.Cells() }

// Makespan returns the number of steps so far.
func (s *Shifter) Makespan() int { return len(s.steps) }

// Barrier makes every later move wait for every earlier one.
func (s *Shifter) Barrier() {
	s.timetable.Restart(len(s.steps))
	s.roundBegan = len(s.steps)
}

// EndRound returns an error if the work since the last barrier or round has added
// more than limit steps. Shifts that are meant to run at once are only found to,
// so this is what holds a round to a constant number of steps.
func (s *Shifter) EndRound(limit int) error {
	steps := len(s.steps) - s.roundBegan
	if s.roundBegan = len(s.steps); steps > limit {
		return fmt.Errorf("a round of shifts takes %d steps, and its bound allows %d", steps, limit)
	}
	return nil
}

// TakeSteps returns the schedule so far and begins a new one.
func (s *Shifter) TakeSteps() sim.Schedule {
	steps := s.steps
	s.steps = nil
	s.Barrier()
	return steps
}

// commit schedules the staged actions.
func (s *Shifter) commit() {
	for _, a := range s.staged {
		s.schedule(a)
	}
	s.staged = s.staged[:0]
}

// rollBack undoes all but the first keep of the staged actions.
func (s *Shifter) rollBack(keep int) {
	for i := len(s.staged) - 1; i >= keep; i-- {
		moves := s.staged[i].moves
		s.cells.Remove(moves[len(moves)-1].To())
		s.cells.Add(moves[0].From)
	}
	s.staged = s.staged[:keep]
}

func (s *Shifter) schedule(a action) {
	s.timetable.Begin()
	for _, c := range a.relied {
		s.timetable.Rely(c, 0)
	}
	for _, c := range a.changed {
		s.timetable.Change(c, 0)
	}
	step := s.timetable.Earliest()
	s.timetable.Book(step)
	if step > len(s.steps) {
		s.steps = append(s.steps, nil)
	}
	// With the turns listed first, the verifier finds its way round a run sooner.
	for _, convex := range []bool{true, false} {
		for _, m := range a.moves {
			if m.IsConvex() == convex {
				s.steps[step-1] = append(s.steps[step-1], m)
			}
		}
	}
}
