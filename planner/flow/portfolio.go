package flow

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// mostAttempts bounds the attempts of each worker.
const mostAttempts = 12

// budgetFor returns the work of each worker, in the units of draft.Meter. A few
// modules get much each, as that still takes no noticeable time. Very many get
// little, as a second attempt would gain them only a few per cent.
func budgetFor(misplaced, effort int) int {
	few := min(30_000*misplaced, 260_000)
	many := min(2500*effort*(misplaced-150), 8_000_000+1000*misplaced)
	return max(few, many)
}

// The work after which a worker's first attempts give up.
const (
	limitWork          = 30_000_000
	limitWorkPerModule = 10_000
)

// A portfolio tries several strategies, since none is best on all shapes. It
// runs two workers, which plan in opposite directions of
// time, and picks the shortest plan.
type portfolio struct {
	problem           sim.Problem
	seed              uint64
	misplaced, budget int
	// workLimit is the work after which teleport takes over.
	workLimit int
	// bound is a makespan that cannot be beaten.
	bound int
	// cutoffs has the work beyond which each worker's first plan comes too late.
	// The other's first plan sets it. Since it is judged by work and not by the
	// clock, the outcome does not depend on which of them runs faster.
	cutoffs [2]atomic.Int64
}

func newPortfolio(problem sim.Problem, misplaced int, seed uint64) *portfolio {
	c := &portfolio{problem: problem, seed: seed, misplaced: misplaced}
	c.workLimit = limitWork + limitWorkPerModule*misplaced
	c.cutoffs[0].Store(math.MaxInt64)
	c.cutoffs[1].Store(math.MaxInt64)
	return c
}

func (c *portfolio) run(ctx context.Context, progress func(float64)) (plan, error) {
	var workers [2]*worker
	prepare := sync.OnceValue(func() selection {
		c.bound = sim.LowerBound(c.problem.Start, c.problem.Target)
		selection := selectStrategies(c.problem, c.misplaced)
		c.budget = budgetFor(c.misplaced, selection.effort)
		return selection
	})
	err := draft.Pair(ctx, progress, func(i int, progress func(float64)) {
		selection := prepare()
		workers[i] = &worker{portfolio: c, number: i, strategies: selection.strategies[i], overrun: selection.overrun[1-i], backward: selection.backward != (i == 1), progress: progress}
		workers[i].run(ctx)
	})
	if err != nil {
		return plan{}, err
	}
	var best plan
	found := false
	for _, w := range workers {
		if !w.tooLate(w.firstWork) && (!found || w.best.beats(best)) {
			best, found = w.best, true
		}
	}
	return best, nil
}

// exceedsLimit reports whether the way is so long that even the fewest steps would
// take more work than the workers have. Such schedules are single files of
// modules, which teleport lays out as well and much sooner.
func (c *portfolio) exceedsLimit() bool {
	n := float64(c.misplaced)
	perStep := 8*n + 2*float64(gap(c.problem))*math.Cbrt(n*n)
	return 2*float64(c.bound)*perStep > float64(c.workLimit)
}

// A worker makes attempts until its budget is spent. The first may overdraw it.
type worker struct {
	*portfolio
	number     int
	strategies []strategy
	backward   bool
	// overrun is that of the other worker.
	overrun  float64
	progress func(float64)

	best plan
	// spent is the work so far, and firstWork what the first whole plan took.
	spent, firstWork int
}

func (w *worker) run(ctx context.Context) {
	problem := w.problem
	if w.backward {
		problem = problem.Reverse()
	}
	w.best = plan{gap: problem, missing: w.misplaced}
	random := rand.New(rand.NewPCG(w.seed, uint64(w.number)))
	for made := 0; made < mostAttempts && !w.exceedsLimit() && ctx.Err() == nil && !w.tooLate(w.spent); made++ {
		a := attempt{strategy: w.strategies[made%len(w.strategies)], problem: problem, random: random, work: w.budget / 3}
		if made >= len(w.strategies) {
			a.strategy = a.varied(random)
		}
		cost := w.try(ctx, a)
		if w.best.missing > 0 {
			if w.spent > w.budget && made > 0 || w.spent > w.workLimit {
				break
			}
		} else if len(w.best.head) <= w.bound || w.spent+cost*3/4 > w.budget {
			break
		}
	}
	if w.backward {
		w.best = w.best.reversed()
	}
}

// try runs an attempt, keeps its plan if that is the best, and returns its work.
func (w *worker) try(ctx context.Context, a attempt) (cost int) {
	improving := w.best.missing == 0
	a.limit, a.workLimit = math.MaxInt, w.workLimit-w.spent
	if improving {
		// Sinking the moves may yet save a few steps.
		a.limit = len(w.best.head)*9/8 + 1
	}
	a.meter = draft.NewMeter(func(work int) bool {
		return ctx.Err() != nil || improving && w.spent+work > w.budget || w.tooLate(w.spent+work)
	})
	a.report = func(fraction float64) {
		if share := float64(w.spent+a.meter.Work()) / float64(w.budget); improving || share < fraction {
			fraction = min(share, 1)
		}
		w.progress(fraction)
	}
	made := a.run()
	if made.beats(w.best) {
		w.best = made
	}
	w.spent += a.meter.Work()
	if !improving && w.best.missing == 0 {
		w.firstWork = w.spent
		w.cutoffs[1-w.number].Store(int64(max(w.budget, int(w.overrun*float64(w.spent)))))
	}
	return a.meter.Work()
}

func (w *worker) tooLate(work int) bool { return int64(work) > w.cutoffs[w.number].Load() }
