package flow

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"

	"cubeflow/planner/internal/draft"
	"cubeflow/sim"
)

// The budget of each worker, in the units of draft.Meter.
const (
	workPerModule = 2500
	// Up to smallWork, which takes no noticeable time, a module gets more.
	workPerFewModules = 30_000
	smallWork         = 500_000
	mostWork          = 120_000_000
	mostAttempts      = 12
)

// A contest tries recipes on two workers, one of which plans backward in time,
// and picks the shortest plan.
type contest struct {
	problem           sim.Problem
	seed              uint64
	misplaced, budget int
	// bound is a makespan that cannot be beaten.
	bound int

	lock sync.Mutex
	// cutoff is the work beyond which a worker's first plan comes too late. The
	// other worker's sets it. Since it is judged by work and not by the clock,
	// the outcome does not depend on which of them runs faster.
	cutoff int
}

func newContest(problem sim.Problem, misplaced int, seed uint64) *contest {
	budget := max(min(workPerFewModules*misplaced, smallWork), min(workPerModule*misplaced, mostWork))
	return &contest{problem: problem, seed: seed, misplaced: misplaced, budget: budget, cutoff: math.MaxInt}
}

// An entry is a worker's best plan, and the work that its first whole one took.
type entry struct {
	plan
	work int
}

func (c *contest) run(ctx context.Context, progress func(float64)) (plan, error) {
	var entries [2]entry
	var recipes [2][]recipe
	var once sync.Once
	err := draft.Pair(ctx, progress, func(i int, progress func(float64)) {
		once.Do(func() {
			c.bound, recipes = sim.LowerBound(c.problem.Start, c.problem.Target), recipesFor(c.problem, c.misplaced)
		})
		entries[i] = c.work(ctx, i, recipes[i], progress)
	})
	if err != nil {
		return plan{}, err
	}
	best := untouched(c.problem)
	for _, e := range entries {
		if e.work <= c.cutoff && e.beats(best) {
			best = e.plan
		}
	}
	return best, nil
}

// work makes attempts until the budget is spent. The first may overdraw it.
func (c *contest) work(ctx context.Context, worker int, recipes []recipe, progress func(float64)) entry {
	problem := c.problem
	if worker == 1 {
		problem = problem.Reverse()
	}
	best := entry{plan: untouched(problem)}
	random := rand.New(rand.NewPCG(c.seed, uint64(worker)))
	for spent, made := 0, 0; made < mostAttempts && ctx.Err() == nil; made++ {
		a := attempt{recipe: recipes[made%len(recipes)], problem: problem, random: random, work: c.budget / 3, limit: math.MaxInt}
		if made >= len(recipes) {
			a.recipe = a.varied(random)
		}
		whole := best.missing == 0
		if whole {
			// Sinking the moves may yet save a few steps.
			a.limit = len(best.head)*9/8 + 1
		}
		a.meter = draft.NewMeter(func(work int) bool {
			return ctx.Err() != nil || whole && spent+work > c.budget || c.tooLate(spent+work)
		})
		a.report = func(fraction float64) {
			if share := float64(spent+a.meter.Work()) / float64(c.budget); whole || share < fraction {
				fraction = min(share, 1)
			}
			progress(fraction)
		}
		made0 := a.run() //DBG
		if made0.beats(best.plan) {
			best.plan = made0
		}
		spent += a.meter.Work()
		note("[%d.%d %d(%d) w%.1f] ", worker, made, len(made0.head), made0.missing, float64(a.meter.Work())/1e6) //DBG
		if !whole && best.missing == 0 {
			best.work = spent
			c.finishLine(spent)
		}
		if best.missing == 0 && (len(best.head) <= c.bound || spent+a.meter.Work()*3/4 > c.budget) ||
			spent > c.budget && made > 0 || c.tooLate(spent) {
			break
		}
	}
	if worker == 1 {
		best.plan = best.reversed()
	}
	return best
}

func (c *contest) tooLate(work int) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return work > c.cutoff
}

// finishLine records that a worker has a whole plan after some work.
func (c *contest) finishLine(work int) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.cutoff = min(c.cutoff, max(c.budget, work+work/4))
}
