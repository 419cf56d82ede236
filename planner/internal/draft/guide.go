package draft

import "slices"

var (
	// goalChoice is how many of the nearest goals a guide weighs.
	goalChoice = int(Tune("CHOICE", 24))
	impatience = int32(Tune("IMP", 4))
	goalMargin = int32(Tune("MARGIN", 2))
)

// A guide steers one route: it picks the goals that promise the earliest
// arrival, and measures the way to them through all cells that ever hold a
// module. Its cost follows that distance, not the size of the shape.
type guide struct {
	distances marks
	queue     []Site
	goals     []goal
	// terrain has the steps whose modules a way may lead through.
	terrain [3]Layer
	// beyond stands for the distance of a site that was not measured.
	beyond int32
	// ready is the time before which none of the goals can be filled.
	ready int32
	greed int32
	// pace is the time that a cell of the way is expected to take, from what
	// routes have lately walked and covered.
	pace            int32
	walked, covered float64
	// chosen has the goals that are aimed at, and shunned those that were in vain.
	chosen, shunned []Site
}

type goal struct {
	site            Site
	distance, ready int32
}

// aim prepares for a module that can leave source at a given step. It reports
// whether there is a goal.
func (g *guide) aim(d *Draft, source Site, departure int32, isGoal func(Site) bool) bool {
	g.terrain = [3]Layer{d.Last(), d.Layer(int(departure)), d.Layer((int(departure) + d.Steps()) / 2)}
	g.goals, g.queue = g.goals[:0], append(g.queue[:0], source)
	g.flood(d, func(s Site, distance int32) bool {
		if isGoal(s) && !slices.Contains(g.shunned, s) {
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
	g.queue, g.ready = g.queue[:0], noLimit
	for _, c := range g.goals {
		if arrival(c) <= best+goalMargin*stepCost {
			g.queue, g.ready = append(g.queue, c.site), min(g.ready, c.ready*stepCost)
		}
	}
	g.beyond, g.chosen = int32(d.Sites()), append(g.chosen[:0], g.queue...)
	g.flood(d, func(s Site, distance int32) bool {
		if s == source {
			g.beyond = distance + 4
		}
		return distance+1 < g.beyond
	})
	return true
}

// shun gives up the chosen goals, unless there were no others.
func (g *guide) shun() bool {
	if len(g.chosen) == len(g.goals) && len(g.goals) < goalChoice && false {
		return false
	}
	g.shunned = append(g.shunned, g.chosen...)
	return true
}

var margin = Tune("PMARGIN", 1.15)

func (g *guide) learn(walked int, covered int32) {
	const memory = 0.8
	g.walked, g.covered = memory*g.walked+float64(walked), memory*g.covered+float64(covered)
	g.pace = int32(margin*float64(stepCost)*g.walked/(g.covered+8) + 0.5)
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
		if distance > 0 && !g.solid(s) {
			continue
		}
		for _, neighbor := range &d.sides[s] {
			if _, seen := g.distances.get(neighbor); !seen {
				g.distances.put(neighbor, distance+1)
				if g.solid(neighbor) || d.wanted[neighbor] {
					g.queue = append(g.queue, neighbor)
				}
			}
		}
	}
	d.Spend(next / 6)
}

func (g *guide) solid(s Site) bool {
	return g.terrain[0][s] == still || g.terrain[1][s] == still || g.terrain[2][s] == still
}

// estimate returns the likely cost of the best route through a node.
func (g *guide) estimate(n *node) int32 {
	distance, known := g.distances.get(n.site)
	if !known {
		distance = g.beyond
	}
	arrival := n.clock + distance*g.pace
	return n.cost + distance*(moveCost+g.greed) + max(arrival, g.ready) + max(g.ready-arrival, 0)/impatience
}
