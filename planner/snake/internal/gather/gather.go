// Package gather is the first part of the paper's algorithm: it grows a ball,
// finds a snake in it, feeds the snake until it is large enough, and spreads it
// over the top of what remains.
package gather

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/ball"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// MinModules is the size of the smallest configuration that has a ball.
const MinModules = ball.Size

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
	// The scaffold's layer then holds as much of the top as it can.
	bounds := sim.Bounds(cells)
	lattice := meta.Lattice{Origin: bounds.Min.With(sim.AxisZ, bounds.Max.Z).Add(sim.At(meta.Reach, meta.Reach, -meta.Reach))}

	site, err := growBall(ctx, lattice, cells, options.Within(0, 0.2))
	if err != nil {
		return Result{}, err
	}
	p, err := hatch(ctx, lattice, site)
	if err != nil {
		return Result{}, fmt.Errorf("finding the snake: %w", err)
	}
	rest := newCensus(lattice, p.snake.Rest())
	if err := grow(p, rest, site.root, options.Within(0.2, 0.9)); err != nil {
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
	result.Roles = p.snake.Roles()
	for i := range result.Roles {
		result.Roles[i].After += len(site.steps)
	}
	return result, nil
}

// A site is a configuration with a full ball, and how it came about.
type site struct {
	modules      *sim.Set
	steps        sim.Schedule
	center, root sim.Cell
}

// growBall roots the spanning tree at the bottom, so that the ball, which is far
// from the root, tends to be near the top, where the snake has to go. The search
// for teleports is bounded; if it fails, a tree with another root is tried.
func growBall(ctx context.Context, lattice meta.Lattice, cells []sim.Cell, options task.Options) (s site, err error) {
	for _, up := range []sim.Direction{sim.PlusZ, sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY, sim.MinusZ} {
		s.modules, s.root = sim.NewSet(cells), foot(cells, up)
		tree := meta.NewTree(lattice, s.modules, s.root)
		if len(tree.Modules) != len(cells) {
			return site{}, errors.New("the modules are not a configuration")
		}
		subtree := tree.Subtree(ball.Size)
		s.center = lattice.Center(subtree[0])
		if s.steps, err = ball.Grow(ctx, s.modules, subtree, s.center, options); !errors.Is(err, task.ErrNotFound) {
			break
		}
	}
	return s, err
}

// foot returns the module nearest to the middle of the bounding box's bottom.
func foot(cells []sim.Cell, up sim.Direction) sim.Cell {
	bounds := sim.Bounds(cells)
	bottom := bounds.Max
	if up == up.Axis().Positive() {
		bottom = bounds.Min
	}
	return nearest(cells, bounds.Center().With(up.Axis(), bottom.Along(up.Axis())))
}

// nearest returns the cell nearest to another, whatever the order of the cells.
func nearest(cells []sim.Cell, to sim.Cell) sim.Cell {
	return slices.MinFunc(cells, func(a, b sim.Cell) int {
		if further := a.Distance(to) - b.Distance(to); further != 0 {
			return further
		}
		return a.Compare(b)
	})
}
