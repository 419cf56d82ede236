package flow

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"cubeflow/sim"
)

// A strategy says how an attempt shares the work between stream and routes.
type strategy struct {
	weights
	// leave is the share of the misplaced modules that the stream leaves to
	// routes. With 1, it runs only until the body reaches the target.
	leave float64
	// bothEnds makes the target stream toward the start as well. The two meet
	// in a compact shape, which spares each the slow work of filling a given one.
	bothEnds bool
	// halvings is how often the problem is halved, each part getting a bridge of
	// its own. With 0, there is one only if the shapes share no cell.
	halvings int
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
	threadContacts = 2.2
	// Below sheetContacts it has next to no inside.
	sheetContacts = 4.5
)

// A selection is the portfolio for one kind of problem. It has the strategies of
// each worker, the most promising first.
type selection struct {
	strategies [2][]strategy
	// backward says that the first worker plans from the target, and the second
	// from the start.
	backward bool
	// effort multiplies the budget for each module.
	effort int
	// overrun is how many times the work of the other's first plan each worker may
	// take for its own. The product is at least 1, so one of them always counts.
	overrun [2]float64
}

func selectStrategies(problem sim.Problem, misplaced int) selection {
	// The three differ in how deep a row may dig; see weights.undercut.
	deep := weights{cohesion: 0.5, inTarget: 1, threshold: 0.6, friction: 0.02, widening: 2, undercut: math.Inf(1)}
	shallow, medium := deep, deep
	shallow.undercut, medium.undercut = 5, 10
	var (
		bothEnds        = strategy{weights: deep, leave: 0.03, bothEnds: true, distanceWeight: -1}
		bothEndsShallow = strategy{weights: shallow, leave: 0.03, bothEnds: true, distanceWeight: -1}
		bothEndsBrief   = strategy{weights: deep, leave: 0.15, bothEnds: true, distanceWeight: -1}
		bridged         = strategy{weights: medium, leave: 0.03, bothEnds: true, distanceWeight: -1, halvings: min(bits.Len(uint(misplaced))/2-1, 6)}
		oneEnd          = strategy{weights: deep, leave: 0.1, distanceWeight: -1}
		farFirst        = strategy{weights: shallow, leave: 1, distanceWeight: -5}
		nearFirst       = strategy{weights: shallow, leave: 1, distanceWeight: 0.7}
	)
	// Taking a thin shape apart is easier than building one.
	start, target := contacts(problem.Start), contacts(problem.Target)
	thinnest, m := min(start, target), selection{backward: target < start, effort: 1, overrun: [2]float64{3, 1}}
	switch most := problem.Rules.MaxMovers; {
	case most > 0 && 4*most < misplaced && misplaced <= routesUpTo:
		// Here the moves count, and routes make fewer than a stream.
		m.strategies = [2][]strategy{{farFirst, nearFirst, bothEndsBrief, oneEnd}, {farFirst, bothEnds, nearFirst, bridged}}
	case gap(problem) > 1:
		m.strategies = [2][]strategy{{bothEndsShallow, farFirst, bothEnds, nearFirst}, {bothEnds, bridged, farFirst, oneEnd}}
	case misplaced > routesUpTo && thinnest < sheetContacts:
		// Here it is the second worker whose direction matters.
		m.backward = !m.backward
		m.strategies = [2][]strategy{{bridged, bothEnds}, {oneEnd, bothEnds}}
	case misplaced > routesUpTo:
		m.strategies = [2][]strategy{{bothEnds, bothEndsBrief, bridged}, {bothEndsShallow, bridged, oneEnd}}
	case misplaced < fewModules:
		m.strategies = [2][]strategy{{nearFirst, farFirst, bothEnds, oneEnd}, {farFirst, nearFirst, oneEnd, bothEndsShallow}}
	case thinnest < threadContacts:
		// The ways are long, and a stream that finds short cuts gains much.
		m.effort, m.overrun[1] = 2, 0.6
		m.strategies = [2][]strategy{{nearFirst, farFirst, bothEnds, oneEnd}, {bridged, bothEnds, nearFirst, farFirst}}
	default:
		m.strategies = [2][]strategy{{farFirst, bothEndsBrief, bridged, nearFirst, oneEnd}, {bothEnds, bridged, bothEndsShallow, farFirst, oneEnd}}
	}
	// A few modules make so little potential that only a low threshold heeds it.
	sensitive := strategy{weights: weights{cohesion: 0.1, threshold: 0.02, undercut: math.Inf(1)}, leave: 1, distanceWeight: -1}
	for i := range m.strategies {
		m.strategies[i] = append(m.strategies[i], sensitive)
	}
	return m
}

// gap returns the distance between the bounding boxes of start and target.
func gap(problem sim.Problem) (distance int) {
	a, b := sim.Bounds(problem.Start), sim.Bounds(problem.Target)
	for _, axis := range []sim.Axis{sim.AxisX, sim.AxisY, sim.AxisZ} {
		distance += int(max(a.Min.Along(axis)-b.Max.Along(axis), b.Min.Along(axis)-a.Max.Along(axis), 0))
	}
	return distance
}

// contacts returns the mean number of neighbours of a module.
func contacts(cells []sim.Cell) float64 {
	set, sum := sim.NewSet(cells), 0
	for _, c := range cells {
		sum += bits.OnesCount8(uint8(set.Neighbors(c)))
	}
	return float64(sum) / float64(len(cells))
}

// varied returns a strategy like r, for a second try.
func (r strategy) varied(random *rand.Rand) strategy {
	vary := func(value *float64) { *value *= math.Exp2(2*random.Float64() - 1) }
	vary(&r.cohesion)
	vary(&r.inTarget)
	vary(&r.undercut)
	vary(&r.widening)
	if r.leave < 1 {
		vary(&r.leave)
	}
	return r
}
