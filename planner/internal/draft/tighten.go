package draft

import (
	"math/rand/v2"
	"slices"
)

// A Tightening says how long to search for a shorter draft.
type Tightening struct {
	// Work is the budget.
	Work int
	Seed uint64
	// Bound is a makespan that cannot be beaten.
	Bound int
	// Progress, if not nil, is told the share of the budget that is spent.
	Progress func(fraction float64)
}

const (
	leastStall = 300_000
	tightSink  = 64
	// tightAllowance is the work for each route.
	tightAllowance = 1000
	// A cut takes at most tightDepth of the steps, and mostly far fewer.
	tightDepth = 0.9
)

// Tighten shortens a draft that ends in its target, by large neighbourhood
// search (destroy and repair). Again and again it cuts out
// some steps and repairs those before them, and keeps the outcome unless it is
// worse. In between it turns time round and lets the moves sink, which shakes
// loose what held them.
func (d *Draft) Tighten(t Tightening) {
	random := rand.New(rand.NewPCG(t.Seed, 0))
	var kept Snapshot
	backward, began := false, d.Work()
	// The snapshot doubles the memory.
	worthwhile := func() bool { return d.Makespan() > t.Bound && d.Steps() > 1 && d.Size() < maxSize/2 }
	// The search gives up early if a good part of the budget has gained no step.
	stall := max(t.Work/4, leastStall)
	for end := began + min(stall, t.Work); d.Work() < end && worthwhile() && !d.Stopped(); {
		before := d.Steps()
		split := d.Steps()
		if random.IntN(2) == 0 {
			split = 2 + random.IntN(d.Steps()-1)
		}
		rest := d.detach(split)
		d.Save(&kept)
		if !d.recut(random, end) {
			d.Restore(&kept)
		}
		d.attach(rest)
		d.Reverse()
		backward = !backward
		d.Straighten(0)
		d.Sink(0, tightSink)
		d.DropIdle(0)
		if d.Steps() < before {
			end = min(d.Work()+stall, began+t.Work)
		}
		if t.Progress != nil {
			t.Progress(float64(d.Work()-began) / float64(t.Work))
		}
	}
	if backward {
		d.Reverse()
	}
}

// recut plans the last steps anew, and reports whether that did no harm.
func (d *Draft) recut(random *rand.Rand, workLimit int) bool {
	steps := d.Steps()
	d.Truncate(steps - 1 - random.IntN(1+random.IntN(1+int(tightDepth*float64(steps)))))
	distanceWeight := []float64{-1, 0.7}[random.IntN(2)]
	repaired := d.Repair(Repairing{Work: tightAllowance * d.Misplaced(), DistanceWeight: distanceWeight, Random: random, Progress: func(int) bool {
		return d.Steps() <= steps && d.Work() < workLimit
	}})
	return repaired && d.Steps() <= steps
}

// detach takes off the layers from a step on, and makes the configuration before
// that step the target.
func (d *Draft) detach(step int) (rest Snapshot) {
	rest.layers = slices.Clone(d.layers[step:])
	d.layers[step] = d.copyOf(d.layers[step])
	d.layers = d.layers[:step+1]
	d.halt(d.Last())
	d.wantLast()
	return rest
}

// attach undoes detach, once the draft ends in its target again.
func (d *Draft) attach(rest Snapshot) {
	last := d.Last()
	d.layers, d.spare = d.layers[:d.Steps()], append(d.spare, last)
	for _, l := range rest.layers {
		d.layers = append(d.layers, d.widened(l))
	}
	d.wantLast()
}

func (d *Draft) wantLast() {
	for s, e := range d.Last()[:d.Sites()] {
		d.wanted[s] = e == still
	}
}
