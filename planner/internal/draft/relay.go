package draft

import "slices"

// A relay cuts a long way into legs that are walked at the same time. Modules are
// alike, so one that is home may fill the hole, and leave a new hole nearer to the
// misplaced module. Without that, the last few routes would take longer than all
// others together, as they are left with the farthest holes.
type relay struct {
	// fromSource and fromHole have distances through the last configuration.
	fromSource, fromHole marks
	queue, runners       []Site
}

const (
	// A way longer than longestLeg is cut into legs of about leg cells.
	leg        = 6
	longestLeg = 9
	// mostRunners is how many modules are tried for a leg.
	mostRunners = 48
)

// bringHole moves the nearest hole close to a misplaced module, as far as it can.
func (r *relay) bringHole(d *Draft, source Site, allowance int) {
	hole := r.flood(d, &r.fromSource, source, func(s Site, _ int32) bool { return d.isHole(s) })
	if way, _ := r.fromSource.get(hole); hole == Nowhere || way <= longestLeg || d.router.departure(source) < 0 {
		return
	}
	for way, _ := r.fromSource.get(hole); way > longestLeg && !d.Stopped(); way, _ = r.fromSource.get(hole) {
		runner := r.runner(d, hole, way)
		if runner == Nowhere {
			return
		}
		if _, result := d.router.route(request{runner, func(s Site) bool { return s == hole }, allowance}); result != routed {
			return
		}
		hole = runner
	}
}

// runner returns the module that can best set out for a hole: soon, and from far
// along the way to the source.
func (r *relay) runner(d *Draft, hole Site, way int32) (best Site) {
	r.runners = r.runners[:0]
	r.flood(d, &r.fromHole, hole, func(s Site, distance int32) bool {
		left, known := r.fromSource.get(s)
		if gain := way - left; known && d.wanted[s] && d.Last()[s] == still && gain >= leg/2 && distance <= gain+2 {
			r.runners = append(r.runners, s)
		}
		return distance > leg+2
	})
	// The farthest come last, and modules inside the body have no way out.
	r.runners = slices.DeleteFunc(r.runners, func(s Site) bool { return d.contacts(d.Last(), s) > 4 })
	least := int32(0)
	for _, s := range r.runners[max(len(r.runners)-mostRunners, 0):] {
		left, _ := r.fromSource.get(s)
		if !d.Lift(d.Last(), s, sinkReach) {
			continue
		}
		d.Last().PutBack(s)
		if cost := 2*d.router.departure(s) + left; best == Nowhere || cost < least {
			best, least = s, cost
		}
	}
	return best
}

// flood measures distances from a site through the last configuration and its
// holes, and returns the first site that ends accepts.
func (r *relay) flood(d *Draft, distances *marks, from Site, ends func(Site, int32) bool) Site {
	last := d.Last()
	distances.reset(d.Sites())
	distances.put(from, 0)
	r.queue = append(r.queue[:0], from)
	for next := 0; next < len(r.queue); next++ {
		s := r.queue[next]
		distance, _ := distances.get(s)
		if ends(s, distance) {
			d.Spend(next / 6)
			return s
		}
		for _, neighbor := range &d.sides[s] {
			if _, seen := distances.get(neighbor); !seen && (last[neighbor] == still || d.wanted[neighbor] && last[s] == still) {
				distances.put(neighbor, distance+1)
				r.queue = append(r.queue, neighbor)
			}
		}
	}
	d.Spend(len(r.queue) / 6)
	return Nowhere
}
