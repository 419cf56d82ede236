package flow

import (
	"math/rand/v2"
	"slices"

	"cubeflow/internal/base/parallel"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A streaming says how a stream weighs its moves.
type streaming struct {
	weights
	// shared is the worth of standing in the other body.
	shared float64
	// widening is the worth of standing in the flow, for each unit of its speed.
	// It thickens the necks that all must pass.
	widening float64
	// urgency is what each cell of depth adds to the potential. Without it, the
	// last modules of a limb would have next to no gradient.
	urgency float64
}

// stallSteps is how many steps a stream goes on without progress, at the least.
const stallSteps = 8

// The iterations that the potential gets from scratch, and after a step.
const (
	firstIterations = 16
	nextIterations  = 2
)

const (
	// finishShare is the share of misplaced modules below which a stream is
	// weighed for its finish.
	finishShare = 0.2
	// A stream leaves no more modules than it has brought home in leaveSteps, on average.
	leaveSteps = 8
	// Both bodies step at once while the misplaced modules have so far to go. Near
	// the end, both would mend the same fault, each in its own way.
	apart = 8
)

// A stream moves two bodies toward each other down their potential.
type stream struct {
	meter     *draft.Meter
	potential potential
	ties      ties
	spans     []span
	steppers  [2]stepper
	// turns counts those since the sites were numbered.
	turns int
	// refinement is the rounds of stepper.refine, for which each side has its own
	// random numbers.
	refinement float64
	random     [2]*rand.Rand
}

// renumberPeriod is the number of steps after which the sites are numbered anew. That
// drops those that a body has left, and puts neighbours together in memory again.
const renumberPeriod = 24

// begin numbers the sites of two shapes, and of the bridges and spans between them.
func (s *stream) begin(world *motion.Space, shapes [2][]sim.Cell, bands, spans [][]sim.Cell) {
	table := draft.NewTable(world, slices.Concat(shapes[:], spans)...)
	s.potential.bridges, s.spans, s.ties.sites, s.turns = nil, nil, nil, 0
	for _, band := range bands {
		s.potential.bridges = append(s.potential.bridges, converted(band, table.Number))
	}
	for _, cells := range spans {
		s.spans = append(s.spans, converted(cells, table.Find))
	}
	for i, cells := range shapes {
		s.potential.bodies[i] = draft.NewBody(s.meter.Fork(), table, cells)
		stepper := &s.steppers[i]
		stepper.body = s.potential.bodies[i]
		stepper.watershed = func(site draft.Site) bool { return isPeak(stepper.body, stepper.at, site) }
	}
}

// renumber begins again with the bodies as they are, and keeps the potential.
func (s *stream) renumber() {
	p := &s.potential
	old, at := p.bodies[0].Table, p.at
	cellsOf := func(sites []draft.Site) []sim.Cell { return converted(sites, old.Cell) }
	spans := converted(s.spans, func(t span) []sim.Cell { return cellsOf(t) })
	s.begin(old.World(), [2][]sim.Cell{p.bodies[0].Cells(), p.bodies[1].Cells()}, converted(p.bridges, cellsOf), spans)
	p.at = draft.Grown([]float64(nil), p.bodies[0].Table)
	for site := draft.Site(1); int(site) < len(p.at); site++ {
		if known := old.Find(p.bodies[0].Cell(site)); int(known) < len(at) {
			p.at[site] = at[known]
		}
	}
}

func converted[A, B any](values []A, convert func(A) B) []B {
	results := make([]B, len(values))
	for i, value := range values {
		results[i] = convert(value)
	}
	return results
}

// update follows the bodies with the potential and the ties. It returns how far the
// fluid has yet to travel, in all, or false if the fluid is in pieces.
func (s *stream) update(iterations int, bothEnds bool) (travel float64, ok bool) {
	p := &s.potential
	s.spans = slices.DeleteFunc(s.spans, func(t span) bool { return t.builtBy(p.bodies[0]) && t.builtBy(p.bodies[1]) })
	parallel.ForLarge(p.bodies[0].Sites(), 2, func(job int) {
		if job == 0 {
			travel, ok = p.update(s.meter, iterations)
		} else if len(s.spans) == 0 && (len(s.ties.sites) > 0 || s.turns%tiePeriod == 0) {
			s.ties.find(p.bodies, bothEnds)
		}
	})
	s.turns++
	return travel, ok
}

// advance takes a step with each of the given bodies, 0 or 1, at the same time.
func (s *stream) advance(sides []int, how streaming) (steps [2]sim.Step) {
	parallel.For(len(sides), func(i int) { s.weigh(sides[i], how) })
	parallel.For(len(sides), func(i int) {
		stepper := &s.steppers[sides[i]]
		stepper.fill()
		if s.refinement > 0 {
			stepper.refine(s.random[sides[i]], s.refinement)
		}
		steps[sides[i]] = stepper.body.Step()
	})
	for _, side := range sides {
		s.steppers[side].body.Land()
	}
	for _, body := range s.potential.bodies {
		body.Grow()
		s.meter.Collect(body.Meter)
	}
	return steps
}

// weigh tells the stepper of a side what each site is worth.
func (s *stream) weigh(side int, how streaming) {
	stepper, p, other := &s.steppers[side], &s.potential, s.steppers[1-side].body
	stepper.weights = how.weights
	stepper.grow()
	sign := float64(1 - 2*side)
	for site := range stepper.at {
		at := float64(sign * (p.at[site] + float64(how.urgency*float64(p.depth[site]))))
		stepper.at[site], stepper.worth[site] = at, float64(how.widening*p.speed[site])-at
		if other.Layer[site].Still() {
			stepper.worth[site] += how.shared
		}
	}
	for _, span := range s.spans {
		span.attract(stepper.body, stepper.worth)
	}
	for _, site := range s.ties.sites {
		stepper.worth[site] += tieWorth
	}
}

// untied returns how far the bodies have yet to advance along their ties.
func (s *stream) untied() (depth int32) {
	for _, site := range s.ties.sites {
		depth = max(depth, s.potential.depth[site], -s.potential.depth[site])
	}
	return depth
}

// misplaced counts the modules of one body that are not in the other.
func (s *stream) misplaced() (count int) {
	second := s.potential.bodies[1].Layer
	for site, e := range s.potential.bodies[0].Layer {
		if e.Still() && !second[site].Still() {
			count++
		}
	}
	return count
}
