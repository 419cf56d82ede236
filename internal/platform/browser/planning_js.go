package browser

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"

	"cubeflow/internal/base/worker"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// plannerRole, set in the environment, turns the program into a planner.
const plannerRole = "CUBEFLOW_PLANNER"

// An order is a message to a planner. gob leaves out the request's functions.
type order struct {
	Request planner.Request
	// Shorten is the schedule to optimise, or nil for a new one.
	Shorten *task.Result
	// Demo, if set, names a demo to build instead.
	Demo string
}

// An answer has one field set. All but Progress and Found end an order.
type answer struct {
	Progress *task.Progress
	Found    *task.Result
	Outcome  *planner.Outcome
	Scene    []byte // as a file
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
	return planAlone(ctx, order{Request: request})
}

// Shorten optimises in a worker.
func (*Page) Shorten(ctx context.Context, request planner.Request, schedule task.Result) (task.Result, error) {
	outcome, err := planAlone(ctx, order{Request: request, Shorten: &schedule})
	return outcome.Result, err
}

// planAlone ends its worker, since WebAssembly has no other way to give memory back.
func planAlone(ctx context.Context, o order) (planner.Outcome, error) {
	d := newDelegate()
	defer d.link.Kill()
	last, err := d.carryOut(ctx, o)
	if err != nil {
		return planner.Outcome{}, err
	}
	return *last.Outcome, nil
}

// Demo builds a demo in a worker. One is kept, since most demos take less time than starting it.
func (p *Page) Demo(ctx context.Context, demo demos.Demo) (scenes.Scene, error) {
	d := p.spare
	if p.spare = nil; d == nil {
		d = newDelegate()
	}
	last, err := d.carryOut(ctx, order{Demo: demo.Name})
	if err == nil && p.spare == nil {
		p.spare = d
	} else {
		d.link.Kill()
	}
	if err != nil {
		return scenes.Scene{}, err
	}
	file, err := scenes.ReadContext(ctx, bytes.NewReader(last.Scene), 0)
	return file.Scene, err
}

// A delegate is the page's end of a planner.
type delegate struct {
	link    *worker.Link
	orders  *gob.Encoder
	answers *gob.Decoder
}

func newDelegate() *delegate {
	link := worker.Start(plannerRole)
	return &delegate{link, gob.NewEncoder(link), gob.NewDecoder(link)}
}

// carryOut returns the last answer. The worker is of no use after an error.
func (d *delegate) carryOut(ctx context.Context, o order) (answer, error) {
	spared := context.AfterFunc(ctx, d.link.Kill)
	last, err := d.exchange(o)
	if !spared() {
		return answer{}, ctx.Err()
	}
	return last, err
}

func (d *delegate) exchange(o order) (answer, error) {
	err := d.orders.Encode(o)
	for err == nil {
		var a answer
		switch err = d.answers.Decode(&a); {
		case err != nil:
		case a.Progress != nil:
			o.Request.Report(a.Progress.Stage, a.Progress.Fraction)
		case a.Found != nil:
			if o.Request.Found != nil {
				o.Request.Found(*a.Found)
			}
		case a.Failure != nil:
			return answer{}, a.Failure
		default:
			return a, nil
		}
	}
	return answer{}, fmt.Errorf("the planner's worker stopped: %w", err)
}
