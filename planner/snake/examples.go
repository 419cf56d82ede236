package snake

import (
	"context"
	"fmt"

	"cubeflow/planner/snake/internal/example"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// Example returns a small configuration and a schedule, with phases and roles,
// that show one part of the algorithm: "push", "pull", "reverse", "fork", "join",
// "consume", "anatomy", "scaffold", "sweep", "compact", or the whole of "gather".
// Where one snake is staged, the roles "head" and "tail" mark its ends.
func Example(ctx context.Context, name string) (start []sim.Cell, result task.Result, err error) {
	if start, result, err = example.Build(ctx, name); err != nil {
		return nil, task.Result{}, fmt.Errorf("snake example %q: %w", name, err)
	}
	return start, result, nil
}
