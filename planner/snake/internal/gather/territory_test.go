package gather

import (
	"slices"
	"strings"
	"testing"

	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestATerritoryDoesNotGrowWithTheWireBehindIt(t *testing.T) {
	// The focus is on a slab, from which two wires lead to and fro in one wall each.
	cells := sim.Translated(generate.Box(60, 3, 15), sim.At(30, 0, 7))
	for _, y := range []int{-1, 1} {
		for row := range 1500 {
			cells = append(cells, sim.At(59*(row%2), y, -1-2*row))
			for x := range 60 {
				cells = append(cells, sim.At(x, y, -2-2*row))
			}
		}
	}
	grid, modules := latticeFor(cells), sim.NewSet(cells)
	got := newTerritory(grid, modules, summit(cells, sim.PlusZ))
	need := newCensus(grid, modules).quota(sim.Bounds(cells).Min)
	if size := len(got.subtree); size < need || size > 2*need+4*ball.Size || got.outside.Len() != len(cells)-size {
		t.Errorf("a snake of %d gets a territory of %d among %d modules", need, size, len(cells))
	}
	if len(sim.Components(got.subtree)) != 1 || len(sim.Components(got.outside.Cells())) != 1 {
		t.Error("the territory or its outside is in pieces")
	}
	if strays := sim.NewSet(got.subtree).Without(got.ballSubtree(grid, summit(cells, sim.PlusZ))); len(strays) > 0 {
		t.Errorf("the ball takes %d modules from outside", len(strays))
	}
}

func TestTheSnakeLeavesTheOutsideConnected(t *testing.T) {
	line := func(y int) []sim.Cell { return sim.Translated(generate.Line(61), sim.At(0, y, 0)) }
	for name, outside := range map[string][]sim.Cell{"through the snake": line(0), "through the shell": line(11)} {
		t.Run(name, func(t *testing.T) {
			others := sim.NewSet(outside)
			s := site{territory: territory{subtree: others.Without(ball.Cells(sim.Cell{})), outside: others, stem: outside[30:31]}}
			start := slices.Concat(s.subtree, outside)
			s.modules = sim.NewSet(start)
			f := hatchedAt(t, s)
			for i := range start { // columns that do not exist keep the snake hungry
				f.rest.columns[sim.At(i, 0, 1)] = 1
			}
			if err := grow(f, task.Options{}); err != nil {
				t.Fatal(err)
			}
			f.mustBeLegal(t, start)
			rest := f.snake.Rest()
			if len(sim.Components(rest.Cells())) != 1 || !rest.Has(outside[0]) || !rest.Has(outside[60]) || rest.Len() > 150 {
				t.Errorf("the rest has %d modules in %d parts", rest.Len(), len(sim.Components(rest.Cells())))
			}
		})
	}
}

func TestASecondAttemptIsReported(t *testing.T) {
	cells := generate.Block(MinModules)
	all := foci(cells)
	run := func(failures int) (Result, error) {
		return firstFocus(t.Context(), all[:2], func(focus sim.Cell) (Result, error) {
			if slices.Index(all, focus) < failures {
				return runFrom(t.Context(), cells, focus, 0, task.Options{})
			}
			return runFrom(t.Context(), cells, focus, stepsPerModule, task.Options{})
		})
	}
	result, err := run(1)
	if err != nil || len(result.Notices) != 1 || !strings.Contains(result.Notices[0], "its bound allows") {
		t.Errorf("got the notices %q and %v, want one that the first attempt took too many steps", result.Notices, err)
	}
	if _, err := run(2); err == nil || !strings.Contains(err.Error(), "all 2 sides") {
		t.Errorf("got %v, want both attempts to fail", err)
	}
}
