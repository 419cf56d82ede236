package flow

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"cubeflow/internal/base/parallel"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// budgetFor returns the work of each lane, in the units of draft.Meter. A few
// modules get much each, as that still takes no noticeable time. Very many get
// little, as a second attempt would gain them only a few per cent.
func budgetFor(misplaced int) int {
	few := min(30_000*misplaced, 260_000)
	many := min(2500*(misplaced-150), 8_000_000+1000*misplaced)
	return max(few, many)
}

// thoroughness is how many times the usual budget a thorough search gets.
const thoroughness = 24

// The work after which a lane that has no plan gives up.
const (
	limitWork          = 30_000_000
	limitWorkPerModule = 10_000
	// limitWorkPerCell counts each module for each cell that it may have to go.
	limitWorkPerCell = 40
)

// A portfolio tries several strategies, since none is best on all shapes, and
// picks the shortest plan. They run in lanes, whose number follows from the problem
// and the effort. Where one lane stops another, it does so by the work that each
// has done. So the outcome depends neither on the cores nor on their speed.
type portfolio struct {
	problem           sim.Problem
	shapes            [2]shape
	seed              uint64
	effort            task.Effort
	misplaced, budget int
	// gap is the distance between the shapes.
	gap int
	// workLimit is the work after which teleport takes over.
	workLimit int
	// bound is a makespan that cannot be beaten.
	bound int
	// firstPlan is the least work that a lane has needed for a plan, and
	// optimalPlan for one that meets the bound.
	firstPlan, optimalPlan atomic.Int64

	// found is told of each plan that is the shortest yet, if the search goes on.
	found    func(sim.Schedule)
	lock     sync.Mutex
	shortest int
}

func newPortfolio(problem sim.Problem, misplaced int, options task.Options) *portfolio {
	p := &portfolio{problem: problem, seed: options.Seed, effort: options.Effort, misplaced: misplaced, budget: budgetFor(misplaced), gap: motion.Gap(problem), shortest: math.MaxInt}
	p.firstPlan.Store(math.MaxInt64 / 4)
	p.optimalPlan.Store(math.MaxInt64)
	return p
}

func (p *portfolio) prepare() {
	parallel.For(3, func(i int) {
		switch {
		case i < 2 && p.misplaced >= fewModules:
			p.shapes[i] = measure([2][]sim.Cell{p.problem.Start, p.problem.Target}[i])
		case i == 2 && p.misplaced <= routesUpTo:
			// With more, there is no second attempt that the bound could spare.
			p.bound = p.problem.LowerBound().Steps
		}
	})
	if (p.shapes[0].wiry() || p.shapes[1].wiry()) && p.misplaced >= fewModules && p.misplaced <= 500 {
		// A first plan for wires takes most of the usual budget.
		p.budget *= 2
	}
	extent := sim.Bounds(p.problem.Start, p.problem.Target).Size()
	p.workLimit = limitWork + p.misplaced*(limitWorkPerModule+limitWorkPerCell*int(max(extent.X, extent.Y, extent.Z)))
}

// run returns the best plan, which may have a gap.
func (p *portfolio) run(ctx context.Context, progress func(float64)) (plan, error) {
	best := plan{gap: p.problem, missing: p.misplaced}
	err := draft.Detached(ctx, progress, func(progress func(float64)) {
		if p.prepare(); !p.tooLong() {
			best = p.search(ctx, progress)
		}
	})
	if err != nil {
		return plan{}, err
	}
	return best, nil
}

// search races the strategies and, if it is thorough, goes on with the winner.
func (p *portfolio) search(ctx context.Context, progress func(float64)) plan {
	var lanes []*lane
	racing, total := p.allowances()
	share := float64(racing+1) / float64(total+1)
	for i, strategies := range p.lanes() {
		l := p.newLane(i, racing, func(fraction float64) { progress(share * fraction) })
		l.strategies, lanes = strategies, append(lanes, l)
	}
	parallel.For(len(lanes), func(i int) { lanes[i].race(ctx) })
	first := p.leader(lanes)
	if total == racing || first.best.missing > 0 || first.optimal() {
		return first.best
	}
	lanes = make([]*lane, deepLanes)
	parallel.For(len(lanes), func(i int) {
		lanes[i] = p.newLane(len(lanes)+i, total-racing, func(fraction float64) { progress(share + float64((1-share)*fraction)) })
		lanes[i].deepen(ctx, first.best, first.winner)
	})
	return p.leader(lanes).best
}

// allowances returns the work within which each lane looks for shorter plans: in
// the race, and in all.
func (p *portfolio) allowances() (racing, total int) {
	switch {
	case p.effort == task.Thorough:
		total = max(thoroughness*min(p.budget, budgetFor(1000)), 4*p.budget)
		if p.problem.Rules.MaxMovers > 0 {
			return total, total
		}
		return max(total/5, p.budget), total
	case p.effort == task.Quick || p.misplaced > routesUpTo:
		return 0, 0
	}
	return p.budget, p.budget
}

// leader returns the lane whose plan counts.
func (p *portfolio) leader(lanes []*lane) *lane {
	best := p.newLane(0, 0, nil)
	for _, l := range lanes {
		if l.optimal() && int64(l.bestWork) == p.optimalPlan.Load() {
			return l
		}
	}
	for _, l := range lanes {
		if !l.tooLate(l.firstWork) && l.best.beats(best.best) {
			best = l
		}
	}
	return best
}

// tooLong reports whether the shapes are so far apart that the modules walk in single
// file nearly all the time. Teleport lays that out as well, and ten times sooner: it
// loses only about two steps for each module.
func (p *portfolio) tooLong() bool { return p.gap > max(farGap, 10*len(p.problem.Start)) }

const farGap = 1000

func lower(value *atomic.Int64, to int) {
	for old := value.Load(); int64(to) < old && !value.CompareAndSwap(old, int64(to)); old = value.Load() {
		continue
	}
}

func (p *portfolio) offer(steps sim.Schedule) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.found != nil && len(steps) < p.shortest {
		p.shortest = len(steps)
		p.found(steps)
	}
}
