package platform

import (
	"context"

	"cubeflow/planner"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// Planning runs the searches that may take minutes.
type Planning interface {
	// Plan is [planner.Run].
	Plan(ctx context.Context, request planner.Request) (planner.Outcome, error)
	// Shorten optimises a schedule for the problem of a request, whose planner does not matter.
	Shorten(ctx context.Context, request planner.Request, schedule task.Result) (task.Result, error)
	// Demo builds a demo, which most often means planning it.
	Demo(ctx context.Context, demo demos.Demo) (scenes.Scene, error)
}

// InProcess plans in the caller's goroutine.
type InProcess struct{}

// Plan implements [Planning].
func (InProcess) Plan(ctx context.Context, request planner.Request) (planner.Outcome, error) {
	return planner.Run(ctx, request)
}

// Demo implements [Planning].
func (InProcess) Demo(ctx context.Context, demo demos.Demo) (scenes.Scene, error) {
	return demo.Scene(ctx)
}

// Shorten implements [Planning].
func (InProcess) Shorten(ctx context.Context, request planner.Request, schedule task.Result) (task.Result, error) {
	if request.Timeout > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, request.Timeout)
		defer stop()
	}
	return optimize.Shorten(ctx, request.Problem, schedule, request.Options)
}
