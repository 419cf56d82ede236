package flow

import (
	"math"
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
	turns     int
	// refinement is the rounds of stepper.refine, for which each side has its own
	// random numbers.
	refinement float64
	random     [2]*rand.Rand
}

func newStream(meter *draft.Meter, gap sim.Problem, bands [][]sim.Cell, spans bool) *stream {
	table := draft.NewTable(motion.NewSpace(gap), gap.Start, gap.Target)
	s := &stream{meter: meter}
	for _, band := range bands {
		sites := make([]draft.Site, len(band))
		for i, c := range band {
			sites[i] = table.Number(c)
		}
		s.potential.bridges = append(s.potential.bridges, sites)
	}
	if spans {
		s.spans = newTerrain(meter, gap, 0, nil).findSpans(gap, table)
	}
	for i, cells := range [2][]sim.Cell{gap.Start, gap.Target} {
		s.potential.bodies[i] = draft.NewBody(meter.Fork(), table, cells)
		stepper := &s.steppers[i]
		stepper.body = s.potential.bodies[i]
		stepper.watershed = func(site draft.Site) bool { return isPeak(stepper.body, stepper.at, site) }
	}
	return s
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

// sidesFor returns the bodies that step in a turn, if the misplaced modules have
// so far to go on average.
func (a attempt) sidesFor(turn int, way float64) []int {
	switch {
	case !a.bothEnds:
		return []int{0}
	case a.misplaced <= routesUpTo || way <= apart || a.lean != 0:
		share := (1 + a.lean) / 2
		return []int{int(float64(turn+1)*share) - int(float64(turn)*share)}
	case way <= 3*apart && turn%3 == 0:
		// Each body chases the other's loose modules, unless it rests now and then.
		return []int{turn % 2}
	}
	return []int{0, 1}
}

// A low is the least that a value has been, and how long ago.
type low struct {
	value float64
	age   int
}

// note takes in a value, which is a new low if it is less by the margin.
func (l *low) note(value, margin float64) {
	if l.age++; value < l.value-margin {
		l.age = 0
	}
	l.value = min(l.value, value)
}

// stream narrows the gap of a plan until few enough modules are misplaced, or it
// stalls.
func (a attempt) stream(p *plan) {
	left, whole := p.missing, max(p.missing, a.streamed)
	enough := min(int(a.leave*float64(whole)), len(p.gap.Start)-1)
	if left <= enough {
		return
	}
	var bands [][]sim.Cell
	if a.halvings > 0 || left == len(p.gap.Start) {
		bands = newTerrain(a.meter, p.gap, a.clearance, a.stalls).bridges(p.gap, a.halvings)
	}
	s := newStream(a.meter, p.gap, bands, a.bothEnds && a.halvings == 0 && a.begun.missing == 0)
	s.refinement = a.refinement
	if a.misplaced <= routesUpTo && !(a.thin[0] && a.thin[1]) {
		// The last steps of a small body wait for its farthest modules. In a large
		// or a thin one, hurrying those costs more than it gains.
		s.potential.deepFirst = 1
	}
	for side := range s.random {
		s.random[side] = rand.New(rand.NewPCG(a.random.Uint64(), 0))
	}
	var made [2]sim.Schedule
	// useful counts the steps of each side up to the last that got anywhere.
	var useful [2]int
	fewest, nearest, untied, longest := low{value: float64(left)}, low{}, low{}, 0.0
	// Routes are slow to finish a tie, but on a small body they have the steps to spare.
	ties := a.misplaced > routesUpTo
	for turn := 0; (left > enough || ties && left > 0) && min(fewest.age, nearest.age) < stallSteps+left/100 && a.goesOn(p.steps()+len(made[0])+len(made[1])); turn++ {
		iterations := nextIterations
		if s.potential.dropBridges() || turn == 0 {
			iterations, nearest = firstIterations, low{value: math.Inf(1)}
		}
		travel, ok := s.update(iterations, a.bothEnds)
		if !ok {
			break
		}
		if nearest.note(travel, 0.5); nearest.age == 0 {
			useful = [2]int{len(made[0]), len(made[1])}
		}
		if left > enough {
			untied.value = math.Inf(1)
		} else if untied.note(float64(s.untied()), 0); untied.value <= 2 || untied.age > stallSteps {
			break
		}
		how := a.bulk
		if float64(left) < finishShare*float64(whole) {
			how = a.finish
		}
		steps := s.advance(a.sidesFor(turn, travel/float64(left)), how)
		if len(steps[0])+len(steps[1]) == 0 {
			break
		}
		for side, step := range steps {
			if len(step) > 0 {
				made[side] = append(made[side], step)
			}
		}
		left, longest = s.misplaced(), max(longest, travel)
		if fewest.note(float64(left), 0); fewest.age == 0 || untied.age == 0 && left <= enough {
			useful = [2]int{len(made[0]), len(made[1])}
		}
		if a.leave < 1 && a.streamed == 0 {
			// Through a narrow place, routes are no quicker than the stream.
			enough = min(enough, leaveSteps*whole/(len(made[0])+len(made[1]))+1)
		}
		a.report(a.streamShare() * (1 - travel/longest))
	}
	var shapes [2][]sim.Cell
	for side, body := range s.potential.bodies {
		shapes[side] = after(body.Cells(), made[side][useful[side]:].Reverse())
		made[side] = made[side][:useful[side]]
	}
	p.narrow(made, shapes)
}
