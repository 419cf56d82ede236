package browser

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"cubeflow/internal/base/worker"
	"cubeflow/internal/platform"
	"cubeflow/planner"
	"cubeflow/planner/task"
)

// plannerRole, set in the environment, turns the program into a planner.
const plannerRole = "CUBEFLOW_PLANNER"

// An order is the one message to a planner. gob leaves out the request's functions.
type order struct {
	Request planner.Request
	// Shorten is the schedule to optimise, or nil for a new one.
	Shorten *task.Result
}

// An answer has one field set. An Outcome or a Failure is the last.
type answer struct {
	Progress *task.Progress
	Found    *task.Result
	Outcome  *planner.Outcome
	Failure  *failure
}

// A failure is an error that has come from a worker.
type failure struct {
	Text                 string
	Impossible, NotFound bool
}

func (f *failure) Error() string { return f.Text }

func (f *failure) Is(target error) bool {
	return f.Impossible && target == task.ErrImpossible || f.NotFound && target == task.ErrNotFound
}

// Plan plans in a worker.
func (*Page) Plan(ctx context.Context, request planner.Request) (planner.Outcome, error) {
	return delegate(ctx, order{Request: request})
}

// Shorten optimises in a worker.
func (*Page) Shorten(ctx context.Context, request planner.Request, schedule task.Result) (task.Result, error) {
	outcome, err := delegate(ctx, order{request, &schedule})
	return outcome.Result, err
}

func delegate(ctx context.Context, o order) (planner.Outcome, error) {
	link := worker.Start(plannerRole)
	defer link.Kill()
	defer context.AfterFunc(ctx, link.Kill)()
	err := gob.NewEncoder(link).Encode(o)
	for answers := gob.NewDecoder(link); err == nil; {
		var a answer
		switch err = answers.Decode(&a); {
		case a.Progress != nil:
			o.Request.Report(a.Progress.Stage, a.Progress.Fraction)
		case a.Found != nil && o.Request.Found != nil:
			o.Request.Found(*a.Found)
		case a.Outcome != nil:
			return *a.Outcome, err
		case a.Failure != nil:
			return planner.Outcome{}, a.Failure
		}
	}
	if ctx.Err() != nil {
		return planner.Outcome{}, ctx.Err()
	}
	return planner.Outcome{}, fmt.Errorf("the planner's worker stopped: %w", err)
}

// ServePlanner carries out an order if this copy of the program was started for one.
func ServePlanner() (served bool, err error) {
	if os.Getenv(plannerRole) == "" {
		return false, nil
	}
	link := worker.Parent()
	var o order
	if err := gob.NewDecoder(link).Decode(&o); err != nil {
		return true, err
	}
	answers := gob.NewEncoder(link)
	var reported time.Time
	// Neither error matters: writing to a link does not fail.
	o.Request.Found = func(result task.Result) { _ = answers.Encode(answer{Found: &result}) }
	o.Request.Progress = func(p task.Progress) {
		if time.Since(reported) > 50*time.Millisecond {
			reported, _ = time.Now(), answers.Encode(answer{Progress: &p})
			runtime.Gosched() // nothing else lets the timer of a time limit fire
		}
	}
	var outcome planner.Outcome
	if o.Shorten != nil {
		outcome.Result, err = platform.InProcess{}.Shorten(context.Background(), o.Request, *o.Shorten)
	} else {
		outcome, err = platform.InProcess{}.Plan(context.Background(), o.Request)
	}
	if err != nil {
		return true, answers.Encode(answer{Failure: &failure{err.Error(), errors.Is(err, task.ErrImpossible), errors.Is(err, task.ErrNotFound)}})
	}
	return true, answers.Encode(answer{Outcome: &outcome})
}
