package flow

import (
	"context"
	"math"
	"math/rand/v2"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/draft"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// mostAttempts bounds the attempts of each lane.
const mostAttempts = 12

// A lane makes attempts until its budget is spent. The first may overdraw it.
type lane struct {
	*portfolio
	number     int
	strategies []strategy
	progress   func(float64)
	random     *rand.Rand
	// allowance is the work within which the lane looks for shorter plans.
	allowance int

	best plan
	// winner is the strategy that made it.
	winner strategy
	// stalls are the places where bodies got stuck among obstacles.
	stalls []sim.Cell
	// spent is the work so far; firstWork and bestWork are what it was at the first
	// whole plan and at the best.
	spent, firstWork, bestWork int
}

func (p *portfolio) newLane(number, allowance int, progress func(float64)) *lane {
	return &lane{
		portfolio: p, number: number, allowance: allowance, progress: progress,
		random: rand.New(rand.NewPCG(p.seed, uint64(number))), best: plan{gap: p.problem, missing: p.misplaced},
	}
}

func (l *lane) optimal() bool { return l.best.missing == 0 && len(l.best.head) <= l.bound }

// briefWork takes well under a second, so a first plan is always worth it.
const briefWork = 2_000_000

// tooLate reports whether a first plan after so much work would not count. The
// second lane begins with routes, which are slow but can be far better.
func (l *lane) tooLate(work int) bool {
	overrun := min(2+int64(l.number), 3)
	return int64(work) > max(int64(l.allowance), briefWork, overrun*l.firstPlan.Load())
}

// race tries one strategy after another, and then variations, mostly of the winner.
func (l *lane) race(ctx context.Context) {
	attempts := mostAttempts
	if l.effort == task.Thorough {
		attempts *= thoroughness
	}
	for made := 0; made < attempts && !l.stops(ctx, l.spent); made++ {
		next := l.strategies[made%len(l.strategies)]
		if made >= len(l.strategies) {
			if l.best.missing == 0 && l.random.IntN(3) > 0 {
				next = l.winner
			}
			next = next.varied(l.random)
		}
		before := l.spent
		l.try(ctx, attempt{strategy: next}, l.best)
		if l.best.missing > 0 {
			// The last few modules of a dear attempt are left to teleport.
			nearly := 100*l.best.missing <= l.misplaced && l.spent > max(l.budget, 2*briefWork)
			if nearly || l.spent > 4*l.budget && made > 1 || l.spent > l.workLimit {
				break
			}
		} else if l.optimal() || l.spent+(l.spent-before)*3/4 > l.allowance {
			break
		}
	}
}

// stops reports whether the lane has to end after so much work.
func (l *lane) stops(ctx context.Context, work int) bool {
	if l.best.missing == 0 && work > l.allowance || l.best.missing > 0 && l.tooLate(work) {
		return true
	}
	return int64(work) > l.optimalPlan.Load() || ctx.Err() != nil
}

// try runs an attempt, keeps its plan if that is the best, and returns it. It has a
// gap if it was given up, for being much longer than a rival or for lack of time.
func (l *lane) try(ctx context.Context, a attempt, rival plan) plan {
	a.problem, a.misplaced, a.random, a.work, a.stalls = l.problem, l.misplaced, l.random, l.budget/3, l.stalls
	improving := l.best.missing == 0
	a.limit, a.workLimit, a.thin = math.MaxInt, l.workLimit-l.spent, [2]bool{l.shapes[0].thin(), l.shapes[1].thin()}
	if rival.missing == 0 {
		// Sinking the moves may yet save a few steps.
		a.limit = len(rival.head)*9/8 + 1
	}
	a.meter = draft.NewMeter(func(work int) bool { return l.stops(ctx, l.spent+work) })
	a.report = func(fraction float64) {
		if share := float64(l.spent+a.meter.Work()) / float64(l.allowance+1); improving || share < fraction {
			fraction = min(share, 1)
		}
		l.progress(fraction)
	}
	made, ok := a.run()
	l.spent += a.meter.Work()
	if made.missing == len(l.problem.Start) && made.steps() > 0 {
		l.stalls = append(l.stalls, lattice.Nearest(made.gap.Start, lattice.Nearest(made.gap.Target, middle(made.gap.Start))))
	}
	if !ok {
		return untouched(l.problem)
	}
	if !made.beats(l.best) {
		return made
	}
	if l.best, l.bestWork, l.winner = made, l.spent, a.strategy; made.missing > 0 {
		return made
	}
	if !improving {
		l.firstWork = l.spent
		lower(&l.firstPlan, l.spent)
	}
	if l.optimal() && l.spent <= l.allowance {
		lower(&l.optimalPlan, l.spent)
	} else if l.allowance > 0 {
		l.offer(made.head)
	}
	return made
}
