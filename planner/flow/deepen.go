package flow

import "context"

// deepLanes is the number of lanes that go on from the winner of a race.
const deepLanes = 2

const (
	// A round of refinement costs about workPerRound for each move.
	workPerRound = 70
	mostRounds   = 30
)

// deepen spends the allowance on the strategy that made a plan. First it streams
// again with every step refined. Then, again and again, it keeps the outer steps
// and makes those round the seam anew: the last few modules cost several steps, and
// how many is a matter of luck.
func (l *lane) deepen(ctx context.Context, current plan, winner strategy) {
	l.best, l.winner = current, winner
	if winner.leave == 1 {
		// Routes have no steps to refine, and gain more from further tries.
		l.strategies = []strategy{winner, winner.with(func(s *strategy) { s.backward = !s.backward })}
		l.race(ctx)
		return
	}
	winner.refinement = min(float64(l.allowance)/2/float64(workPerRound*current.head.Moves()), mostRounds)
	for !l.optimal() && !l.stops(ctx, l.spent) && l.spent < l.allowance/3 {
		if made := l.try(ctx, attempt{strategy: winner}, untouched(l.problem)); made.missing == 0 && made.steps() <= current.steps()+1 {
			current = made
		}
	}
	for !l.optimal() && !l.stops(ctx, l.spent) {
		next := winner.varied(l.random)
		next.lump, next.halvings, next.bothEnds, next.lean, next.backward = 0, 0, true, 0, l.random.IntN(2) == 0
		next.refinement /= float64(1 + l.random.IntN(4))
		steps := current.steps()
		reach := func() int { return 2 + l.random.IntN(steps/6+1) }
		seam := min(current.seam, steps)
		begun := current.reopened(l.problem, max(seam-reach(), 0), min(seam+reach(), steps))
		l.spent += len(l.problem.Start)
		if made := l.try(ctx, attempt{strategy: next, begun: begun, streamed: l.misplaced}, current); made.missing == 0 && made.steps() <= steps {
			current = made
		}
	}
}
