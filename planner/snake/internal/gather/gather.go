// Package gather is the first part of the paper's algorithm: it grows a ball,
// finds a snake in it, feeds the snake until it is large enough, and spreads it
// over the top of what remains.
package gather

import (
	"context"
	"errors"
	"fmt"

	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// MinModules is the size of the smallest configuration that has a ball.
const MinModules = ball.Size

// stepsPerModule is the most steps that growing and the scaffold may take for
// each module of the territory.
const stepsPerModule = 500

// A Result is a schedule with the phases ball, grow and scaffold, less those
// that need no step, and the state in which it ends.
//
// The scaffold lies in one layer of meta-cells, and nothing is above it. It is
// connected within that layer, and has a section over every module below.
type Result struct {
	task.Result
	Cells []sim.Cell
	// Corner is the lowest corner of one meta-cell of the scaffold.
	Corner sim.Cell
	// Gathered is the number of modules that the snake owns.
	Gathered int
}

// Run gathers a snake in a connected configuration and builds the scaffold at
// its top, toward +z.
func Run(ctx context.Context, cells []sim.Cell, options task.Options) (Result, error) {
	if len(cells) < MinModules {
		return Result{}, fmt.Errorf("a snake needs %d modules, and there are %d", MinModules, len(cells))
	}
	if len(sim.Components(cells)) != 1 || sim.NewSet(cells).Len() != len(cells) {
		return Result{}, errors.New("the modules are not a configuration")
	}
	return firstFocus(ctx, foci(cells), func(focus sim.Cell) (Result, error) {
		return runFrom(ctx, cells, focus, stepsPerModule, options)
	})
}

// firstFocus returns the first attempt that succeeds, with a notice of each that
// failed. The searches and the steps are bounded, so one might. Another focus then
// gives another tree, and other teleports.
func firstFocus(ctx context.Context, foci []sim.Cell, attempt func(focus sim.Cell) (Result, error)) (result Result, err error) {
	var notices []string
	for i, focus := range foci {
		if result, err = attempt(focus); err == nil || ctx.Err() != nil {
			result.Notices = notices
			return result, err
		}
		notices = append(notices, fmt.Sprintf("attempt %d of %d failed, and gathering began again on another side: %v", i+1, len(foci), err))
	}
	return Result{}, fmt.Errorf("gathering failed on all %d sides; on the last: %w", len(foci), err)
}

// latticeFor aligns the meta-cells with the bounding box, so that the scaffold
// has few columns, and its layer as much of the top as it can hold.
func latticeFor(cells []sim.Cell) meta.Lattice {
	bounds := sim.Bounds(cells)
	corner := bounds.Min.With(sim.AxisZ, bounds.Max.Z)
	return meta.Lattice{Origin: corner.Add(sim.At(meta.Reach, meta.Reach, -meta.Reach))}
}

func runFrom(ctx context.Context, cells []sim.Cell, focus sim.Cell, stepsPerModule int, options task.Options) (Result, error) {
	lattice := latticeFor(cells)
	site, err := growBall(ctx, lattice, cells, focus, options.Within(0, 0.2))
	if err != nil {
		return Result{}, fmt.Errorf("growing the ball: %w", err)
	}
	p, err := hatch(ctx, lattice, site)
	if err != nil {
		return Result{}, fmt.Errorf("finding the snake: %w", err)
	}
	rest := newCensus(lattice, p.snake.Rest())
	p.limit = stepsPerModule * len(site.subtree)
	if err := grow(newForager(p, rest, site), options.Within(0.2, 0.9)); err != nil {
		return Result{}, fmt.Errorf("growing the snake: %w", err)
	}
	grown := len(p.snake.Steps())
	options.Report("scaffold", 0.9)
	top, err := buildScaffold(p, rest)
	if err != nil {
		return Result{}, fmt.Errorf("building the scaffold: %w", err)
	}

	result := Result{
		Cells:    p.snake.Modules().Cells(),
		Corner:   top.Sub(sim.At(meta.Reach, meta.Reach, meta.Reach)),
		Gathered: p.snake.Owned(),
	}
	steps := p.snake.Steps()
	result.Steps = make(sim.Schedule, 0, len(site.steps)+len(steps))
	result.Append("ball", site.steps)
	result.Append("grow", steps[:grown])
	result.Append("scaffold", steps[grown:])
	result.Roles = site.roles(p.snake.Roles())
	return result, nil
}

// A site is a configuration with a full ball, and how it came about.
type site struct {
	territory
	modules *sim.Set
	steps   sim.Schedule
	center  sim.Cell
}

func growBall(ctx context.Context, lattice meta.Lattice, cells []sim.Cell, focus sim.Cell, options task.Options) (s site, err error) {
	s.modules = sim.NewSet(cells)
	s.territory = newTerritory(lattice, s.modules, focus)
	subtree := s.ballSubtree(lattice, focus)
	s.center = lattice.Center(subtree[0])
	s.steps, err = ball.Grow(ctx, s.modules, subtree, s.center, options)
	return s, err
}

// roles shows the ball while it grows, and then the snake.
func (s site) roles(snake []sim.RoleMark) []sim.RoleMark {
	cells := ball.Cells(s.center)
	// Roles get their colours in the order in which they are first named.
	marks := append(crawler.RoleNames(),
		sim.RoleMark{Role: "ball", Cells: cells}, sim.RoleMark{After: len(s.steps), Cells: cells})
	for _, mark := range snake {
		mark.After += len(s.steps)
		marks = append(marks, mark)
	}
	return marks
}
