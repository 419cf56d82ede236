package flow

import (
	"math/rand/v2"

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
	nextIterations  = 3
)

const (
	// finishShare is the share of misplaced modules below which a stream is
	// weighed for its finish.
	finishShare = 0.2
	// Both bodies step at once while the misplaced modules have so far to go.
	apart = 8
)

// A stream moves two bodies toward each other down their potential.
type stream struct {
	meter     *draft.Meter
	potential potential
	steppers  [2]stepper
	// refinement is the rounds of stepper.refine, for which each side has its own
	// random numbers.
	refinement float64
	random     [2]*rand.Rand
}

func newStream(meter *draft.Meter, gap sim.Problem, bands [][]sim.Cell) *stream {
	table := draft.NewTable(motion.NewSpace(gap), gap.Start, gap.Target)
	s := &stream{meter: meter}
	for _, band := range bands {
		sites := make([]draft.Site, len(band))
		for i, c := range band {
			sites[i] = table.Number(c)
		}
		s.potential.bridges = append(s.potential.bridges, sites)
	}
	for i, cells := range [2][]sim.Cell{gap.Start, gap.Target} {
		s.potential.bodies[i] = draft.NewBody(meter.Fork(), table, cells)
		stepper := &s.steppers[i]
		stepper.body = s.potential.bodies[i]
		stepper.watershed = func(site draft.Site) bool { return isPeak(stepper.body, stepper.at, site) }
	}
	return s
}

// advance takes a step with each of the given bodies, 0 or 1, at the same time.
func (s *stream) advance(sides []int, how streaming) (steps [2]sim.Step) {
	parallel.For(len(sides), func(i int) {
		side := sides[i]
		stepper, p, other := &s.steppers[side], &s.potential, s.steppers[1-side].body
		stepper.weights = how.weights
		stepper.grow()
		sign := float64(1 - 2*side)
		for site := range stepper.at {
			stepper.at[site] = sign * (p.at[site] + how.urgency*float64(p.depth[site]))
			stepper.worth[site] = how.widening*p.speed[site] - stepper.at[site]
		}
		_ = other
	})
	for _, side := range sides {
		for site, e := range s.steppers[1-side].body.Layer {
			if e.Still() {
				s.steppers[side].worth[site] += how.shared
			}
		}
	}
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

// stream narrows the gap of a plan until few enough modules are misplaced, or it
// stalls.
func (a attempt) stream(p *plan) {
	left, whole := p.missing, p.missing
	enough := min(int(a.leave*float64(left)), len(p.gap.Start)-1)
	if left <= enough {
		return
	}
	var bands [][]sim.Cell
	if a.halvings > 0 || left == len(p.gap.Start) {
		bands = newTerrain(a.meter, p.gap, a.clearance, a.stalls).bridges(p.gap, a.halvings)
	}
	s := newStream(a.meter, p.gap, bands)
	s.refinement = a.refinement
	for side := range s.random {
		s.random[side] = rand.New(rand.NewPCG(a.random.Uint64(), 0))
	}
	var made [2]sim.Schedule
	fewest, lowest, longest := left, 0.0, 0.0
	for turn, idle := 0, 0; left > enough && idle < stallSteps+left/100 && a.goesOn(p.steps()+len(made[0])+len(made[1])); turn++ {
		iterations := nextIterations
		if s.potential.dropBridges() || turn == 0 {
			iterations = firstIterations
		}
		travel, ok := s.potential.update(a.meter, iterations)
		if !ok {
			break
		}
		sides, how := []int{0}, a.bulk
		if a.bothEnds {
			sides[0] = turn % 2
			// Near the end, both would mend the same fault, each in its own way.
			if travel > apart*float64(left) && whole > routesUpTo {
				sides = []int{0, 1}
			}
		}
		if float64(left) < finishShare*float64(whole) {
			how = a.finish
		}
		steps := s.advance(sides, how)
		if len(steps[0])+len(steps[1]) == 0 {
			break
		}
		for side, step := range steps {
			if len(step) > 0 {
				made[side] = append(made[side], step)
			}
		}
		left, longest = s.misplaced(), max(longest, travel)
		if idle++; left < fewest || travel < lowest-0.5 || iterations == firstIterations {
			idle, fewest = 0, min(left, fewest)
		}
		if travel < lowest || iterations == firstIterations {
			lowest = travel
		}
		a.report(a.streamShare() * (1 - travel/longest))
	}
	p.narrow(made, [2][]sim.Cell{s.potential.bodies[0].Cells(), s.potential.bodies[1].Cells()})
}
