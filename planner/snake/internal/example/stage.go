package example

import (
	"errors"
	"slices"

	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A stage runs operations on a snake, and remembers the first that fails.
type stage struct {
	snake *crawler.Snake
	err   error
	// start is the configuration when the first phase begins, which is after
	// skipped steps.
	start   []sim.Cell
	skipped int
	phases  []sim.Phase
	// ends are the head and the tail as last marked, and endMarks all their marks.
	ends     [2]sim.Cell
	endMarks []sim.RoleMark
}

type operation = func() error

func newStage(path []sim.Cell, props ...[]sim.Cell) *stage {
	modules := sim.NewSet(slices.Concat(crawler.Cells(path), slices.Concat(props...)))
	snake, err := crawler.New(meta.Lattice{}, modules, path)
	return &stage{snake: snake, err: err}
}

// perform runs operations. Before the first phase, their steps are left out.
func (s *stage) perform(operations ...operation) {
	for _, operation := range operations {
		if s.err == nil {
			s.err = operation()
			s.markEnds()
		}
	}
}

// markEnds moves the roles "head" and "tail" to where the ends are now.
func (s *stage) markEnds() {
	now := [2]sim.Cell{s.snake.Head(), s.snake.Tail()}
	if now == s.ends {
		return
	}
	mark := func(role string, c sim.Cell) {
		s.endMarks = append(s.endMarks, sim.RoleMark{After: len(s.snake.Steps()), Role: role, Cells: []sim.Cell{c}})
	}
	for _, old := range s.ends {
		if s.snake.OnSpine(old) {
			mark("spine", old)
		}
	}
	mark("head", now[0])
	mark("tail", now[1])
	s.ends = now
}

func (s *stage) phase(name string, operations ...operation) {
	if s.err != nil {
		return
	}
	if s.start == nil {
		s.start, s.skipped = s.snake.Modules().Cells(), len(s.snake.Steps())
	}
	s.markEnds()
	s.phases = append(s.phases, sim.Phase{Name: name, Step: len(s.snake.Steps()) - s.skipped + 1})
	s.perform(operations...)
}

func (s *stage) finish() ([]sim.Cell, task.Result, error) {
	if s.err != nil {
		return nil, task.Result{}, s.err
	}
	roles := slices.Concat(s.snake.Roles(), s.endMarks)
	slices.SortStableFunc(roles, func(a, b sim.RoleMark) int { return a.After - b.After })
	for i := range roles {
		roles[i].After = max(0, roles[i].After-s.skipped)
	}
	return s.start, task.Result{Steps: s.snake.Steps()[s.skipped:], Phases: s.phases, Roles: roles}, nil
}

func (s *stage) pushing(d sim.Direction) operation {
	return func() error { return s.snake.Push(d) }
}

func (s *stage) forking(at sim.Cell) operation {
	return func() error { return s.snake.Fork(at) }
}

func (s *stage) joiningTail(end sim.Cell) operation {
	return func() error { return s.snake.JoinTail(end) }
}

// crawling moves the head on. The tail follows unless it has no room to.
func (s *stage) crawling(d sim.Direction, cells int) operation {
	return func() error {
		for range cells {
			err := s.snake.Crawl(d)
			if errors.Is(err, crawler.ErrNoRoom) {
				err = s.snake.Push(d)
			}
			if err != nil {
				return err
			}
			s.markEnds()
		}
		return nil
	}
}

func (s *stage) consuming(modules []sim.Cell) operation {
	return func() error {
		for _, c := range modules {
			if err := s.snake.Consume(c); err != nil {
				return err
			}
		}
		return nil
	}
}
