package draft

import "math/rand/v2"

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

var (
	tightAllow = int(Tune("TALLOW", 3000))
	tightDepth = Tune("TDEPTH", 0.3)
	tightFlip  = int(Tune("TFLIP", 2))
)

// Tighten shortens a draft that ends in its target. It cuts off the last steps
// and mends the rest, and keeps the outcome unless it is worse. Every so often
// it turns time round, so that the first steps get the same treatment.
func (d *Draft) Tighten(t Tightening) {
	random := rand.New(rand.NewPCG(t.Seed, 0))
	var kept Snapshot
	backward := false
	for began := d.Work(); d.Work() < began+t.Work && d.Makespan() > t.Bound && d.Steps() > 1 && d.Size() < maxSize*3/4 && !d.Stopped(); {
		d.Save(&kept)
		for range tightFlip {
			steps, tail := d.Steps(), d.layers[d.Steps()-1].moves()
			d.Truncate(steps - 1 - random.IntN(1+random.IntN(1+int(tightDepth*float64(steps)))))
			m := Mending{Work: tightAllow * d.Misplaced(), Random: random, Haste: Tune("THASTE", -1), Progress: func(int) bool {
				return d.Steps() <= steps && d.Work() < began+t.Work
			}}
			mended := d.Mend(m)
			d.DropIdle()
			if mended && (d.Steps() < steps || d.Steps() == steps && d.layers[steps-1].moves() <= tail+int(Tune("TSLACK", 1000))) {
				d.Save(&kept)
			} else {
				d.Restore(&kept)
			}
		}
		d.Reverse()
		backward = !backward
		d.Sink(0)
		d.DropIdle()
		if t.Progress != nil {
			t.Progress(float64(d.Work()-began) / float64(t.Work))
		}
	}
	if backward {
		d.Reverse()
	}
}
