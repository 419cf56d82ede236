package gather

import (
	"errors"
	"testing"

	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// hatched returns the first snake of a ball about the origin, which has a limb.
func hatched(t *testing.T, limb []sim.Cell) (f *forager, start []sim.Cell) {
	t.Helper()
	modules := sim.NewSet(append(ball.Cells(sim.Cell{}), limb...))
	start = modules.Cells()
	return hatchedAt(t, site{territory: territory{subtree: start, outside: &sim.Set{}}, modules: modules}), start
}

func hatchedAt(t *testing.T, s site) *forager {
	t.Helper()
	p, err := hatch(t.Context(), meta.Lattice{}, s)
	if err != nil {
		t.Fatal(err)
	}
	return newForager(p, newCensus(p.lattice, p.snake.Rest()), s)
}

func (f *forager) mustBeLegal(t *testing.T, start []sim.Cell) {
	t.Helper()
	problem := sim.Problem{Start: start, Target: f.snake.Modules().Cells()}
	if err := errors.Join(f.snake.Check(), sim.Verify(t.Context(), problem, f.snake.Steps())); err != nil {
		t.Fatal(err)
	}
}

func TestAThinLimbCostsFewStepsForEachModule(t *testing.T) {
	limb := generate.Tree(2500, 1)
	f, start := hatched(t, limb)
	// A column that does not exist keeps the snake hungry for each module.
	for i := range start {
		f.rest.columns[sim.At(i, 0, 1)] = 1
	}
	if err := grow(f, task.Options{}); err != nil {
		t.Fatal(err)
	}
	f.mustBeLegal(t, start)
	// To visit each meta-cell of the limb, there and back, takes 31.
	if steps := len(f.snake.Steps()); f.snake.Owned() != len(start) || steps > 25*len(start) {
		t.Errorf("%d of %d modules took %d steps", f.snake.Owned(), len(start), steps)
	}
}

func TestTheSnakeGoesToAModuleThatFindsNoWay(t *testing.T) {
	// The limb is longer than the snake, which has to let go of the ball.
	limb := sim.Translated(generate.Box(1, 60, 1), sim.At(0, ball.Radius+1, 0))
	f, start := hatched(t, limb)
	owned, tip := f.snake.Owned(), limb[len(limb)-1]
	home := sim.At(5, 2, 2)
	rest := f.snake.Rest().Clone()
	if err := f.collect(route.NewTrail(rest, []sim.Cell{home}, rest).To(tip)); err != nil {
		t.Fatal(err)
	}
	f.mustBeLegal(t, start)
	if f.anchor != f.lattice.Center(home) || f.snake.Owned() != owned+1 || f.snake.Rest().Has(tip) {
		t.Error("the snake has not gone to the module, consumed it and come back")
	}
}
