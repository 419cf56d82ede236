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
	// bothEnds makes the target stream toward the start as well.
	bothEnds bool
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
	sides := []*draft.Draft{d}
	if a.bothEnds {
		sides = append(sides, draft.New(a.meter, a.problem.Reverse()))
	}
	if d.Stopped() {
		return nil, a.problem.Start, false
	}
	misplaced := d.Misplaced()
	goOn := func(left int) bool {
		a.report(1 - float64(left)/float64(misplaced))
		return d.Makespan() <= a.limit && !d.Stopped()
	}
	a.stream(sides, min(int(a.leave*float64(misplaced)), len(a.problem.Start)-1), goOn)
	var rest sim.Schedule
	if a.bothEnds {
		rest = sides[1].Schedule().Reverse()
	}
	note("%d+%d(%d) w%.1f ", d.Makespan(), len(rest), d.Misplaced(), float64(d.Work())/1e6) //DBG
	complete = !d.Stopped() && d.Mend(draft.Mending{Work: a.work, Haste: a.haste, Progress: goOn})
	if d.Stopped() {
		return nil, a.problem.Start, false
	}
	note("%d w%.1f ", d.Makespan()+len(rest), float64(d.Work())/1e6) //DBG
	if complete {
		for _, step := range rest {
			d.Append(step)
			d.Trim()
		}
	}
	d.Straighten()
	d.Sink(0)
	return d.Schedule(), d.Cells(), complete
}

// patience is how many steps a stream may go on without progress.
var patience = int(draft.Tune("PAT", 8))

// stream adds steps to the sides in turn, until few enough modules are misplaced
// or it stalls. The target of one side is where the other ends.
func (a attempt) stream(sides []*draft.Draft, enough int, goOn func(misplaced int) bool) {
	cells := bridge(a.meter, a.problem)
	var streams []*stream
	for _, d := range sides {
		s := &stream{style: a.style, draft: d, pressure: pressure{draft: d}}
		for _, c := range cells {
			s.pressure.bridge = append(s.pressure.bridge, d.Site(c))
		}
		streams = append(streams, s)
		defer d.DropIdle()
	}
	left := sides[0].Misplaced()
	fewest, lowest := left, 0.0
	for turn, idle := 0, 0; left > enough && idle < patience+left/100 && goOn(left); turn++ {
		s, fresh := streams[turn%len(sides)], turn < len(sides)
		if left < len(a.problem.Start) && s.pressure.bridge != nil {
			// A bridge behind the body would let the fluid bypass its tail.
			s.pressure.bridge, fresh = nil, true
		}
		iterations := 3
		if fresh {
			iterations = 30
		}
		travel, ok := s.pressure.update(iterations)
		if !ok || s.advance() == 0 {
			return
		}
		if len(sides) > 1 {
			sides[(turn+1)%2].Follow(s.draft)
		}
		s.draft.Trim()
		left = s.draft.Misplaced()
		if v := int(draft.Tune("V", 0)); v > 0 && turn%v == 0 { note("%d ", left) } //DBG
		if idle++; left < fewest || travel < lowest || fresh {
			idle, fewest, lowest = 0, min(left, fewest), travel
		}
	}
}
