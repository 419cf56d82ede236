package sim

import (
	"context"
	"runtime"
	"sync"
)

// stretchWork is the least number of moves and steps in a stretch: some
// milliseconds of checking.
const stretchWork = 1 << 15

// A stretchQueue hands out the stretches of a schedule to several checkers.
//
// A checker skips the steps that others have taken by playing their net effect,
// which is right if they are legal. If they are not, whatever it finds afterwards
// gives way to the earlier violation.
type stretchQueue struct {
	steps Schedule
	// ends has the index after the last step of each stretch.
	ends []int

	lock  sync.Mutex
	taken int
	first *Violation
}

// verifySteps returns the state after legal steps, or the first violation. It uses
// start up.
func verifySteps(ctx context.Context, start *State, steps Schedule) (*State, error) {
	q := &stretchQueue{steps: steps}
	// Each checker copies the configuration, which has to pay.
	leastWork, work := max(stretchWork, start.modules.Len()/8), 0
	for i, step := range steps {
		if work += 1 + step.Moves(); work >= leastWork || i == len(steps)-1 {
			q.ends, work = append(q.ends, i+1), 0
		}
	}
	var helpers sync.WaitGroup
	for range min(len(q.ends), runtime.GOMAXPROCS(0)) - 1 {
		own := start.Clone()
		helpers.Go(func() { q.check(ctx, own) })
	}
	done := q.check(ctx, start)
	helpers.Wait()
	switch {
	case len(steps) > 0 && ctx.Err() != nil:
		return nil, ctx.Err()
	case q.first != nil:
		return nil, q.first
	}
	start.skip(steps[done:])
	return start, nil
}

// check judges stretches while there are any, and returns how many steps the state
// has then done.
func (q *stretchQueue) check(ctx context.Context, state *State) (done int) {
	for {
		from, to := q.take()
		if from == to || !state.skip(q.steps[done:from]) {
			return done
		}
		for done = from; done < to; done++ {
			if ctx.Err() != nil {
				return done
			}
			if v := state.Apply(q.steps[done]); v != nil {
				v.Step = done + 1
				q.report(v)
				return done
			}
		}
	}
}

// take returns the next stretch, which is empty if no more need checking.
func (q *stretchQueue) take() (from, to int) {
	q.lock.Lock()
	defer q.lock.Unlock()
	if q.first != nil || q.taken == len(q.ends) {
		return 0, 0
	}
	if q.taken > 0 {
		from = q.ends[q.taken-1]
	}
	q.taken++
	return from, q.ends[q.taken-1]
}

func (q *stretchQueue) report(v *Violation) {
	q.lock.Lock()
	defer q.lock.Unlock()
	if q.first == nil || v.Step < q.first.Step {
		q.first = v
	}
}

// skip performs steps that are taken to be legal. It stops, and reports false, at
// one that plainly is not.
func (s *State) skip(steps Schedule) bool {
	for _, step := range steps {
		for _, m := range step {
			if !m.wellFormed() || !s.modules.Remove(m.From) {
				return false
			}
		}
		for _, m := range step {
			s.modules.Add(m.To())
		}
	}
	return true
}
