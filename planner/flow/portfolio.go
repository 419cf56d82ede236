package flow

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/parallel"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// mostAttempts bounds the attempts of each lane.
const mostAttempts = 12

// budgetFor returns the work of each lane, in the units of draft.Meter. A few
// modules get much each, as that still takes no noticeable time. Very many get
// little, as a second attempt would gain them only a few per cent.
func budgetFor(misplaced int) int {
	few := min(30_000*misplaced, 260_000)
	many := min(2500*(misplaced-150), 8_000_000+1000*misplaced)
	return max(few, many)
}

// thoroughness is how many times the usual budget a thorough search gets.
const thoroughness = 16

// The work after which a lane that has no plan gives up.
const (
	limitWork          = 30_000_000
	limitWorkPerModule = 10_000
	// limitWorkPerMove counts each module in each step of the lower bound.
	limitWorkPerMove = 40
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
	p := &portfolio{problem: problem, seed: options.Seed, effort: options.Effort, misplaced: misplaced, budget: budgetFor(misplaced), shortest: math.MaxInt}
	p.firstPlan.Store(math.MaxInt64 / 4)
	p.optimalPlan.Store(math.MaxInt64)
	return p
}

func (p *portfolio) prepare() {
	parallel.For(3, func(i int) {
		switch {
		case i < 2 && p.misplaced >= fewModules:
			p.shapes[i] = measure([2][]sim.Cell{p.problem.Start, p.problem.Target}[i])
		case i < 2:
		case len(p.problem.Start) <= routesUpTo:
			p.bound = p.problem.LowerBound().Steps
		default:
			// No plan will meet the stronger bound here, unless it meets this one.
			p.bound = sim.LowerBound(p.problem.Start, p.problem.Target)
		}
	})
	p.workLimit = limitWork + limitWorkPerModule*p.misplaced + limitWorkPerMove*p.misplaced*p.bound
}

// run returns the best plan, which may have a gap.
func (p *portfolio) run(ctx context.Context, progress func(float64)) (best plan, err error) {
	var lanes []lane
	err = draft.Detached(ctx, progress, func(progress func(float64)) {
		if p.prepare(); p.tooLong() {
			return
		}
		for i, strategies := range p.lanes() {
			lanes = append(lanes, lane{portfolio: p, number: i, strategies: strategies, progress: progress})
		}
		parallel.For(len(lanes), func(i int) { lanes[i].run(ctx) })
	})
	if err != nil {
		return plan{}, err
	}
	best = plan{gap: p.problem, missing: p.misplaced}
	for _, l := range lanes {
		if l.optimal() && int64(l.bestWork) == p.optimalPlan.Load() {
			return l.best, nil
		}
	}
	for _, l := range lanes {
		if !l.tooLate(l.firstWork) && l.best.beats(best) {
			best = l.best
		}
	}
	return best, nil
}

// tooLong reports whether a few modules have so far to go that the fixed cost of
// a step would outweigh all else. They walk in single file anyway, which teleport
// lays out as well and much sooner.
func (p *portfolio) tooLong() bool {
	const workPerStep = 1000
	return workPerStep*gap(p.problem) > p.workLimit
}

// A lane makes attempts until its budget is spent. The first may overdraw it.
type lane struct {
	*portfolio
	number     int
	strategies []strategy
	progress   func(float64)

	best plan
	// stalls are the places where bodies got stuck among obstacles.
	stalls []sim.Cell
	// spent is the work so far; firstWork and bestWork are what it was at the first
	// whole plan and at the best.
	spent, firstWork, bestWork int
}

func (l *lane) optimal() bool { return l.best.missing == 0 && len(l.best.head) <= l.bound }

// allowance is the work within which the lane looks for shorter plans.
func (l *lane) allowance() int {
	switch {
	case l.effort == task.Thorough:
		return max(thoroughness*min(l.budget, budgetFor(1000)), 4*l.budget)
	case l.effort == task.Quick || l.misplaced > routesUpTo:
		return 0
	}
	return l.budget
}

// briefWork takes well under a second, so a first plan is always worth it.
const briefWork = 2_000_000

// tooLate reports whether a first plan after so much work would not count. The
// second lane begins with routes, which are slow but can be far better.
func (l *lane) tooLate(work int) bool {
	overrun := []int64{1, 3, 3, 3}[l.number]
	return int64(work) > max(int64(l.allowance()), briefWork, overrun*l.firstPlan.Load())
}

func (l *lane) run(ctx context.Context) {
	l.best = plan{gap: l.problem, missing: l.misplaced}
	random := rand.New(rand.NewPCG(l.seed, uint64(l.number)))
	attempts := mostAttempts
	if l.effort == task.Thorough {
		attempts *= thoroughness
	}
	for made := 0; made < attempts && !l.stops(ctx, l.spent); made++ {
		a := attempt{strategy: l.strategies[made%len(l.strategies)], problem: l.problem, random: random, work: l.budget / 3, stalls: l.stalls}
		if made >= len(l.strategies) {
			a.strategy = a.varied(random)
		}
		cost := l.try(ctx, a)
		if l.best.missing > 0 {
			if l.spent > 4*l.budget && made > 1 || l.spent > l.workLimit {
				break
			}
		} else if l.optimal() || l.spent+cost*3/4 > l.allowance() {
			break
		}
	}
}

// stops reports whether the lane has to end after so much work.
func (l *lane) stops(ctx context.Context, work int) bool {
	if l.best.missing == 0 && work > l.allowance() || l.best.missing > 0 && l.tooLate(work) {
		return true
	}
	return int64(work) > l.optimalPlan.Load() || ctx.Err() != nil
}

// try runs an attempt, keeps its plan if that is the best, and returns its work.
func (l *lane) try(ctx context.Context, a attempt) (cost int) {
	improving := l.best.missing == 0
	a.limit, a.workLimit, a.thin = math.MaxInt, l.workLimit-l.spent, [2]bool{l.shapes[0].thin(), l.shapes[1].thin()}
	if improving {
		// Sinking the moves may yet save a few steps.
		a.limit = len(l.best.head)*9/8 + 1
	}
	a.meter = draft.NewMeter(func(work int) bool { return l.stops(ctx, l.spent+work) })
	a.report = func(fraction float64) {
		if share := float64(l.spent+a.meter.Work()) / float64(l.allowance()+1); improving || share < fraction {
			fraction = min(share, 1)
		}
		l.progress(fraction)
	}
	made, ok := a.run()
	l.spent += a.meter.Work()
	if made.missing == len(l.problem.Start) && made.steps() > 0 {
		l.stalls = append(l.stalls, lattice.Nearest(made.gap.Start, lattice.Nearest(made.gap.Target, middle(made.gap.Start))))
	}
	if !ok || !made.beats(l.best) {
		return a.meter.Work()
	}
	if l.best, l.bestWork = made, l.spent; made.missing > 0 {
		return a.meter.Work()
	}
	if !improving {
		l.firstWork = l.spent
		lower(&l.firstPlan, l.spent)
	}
	if l.optimal() && l.spent <= l.allowance() {
		lower(&l.optimalPlan, l.spent)
	} else if l.allowance() > 0 {
		l.offer(made.head)
	}
	return a.meter.Work()
}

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
