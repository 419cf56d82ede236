package draft

import (
	"math"
	"slices"
)

const (
	// goalChoice is how many of the nearest goals a guide weighs. It aims at
	// those that promise an arrival within goalMargin steps of the best.
	goalChoice = 24
	goalMargin = 2
	// Within approach cells of a goal, greed and pace are bounded.
	approach  = 16
	nearGreed = 12
	nearPace  = 10
	// paceMargin makes modules leave early rather than late: a delay would hold
	// up every module that builds on them.
	paceMargin = 1.3
	// A way of more than longWalk steps leads over the surface.
	longWalk = 40
)

// A guide is the heuristic of one route's search: it picks the goals that
// promise the earliest arrival, and measures the way to them through the body.
// Its cost follows that distance, not the size of the shape.
type guide struct {
	distances marks
	queue     []Site
	goals     []goal
	terrain   terrain
	// beyond stands for the distance of a site that was not measured.
	beyond int32
	// ready is the time before which none of the goals can be filled.
	ready int32
	greed int32
	// pace is the time that a cell of the way is expected to take, from what
	// routes have lately walked and covered.
	pace            int32
	walked, covered float64
	// chosen has the goals that are aimed at, and rejected those that were in vain.
	chosen, rejected []Site
}

type goal struct {
	site            Site
	distance, ready int32
}

// aim prepares for a module that can leave source at a given step. It reports
// whether there is a goal.
func (g *guide) aim(d *Draft, source Site, departure int32, isGoal func(Site) bool) bool {
	g.terrain = terrain{d.Last(), d.Last(), d.Layer(int(departure)), d.Layer((int(departure) + d.Steps()) / 2)}
	g.goals, g.queue = g.goals[:0], append(g.queue[:0], source)
	g.flood(d, func(s Site, distance int32) bool {
		if isGoal(s) && !slices.Contains(g.rejected, s) {
			g.goals = append(g.goals, goal{s, distance, readyAt(d, s, departure)})
		}
		return len(g.goals) < goalChoice && (len(g.goals) == 0 || distance <= g.goals[0].distance*3/2+6)
	})
	if len(g.goals) == 0 {
		return false
	}
	arrival := func(c goal) int32 {
		return max(c.ready*stepCost, departure*stepCost+c.distance*g.pace) + c.distance*moveCost
	}
	best := arrival(g.goals[0])
	for _, c := range g.goals {
		best = min(best, arrival(c))
	}
	g.queue, g.ready = g.queue[:0], math.MaxInt32
	due := int32(0)
	for _, c := range g.goals {
		if arrival(c) <= best+goalMargin*stepCost {
			g.queue, g.ready = append(g.queue, c.site), min(g.ready, c.ready*stepCost)
			due = max(due, arrival(c)-c.distance*moveCost)
		}
	}
	g.chosen = append(g.chosen[:0], g.queue...)
	// A way through modules that come too late is a false short cut.
	always := g.terrain
	if g.measure(d, source, func(distance int32) {
		if distance > approach {
			g.terrain.then = d.Layer(int(max(departure, (due-distance*g.pace)/stepCost) + approach))
		}
	}) {
		return true
	}
	g.terrain, g.queue = always, append(g.queue[:0], g.chosen...)
	g.measure(d, source, func(int32) {})
	return true
}

// measure floods from the goals until it is past the source, and reports whether
// it got there. It calls advance for each new distance.
func (g *guide) measure(d *Draft, source Site, advance func(distance int32)) bool {
	g.beyond = int32(d.Sites())
	reached := int32(0)
	g.flood(d, func(s Site, distance int32) bool {
		if distance > reached {
			reached = distance
			advance(distance)
		}
		if s == source {
			g.beyond = distance + 4
		}
		return distance+1 < g.beyond
	})
	if g.beyond < int32(d.Sites()) {
		return true
	}
	g.beyond = reached + 4
	return false
}

// reject gives up the chosen goals.
func (g *guide) reject() { g.rejected = append(g.rejected, g.chosen...) }

// walking reports whether the way is a long walk on the surface.
func (g *guide) walking() bool { return g.beyond*g.pace > longWalk*stepCost }

// learn takes in how many steps a route walked, and how far that took it.
func (g *guide) learn(walked int, covered int32) {
	const memory = 0.8
	g.walked, g.covered = float64(memory*g.walked)+float64(walked), float64(memory*g.covered)+float64(covered)
	g.pace = int32(paceMargin*stepCost*g.walked/(g.covered+8) + 0.5)
}

// readyAt returns the step from which a module could rest in a site for good,
// or earliest if that is later.
func readyAt(d *Draft, s Site, earliest int32) int32 {
	t := int32(d.Steps())
	for t > earliest && d.layers[t-1][s] == 0 && d.touchesBackbone(d.layers[t-1], s) {
		t--
	}
	d.Spend((d.Steps() - int(t)) / 8)
	return t
}

// flood measures distances from the sites in the queue until visit says stop.
func (g *guide) flood(d *Draft, visit func(s Site, distance int32) bool) {
	g.distances.reset(d.Sites())
	for _, s := range g.queue {
		g.distances.put(s, 0)
	}
	next := 0
	for ; next < len(g.queue); next++ {
		s := g.queue[next]
		distance, _ := g.distances.get(s)
		if !visit(s, distance) {
			break
		}
		if distance > 0 && d.wanted[s] && !g.terrain.carries(d, s) {
			continue
		}
		for _, neighbor := range &d.sides[s] {
			if _, seen := g.distances.get(neighbor); !seen {
				g.distances.put(neighbor, distance+1)
				if d.wanted[neighbor] || g.terrain.carries(d, neighbor) {
					g.queue = append(g.queue, neighbor)
				}
			}
		}
	}
	d.Spend(next / 6)
}

// A terrain has the steps that tell where a way may lead.
type terrain struct {
	// last is the last configuration. A module of the target counts only if it
	// is there by then.
	last, then Layer
	// Of earlier steps only the bulk counts, as a walker that happens to touch
	// two limbs is no bridge.
	early, middle Layer
}

func (t *terrain) carries(d *Draft, s Site) bool {
	if t.last[s] == still && (!d.wanted[s] || t.then[s].Out() != Empty) {
		return true
	}
	return t.early[s] == still && d.inBulk(t.early, s) || t.middle[s] == still && d.inBulk(t.middle, s)
}

func (d *Draft) inBulk(l Layer, s Site) bool { return d.contacts(l, s) >= 4 }

func (d *Draft) contacts(l Layer, s Site) (contacts int) {
	for _, neighbor := range &d.sides[s] {
		if l[neighbor] == still {
			contacts++
		}
	}
	return contacts
}

// estimate returns the likely cost of the best route through a node.
func (g *guide) estimate(n *node) int32 {
	distance, known := g.distances.get(n.site)
	if !known {
		distance = g.beyond
	}
	// Near the goal, the way in may well lead away from it at first.
	near := min(distance, approach)
	arrival := n.clock + near*min(g.pace, nearPace) + (distance-near)*g.pace
	travel := distance*moveCost + near*min(g.greed, nearGreed) + (distance-near)*g.greed
	// Time to spare counts against a node. That makes a module leave when it is
	// needed, instead of waiting near the goal in the way of others.
	spare := max(g.ready-arrival-distance*g.pace/3, 0)
	return n.cost + travel + max(arrival, g.ready) + spare/2
}
