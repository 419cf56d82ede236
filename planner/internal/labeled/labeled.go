// Package labeled adds goals by colour to a planner that knows only shapes.
//
// A row that shifts carries no colour from its tail to its head, so colours need
// transport of their own. The shape planner brings the start and the target to one
// shape on which modules can change places, they do so, and the target's steps are
// played backward. That shape is the target itself if few colours are wrong, else a
// scaffold of floors, or in a plane a series of combs.
//
// Unless its comment derives it, each constant was chosen by trial.
package labeled

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A ShapePlanner solves problems without colours.
type ShapePlanner struct {
	Name string
	Plan func(context.Context, sim.Problem, task.Options) (task.Result, error)
}

// A method makes a whole schedule, unless that would be longer than a makespan.
type method struct {
	plan func(budget int) (task.Result, error)
	// lastResort methods run only while there is no schedule.
	lastResort bool
}

// Plan solves a valid problem that has goals by colour. Where modules had to change
// places, the result's method is the shape planner's name and "+sort".
func Plan(ctx context.Context, problem sim.Problem, options task.Options, shapes ShapePlanner) (task.Result, error) {
	s := &sorter{
		ctx: ctx, problem: motion.NumberColors(problem), space: motion.NewSpace(problem), shapes: shapes,
		random: rand.New(rand.NewPCG(options.Seed, 0)), options: options.Within(0, 0.1),
	}
	// With many goals these steps are seldom used, so they need not be short.
	goals, effort := len(problem.GoalColors)-count(problem.GoalColors, sim.NoColor), task.Quick
	if s.few(goals) {
		effort = options.Effort
	}
	direct, err := s.reshape(problem.Start, problem.Target, effort)
	if err != nil {
		return direct, err
	}
	wrong := len(s.board(direct.Steps, nil).wrong())
	if wrong == 0 {
		return direct, nil
	}

	methods := s.methods(direct, wrong)
	// Each method costs about as much as planning the shape twice.
	tries := len(methods)
	if options.Effort == task.Quick || options.Effort == task.Normal && len(problem.Start) > 2000 {
		tries = 1
	}
	var best task.Result
	budget := never
	for i, m := range methods {
		if best.Steps != nil && (m.lastResort || tries == 1) || ctx.Err() != nil {
			continue
		}
		share := options.Within(0.1+0.9*float64(min(i, tries-1))/float64(tries), 0.1+0.9*float64(min(i+1, tries))/float64(tries))
		s.options, s.notices = share.Within(0, 0.8), nil
		result, err := m.plan(budget)
		if err != nil {
			continue
		}
		budget = min(budget, s.length(result.Steps)*5/4)
		if result, err = s.finish(result, share.Within(0.8, 1)); err != nil {
			return task.Result{}, err
		}
		if best.Steps == nil || len(result.Steps) < len(best.Steps) {
			if best = result; options.Found != nil {
				options.Found(best)
			}
		}
	}
	switch {
	case best.Steps != nil && ctx.Err() != nil:
		best.Notices = append(best.Notices, "time ran out; this is the shortest schedule that was found by then")
	case ctx.Err() != nil:
		return best, ctx.Err()
	case best.Steps == nil:
		return best, fmt.Errorf("no schedule, %w: %s reaches the target's shape, but finds no room for its colours to change places", task.ErrNotFound, shapes.Name)
	}
	return best, nil
}

func count(colors []sim.Color, color sim.Color) (n int) {
	for _, c := range colors {
		if c == color {
			n++
		}
	}
	return n
}

// few reports whether it pays to fetch so many modules one by one.
func (s *sorter) few(modules int) bool { return modules <= 16+len(s.problem.Start)/200 }

// methods returns the likeliest first.
func (s *sorter) methods(direct task.Result, wrong int) []method {
	n := len(s.problem.Start)
	var open []method
	if normal, _, flat := s.problem.Rules.Bounds.Plane(); flat {
		for _, axis := range []sim.Axis{(normal + 1) % 3, (normal + 2) % 3} {
			open = append(open, method{plan: func(int) (task.Result, error) { return s.onCombs(normal, axis) }})
		}
		for _, axis := range []sim.Axis{(normal + 1) % 3, (normal + 2) % 3} {
			open = append(open, method{s.onScaffold(s.strip(axis, normal)), true})
		}
	} else {
		for thickness := 1; thickness <= 2; thickness++ {
			for _, normal := range []sim.Axis{sim.AxisZ, sim.AxisY, sim.AxisX} {
				open = append(open, method{s.onScaffold(s.floors(thickness, normal)), thickness > 1})
			}
		}
	}
	// Leaving the shapes as they are takes the fewest moves, but many steps.
	inPlace := method{func(budget int) (task.Result, error) { return s.onTarget(direct, budget) }, n > 200 && s.problem.Rules.MaxMovers == 0}
	if s.few(wrong) {
		return slices.Insert(open, 0, inPlace)
	}
	return append(open, inPlace)
}

// onTarget sorts after the target's shape is reached.
func (s *sorter) onTarget(direct task.Result, budget int) (task.Result, error) {
	s.notices = slices.Clone(direct.Notices)
	steps, err := s.sort(s.board(direct.Steps, nil), budget-s.length(direct.Steps))
	result := task.Result{Steps: slices.Clip(direct.Steps), Phases: slices.Clip(direct.Phases)}
	result.Append("sort", steps)
	return result, err
}

// onScaffold returns the method that sorts on a scaffold between the two shapes.
func (s *sorter) onScaffold(f scaffold) func(int) (task.Result, error) {
	return func(budget int) (result task.Result, err error) {
		p, cells := s.problem, s.build(f)
		if cells == nil {
			return result, task.ErrNotFound
		}
		all := s.options
		s.options = all.Within(0, 0.3)
		spread, err := s.reshape(p.Start, cells, s.effort())
		gather := spread
		if s.options = all.Within(0.3, 0.6); err == nil && len(sim.NewSet(p.Start).Without(p.Target)) > 0 {
			gather, err = s.reshape(p.Target, cells, s.effort())
		}
		if err != nil {
			return result, err
		}
		s.options = all.Within(0.6, 1)
		steps, err := s.sort(s.board(spread.Steps, gather.Steps), budget-s.length(spread.Steps)-s.length(gather.Steps))
		result.Append("spread", spread.Steps)
		result.Append("sort", steps)
		result.Append("gather", gather.Steps.Reverse())
		return result, err
	}
}

// finish imposes the limit on movers, and lets the optimiser overlap the stages.
func (s *sorter) finish(whole task.Result, options task.Options) (task.Result, error) {
	result := task.Result{Method: s.shapes.Name + "+sort"}
	for i, phase := range whole.Phases {
		end := len(whole.Steps)
		if i+1 < len(whole.Phases) {
			end = whole.Phases[i+1].Step - 1
		}
		steps := whole.Steps[phase.Step-1 : end]
		if limit := s.problem.Rules.MaxMovers; limit > 0 {
			var split sim.Schedule
			for _, step := range steps {
				parts, err := step.Split(limit)
				if err != nil {
					return result, err
				}
				split = append(split, parts...)
			}
			steps = split
		}
		result.Append(phase.Name, steps)
	}
	options.Found = nil
	result, err := optimize.Shorten(s.ctx, s.problem, result, options)
	slices.Sort(s.notices)
	result.Notices = slices.Compact(s.notices)
	return result, err
}
