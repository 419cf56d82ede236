package example

import (
	"context"
	"errors"
	"math"
	"slices"

	"cubeflow/planner/snake/internal/compact"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/cuboid"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/sweep"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// The hills lie under this many columns of meta-cells, in three rows.
const hillColumns = 4

// hills is what is left to sweep. One peak reaches up to the snake's head at the origin.
func hills() (cells []sim.Cell) {
	const floor, top = -12, -meta.Reach - 1
	peak := func(c sim.Cell, x, y, z, slope float64) float64 {
		return z - slope*math.Hypot(float64(c.X)-x, float64(c.Y)-y)
	}
	for _, c := range box(sim.At(-2, -7, floor), sim.At(hillColumns*meta.Side-3, 7, top)) {
		if float64(c.Z) <= max(floor, peak(c, 0, 0, top, 3), peak(c, 14, 4, top+2, 1.3), peak(c, 9, -5, top-4, 1.2)) {
			cells = append(cells, c)
		}
	}
	return cells
}

// scaffold spreads a coiled snake over the hills, as a comb.
func scaffold() *stage {
	coil := crawler.Path(sim.At(-20, -5, 0), north, north, east, south, south, south, east, north, north, north, east, south, east)
	s := newStage(coil, hills())
	s.phase("cross", s.crawling(east, (hillColumns-1)*meta.Side))
	tooth := func(column int, toward sim.Direction) []operation {
		return []operation{s.forking(sim.At(column*meta.Side, 0, 0)), s.crawling(toward, meta.Side)}
	}
	s.phase("fork", append([]operation{s.crawling(north, meta.Side)}, tooth(hillColumns-1, south)...)...)
	s.phase("cover")
	for column := hillColumns - 2; column >= 0; column-- {
		s.perform(slices.Concat(tooth(column, north), tooth(column, south))...)
	}
	return s
}

// sweepHills sweeps the scaffold through the hills. It returns the shifter with
// the steps still in it.
func sweepHills(ctx context.Context) (start []sim.Cell, shifter *tunnel.Shifter, swept sweep.Result, err error) {
	s := scaffold()
	if s.err != nil {
		return nil, nil, swept, s.err
	}
	start = s.snake.Modules().Cells()
	shifter = tunnel.NewShifter(start)
	swept, err = sweep.Run(ctx, shifter, sim.At(-meta.Reach, -meta.Reach, -meta.Reach))
	return start, shifter, swept, err
}

func sweeping(ctx context.Context) ([]sim.Cell, task.Result, error) {
	start, shifter, swept, err := sweepHills(ctx)
	if err != nil {
		return nil, task.Result{}, err
	}
	// The towers are marked when they square up, and again before each layer.
	var marked []int
	for _, mark := range swept.Roles {
		marked = append(marked, mark.After)
	}
	if marked = slices.Compact(marked); len(marked) < 3 {
		return nil, task.Result{}, errors.New("the sweep has fewer than two layers")
	}
	phases := []sim.Phase{{Name: "square up", Step: 1}, {Name: "one layer", Step: marked[1] + 1}, {Name: "descend", Step: marked[2] + 1}}
	return start, task.Result{Steps: shifter.TakeSteps(), Phases: phases, Roles: swept.Roles}, nil
}

func compacting(ctx context.Context) (start []sim.Cell, result task.Result, err error) {
	_, shifter, swept, err := sweepHills(ctx)
	if err != nil {
		return nil, result, err
	}
	shifter.TakeSteps()
	start = shifter.Cells()
	done := func(stage string) { result.Append(stage, shifter.TakeSteps()) }
	stack, err := compact.RunInStages(ctx, shifter, swept.Towers, done)
	if err != nil {
		return nil, result, err
	}
	done("compact")
	for _, mark := range swept.Roles {
		result.Roles = append(result.Roles, sim.RoleMark{Role: mark.Role, Cells: mark.Cells})
	}
	_, err = cuboid.Form(ctx, shifter, stack)
	done("cuboid")
	return start, result, err
}
