// Package task holds what every planner is given and what it gives back.
package task

import (
	"errors"

	"cubeflow/sim"
)

var (
	// ErrImpossible means that no schedule exists, or none within
	// Options.MaxSteps. It is returned only when that is proven.
	ErrImpossible = errors.New("none exists")
	// ErrNotFound means that the planner gave up; a schedule may yet exist.
	ErrNotFound = errors.New("none was found")
)

// Validate is [sim.Problem.Validate] with an error that wraps [ErrImpossible].
func Validate(problem sim.Problem) error {
	if err := problem.Validate(); err != nil {
		return invalidProblem{err}
	}
	return nil
}

type invalidProblem struct{ cause error }

func (e invalidProblem) Error() string   { return "no schedule exists: " + e.cause.Error() }
func (e invalidProblem) Unwrap() []error { return []error{ErrImpossible, e.cause} }

// Options steer a planner. The zero value gives the defaults.
type Options struct {
	// Seed fixes every random choice.
	Seed uint64
	// MaxSteps, if positive, is the longest makespan that will do.
	MaxSteps int
	// Progress, if not nil, is told how the work advances. It may be called
	// from any goroutine, by one at a time, and must return quickly.
	Progress func(Progress)
	// Effort says how long flow searches for a shorter schedule.
	Effort Effort
	// Found, if not nil, may be given whole schedules while the search goes on,
	// each shorter than the last. Through planner.Run they are verified first. It
	// is called like Progress, and must not change the schedule.
	Found func(Result)
}

// Report passes progress on, if anyone listens.
func (o Options) Report(stage string, fraction float64) {
	if o.Progress != nil {
		o.Progress(Progress{Stage: stage, Fraction: min(max(fraction, 0), 1)})
	}
}

// Within returns options for a part of the work, whose progress from 0 to 1
// counts as from low to high of the whole.
func (o Options) Within(low, high float64) Options {
	part := o
	part.Progress = func(p Progress) { o.Report(p.Stage, low+float64(p.Fraction*(high-low))) }
	return part
}

// Progress is how far a planner has come.
type Progress struct {
	// Stage names the work under way, in a word or two.
	Stage string
	// Fraction runs from 0 to 1.
	Fraction float64
}

// A Result is a schedule and what the planner knows about it.
type Result struct {
	Steps  sim.Schedule
	Phases []sim.Phase
	Roles  []sim.RoleMark
	// Method names the planner that made the steps, where that is not the one
	// that was asked.
	Method string
	// Notices are remarks for the user, such as that time ran out.
	Notices []string
	// LowerBound is a proven bound on the makespan, or 0.
	LowerBound int
	// Optimal is set only if no shorter schedule exists.
	Optimal bool
}

// Append adds steps as a phase of the given name, unless there are none.
func (r *Result) Append(phase string, steps sim.Schedule) {
	if len(steps) == 0 {
		return
	}
	r.Phases = append(r.Phases, sim.Phase{Name: phase, Step: len(r.Steps) + 1})
	r.Steps = append(r.Steps, steps...)
}
