// Package motion is what every planner knows of the rules: which cells may be
// entered, what supports a move, and which moves may share a step. The verifier
// in sim states the rules independently, and tests hold the two together.
package motion

import "cubeflow/sim"

// A Space says where modules may go, whatever the configuration. It is never
// changed, so goroutines may share it.
type Space struct {
	fixed, obstacles *sim.Set
	bounds           sim.Limits
}

// NewSpace returns the space of a problem.
func NewSpace(p sim.Problem) *Space {
	return &Space{fixed: sim.NewSet(p.Fixed), obstacles: sim.NewSet(p.Obstacles), bounds: p.Rules.Bounds}
}

// Open reports whether a module may be in a cell or pass through it.
func (s *Space) Open(c sim.Cell) bool { return s.bounds.Contains(c) && !s.obstacles.Has(c) }

// Fixed returns the cells whose modules never move. It is only to be read.
func (s *Space) Fixed() *sim.Set { return s.fixed }

// Obstacles returns the obstacles, to size a search by. It is only to be read.
func (s *Space) Obstacles() *sim.Set { return s.obstacles }

// Gap returns the distance between the bounding boxes of start and target.
func Gap(p sim.Problem) (distance int) {
	a, b := sim.Bounds(p.Start), sim.Bounds(p.Target)
	for axis := range sim.Axis(3) {
		distance += max(int(a.Min.Along(axis))-int(b.Max.Along(axis)), int(b.Min.Along(axis))-int(a.Max.Along(axis)), 0)
	}
	return distance
}
