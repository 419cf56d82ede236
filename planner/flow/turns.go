package flow

import (
	"math"
	"math/rand/v2"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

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

func (a attempt) newStream(p *plan) *stream {
	var bands, spans [][]sim.Cell
	if a.halvings > 0 || p.missing == len(p.gap.Start) {
		bands = newTerrain(a.meter, p.gap, a.clearance, a.stalls).bridges(p.gap, a.halvings)
	} else if a.bothEnds && a.begun.missing == 0 {
		spans = newTerrain(a.meter, p.gap, 0, nil).findSpans(p.gap)
	}
	s := &stream{meter: a.meter, refinement: a.refinement}
	s.begin(motion.NewSpace(p.gap), [2][]sim.Cell{p.gap.Start, p.gap.Target}, bands, spans)
	if a.misplaced <= routesUpTo && (!a.thin[0] || !a.thin[1]) {
		// The last steps of a small body wait for its farthest modules. In a large
		// or a thin one, hurrying those costs more than it gains.
		s.potential.deepFirst = 1
	}
	for side := range s.random {
		s.random[side] = rand.New(rand.NewPCG(a.random.Uint64(), 0))
	}
	return s
}

// stream narrows the gap of a plan until few enough modules are misplaced, or it
// stalls.
func (a attempt) stream(p *plan) {
	left, whole := p.missing, max(p.missing, a.streamed)
	enough := min(int(a.leave*float64(whole)), len(p.gap.Start)-1)
	if left <= enough {
		return
	}
	s := a.newStream(p)
	var made [2]sim.Schedule
	// useful counts the steps of each side up to the last that got anywhere.
	var useful [2]int
	fewest, nearest, untied, longest := low{value: float64(left)}, low{}, low{}, 0.0
	// Routes are slow to finish a tie, but on a small body they have the steps to spare.
	ties := a.misplaced > routesUpTo
	for turn := 0; (left > enough || ties && left > 0) && min(fewest.age, nearest.age) < stallSteps+left/100 && a.goesOn(p.steps()+len(made[0])+len(made[1])); turn++ {
		if s.turns == renumberPeriod {
			s.renumber()
		}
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
