package gather

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// coil returns a random spine through the origin, with both ends between centres.
func coil(random *rand.Rand) []sim.Cell {
	for {
		directions := make([]sim.Direction, 7)
		for i := range directions {
			directions[i] = sim.Directions[random.IntN(len(sim.Directions))]
		}
		if path := crawler.Path(sim.Cell{}, directions...); sim.NewSet(path).Len() == len(path) {
			path = sim.Translated(path, sim.Cell{}.Sub(path[3*meta.Side]))
			return path[1+random.IntN(meta.Side-1) : len(path)-1-random.IntN(meta.Side-1)]
		}
	}
}

func TestASnakeOnItsOwnLiesDownFlat(t *testing.T) {
	var paths [][]sim.Cell
	for _, side := range sim.PlusZ.Sides() {
		// The one free end of an arch hangs just where the surplus would be laid out.
		arch := crawler.Path(sim.Cell{}, sim.PlusZ, sim.PlusZ, side, sim.MinusZ, sim.MinusZ)
		paths = append(paths, arch[:len(arch)-3])
	}
	for random := rand.New(rand.NewPCG(1, 7)); len(paths) < 30; {
		paths = append(paths, coil(random))
	}
	for i, path := range paths {
		start := crawler.Cells(path)
		snake, err := crawler.New(meta.Lattice{}, sim.NewSet(start), path)
		if err != nil {
			t.Fatal(err)
		}
		p := &pilot{ctx: t.Context(), snake: snake, pins: map[sim.Cell]bool{}, limit: math.MaxInt}
		top, err := buildScaffold(p, newCensus(p.lattice, snake.Rest()))
		if err != nil {
			t.Fatalf("path %d: %v", i, err)
		}
		end := Result{Cells: snake.Modules().Cells(), Corner: top.Sub(sim.At(meta.Reach, meta.Reach, meta.Reach))}
		problem := sim.Problem{Start: start, Target: end.Cells}
		if err := errors.Join(checkScaffold(end), sim.Verify(t.Context(), problem, snake.Steps())); err != nil {
			t.Errorf("path %d: %v", i, err)
		}
	}
}
