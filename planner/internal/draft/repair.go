package draft

import (
	"math/rand/v2"
	"slices"
)

// A Repairing says how to bring misplaced modules home.
type Repairing struct {
	// Work is the budget for all routes together. It steers how hard each is
	// searched for, and is no strict limit.
	Work int
	// DistanceWeight is the steps by which a module's turn is put off for each cell of
	// its way. If positive, modules go in the order of their arrival, which suits
	// thin shapes; if negative, the farthest go first, which suits solid ones.
	DistanceWeight float64
	// Relays lets modules that are home take over parts of a long way. That saves
	// steps and costs moves.
	Relays bool
	// Patience, if positive, is the work on routes that fail after which the repair
	// gives up.
	Patience int
	// Random, if not nil, varies the order of the modules.
	Random *rand.Rand
	// Progress, if not nil, is told how many modules are still misplaced, and
	// says whether to go on. It may trim the draft.
	Progress func(misplaced int) bool
}

// Repair routes misplaced modules to the empty cells of the target, the farthest
// first, each as early as the others allow. It adds steps where it must, and
// reports whether the draft now ends in its target.
func (d *Draft) Repair(m Repairing) bool {
	d.router.wasted = 0
	// Each detour adds to the core, so there is an end to them.
	for !d.repairMisplaced(m) {
		if d.givesUp(m) || m.Progress != nil && !m.Progress(d.Misplaced()) || !d.growCore(m) {
			return false
		}
	}
	return true
}

func (d *Draft) givesUp(m Repairing) bool {
	return d.Stopped() || m.Patience > 0 && d.router.wasted > m.Patience
}

// isHole reports whether a site is an empty cell of the target beside a module
// that is home. Building on any other would tie that one down.
func (d *Draft) isHole(s Site) bool {
	last := d.Last()
	return d.wanted[s] && last[s] == 0 && slices.ContainsFunc(d.sides[s][:], func(neighbor Site) bool {
		return last[neighbor] == still && d.wanted[neighbor]
	})
}

// rounds is the share of the misplaced modules, as one in so many, that go before
// their order is renewed.
const rounds = 6

// repairMisplaced routes modules until none that is misplaced finds a way, and
// reports whether none is left.
func (d *Draft) repairMisplaced(m Repairing) bool {
	var order peelOrder
	var relay relay
	left := order.survey(d, m)
	allowance := max(m.Work/max(left, 1), 100)
	if left > 100 {
		// Among many routes, a longer search for each no longer shows.
		allowance = min(allowance, 3000)
	}
	for failures := 0; left > 0; order.survey(d, m) {
		// Filled holes make short cuts, so the order is renewed now and then.
		before, quota := left, max(left/rounds, 16, d.Sites()/allowance/8)
		for before-left < quota {
			s, ok := order.next()
			if !ok {
				break
			}
			if m.Relays {
				relay.bringHole(d, s, allowance)
			}
			trip, result := d.router.route(request{s, d.isHole, allowance})
			order.done(s, trip)
			switch result {
			case routed:
				left--
			case unreachable:
				failures++
			case pinned:
			}
			if d.givesUp(m) || m.Progress != nil && !m.Progress(left) || failures > 20+left/4 {
				return left == 0
			}
		}
		if left < before {
			continue
		}
		if failures == 0 || allowance > m.Work {
			return false
		}
		allowance *= 4
	}
	return true
}

// growCore breaks a deadlock, in which the misplaced modules hold together
// parts that are home. It takes the largest such part as the core, and adds to
// it the nearest module from outside that can go, be it home or not.
func (d *Draft) growCore(m Repairing) bool {
	core, inCore := d.core()
	borders := func(s Site) bool {
		return d.wanted[s] && d.Last()[s] == 0 && slices.ContainsFunc(d.sides[s][:], func(neighbor Site) bool {
			return int(neighbor) < len(inCore) && inCore[neighbor]
		})
	}
	failures := 0
	for _, s := range d.spread(core, slices.Clone(inCore), func(Site) bool { return true })[len(core):] {
		if failures == 16 || d.givesUp(m) {
			break
		}
		switch _, result := d.router.route(request{s, borders, max(m.Work/64, 100)}); result {
		case routed:
			return true
		case unreachable:
			failures++
		case pinned:
		}
	}
	return false
}

// core returns the largest connected set of modules that end in the target.
func (d *Draft) core() (core []Site, inCore []bool) {
	seen := make([]bool, d.Sites())
	for first := range Site(d.Sites()) {
		if seen[first] || !d.wanted[first] || d.Last()[first] != still {
			continue
		}
		seen[first] = true
		part := d.spread([]Site{first}, seen, d.Wanted)
		if len(part) > len(core) {
			core = part
		}
	}
	d.Spend(d.Sites() / 8)
	inCore = make([]bool, d.Sites())
	for _, s := range core {
		inCore[s] = true
	}
	return core, inCore
}

// spread appends the admitted modules that the seeds lead to in the last
// configuration, the nearest first, and marks them as seen.
func (d *Draft) spread(seeds []Site, seen []bool, admits func(Site) bool) []Site {
	last := d.Last()
	for next := 0; next < len(seeds); next++ {
		for _, s := range &d.sides[seeds[next]] {
			if last[s] == still && !seen[s] && admits(s) {
				seen[s], seeds = true, append(seeds, s)
			}
		}
	}
	return seeds
}
