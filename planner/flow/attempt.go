package flow

import (
	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// A recipe says how one attempt shares the work between its two methods.
type recipe struct {
	style
	// leave is the share of the misplaced modules that the stream leaves to
	// routes. With 1, it only runs until the body reaches the target.
	leave float64
	// haste is that of draft.Mending.
	haste float64
}

// An attempt plans a problem once.
type attempt struct {
	recipe
	problem sim.Problem
	meter   *draft.Meter
	// work is the budget for routes.
	work int
	// limit is a makespan beyond which the attempt is of no use.
	limit int
	// report is told the share of the modules that have come home.
	report func(fraction float64)
}

// run returns a schedule and where it ends, which may be short of the target.
func (a attempt) run() (steps sim.Schedule, end []sim.Cell, complete bool) {
	d := draft.New(a.meter, a.problem)
	if d.Stopped() {
		return nil, a.problem.Start, false
	}
	misplaced := d.Misplaced()
	goOn := func(left int) bool {
		a.report(1 - float64(left)/float64(misplaced))
		return d.Makespan() <= a.limit && !d.Stopped()
	}
	a.stream(d, min(int(a.leave*float64(misplaced)), len(a.problem.Start)-1), goOn)
	complete = !d.Stopped() && d.Mend(draft.Mending{Work: a.work, Haste: a.haste, Progress: goOn})
	if d.Stopped() {
		return nil, a.problem.Start, false
	}
	d.Sink(0)
	return d.Schedule(), d.Cells(), complete
}

// patience is how many steps a stream may go on without progress.
const patience = 8

// stream adds steps until few enough modules are misplaced, or it stalls.
func (a attempt) stream(d *draft.Draft, enough int, goOn func(misplaced int) bool) {
	s := stream{style: a.style, draft: d, pressure: pressure{draft: d}}
	for _, c := range bridge(d.Meter, a.problem) {
		s.pressure.bridge = append(s.pressure.bridge, d.Site(c))
	}
	fewest, lowest, idle := d.Misplaced(), 0.0, 0
	for left, iterations := fewest, 30; left > enough && idle < patience && goOn(left); iterations = 3 {
		if left < len(a.problem.Start) && s.pressure.bridge != nil {
			// A bridge behind the body would let the fluid bypass its tail.
			s.pressure.bridge, iterations = nil, 30
		}
		energy, ok := s.pressure.update(iterations)
		if !ok || s.advance() == 0 {
			break
		}
		d.Trim()
		left = d.Misplaced()
		if idle++; left < fewest || energy < lowest || iterations == 30 {
			idle, fewest, lowest = 0, min(left, fewest), energy
		}
	}
	d.DropIdle()
}
