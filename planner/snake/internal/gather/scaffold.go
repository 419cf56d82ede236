package gather

import (
	"errors"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// A scaffolder spreads the snake over the top layer of meta-cells. Each section
// that it lays is pinned, and linked to an earlier one.
type scaffolder struct {
	*pilot
	rest *census
	// laid lists the sections of the scaffold, and top is the first.
	laid []sim.Cell
	top  sim.Cell
}

// buildScaffold climbs from the anchor to the top of the rest, and forks over
// the rest's projection. It returns the centre of one section up there.
func buildScaffold(p *pilot, rest *census) (sim.Cell, error) {
	p.at = p.anchor
	for len(rest.columns) > 0 && p.at.Z < rest.top {
		if err := p.link(sim.PlusZ); err != nil {
			return sim.Cell{}, err
		}
		p.pins[p.at] = true
	}
	s := &scaffolder{pilot: p, rest: rest, laid: []sim.Cell{p.at}, top: p.at}
	p.pins[p.at], p.doomed = true, s.misplaced
	if err := s.coverProjection(); err != nil {
		return sim.Cell{}, err
	}
	return s.top, s.layOutSurplus()
}

// coverProjection goes breadth first, which keeps the spine's paths short.
func (s *scaffolder) coverProjection() error {
	for i := 0; i < len(s.laid); i++ {
		for _, d := range sim.PlusZ.Sides() {
			if next := meta.Next(s.laid[i], d); !s.pins[next] && s.rest.columns[column(next)] > 0 {
				if err := s.lay(s.laid[i], d); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// layOutSurplus widens the scaffold until no part of the snake is misplaced.
func (s *scaffolder) layOutSurplus() error {
	for i := 0; ; i++ {
		for _, d := range sim.PlusZ.Sides() {
			// An end on its way there would be pushed on, when it has to be pulled in.
			next := meta.Next(s.laid[i], d)
			if _, taken := s.snake.Tip(next); s.pins[next] || taken && !s.snake.OnSpine(next) {
				continue
			}
			if !s.anyMisplaced() {
				return nil
			}
			// With no end left to pull in, all is scaffold but the stub being laid.
			if err := s.lay(s.laid[i], d); errors.Is(err, errSpent) {
				return nil
			} else if err != nil {
				return err
			}
		}
	}
}

func (s *scaffolder) lay(from sim.Cell, d sim.Direction) error {
	s.at = from
	if err := s.link(d); err != nil {
		return err
	}
	s.pins[s.at], s.laid = true, append(s.laid, s.at)
	return nil
}

// misplaced reports whether a vertex has modules round it that are neither in
// the scaffold nor under it.
func (s *scaffolder) misplaced(v sim.Cell) bool {
	if d := s.snake.Heading(v); d != sim.NoDirection {
		v = v.Add(d.Offset().Scale(meta.Reach))
	}
	center := s.lattice.Center(v)
	return center.Z > s.top.Z || !s.pins[center.With(sim.AxisZ, s.top.Z)]
}

func (s *scaffolder) anyMisplaced() bool {
	for v := range s.snake.Outward(s.snake.Head()) {
		if s.misplaced(v) {
			return true
		}
	}
	return false
}
