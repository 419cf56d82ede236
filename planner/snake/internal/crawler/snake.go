// Package crawler is the paper's snake: a tube of modules round a spine, which
// crawls through a configuration without disturbing it. Each operation appends
// a number of steps that does not depend on the length of the snake.
package crawler

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// An operation that returns one of these errors has changed nothing. After any
// other error the snake is of no further use.
var (
	// ErrNoRoom means that the tail has too few holes to take in modules.
	ErrNoRoom = errors.New("the tail has no room for more modules")
	// ErrDepleted means that the tail has too few modules to give.
	ErrDepleted = errors.New("the tail has no more modules to give")
	// ErrFar means that a module has no way to the snake.
	ErrFar = errors.New("the module cannot reach the snake")
	// ErrShape means that the spine does not allow the operation.
	ErrShape = errors.New("the spine does not allow that")
)

// A Snake is a snake configuration, the modules about it, and the schedule of
// all it has done.
//
// The spine runs along the lines between the centres of meta-cells. Those
// centres are its major vertices. The snake holds each cell of its cell space
// that had a module before it came, and leaves a module there when it goes.
type Snake struct {
	lattice meta.Lattice
	modules *sim.Set
	// rest has the cells that are not the snake's own: held ones inside its cell
	// space, and the modules outside.
	rest  *sim.Set
	spine spine
	space space
	// The active snake is the path of the spine from head to tail.
	head, tail *vertex
	// holes are the empty interior cells of the tail section.
	holes []sim.Cell

	router route.Router
	// unfinished is the vertex that a push is adding, which cannot be used yet.
	unfinished *vertex
	record     record
}

// New finds the snake with the given spine path, tail first, among modules. It
// owns all modules of its cell space, and goes on to change the set.
func New(lattice meta.Lattice, modules *sim.Set, path []sim.Cell) (*Snake, error) {
	if len(path) < shortestSpine {
		return nil, fmt.Errorf("%w: it has fewer than %d vertices", ErrShape, shortestSpine)
	}
	s := &Snake{lattice: lattice, modules: modules, rest: modules.Clone(), tail: &vertex{cell: path[0]}}
	s.head = s.tail
	s.spine.vertices.Put(path[0], s.tail)
	for _, c := range path[1:] {
		d := sim.DirectionOf(c.Sub(s.head.cell))
		if d == sim.NoDirection || s.spine.at(c) != nil {
			return nil, fmt.Errorf("%w: it is not a simple path at %v", ErrShape, c)
		}
		s.head = s.spine.extend(s.head, d)
	}
	for _, c := range path {
		s.space.add(c)
	}
	var cells []sim.Cell
	for c := range s.space.cells.All() {
		cells = append(cells, c)
		s.rest.Remove(c)
		if !modules.Has(c) && s.spine.at(c) == nil {
			s.holes = append(s.holes, c)
		}
	}
	s.markRoles(cells)
	return s, s.Check()
}

// Head returns the head vertex.
func (s *Snake) Head() sim.Cell { return s.head.cell }

// Tail returns the tail vertex.
func (s *Snake) Tail() sim.Cell { return s.tail.cell }

// Len returns the number of spine vertices.
func (s *Snake) Len() int { return s.spine.vertices.Len() }

// Owned returns the number of modules that the snake takes along.
func (s *Snake) Owned() int { return s.modules.Len() - s.rest.Len() }

// Holes returns the number of empty interior cells in the tail section.
func (s *Snake) Holes() int { return len(s.holes) }

// Modules returns all occupied cells. The set is live, and only to be read.
func (s *Snake) Modules() *sim.Set { return s.modules }

// Rest returns the cells that would be occupied if the snake went away with
// all it owns. The set is live, and only to be read.
func (s *Snake) Rest() *sim.Set { return s.rest }

// OnSpine reports whether c is a vertex of the spine.
func (s *Snake) OnSpine(c sim.Cell) bool { return s.spine.at(c) != nil }

// Linked reports whether the spine leads from c in direction d.
func (s *Snake) Linked(c sim.Cell, d sim.Direction) bool {
	v := s.spine.at(c)
	return v != nil && v.links[d] != nil
}

// Heading returns the direction in which an end of the spine points, and
// NoDirection for every other cell.
func (s *Snake) Heading(c sim.Cell) sim.Direction {
	if v := s.spine.at(c); v != nil && v.arms().only() != sim.NoDirection {
		return v.arms().only().Opposite()
	}
	return sim.NoDirection
}

// Outward yields the vertices of the spine with their distance along it from
// the given one, the nearest first.
func (s *Snake) Outward(from sim.Cell) iter.Seq2[sim.Cell, int] {
	return func(yield func(sim.Cell, int) bool) {
		for v, distance := range s.spine.at(from).outward() {
			if !yield(v.cell, distance) {
				return
			}
		}
	}
}

// Tip returns the centre of a meta-cell if the spine passes through it, or else
// the end of the spine that is on its way there. If there is neither, the
// meta-cell is open for a push.
func (s *Snake) Tip(center sim.Cell) (tip sim.Cell, ok bool) {
	for distance := range meta.Side {
		for _, d := range sim.Directions {
			if tip = center.Add(d.Offset().Scale(distance)); s.OnSpine(tip) {
				return tip, true
			}
		}
	}
	return sim.Cell{}, false
}

// Steps returns the schedule so far.
func (s *Snake) Steps() sim.Schedule { return slices.Clip(s.record.steps) }

// Roles returns the roles that cells have had so far.
func (s *Snake) Roles() []sim.RoleMark { return slices.Clip(s.record.marks) }
