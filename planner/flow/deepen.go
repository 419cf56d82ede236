package flow

import "context"

// deepLanes is the number of lanes that go on from the winner of a race.
const deepLanes = 2

const (
	// A round of refinement costs about workPerRound for each move.
	workPerRound = 70
	mostRounds   = 16
	// refinedTries is about how many refined plans an allowance pays for.
	refinedTries = 4
)

// deepen spends the allowance on the strategy that made a plan. First it streams
// a few times with every step refined. Then, again and again, it keeps the outer steps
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
	winner.refinement = min(float64(l.allowance)/float64(refinedTries*workPerRound*current.head.Moves()), mostRounds)
	for tries := l.number; !l.optimal() && !l.stops(ctx, l.spent) && l.spent < l.allowance*2/3; tries++ {
		next := winner
		if tries%2 == 1 {
			next = winner.varied(l.random)
		}
		if made := l.try(ctx, attempt{strategy: next}, current); made.missing == 0 && made.steps() <= current.steps() {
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
