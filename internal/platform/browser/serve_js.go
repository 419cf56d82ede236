package browser

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"os"
	"runtime"
	"time"

	"cubeflow/internal/base/worker"
	"cubeflow/internal/platform"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// IsPlanner reports whether this copy of the program is a worker that was started to plan.
func IsPlanner() bool { return os.Getenv(plannerRole) != "" }

// ServePlanner carries out orders until the page ends the worker, or one cannot be understood.
func ServePlanner() error {
	link := worker.Parent()
	orders, answers := gob.NewDecoder(link), gob.NewEncoder(link)
	for {
		var o order
		if err := orders.Decode(&o); err != nil {
			return err
		}
		// Writing to a link does not fail.
		last, err := o.fulfil(context.Background(), func(a answer) { _ = answers.Encode(a) })
		if err != nil {
			last = answer{Failure: &failure{err.Error(), errors.Is(err, task.ErrImpossible), errors.Is(err, task.ErrNotFound)}}
		}
		if err := answers.Encode(last); err != nil {
			return err
		}
	}
}

// fulfil returns the last answer, and tells the others as they come.
func (o order) fulfil(ctx context.Context, tell func(answer)) (last answer, err error) {
	if o.Demo != "" {
		last.Scene, err = demoFile(ctx, o.Demo)
		return last, err
	}
	var reported time.Time
	o.Request.Found = func(result task.Result) { tell(answer{Found: &result}) }
	o.Request.Progress = func(p task.Progress) {
		if time.Since(reported) > 50*time.Millisecond {
			reported = time.Now()
			tell(answer{Progress: &p})
			runtime.Gosched() // or the timer of the optimiser's limit might never fire
		}
	}
	var outcome planner.Outcome
	if o.Shorten != nil {
		outcome.Result, err = platform.InProcess{}.Shorten(ctx, o.Request, *o.Shorten)
	} else {
		outcome, err = platform.InProcess{}.Plan(ctx, o.Request)
	}
	return answer{Outcome: &outcome}, err
}

func demoFile(ctx context.Context, name string) ([]byte, error) {
	demo, err := demos.ByName(name)
	if err != nil {
		return nil, err
	}
	scene, err := demo.Scene(ctx)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	_, err = scenes.Write(&file, scene, scenes.Native)
	return file.Bytes(), err
}
