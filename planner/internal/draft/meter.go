package draft

import "context"

// pollInterval is the work between two looks at the context: about a
// millisecond.
const pollInterval = 4096

// A Meter counts work, so that budgets do not depend on the clock. A unit is
// roughly the cost of looking at the block round one site.
type Meter struct {
	ctx            context.Context
	work, nextPoll int
	stopped        bool
}

// NewMeter returns a meter that stops when ctx ends.
func NewMeter(ctx context.Context) *Meter { return &Meter{ctx: ctx} }

// Spend records work.
func (m *Meter) Spend(work int) { m.work += work }

// Work returns the work recorded so far.
func (m *Meter) Work() int { return m.work }

// Stopped reports whether the context has ended. It is cheap enough for inner
// loops.
func (m *Meter) Stopped() bool {
	if m.work >= m.nextPoll {
		m.nextPoll = m.work + pollInterval
		m.stopped = m.ctx.Err() != nil
	}
	return m.stopped
}
