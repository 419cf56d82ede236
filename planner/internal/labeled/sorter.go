package labeled

import (
	"context"
	"math/rand/v2"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/replay"
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A sorter brings each colour to its place on a board.
type sorter struct {
	ctx     context.Context
	problem sim.Problem
	space   *motion.Space
	random  *rand.Rand
	shapes  ShapePlanner
	// options report the progress of the work at hand.
	options task.Options
	// notices are those of the shape planner, for the method that runs.
	notices []string
	links   lattice.Flood
}

// reshape plans between two shapes, and moves no module of kept.
func (s *sorter) reshape(from, to []sim.Cell, effort task.Effort, kept ...sim.Cell) (task.Result, error) {
	problem := s.problem.Uncolored()
	if problem.Start, problem.Target = from, to; len(kept) > 0 {
		problem.Fixed = kept
	}
	result, err := s.shapes.Plan(s.ctx, problem, task.Options{Seed: s.options.Seed, Progress: s.options.Progress, Effort: effort})
	s.notices = append(s.notices, result.Notices...)
	return result, err
}

// effort is that for the steps to and from a scaffold, which are a small part of all.
func (s *sorter) effort() task.Effort { return max(s.options.Effort-1, task.Quick) }

// board returns the one on which the start's colours and the target's goals meet
// after these steps.
func (s *sorter) board(fromStart, fromTarget sim.Schedule) *board {
	p := s.problem
	return newBoard(s.space, colorGrid(p.Start, p.StartColors), fromStart, colorGrid(p.Target, p.GoalColors), fromTarget)
}

// length is the makespan of steps once they are split for the limit on movers.
func (s *sorter) length(steps sim.Schedule) (makespan int) {
	limit := s.problem.Rules.MaxMovers
	if limit <= 0 {
		return len(steps)
	}
	for _, step := range steps {
		makespan += (step.Moves() + limit - 1) / limit
	}
	return makespan
}

// sort returns steps that end in the board's shape with every colour right, if it
// finds them within a makespan. Each of its means leaves fewer cells wrong.
func (s *sorter) sort(b *board, budget int) (steps sim.Schedule, err error) {
	total, all := len(b.wrong()), s.options
	means := []func(*board) sim.Schedule{s.round, s.dig, s.raise, s.shake}
	for wrong := total; wrong > 0; wrong = len(b.wrong()) {
		done := 1 - float64(wrong)/float64(total)
		all.Report("sort", done)
		s.options = all.Within(done, done)
		var more sim.Schedule
		for i := range means {
			if more = means[i](b); len(more) == 0 {
				continue
			}
			// Of digging and raising, the one that has worked is tried first from now on.
			if i == 2 {
				means[1], means[2] = means[2], means[1]
			}
			break
		}
		if budget -= s.length(more); len(more) == 0 || budget < 0 {
			return nil, task.ErrNotFound
		}
		steps = append(steps, more...)
	}
	return steps, nil
}

// conjugate makes steps that change the shape, exchanges what can be exchanged
// there, and undoes the change. It returns nothing if that has gained nothing.
func (s *sorter) conjugate(b *board, change sim.Schedule) sim.Schedule {
	changed := newBoard(s.space, b.have, change, b.want, change)
	var rounds sim.Schedule
	for more := s.round(changed); len(more) > 0; more = s.round(changed) {
		rounds = append(rounds, more...)
	}
	if len(rounds) == 0 {
		return nil
	}
	steps := slices.Concat(change, rounds, change.Reverse())
	b.have.Carry(steps...)
	return steps
}

// movesOf returns the moves that one of some modules can make while the others stay.
func (s *sorter) movesOf(c sim.Cell, modules *sim.Set) (moves []sim.Move) {
	if s.space.Fixed().Has(c) {
		return nil
	}
	limit := 8 * modules.Len()
	modules.Remove(c)
	defer modules.Add(c)
	for m := range motion.AllMoves(c) {
		if s.space.Allows(m, modules) {
			moves = append(moves, m)
		}
	}
	if len(moves) == 0 || !bypassed(&s.links, modules, c, limit) {
		return nil
	}
	return moves
}

// shake tries other shapes at random, each a few moves from the board's. It is the
// last resort, for a handful of modules or a cramped space.
func (s *sorter) shake(b *board) sim.Schedule {
	mobile := s.space.Fixed().Without(b.cells)
	for try := range min(400, 20_000/len(b.cells)) {
		if s.ctx.Err() != nil {
			break
		}
		modules, cells := b.shape.Clone(), slices.Clone(mobile)
		var change sim.Schedule
		for range (1 + try/8) * min(len(cells), 12) {
			i := s.random.IntN(len(cells))
			if moves := s.movesOf(cells[i], modules); len(moves) > 0 {
				step := sim.Step{moves[s.random.IntN(len(moves))]}
				replay.Apply(modules, step)
				change, cells[i] = append(change, step), step[0].To()
			}
		}
		if steps := s.conjugate(b, change); len(steps) > 0 {
			return steps
		}
	}
	return nil
}
