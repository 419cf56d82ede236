package draft

import "math"

// sinkReach bounds the search for links when a move goes to an earlier step.
const sinkReach = 400

// Sink takes every move from a given step on as early as it will go, by at most
// depth steps. It fills no step beyond the limit on movers.
func (d *Draft) Sink(from, depth int) {
	room := make([]int, d.Steps())
	for t := max(from-depth, 0); t < len(room); t++ {
		if room[t] = math.MaxInt32; d.maxMovers > 0 {
			room[t] = d.maxMovers - d.step(d.layers[t]).Moves()
		}
	}
	for t := max(from, 1); t < d.Steps() && !d.Stopped(); t++ {
		l := d.layers[t]
		d.Spend(len(l) / 64)
		for s, e := range l {
			if e.In() == Empty || e.Out() != Empty || d.Stopped() {
				continue
			}
			for step := t; step > max(t-depth, 0); step-- {
				sunk := d.sinkChain(step, Site(s), room[step-1])
				if sunk == 0 {
					break
				}
				room[step-1], room[step] = room[step-1]-sunk, room[step]+sunk
			}
		}
	}
}

// sinkChain takes the chain of moves that ends in a site one step earlier, or
// as much of its front as was at rest then and has room. It counts those moves.
func (d *Draft) sinkChain(t int, end Site, room int) int {
	now, before := d.layers[t], d.layers[t-1]
	if now[end].Out() != Empty {
		return 0
	}
	edits := d.router.edits[:0]
	for s := end; now[s].In() != Empty && len(edits)/2 < room; {
		a := now[s].In()
		from := d.Origin(s, a)
		if before[from] != still {
			break
		}
		edits = append(edits, edit{s, int32(t), Stay}, edit{from, int32(t - 1), a})
		s = from
	}
	if len(edits) == 0 || !before[end].Admits(edits[1].action) {
		return 0
	}
	edits = append(edits, edit{edits[len(edits)-1].site, int32(t), Empty})
	d.router.edits = edits
	if _, ok := d.apply(edits, sinkReach); !ok {
		return 0
	}
	return len(edits) / 2
}
