// Package draft holds a schedule in a form that can be edited anywhere in space
// and time while it stays legal, and the searches that edit it.
//
// A draft is a stack of layers, one for each step, that say what happens in
// every cell. Each edit is checked against its surroundings only. The checks
// take their tables from motion and sim, and err on the side of refusing; sim has the
// last word on every schedule that comes out.
package draft

import (
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A Draft is a legal schedule and the target that it should come to end in.
// It belongs to one goroutine.
type Draft struct {
	*Meter
	*Table
	// blocks holds the 27 sites round each opened site, and zeros for the rest.
	blocks [][27]Site
	fixed  []bool
	// maxMovers binds Sink and Straighten. Routes ignore it; see Limit.
	maxMovers int
	// layers has one layer for each step, and then one in which nothing moves:
	// the last configuration.
	layers []Layer
	// closed has the steps before the first layer.
	closed sim.Schedule
	// room is the length of every layer.
	room  int
	spare []Layer
	// wanted marks the target.
	wanted []bool

	links   linkScratch
	journal []change
	router  router
}

// New returns a draft without steps. If the meter stops meanwhile, the draft is
// incomplete and must be dropped.
func New(meter *Meter, p sim.Problem) *Draft {
	d := &Draft{Meter: meter, Table: NewTable(motion.NewSpace(p), p.Start, p.Target), maxMovers: p.Rules.MaxMovers, layers: []Layer{nil}}
	d.router.draft = d
	d.blocks = make([][27]Site, 0, d.Sites()+d.Sites()/4)
	d.grow()
	for _, c := range p.Target {
		s := d.Site(c)
		if d.wanted[s] = true; d.Stopped() {
			return d
		}
	}
	for _, c := range p.Start {
		s := d.Site(c)
		if d.layers[0][s] = still; d.Stopped() {
			return d
		}
	}
	for _, c := range p.Fixed {
		s := d.Site(c)
		d.fixed[s] = true
	}
	return d
}

// Makespan returns the number of steps, closed or not.
func (d *Draft) Makespan() int { return len(d.closed) + d.Steps() }

// Steps returns the number of steps that can be edited.
func (d *Draft) Steps() int { return len(d.layers) - 1 }

// Size returns the number of entries in all layers.
func (d *Draft) Size() int { return len(d.layers) * d.room }

// Layer returns a step, counted from 0. Past the last step nothing moves.
func (d *Draft) Layer(t int) Layer { return d.layers[min(t, len(d.layers)-1)] }

// Last returns the last configuration, as a layer in which nothing moves.
func (d *Draft) Last() Layer { return d.layers[len(d.layers)-1] }

// Wanted reports whether a site is in the target.
func (d *Draft) Wanted(s Site) bool { return d.wanted[s] }

// Misplaced returns the number of modules that end outside the target.
func (d *Draft) Misplaced() int {
	count := 0
	for s, e := range d.Last()[:d.Sites()] {
		if e == still && !d.wanted[s] {
			count++
		}
	}
	return count
}

func (d *Draft) copyOf(l Layer) Layer {
	d.Spend(len(l) / 512)
	if n := len(d.spare); n > 0 {
		reused := d.spare[n-1]
		d.spare = d.spare[:n-1]
		copy(reused, l)
		return reused
	}
	return slices.Clone(l)
}

// Extend adds a step in which nothing moves.
func (d *Draft) Extend() { d.layers = append(d.layers, d.copyOf(d.Last())) }

// Append adds a step, which must be legal.
func (d *Draft) Append(step sim.Step) {
	d.Extend()
	t := d.Steps() - 1
	for _, m := range step {
		for single := range m.Singles() {
			from := d.Site(single.From)
			d.layers[t][from], d.layers[t+1][from] = 0, 0
		}
	}
	for _, m := range step {
		for single := range m.Singles() {
			from, end := d.Site(single.From), d.Site(single.To())
			d.Place(d.layers[t], from, actionOf(m.First, m.Second))
			d.layers[t+1][end] = still
		}
	}
	d.Spend(step.Moves())
}

// Truncate keeps the given number of steps.
func (d *Draft) Truncate(steps int) {
	if steps >= d.Steps() {
		return
	}
	d.halt(d.layers[steps])
	d.spare = append(d.spare, d.layers[steps+1:]...)
	d.layers = d.layers[:steps+1]
}

// halt makes every module of a step stay where it starts.
func (d *Draft) halt(l Layer) {
	for s, e := range l {
		if e.Out() != Empty {
			l[s] = still
		} else if e != 0 {
			l[s] = 0
		}
	}
	d.fence(l, 0)
	d.Spend(len(l) / 64)
}

// widened returns a layer that was set aside, fit for the sites met since.
func (d *Draft) widened(l Layer) Layer {
	l = append(l, make(Layer, d.room-len(l))...)
	d.fence(l, 0)
	return l
}

// maxSize bounds the entries of a draft, which take two bytes each.
const maxSize = 160 << 20

// Trim bounds the memory of a long draft. It closes the first steps, which
// remain in the schedule but can no longer be edited or counted by Steps.
func (d *Draft) Trim() {
	for d.Size() > maxSize && d.Steps() > 16 {
		d.closeFirst()
	}
}

func (d *Draft) closeFirst() {
	if step := d.step(d.layers[0]); len(step) > 0 {
		d.closed = append(d.closed, step)
	}
	d.spare = append(d.spare, d.layers[0])
	d.layers = d.layers[1:]
}

// Schedule returns the steps in which something moves.
func (d *Draft) Schedule() sim.Schedule {
	steps := slices.Clone(d.closed)
	for _, l := range d.layers[:d.Steps()] {
		if step := d.step(l); len(step) > 0 {
			steps = append(steps, step)
		}
	}
	return steps
}

func (d *Draft) step(l Layer) sim.Step {
	d.Spend(len(l) / 64)
	return d.Table.step(l)
}

// Cells returns the last configuration.
func (d *Draft) Cells() []sim.Cell { return d.stillCells(d.Last()) }

func (l Layer) idle() bool {
	return !slices.ContainsFunc(l, func(e Entry) bool { return e.Out().Moves() })
}

// DropIdle removes the steps in which nothing moves, from a given one on.
func (d *Draft) DropIdle(from int) {
	from = max(from, 0)
	d.Spend((d.Steps() - from) * d.room / 256)
	kept, last := d.layers[:from], d.Last()
	for _, l := range d.layers[from:d.Steps()] {
		if l.idle() {
			d.spare = append(d.spare, l)
		} else {
			kept = append(kept, l)
		}
	}
	kept = append(kept, last)
	d.layers = kept
}

// Reverse plays a finished draft backward: its start becomes its target.
func (d *Draft) Reverse() {
	for s, e := range d.layers[0][:d.Sites()] {
		d.wanted[s] = e.Out() != Empty
	}
	steps, last := d.layers[:d.Steps()], d.Last()
	slices.Reverse(steps)
	for _, l := range steps {
		for s, e := range l {
			if e > still {
				l[s] = e&swept | Entry(paths[e.In()].reverse) | Entry(paths[e.Out()].reverse)<<actionBits
			}
		}
	}
	if len(steps) > 0 {
		for s, wanted := range d.wanted {
			if wanted {
				last[s] = still
			} else if last[s] == still {
				last[s] = 0
			}
		}
	}
	d.Spend(d.Size() / 64)
}

// A Snapshot is the steps of a draft at one moment.
type Snapshot struct{ layers []Layer }

// Save copies the steps into a snapshot, whose memory it reuses.
func (d *Draft) Save(into *Snapshot) {
	into.layers = slices.Grow(into.layers[:0], len(d.layers))[:len(d.layers)]
	for t, l := range d.layers {
		into.layers[t] = append(into.layers[t][:0], l[:d.Sites()]...)
	}
	d.Spend(d.Size() / 512)
}

// Restore returns to a snapshot that was taken in the same direction of time.
func (d *Draft) Restore(from *Snapshot) {
	for len(d.layers) < len(from.layers) {
		d.Extend()
	}
	d.spare = append(d.spare, d.layers[len(from.layers):]...)
	d.layers = d.layers[:len(from.layers)]
	for t, l := range d.layers {
		clear(l[copy(l, from.layers[t]):])
		d.fence(l, 0)
	}
	d.Spend(d.Size() / 512)
}
