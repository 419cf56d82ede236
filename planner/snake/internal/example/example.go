// Package example stages each of the snake's operations and phases on its own, for the
// demos. The spines lie in the plane z = 0, so that one cut shows all of them.
package example

import (
	"context"
	"errors"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/gather"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

const (
	east  = sim.PlusX
	west  = sim.MinusX
	north = sim.PlusY
	south = sim.MinusY
)

// Build returns the start and the schedule of an example.
func Build(ctx context.Context, name string) ([]sim.Cell, task.Result, error) {
	switch name {
	case "sweep":
		return sweeping(ctx)
	case "compact":
		return compacting(ctx)
	case "gather":
		start := table()
		gathered, err := gather.Run(ctx, start, task.Options{})
		return start, gathered.Result, err
	}
	stagings := map[string]func() *stage{
		"push": push, "pull": pull, "reverse": reverse, "fork": fork, "join": join, "consume": consume,
		"anatomy": anatomy, "scaffold": scaffold,
	}
	staging, ok := stagings[name]
	if !ok {
		return nil, task.Result{}, errors.New("there is none of that name")
	}
	return staging().finish()
}

// hook is a spine with two bends, whose head is at (20, 5, 0) and points east.
func hook() []sim.Cell { return crawler.Path(sim.Cell{}, east, east, east, north, east) }

// anatomy lets a snake stand still, and then take one step forward.
func anatomy() *stage {
	s := newStage(hook())
	s.phase("crawl", s.crawling(east, 1))
	return s
}

func push() *stage {
	// A wall across the snake's way, on a post that leans on its head.
	s := newStage(hook(), box(sim.At(20, 8, -1), sim.At(20, 9, -1)), box(sim.At(20, 10, -2), sim.At(29, 11, 2)))
	s.phase("push", s.pushing(east))
	s.phase("advance", s.crawling(east, 4))
	s.phase("turn", s.crawling(north, 2))
	s.phase("hold", s.crawling(north, 8))
	return s
}

func pull() *stage {
	// The snake first crawls through a wall, until only its tail is in it.
	s := newStage(crawler.Path(sim.At(-20, 0, 0), east, east, east, east), box(sim.At(3, -4, -2), sim.At(3, 4, 2)),
		box(sim.At(4, 3, 0), sim.At(12, 3, 0)))
	s.perform(s.crawling(east, 15), s.crawling(north, 5), s.crawling(east, 2), s.pushing(east))
	s.phase("pull", s.snake.Pull)
	s.phase("release", s.crawling(east, 5))
	return s
}

func reverse() *stage {
	s := newStage(hook())
	s.perform(s.pushing(east), s.pushing(east))
	s.phase("reverse", s.snake.Reverse)
	s.phase("crawl back", s.crawling(west, 5))
	return s
}

// line is a straight spine whose head is at (30, 0, 0).
func line() []sim.Cell { return crawler.Path(sim.Cell{}, east, east, east, east, east, east) }

func fork() *stage {
	s := newStage(line())
	s.phase("fork", s.forking(sim.At(20, 0, 0)), s.crawling(south, 1))
	s.phase("branch", s.crawling(south, 9))
	return s
}

func join() *stage {
	s := newStage(line())
	s.perform(s.forking(sim.At(20, 0, 0)), s.crawling(south, 5))
	s.phase("join tail",
		func() error { return s.snake.JoinHead(sim.At(30, 0, 0)) },
		s.joiningTail(sim.At(20, -5, 0)),
		s.crawling(east, 4))
	s.phase("one path", s.crawling(east, 1), s.joiningTail(sim.At(4, 0, 0)), s.crawling(east, 2))
	return s
}

func consume() *stage {
	// A block in the snake's way, and a ridge on it along the edge of a meta-cell.
	block, ridge := box(sim.At(23, 4, -1), sim.At(25, 6, 2)), box(sim.At(23, 3, 2), sim.At(27, 3, 2))
	slices.Reverse(ridge)
	s := newStage(hook(), block, ridge)
	s.phase("hold", s.pushing(east), s.pushing(east), s.crawling(east, 3))
	s.phase("consume", s.consuming(ridge))
	s.phase("own", s.consuming(block), s.crawling(east, meta.Side))
	return s
}

// table is just large enough for a ball, and has both thick parts and thin.
func table() []sim.Cell {
	cells := box(sim.At(0, 0, 15), sim.At(24, 19, 19))
	for _, foot := range []sim.Cell{sim.At(1, 1, 0), sim.At(21, 1, 0), sim.At(1, 16, 0), sim.At(21, 16, 0)} {
		cells = append(cells, box(foot, foot.Add(sim.At(2, 2, 14)))...)
	}
	return cells
}

func box(low, high sim.Cell) []sim.Cell {
	return slices.SortedFunc(lattice.Cells(sim.Box{Min: low, Max: high}), sim.Cell.Compare)
}
