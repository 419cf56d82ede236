package crawler

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// straight and staircase return spines of a given length that end in the origin,
// and are alike at both ends. A staircase bends at every major vertex but the one
// before the head, at which the exercises fork.
func straight(length int) []sim.Cell {
	return endingInOrigin(slices.Repeat([]sim.Direction{sim.PlusX}, length/meta.Side))
}

func staircase(length int) []sim.Cell {
	directions := slices.Repeat([]sim.Direction{sim.PlusX}, length/meta.Side)
	for i := 1; i < len(directions)-2; i++ {
		directions[i] = []sim.Direction{sim.PlusX, sim.PlusY, sim.PlusZ}[i%3]
	}
	return endingInOrigin(directions)
}

func endingInOrigin(directions []sim.Direction) []sim.Cell {
	path := Path(sim.Cell{}, directions...)
	return sim.Translated(path, sim.Cell{}.Sub(path[len(path)-1]))
}

// An exercise is an operation, and what makes a full snake ready for it.
type exercise struct {
	name             string
	surroundings     []sim.Cell
	prepare, perform func(*Snake) error
}

func exercises() []exercise {
	idle := func(*Snake) error { return nil }
	push := func(s *Snake) error { return s.Push(sim.PlusX) }
	pushBack := func(s *Snake) error { return errors.Join(s.Reverse(), s.Push(sim.MinusX), s.Reverse()) }
	junction := sim.At(-5, 0, 0)
	branch := func(s *Snake) error { return errors.Join(s.Fork(junction), s.Push(sim.MinusZ)) }
	edge, corner := sim.At(0, 2, 2), sim.At(2, 2, 2)
	consume := func(c sim.Cell) func(*Snake) error { return func(s *Snake) error { return s.Consume(c) } }
	return []exercise{
		{"push", nil, idle, push},
		{"turning push", nil, idle, func(s *Snake) error { return s.Push(sim.MinusY) }},
		{"push past modules", []sim.Cell{sim.At(3, 0, 0), sim.At(3, 1, 0), sim.At(4, 1, 0)}, idle, push},
		{"pull", nil, push, (*Snake).Pull},
		{"crawl", nil, idle, func(s *Snake) error { return s.Crawl(sim.PlusX) }},
		{"reverse", nil, push, (*Snake).Reverse},
		{"fork and push", nil, idle, branch},
		{"join", nil, branch, func(s *Snake) error { return s.JoinTail(sim.Cell{}) }},
		{"consume an edge", []sim.Cell{edge}, pushBack, consume(edge)},
		{"consume a corner", []sim.Cell{edge, sim.At(1, 2, 2), corner}, pushBack, consume(corner)},
	}
}

// makespans returns the steps that each exercise takes on a given spine.
func makespans(t *testing.T, path []sim.Cell) map[string]int {
	steps := map[string]int{}
	for _, e := range exercises() {
		tr := newTrial(t, path, e.surroundings)
		if err := e.prepare(tr.Snake); err != nil {
			t.Fatalf("before %s: %v", e.name, err)
		}
		prepared := len(tr.Steps())
		steps[e.name] = tr.must(e.name, e.perform(tr.Snake)) - prepared
	}
	return steps
}

func TestMakespanDoesNotDependOnTheSpine(t *testing.T) {
	want := makespans(t, straight(20))
	t.Log(want)
	for name, path := range map[string][]sim.Cell{
		"20 with bends":   staircase(20),
		"2000 straight":   straight(2000),
		"2000 with bends": staircase(2000),
	} {
		if got := makespans(t, path); !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
