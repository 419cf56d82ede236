package draft

// pollInterval is the work between two questions whether to stop: about a
// millisecond.
const pollInterval = 4096

// A Meter counts work, so that budgets do not depend on the clock. A unit is
// roughly the cost of looking at the block round one site.
type Meter struct {
	stop           func(work int) bool
	work, nextPoll int
	stopped        bool
}

// NewMeter returns a meter that asks now and then whether to stop.
func NewMeter(stop func(work int) bool) *Meter { return &Meter{stop: stop} }

// Spend records work.
func (m *Meter) Spend(work int) { m.work += work }

// Work returns the work recorded so far.
func (m *Meter) Work() int { return m.work }

// Stopped reports whether the work is to end. It is cheap enough for inner
// loops.
func (m *Meter) Stopped() bool {
	if m.work >= m.nextPoll {
		m.nextPoll = m.work + pollInterval
		m.stopped = m.stopped || m.stop(m.work)
	}
	return m.stopped
}

// Fork returns a meter for a part of the work that runs beside others. While it is
// in use, m must not be.
func (m *Meter) Fork() *Meter {
	return &Meter{stop: func(work int) bool { return m.stop(m.work + work) }, stopped: m.stopped}
}

// Collect moves the work of a fork to m.
func (m *Meter) Collect(fork *Meter) {
	m.work, m.stopped = m.work+fork.work, m.stopped || fork.stopped
	fork.nextPoll, fork.work = fork.nextPoll-fork.work, 0
}
