package flow

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A strategy says how an attempt shares the work between gathering, stream and
// routes.
type strategy struct {
	// backward plans from the target, and plays the result in reverse.
	backward bool
	// lump, if positive, has the thin shapes gathered first, until their depth is
	// so many times that of a ball.
	lump float64
	// travels has the solid shapes gathered too, which carries them a long way at
	// less cost than a stream.
	travels bool
	// bulk weighs the stream's moves at first, and finish at the end.
	bulk, finish streaming
	// leave is the share of the misplaced modules that the stream leaves to
	// routes. With 1, it runs only until the body reaches the target.
	leave float64
	// bothEnds makes the target stream toward the start as well. The two meet
	// in a compact shape, which spares each the slow work of filling a given one.
	bothEnds bool
	// lean, between -1 and 1, gives more of the turns to the start or to the target.
	lean float64
	// halvings is how often the problem is halved, each part getting a bridge of
	// its own. With 0, there is one only if the shapes share no cell.
	halvings int
	// clearance is how far bridges keep from obstacles.
	clearance int
	// refinement is the rounds of stepper.refine for each step of the stream.
	refinement float64
	// distanceWeight is that of draft.Repairing.
	distanceWeight float64
}

const (
	// routesUpTo is the most misplaced modules that routes alone deal with in
	// good time, and below fewModules a stream has no bulk to move.
	routesUpTo = 3000
	fewModules = 16
	// Below threadContacts a shape is little more than a tree, in which no row
	// has support.
	threadContacts = 2.6
	// Below sheetContacts it has next to no inside.
	sheetContacts = 4.5
	// Above mostDetour it winds so much that short cuts pay.
	mostDetour = 2
	// Beyond longGap a bridge holds far more fluid than the bodies do.
	longGap = 150
)

// A shape has the measures of a configuration by which strategies are chosen.
type shape struct {
	// contacts is the mean number of neighbours of a module.
	contacts float64
	// detour is the longest way from the middle through the shape, over the longest
	// through space.
	detour float64
}

func measure(cells []sim.Cell) shape {
	set, center := sim.NewSet(cells), middle(cells)
	contacts, through, straight := 0, 0, 0
	for c, distance := range new(lattice.Flood).From([]sim.Cell{center}, set.Neighbors) {
		contacts += bits.OnesCount8(uint8(set.Neighbors(c)))
		through, straight = distance, max(straight, c.Distance(center))
	}
	return shape{float64(contacts) / float64(len(cells)), float64(through+1) / float64(straight+1)}
}

func (s shape) thin() bool { return s.contacts < sheetContacts || s.detour > mostDetour }
func (s shape) wiry() bool { return s.contacts < threadContacts || s.detour > mostDetour }

// baseStream returns the strategy that the others vary.
func baseStream() strategy {
	return strategy{
		bulk:   streaming{weights: weights{cohesion: 0.5, threshold: 0.75, friction: 0.01, lengthExponent: 0.7, dip: 1, reach: 50}, shared: 1, widening: 2.2, urgency: 0.8},
		finish: streaming{weights: weights{cohesion: 0.3, threshold: 0.5, lengthExponent: 0.7, dip: 1, reach: 50}, shared: 1.2, widening: 1.6, urgency: 0.8},
		leave:  0.03, bothEnds: true, distanceWeight: -1,
	}
}

// sensitiveStreaming is for a few modules, which make so little potential that only a
// low threshold heeds it.
var sensitiveStreaming = streaming{weights: weights{cohesion: 0.1, threshold: 0.02, lengthExponent: 0.7, dip: 1, reach: 50}}

// with returns a strategy like s, but for a change.
func (s strategy) with(change func(*strategy)) strategy {
	change(&s)
	return s
}

// lanes returns the lists of strategies that run side by side, each with the most
// promising first. The first of all is the likeliest to give a plan soon.
func (p *portfolio) lanes() [][]strategy {
	var (
		bothEnds = baseStream()
		shallow  = bothEnds.with(func(s *strategy) { s.bulk.undercut = 5 })
		brief    = bothEnds.with(func(s *strategy) { s.leave = 0.15 })
		oneEnd   = bothEnds.with(func(s *strategy) { s.leave, s.bothEnds = 0.05, false })
		leaning  = bothEnds.with(func(s *strategy) { s.lean = 0.625 })
		bridged  = bothEnds.with(func(s *strategy) {
			s.halvings = min(bits.Len(uint(p.misplaced))/2-1, 6)
		})
		gathered   = bothEnds.with(func(s *strategy) { s.lump = 2.2 })
		tightly    = bothEnds.with(func(s *strategy) { s.lump = 1.5 })
		travelling = tightly.with(func(s *strategy) { s.travels = true })
		loosely    = bothEnds.with(func(s *strategy) { s.lump = 3 })
		roomy      = bothEnds.with(func(s *strategy) { s.clearance = max(cubeRoot(p.misplaced)/6, 2) })
		farFirst   = shallow.with(func(s *strategy) { s.leave, s.bothEnds, s.distanceWeight = 1, false, -5 })
		nearFirst  = farFirst.with(func(s *strategy) { s.distanceWeight = 0.7 })
		sensitive  = farFirst.with(func(s *strategy) {
			s.bulk, s.distanceWeight = sensitiveStreaming, -1
		})
		fluid = bothEnds.with(func(s *strategy) { s.bulk = sensitive.bulk })
	)
	problem, start, target := p.problem, p.shapes[0], p.shapes[1]
	gathers := p.misplaced >= fewModules && (start.wiry() || target.wiry())
	winds := gathers && max(start.detour, target.detour) > mostDetour
	most, large := problem.Rules.MaxMovers, p.misplaced > routesUpTo
	var lanes [][]strategy
	switch {
	case p.gap > longGap:
		lanes = [][]strategy{{travelling, bothEnds}}
	case most > 0 && 4*most < p.misplaced && !large && !winds:
		// Here the moves count, and routes make fewer than a stream.
		lanes = [][]strategy{{farFirst, bothEnds, nearFirst, bridged}, {farFirst, nearFirst, brief, oneEnd}}
	case gathers && len(problem.Fixed) > 0:
		// Fixed modules that lie far apart hold a gathering body back.
		lanes = [][]strategy{{gathered, bothEnds, bridged}, {nearFirst, farFirst, oneEnd}}
	case gathers && len(problem.Start) > max(8*p.misplaced, routesUpTo):
		// Gathering would move every module for the sake of a few.
		lanes = [][]strategy{{nearFirst, farFirst, gathered}, {gathered, nearFirst}}
	case gathers && (large || winds && p.misplaced > 500):
		lanes = [][]strategy{{gathered, bridged, bothEnds}, {loosely, tightly, nearFirst, farFirst}}
	case gathers:
		lanes = [][]strategy{{gathered, fluid, loosely, bridged, nearFirst}, {nearFirst, farFirst, fluid, tightly, oneEnd}}
	case p.gap > 1 && len(problem.Obstacles) > 0:
		lanes = [][]strategy{{bothEnds, travelling, farFirst, bridged, oneEnd}, {roomy, shallow, farFirst, bothEnds, nearFirst}}
	case p.gap > 1 && (!large || !start.thin() && !target.thin()):
		lanes = [][]strategy{{bothEnds, bridged, farFirst, oneEnd}, {shallow, farFirst, bothEnds, nearFirst}}
	case large && start.thin() && target.thin():
		// Two sheets that both give way meet in places that hang on threads.
		lanes = [][]strategy{{oneEnd, bridged, gathered}, {bothEnds, loosely}}
	case large && (start.thin() || target.thin()):
		lanes = [][]strategy{{bridged, bothEnds, gathered}, {oneEnd, loosely}}
	case large:
		lanes = [][]strategy{{bothEnds, bridged, brief}, {shallow, oneEnd}}
	case p.misplaced < fewModules:
		lanes = [][]strategy{{farFirst, nearFirst, oneEnd, shallow}, {nearFirst, farFirst, bothEnds, oneEnd}}
	case start.thin() && target.thin():
		lanes = [][]strategy{{oneEnd, farFirst, bothEnds, fluid, bridged, shallow}, {farFirst, bridged, farFirst, brief, nearFirst}}
	default:
		lanes = [][]strategy{{bothEnds, oneEnd, bridged, fluid, shallow, bridged}, {bridged, leaning, brief, farFirst, bothEnds, nearFirst}}
	}
	for i := range lanes {
		lanes[i] = append(lanes[i], sensitive)
		for j := range lanes[i] {
			// Taking a thin shape apart is easier than building one, which matters
			// most to routes.
			lanes[i][j].backward = (target.contacts < start.contacts) == (i == 1 || large)
		}
	}
	// Among obstacles, the other way may be several times as quick.
	if len(lanes) > 1 && (p.effort == task.Quick || large && p.effort == task.Normal && (p.gap <= 1 || len(problem.Obstacles) == 0)) {
		return [][]strategy{append(lanes[0][:len(lanes[0])-1], lanes[1]...)}
	}
	return lanes
}

// varied returns a strategy like s, for a second try.
func (s strategy) varied(random *rand.Rand) strategy {
	for _, value := range []*float64{&s.bulk.cohesion, &s.bulk.shared, &s.bulk.undercut, &s.bulk.widening, &s.finish.shared, &s.finish.widening, &s.finish.urgency, &s.finish.threshold} {
		*value = math.Ldexp(*value*(1+float64(random.Float64())), random.IntN(2)-1)
	}
	if s.leave < 1 {
		s.leave *= 0.5 + float64(random.Float64())
	}
	if s.leave < 1 && random.IntN(2) == 0 {
		if !s.bothEnds {
			s.bothEnds, s.lean = true, -1
		}
		s.lean = min(max(s.lean+float64(float64(random.IntN(9)-4)/8), -0.875), 0.875)
	}
	s.clearance = random.IntN(3)
	return s
}
