package flow

import (
	"math/rand/v2"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// A plan is a schedule that may have a gap: head leads from the start to the
// start of the gap, and tail from its target to the target.
type plan struct {
	head, tail sim.Schedule
	gap        sim.Problem
	// missing counts the modules that are misplaced in the gap. If there are
	// none, head is the whole schedule.
	missing int
}

// untouched returns the plan that is all gap.
func untouched(problem sim.Problem) plan {
	return plan{gap: problem, missing: len(sim.NewSet(problem.Target).Without(problem.Start))}
}

func (p plan) reversed() plan {
	if p.missing == 0 {
		return plan{head: p.head.Reverse()}
	}
	return plan{p.tail.Reverse(), p.head.Reverse(), p.gap.Reverse(), p.missing}
}

func (p plan) beats(other plan) bool {
	return p.missing < other.missing || p.missing == 0 && draft.Shorter(p.head, other.head)
}

// An attempt plans a problem once.
type attempt struct {
	strategy
	problem sim.Problem
	random  *rand.Rand
	meter   *draft.Meter
	// work is the budget for routes.
	work int
	// workLimit is the work after which the attempt ends with what it has.
	workLimit int
	// limit is a makespan beyond which the attempt is of no use.
	limit int
	// report is told how far the attempt has come.
	report func(fraction float64)
}

// run streams, then routes, then tidies up.
func (a attempt) run() plan {
	failed := plan{missing: len(a.problem.Start) + 1}
	free := a.problem
	free.Rules.MaxMovers = 0
	d := draft.New(a.meter, free)
	sides := []*draft.Draft{d}
	if a.bothEnds {
		sides = append(sides, draft.New(a.meter, a.problem.Reverse()))
	}
	if d.Stopped() {
		return failed
	}
	if a.stream(sides); d.Stopped() {
		return failed
	}
	result := plan{gap: a.problem}
	if a.bothEnds {
		result.tail, result.gap.Target = sides[1].Schedule().Reverse(), sides[1].Cells()
	}
	left, streamed := float64(d.Misplaced()), a.streamShare()
	whole := d.Repair(draft.Repairing{Work: a.work, DistanceWeight: a.distanceWeight, Random: a.random, Progress: func(misplaced int) bool {
		d.Trim()
		a.report(1 - (1-streamed)*float64(misplaced)/left)
		return d.Makespan()+len(result.tail) <= a.limit && d.Work() < a.workLimit
	}})
	switch {
	case whole:
		return a.limited(plan{head: a.joined(d, result.tail), gap: a.problem}, failed)
	case d.Stopped():
		return failed
	}
	result.head, result.gap.Start, result.missing = d.Schedule(), d.Cells(), d.Misplaced()
	return a.limited(result, failed)
}

// limited makes a plan obey the limit on movers.
func (a attempt) limited(p, failed plan) plan {
	after := a.problem
	after.Start = p.gap.Target
	head, headOK := draft.Limit(a.meter, a.problem, p.head)
	tail, tailOK := draft.Limit(a.meter, after, p.tail)
	if p.head, p.tail = head, tail; !headOK || !tailOK {
		return failed
	}
	return p
}

// streamShare guesses the stream's share of the attempt's time.
func (a attempt) streamShare() float64 { return 0.7 * (1 - a.leave) }

// joined returns the steps of a draft and of a schedule that goes on from there,
// without detours and with every move as early as it will go.
func (a attempt) joined(d *draft.Draft, tail sim.Schedule) sim.Schedule {
	for ; len(tail) > 0 && !d.Stopped(); tail = tail[1:] {
		d.Append(tail[0])
		d.Trim()
	}
	d.Straighten(0)
	d.Sink(0, a.sinkDepth(d))
	return append(d.Schedule(), tail...)
}

// sinkDepth returns how far moves may sink. Where two streams meet, they can
// overlap by many steps; routes are about as early as can be, unless few.
func (a attempt) sinkDepth(d *draft.Draft) int {
	switch {
	case a.bothEnds || d.Work() < a.work:
		return 64
	case a.distanceWeight > 0:
		// These modules left just in time.
		return 0
	}
	return 2
}

// stallSteps is how many steps a stream goes on without progress, at the least.
const stallSteps = 8

// The iterations that the potential gets from scratch, and after a step.
const (
	firstIterations = 16
	nextIterations  = 3
)

// stream adds steps to the sides in turn, until few enough modules are misplaced
// or it stalls. The target of one side is where the other ends.
func (a attempt) stream(sides []*draft.Draft) {
	left := sides[0].Misplaced()
	enough := min(int(a.leave*float64(left)), len(a.problem.Start)-1)
	if left <= enough {
		return
	}
	var bands [][]sim.Cell
	if a.halvings > 0 || left == len(a.problem.Start) {
		bands = bridges(a.meter, a.problem, a.halvings)
	}
	streams := newStreams(sides, a.weights, bands)
	fewest, lowest, whole := left, 0.0, 0.0
	for turn, idle := 0, 0; left > enough && idle < stallSteps+left/100 && turn <= a.limit && a.meter.Work() < a.workLimit; turn++ {
		s, iterations := streams[turn%len(sides)], nextIterations
		if s.potential.dropBridges() || turn < len(sides) {
			iterations = firstIterations
		}
		travel, ok := s.potential.update(iterations)
		if !ok || s.advance() == 0 || a.meter.Stopped() {
			break
		}
		if len(sides) > 1 {
			sides[(turn+1)%2].Follow(s.draft)
		}
		s.draft.Trim()
		left, whole = s.draft.Misplaced(), max(whole, travel)
		if idle++; left < fewest || travel < lowest-0.5 || iterations == firstIterations {
			idle, fewest = 0, min(left, fewest)
		}
		if travel < lowest || iterations == firstIterations {
			lowest = travel
		}
		a.report(a.streamShare() * (1 - travel/whole))
	}
	for _, d := range sides {
		d.DropIdle(0)
	}
}
