package flow

import (
	"math"
	"math/rand/v2"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/parallel"
	"cubeflow/internal/base/replay"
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
	// seam is about where the gap was in a whole schedule.
	seam int
}

// untouched returns the plan that is all gap.
func untouched(problem sim.Problem) plan {
	return plan{gap: problem, missing: len(sim.NewSet(problem.Target).Without(problem.Start))}
}

func (p plan) steps() int { return len(p.head) + len(p.tail) }

// narrow adds steps that lead from each end of the gap to the given shapes.
func (p *plan) narrow(steps [2]sim.Schedule, shapes [2][]sim.Cell) {
	p.head, p.tail = append(p.head, steps[0]...), append(steps[1].Reverse(), p.tail...)
	p.gap.Start, p.gap.Target = shapes[0], shapes[1]
	p.missing = untouched(p.gap).missing
}

// widen takes back up to so many steps on each side of the gap.
func (p *plan) widen(steps int) {
	kept, dropped := max(len(p.head)-steps, 0), min(steps, len(p.tail))
	p.gap.Start, p.gap.Target = after(p.gap.Start, p.head[kept:].Reverse()), after(p.gap.Target, p.tail[:dropped])
	p.head, p.tail, p.missing = slices.Clone(p.head[:kept]), p.tail[dropped:], untouched(p.gap).missing
}

func (p plan) reversed() plan {
	if p.missing == 0 {
		return plan{head: p.head.Reverse(), seam: len(p.head) - p.seam}
	}
	return plan{head: p.tail.Reverse(), tail: p.head.Reverse(), gap: p.gap.Reverse(), missing: p.missing}
}

// after returns what some steps make of a shape.
func after(cells []sim.Cell, steps sim.Schedule) []sim.Cell {
	if len(steps) == 0 {
		return cells
	}
	modules := sim.NewSet(cells)
	replay.Apply(modules, steps...)
	return slices.Collect(modules.All())
}

// reopened returns a whole plan for a problem without the steps from one up to another.
func (p plan) reopened(problem sim.Problem, from, to int) plan {
	problem.Start = after(problem.Start, p.head[:from])
	problem.Target = after(problem.Start, p.head[from:to])
	open := untouched(problem)
	open.head, open.tail = slices.Clone(p.head[:from]), slices.Clone(p.head[to:])
	return open
}

func (p plan) beats(other plan) bool {
	return p.missing < other.missing || p.missing == 0 && draft.Shorter(p.head, other.head)
}

// An attempt plans a problem once.
type attempt struct {
	strategy
	problem sim.Problem
	// misplaced counts the modules of the problem that are.
	misplaced int
	// begun, if it has a gap, is the plan to go on from. Its stream had so many
	// modules to move.
	begun    plan
	streamed int
	// thin says which of start and target is.
	thin   [2]bool
	random *rand.Rand
	// stalls are the places where earlier attempts got stuck.
	stalls []sim.Cell
	meter  *draft.Meter
	// work is the budget for routes.
	work int
	// workLimit is the work after which the attempt ends with what it has.
	workLimit int
	// limit is a makespan beyond which the attempt is of no use.
	limit int
	// report is told how far the attempt has come.
	report func(fraction float64)
}

func (a attempt) goesOn(steps int) bool {
	return steps <= a.limit && a.meter.Work() < a.workLimit && !a.meter.Stopped()
}

// run gathers, streams and routes. It reports whether it ran to its end.
func (a attempt) run() (_ plan, ok bool) {
	if !a.backward {
		return a.runForward()
	}
	a.problem, a.thin = a.problem.Reverse(), [2]bool{a.thin[1], a.thin[0]}
	a.begun = a.begun.reversed()
	p, ok := a.runForward()
	return p.reversed(), ok
}

func (a attempt) runForward() (_ plan, ok bool) {
	free := a.problem
	free.Rules.MaxMovers = 0
	p := a.begun
	if p.missing == 0 {
		p = untouched(free)
	}
	if a.lump > 0 {
		a.gather(&p)
	}
	a.finishOff(&p)
	if p.missing > 0 && a.meter.Stopped() {
		return p, false
	}
	if p.missing == 0 {
		p.head, p.tail = append(p.head, p.tail...), nil
	}
	p.gap.Rules = a.problem.Rules
	if p.head, ok = draft.Limit(a.meter, a.problem, p.head); ok {
		p.tail, ok = draft.Limit(a.meter, p.gap.Reverse(), p.tail)
	}
	return p, ok
}

// leastPatience is the work on failed routes after which the stream gets another turn.
const leastPatience = 200_000

const lastRound = 3

// finishOff streams and routes in turns, for a few rounds. Each gets on where
// the other cannot: a stream pushes rows into a hole that no route finds a way to.
func (a attempt) finishOff(p *plan) {
	nearest := plan{missing: math.MaxInt}
	defer func() {
		if nearest.missing < p.missing {
			*p = nearest
		}
	}()
	for round, patience := 0, leastPatience+4*len(p.gap.Start); ; round, patience = round+1, 2*patience {
		before := p.missing
		a.stream(p)
		p.seam = len(p.head)
		// Where a body is stuck among obstacles, another way is likelier to help.
		if !a.goesOn(p.steps()) || a.leave < 1 && len(p.gap.Obstacles) > 0 && p.missing > max(a.misplaced/2, fewModules) {
			return
		}
		if a.route(p, patience); p.missing == 0 || round == lastRound {
			return
		}
		if round > 0 && p.missing >= before {
			// A module may be caught in a nook that it could have kept out of.
			if p.missing < nearest.missing {
				nearest = *p
			}
			p.widen(stallSteps << (2 * round))
		}
		a.streamed, a.halvings, a.lean, a.bothEnds, a.leave = 0, 0, 0, true, 0
		a.bulk, a.finish = baseStream().finish, sensitiveStreaming
	}
}

// gather contracts the thin ends of the gap toward one place: the middle of the
// fixed modules or of the solid end, if there is either.
func (a attempt) gather(p *plan) {
	shapes := [2][]sim.Cell{p.gap.Start, p.gap.Target}
	meeting := sim.Bounds([]sim.Cell{sim.Bounds(shapes[0]).Center(), sim.Bounds(shapes[1]).Center()}).Center()
	if a.travels {
		a.thin = [2]bool{true, true}
	}
	switch {
	case len(p.gap.Fixed) > 0 && !a.travels:
		meeting = middle(p.gap.Fixed)
	case !a.thin[0]:
		meeting = middle(shapes[0])
	case !a.thin[1]:
		meeting = middle(shapes[1])
	case len(p.gap.Obstacles) > 0:
		// The place between them may be shut in.
		meeting = lattice.Nearest(slices.Concat(shapes[:]...), meeting)
	}
	var steps [2]sim.Schedule
	meters := [2]*draft.Meter{a.meter.Fork(), a.meter.Fork()}
	parallel.For(2, func(side int) {
		if !a.thin[side] {
			return
		}
		terrain := newTerrain(meters[side], p.gap, a.clearance, a.stalls)
		if way, _ := terrain.way(lattice.Nearest(shapes[side], meeting), meeting); way != nil {
			steps[side], shapes[side] = gather(meters[side], terrain.Space, shapes[side], way, a.lump, func(steps int, done float64) bool {
				a.report(gatherShare * done)
				return steps <= a.limit && meters[side].Work() < a.workLimit
			})
		}
	})
	a.meter.Collect(meters[0])
	a.meter.Collect(meters[1])
	p.narrow(steps, shapes)
}

// gatherShare guesses the share of the time that gathering takes, if there is any.
const gatherShare = 0.6

// streamShare guesses the stream's share of the attempt's time.
func (a attempt) streamShare() float64 { return 0.7 * (1 - a.leave) }

// draftEntries bounds the steps on each side of the gap that routes and sinking
// may edit, times the modules.
const draftEntries = 200_000

// leastWindow is how many steps they may edit in any case. Up to tidyModules, the
// steps are straightened and sunk afterwards; beyond, that gains next to nothing.
const (
	leastWindow = 12
	mostWindow  = 256
	tidyModules = 3000
)

// route closes the gap with routes, which may begin in the last steps before it.
func (a attempt) route(p *plan, patience int) {
	window := min(max(draftEntries/len(p.gap.Start), leastWindow), mostWindow)
	closed := max(len(p.head)-window, 0)
	from := p.gap
	from.Start = after(p.gap.Start, p.head[closed:].Reverse())
	d := draft.New(a.meter, from)
	for i := closed; i < len(p.head) && !d.Stopped(); i++ {
		d.Append(p.head[i])
	}
	if d.Stopped() {
		return
	}
	left, streamed := float64(p.missing), a.streamShare()
	whole := d.Repair(draft.Repairing{Work: a.work, Patience: patience, DistanceWeight: a.distanceWeight, Relays: a.leave < 1 && a.problem.Rules.MaxMovers == 0, Random: a.random, Progress: func(misplaced int) bool {
		d.Trim()
		a.report(1 - (1-streamed)*float64(misplaced)/left)
		return a.goesOn(closed + d.Makespan() + len(p.tail))
	}})
	if !whole {
		p.head, p.gap.Start, p.missing = append(p.head[:closed], d.Schedule()...), d.Cells(), d.Misplaced()
		return
	}
	if len(p.gap.Start) < tidyModules {
		for ; len(p.tail) > 0 && window > 0 && !d.Stopped(); p.tail, window = p.tail[1:], window-1 {
			d.Append(p.tail[0])
			d.Trim()
		}
		d.Straighten(0)
		d.Sink(0, a.sinkDepth(d))
	}
	p.head, p.tail, p.missing = slices.Concat(p.head[:closed], d.Schedule(), p.tail), nil, 0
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
