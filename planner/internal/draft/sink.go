package draft

// sinkReach bounds the search for links when a move goes to an earlier step.
const sinkReach = 400

// Sink takes every move from a given step on as early as it will go, by at most
// depth steps.
func (d *Draft) Sink(from, depth int) {
	for t := max(from, 1); t < d.Steps() && !d.Stopped(); t++ {
		l := d.layers[t]
		d.Spend(len(l) / 64)
		for s, e := range l {
			if e.In() != Empty && e.Out() == Empty && !d.Stopped() {
				for step := t; step > max(t-depth, 0) && d.sinkChain(step, Site(s)); {
					step--
				}
			}
		}
	}
}

// sinkChain takes the chain of moves that ends in a site one step earlier, or
// as much of its front as was at rest then.
func (d *Draft) sinkChain(t int, end Site) bool {
	now, before := d.layers[t], d.layers[t-1]
	if now[end].Out() != Empty {
		return false
	}
	edits := d.router.edits[:0]
	for s := end; now[s].In() != Empty; {
		a := now[s].In()
		from := d.Origin(s, a)
		if before[from] != still {
			break
		}
		edits = append(edits, edit{s, int32(t), Stay}, edit{from, int32(t - 1), a})
		s = from
	}
	if len(edits) == 0 || !before[end].Admits(edits[1].action) {
		return false
	}
	edits = append(edits, edit{edits[len(edits)-1].site, int32(t), Empty})
	d.router.edits = edits
	_, ok := d.apply(edits, sinkReach)
	return ok
}
