package draft

// lookAhead is how many steps a module is followed in search of a detour.
const lookAhead = 256

// Straighten drops round trips, and replaces detours by single moves, from a
// given step on.
func (d *Draft) Straighten(from int) {
	var trail []edit
	for t := max(from, 0); t < d.Steps(); t++ {
		l := d.layers[t]
		d.Spend(len(l) / 64)
		for i, e := range l {
			if !e.Out().Moves() || e.In() != Empty {
				continue
			}
			// Once the tail of a row stays behind, the next module is the tail.
			for s := Site(i); l[s].Out().Moves() && l[s].In() == Empty; {
				ahead := d.End(s, l[s].Out())
				if trail = d.follow(trail[:0], s, t); !d.cutShort(trail) {
					break
				}
				s = ahead
			}
			if d.Stopped() {
				return
			}
		}
	}
}

// follow lists the actions of a module from a step on, for as long as no other
// module takes the site that it left.
func (d *Draft) follow(trail []edit, origin Site, from int) []edit {
	for s, t := origin, from; t < min(d.Steps(), from+lookAhead); t++ {
		l := d.layers[t]
		a := l[s].Out()
		trail = append(trail, edit{s, int32(t), a})
		if s = d.End(s, a); l[origin].In() != Empty {
			break
		}
	}
	d.Spend(len(trail) / 8)
	return trail
}

// cutShort replaces as much of a trail as it can by at most one move.
func (d *Draft) cutShort(trail []edit) bool {
	origin := trail[0].site
	for last := len(trail) - 1; last > 0; last-- {
		if !trail[last].action.Moves() {
			continue
		}
		end := d.End(trail[last].site, trail[last].action)
		if d.cells[origin].Distance(d.cells[end]) > 2 {
			continue
		}
		for a := Stay; a < Actions; a++ {
			if d.End(origin, a) == end && (d.replace(trail[:last+1], a, last) || a != Stay && d.replace(trail[:last+1], a, 0)) {
				return true
			}
		}
	}
	return false
}

// replace makes a module take one action at a given point of its trail, and
// rest otherwise.
func (d *Draft) replace(trail []edit, action Action, at int) bool {
	edits, s := d.router.edits[:0], trail[0].site
	for i, old := range trail {
		next := edit{s, old.step, Stay}
		if i == at {
			next.action = action
		}
		if old.site != s {
			if d.layers[old.step][s].Out() != Empty {
				return false
			}
			edits = append(edits, edit{old.site, old.step, Empty})
		}
		edits, s = append(edits, next), d.End(s, next.action)
	}
	d.router.edits = edits
	_, ok := d.apply(edits, sinkReach)
	return ok
}
