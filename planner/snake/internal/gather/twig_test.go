package gather

import (
	"errors"
	"testing"

	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// hatched returns the first snake of a ball about the origin, which has a limb.
func hatched(t *testing.T, limb []sim.Cell) (f *forager, start []sim.Cell) {
	t.Helper()
	modules := sim.NewSet(append(ball.Cells(sim.Cell{}), limb...))
	start = modules.Cells()
	p, err := hatch(t.Context(), meta.Lattice{}, site{modules: modules})
	if err != nil {
		t.Fatal(err)
	}
	return newForager(p, newCensus(p.lattice, p.snake.Rest())), start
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
	if err := grow(f.pilot, f.rest, task.Options{}); err != nil {
		t.Fatal(err)
	}
	f.mustBeLegal(t, start)
	// To visit each meta-cell of the limb, there and back, takes 31.
	if steps := len(f.snake.Steps()); f.snake.Owned() != len(start) || steps > 25*len(start) {
		t.Errorf("%d of %d modules took %d steps", f.snake.Owned(), len(start), steps)
	}
}

func TestTheSnakeGoesToAModuleThatFindsNoWay(t *testing.T) {
	tip := sim.At(0, 18, 0)
	var limb []sim.Cell
	for c := tip; c.Y > ball.Radius; c.Y-- {
		limb = append(limb, c)
	}
	f, start := hatched(t, append(limb, sim.Translated(generate.Box(80, 1, 80), sim.At(0, 15, 0))...))
	owned := f.snake.Owned()
	// This guide leads the search all over the sheet, and away from the snake.
	astray := func(c sim.Cell) int { return 1000 * int(max(15-c.Y, 0)) }
	if err := f.snake.Herding(astray, func(h crawler.Herd) error { return f.fetchModule(h, tip) }); err != nil {
		t.Fatal(err)
	}
	f.mustBeLegal(t, start)
	if !f.snake.OnSpine(f.lattice.Center(tip)) || f.snake.Owned() != owned+1 || f.snake.Rest().Has(tip) {
		t.Error("the snake has not gone to the module and consumed it")
	}
}
