package crawler

import (
	"fmt"
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// fetchBudget bounds the cells that the search for a fetched module visits,
// beyond two for each module of the herd.
const fetchBudget = 4000

// A Herd is a series of free modules that come to the snake to be consumed. The
// snake takes in one at a time, but those behind it are already on their way.
type Herd struct {
	snake *Snake
	// remoteness guesses the steps from a cell to a meta-cell on the spine.
	remoteness func(sim.Cell) int
	size       int
}

// Herding calls work with a herd of some size. Other operations may come between its modules,
// as long as the snake holds on to one and the same part of the rest.
func (s *Snake) Herding(remoteness func(sim.Cell) int, size int, work func(Herd) error) error {
	s.record.timetable = &motion.Timetable{}
	defer func() { s.record.timetable = nil }()
	s.record.restart()
	return work(Herd{s, remoteness, size})
}

// Fetch is [Snake.Consume] for a module in any meta-cell. It returns ErrFar if
// it finds no way from there.
func (h Herd) Fetch(c sim.Cell) error {
	s := h.snake
	switch {
	case !s.rest.Has(c):
		return fmt.Errorf("%w: there is no module to fetch at %v", ErrShape, c)
	case s.space.has(c):
		s.own(c)
		return nil
	case s.OnSpine(s.lattice.Center(c)):
		return s.Consume(c)
	case len(s.holes) == 0:
		return ErrNoRoom
	}
	s.modules.Remove(c)
	// A walk can be over before the snake is ready. A way through full cells is
	// performed from its far end, and so begins only then.
	query := route.Query{From: c, Goal: s.onSkin, Estimate: h.estimate, Walkable: s.outside, Afoot: true, Budget: fetchBudget + 2*h.size}
	approach, found := s.router.Find(s.modules, query)
	if !found {
		query.Afoot = false
		approach, found = s.router.Find(s.modules, query)
	}
	if found {
		if way, found := s.wayToSpine(approach.End, s.outside); found {
			way.Walk = append(approach.Walk, way.Walk...)
			return s.admit(c, way)
		}
	}
	s.modules.Add(c)
	return ErrFar
}

// onSkin reports whether c is an empty cell that touches the cell space.
func (s *Snake) onSkin(c sim.Cell) bool {
	return !s.modules.Has(c) && slices.ContainsFunc(sim.Directions[:], func(d sim.Direction) bool {
		return s.space.has(c.Neighbor(d))
	})
}

func (h Herd) estimate(c sim.Cell) int {
	if h.snake.OnSpine(h.snake.lattice.Center(c)) {
		return 0
	}
	return 1 + h.remoteness(c)
}
