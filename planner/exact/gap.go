package exact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"cubeflow/planner/exact/internal/search"
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// Effort is counted in units of about one move tried, some 50 ns, so that the
// same seed gives the same schedule on any machine. The engines take turns,
// and each round has more effort than the last.
const (
	firstEffort  = 2_000_000
	effortGrowth = 5
	// afterDecision is the largest round once Options.MaxSteps is met.
	afterDecision = firstEffort * effortGrowth
	// lastEffort repeats for as long as it takes.
	lastEffort = math.MaxInt / (4 * effortGrowth)
)

const (
	// unreachable is the bound when no schedule exists at all.
	unreachable = math.MaxInt
	// longest is more steps than any search that fits in memory can find.
	longest = 1 << 24
	// searchAlone is the most mobile modules for which the search beats SAT throughout.
	// With one mover it does so for any number.
	searchAlone = 8
	// fastShare is the part of the progress bar that goes to the fast planner.
	fastShare = 0.1
)

var errTooLarge = errors.New("the problem grew too large for a proof")

// Tiny reports whether the problem has so few mobile modules that a proof may
// take only a moment.
func Tiny(problem sim.Problem) bool {
	return len(problem.Start)-len(problem.Fixed) <= search.MaxMobile
}

// A gap is what is known of the minimum makespan, and the engines that narrow it.
type gap struct {
	problem sim.Problem
	options task.Options
	// bound is proven: no schedule is shorter.
	bound, firstBound int
	best              *task.Result

	// space is nil if the search does not apply, or has run out of memory.
	space      *search.Space
	beamWidth  int
	searchOnly bool
	// low asks whether the bound can be met, and high whether the best can be beaten.
	low, high *question
}

func newGap(problem sim.Problem, options task.Options) *gap {
	bound := problem.LowerBound()
	g := &gap{problem: motion.NumberColors(problem), options: options, bound: bound.Steps, firstBound: bound.Steps, beamWidth: 1}
	if bound.Impossible {
		g.bound = unreachable
	}
	return g
}

// offer takes a legal schedule if it is the shortest so far.
func (g *gap) offer(result task.Result) {
	if g.best == nil || len(result.Steps) < len(g.best.Steps) {
		g.best = &result
	}
}

func (g *gap) offerOwn(steps sim.Schedule) {
	g.offer(task.Result{Steps: tidy(g.problem, steps), Method: name})
}

func (g *gap) result() task.Result {
	result := *g.best
	result.Notices = slices.Clip(result.Notices)
	result.LowerBound, result.Optimal = g.bound, g.bound == len(result.Steps)
	return result
}

// ceiling returns the longest makespan that would be news.
func (g *gap) ceiling() int {
	ceiling := longest
	if g.options.MaxSteps > 0 {
		ceiling = min(ceiling, g.options.MaxSteps)
	}
	if g.best != nil {
		ceiling = min(ceiling, len(g.best.Steps)-1)
	}
	return ceiling
}

func (g *gap) open() bool { return g.bound <= g.ceiling() }

// satisfied reports whether there is a schedule that the caller would accept.
func (g *gap) satisfied() bool {
	return g.best != nil && (g.options.MaxSteps == 0 || len(g.best.Steps) <= g.options.MaxSteps)
}

// close runs rounds of up to the given effort, until the gap is closed.
func (g *gap) close(ctx context.Context, maxEffort int) error {
	defer func() {
		g.low.close()
		g.high.close()
	}()
	if !g.open() {
		return nil
	}
	g.space = search.New(g.problem)
	mobile := len(g.problem.Start) - len(g.problem.Fixed)
	for effort := firstEffort; g.open() && effort <= maxEffort; effort = min(effort*effortGrowth, lastEffort) {
		if g.options.MaxSteps > 0 && g.satisfied() && effort > afterDecision {
			break
		}
		if g.space != nil {
			if err := g.searchRound(ctx, effort); err != nil {
				return err
			}
		}
		if g.searchOnly || g.space != nil && (mobile <= searchAlone || g.problem.Rules.MaxMovers == 1) {
			continue
		}
		if err := g.satRound(ctx, effort); err != nil && (g.space == nil || !errors.Is(err, errTooLarge)) {
			return err
		}
	}
	return nil
}

func (g *gap) report() {
	stage, closed := fmt.Sprintf("at least %d steps", g.bound), 0.0
	if g.best != nil {
		stage = fmt.Sprintf("%d to %d steps", g.bound, len(g.best.Steps))
		closed = float64(g.bound-g.firstBound) / float64(max(g.ceiling()+1-g.firstBound, 1))
	}
	g.options.Within(fastShare, 1).Report(stage, closed)
}

func (g *gap) searchRound(ctx context.Context, effort int) error {
	err := g.guess(ctx, g.space.Work()+effort/2)
	if err == nil || errors.Is(err, search.ErrBudget) {
		err = g.exhaust(ctx, g.space.Work()+effort)
	}
	switch {
	case errors.Is(err, search.ErrUnreachable):
		g.bound = unreachable
	case errors.Is(err, search.ErrMemory):
		g.space = nil
	case !errors.Is(err, search.ErrBudget):
		return err
	}
	return nil
}

// guess lowers the upper bound. A narrow search mostly finds the optimum, and
// so spares the last and dearest of the full searches.
func (g *gap) guess(ctx context.Context, maxWork int) error {
	const widest, widening = 4096, 4
	if g.ceiling() == longest {
		return nil
	}
	for ; g.open() && g.beamWidth <= widest; g.beamWidth *= widening {
		g.report()
		steps, err := g.space.Guess(ctx, search.Limits{Steps: g.ceiling(), Work: maxWork}, g.beamWidth)
		if err != nil {
			return err
		}
		if steps != nil {
			g.offerOwn(steps)
		}
	}
	return nil
}

// exhaust raises the lower bound. Each search mostly costs several times the
// one before; while that is not so, the limit grows in ever longer strides.
func (g *gap) exhaust(ctx context.Context, maxWork int) error {
	const trivialWork = 2000
	for stride, lastWork := 1, 0; g.open(); {
		g.report()
		limit, before := min(g.bound+stride-1, g.ceiling()), g.space.Work()
		steps, err := g.space.Shortest(ctx, search.Limits{Steps: limit, Work: maxWork})
		if err == nil {
			g.offerOwn(steps)
			g.bound = len(steps)
			return nil
		}
		if !errors.Is(err, search.ErrTooShort) {
			return err
		}
		g.bound = limit + 1
		work := g.space.Work() - before
		if work < 2*lastWork && (work > trivialWork || len(g.problem.Fixed) > 0 || g.problem.Rules.Bounds != sim.Limits{}) {
			stride *= 2
		} else {
			stride = max(stride/2, 1)
		}
		lastWork = work
	}
	return nil
}
