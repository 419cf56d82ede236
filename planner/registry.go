package planner

import (
	"context"
	"fmt"
	"strings"

	"cubeflow/planner/exact"
	"cubeflow/planner/flow"
	"cubeflow/planner/snake"
	"cubeflow/planner/task"
	"cubeflow/planner/teleport"
	"cubeflow/sim"
)

// All returns the planners, the default first.
func All() []Planner {
	return []Planner{
		method{"auto", "picks the planner that suits the scene", planAuto},
		method{"flow", "short schedules in seconds: rows and walkers, many at once", flow.Plan},
		method{"teleport", "always succeeds; the paper's teleport lemma, pipelined", teleport.Plan},
		method{"exact", "the proven minimum, for small scenes", exact.Plan},
		method{"snake", "the paper's O(A+h) algorithm; for 2,625 modules or more", snake.Plan},
	}
}

// ByName returns the planner of that name. The empty name gives the default.
func ByName(name string) (Planner, error) {
	var names []string
	for _, planner := range All() {
		if name == "" || planner.Name() == name {
			return planner, nil
		}
		names = append(names, planner.Name())
	}
	return nil, fmt.Errorf("there is no planner %q; choose from %s", name, strings.Join(names, ", "))
}

// method makes a Planner of a package's Plan function.
type method struct {
	name, summary string
	plan          func(context.Context, sim.Problem, task.Options) (task.Result, error)
}

func (m method) Name() string    { return m.name }
func (m method) Summary() string { return m.summary }

func (m method) Plan(ctx context.Context, problem sim.Problem, options task.Options) (task.Result, error) {
	return m.plan(ctx, problem, options)
}
