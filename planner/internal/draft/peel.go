package draft

import "cubeflow/internal/base/heap"

// A peelOrder hands out the misplaced modules in an order that leaves no limb
// standing: a module's turn comes after those of its neighbours that are farther
// from the holes.
type peelOrder struct {
	draft     *Draft
	repairing Repairing
	strays    []stray
	// coming has the modules whose turn has come, by their likely arrival, and
	// due those of them that could have arrived by now, the farthest first.
	coming, due heap.Indexes
	// now is when the last route arrived.
	now int32
}

type stray struct {
	// distance is 0 in a site without a misplaced module.
	distance int32
	// departure estimates when the module can leave.
	departure int32
	// waits counts the neighbours that go first.
	waits int8
}

// survey starts afresh from the draft's last configuration, and returns the
// number of misplaced modules.
func (e *peelOrder) survey(d *Draft, m Repairing) int {
	e.draft, e.repairing = d, m
	e.strays = append(e.strays, make([]stray, d.Sites()-len(e.strays))...)
	g, last := &d.router.guide, d.Last()
	var sites []Site
	g.queue, g.terrain = g.queue[:0], terrain{last, last, last, last}
	for s := range Site(d.Sites()) {
		e.strays[s].distance, e.strays[s].waits = 0, 0
		if d.isHole(s) {
			g.queue = append(g.queue, s)
		} else if last[s] == still && !d.wanted[s] {
			sites = append(sites, s)
		}
	}
	d.Spend(d.Sites() / 32)
	g.flood(d, func(Site, int32) bool { return true })
	for _, s := range sites {
		distance, _ := g.distances.get(s)
		e.strays[s].distance = max(distance, 1)
	}
	e.coming.Clear()
	e.due.Clear()
	for _, s := range sites {
		for _, neighbor := range &d.sides[s] {
			if e.strays[neighbor].distance > e.strays[s].distance {
				e.strays[s].waits++
			}
		}
		e.offer(s)
	}
	return len(sites)
}

func (e *peelOrder) offer(s Site) {
	if e.strays[s].waits > 0 {
		return
	}
	turn := float64(e.strays[s].departure) + float64(e.repairing.DistanceWeight*float64(e.strays[s].distance))
	if e.repairing.Random != nil {
		turn += float64(2 * float64(e.repairing.Random.Float64()))
	}
	e.coming.Push(int32(16*turn), int32(s))
}

func (e *peelOrder) next() (Site, bool) {
	for e.coming.Len() > 0 && (e.due.Len() == 0 || e.repairing.DistanceWeight > 0 && e.coming.First() <= 16*e.now) {
		_, s := e.coming.Pop()
		e.due.Push(-e.strays[s].distance, s)
	}
	if e.due.Len() == 0 {
		return Nowhere, false
	}
	_, s := e.due.Pop()
	return Site(s), true
}

// done ends the turn of a module, whether it left or not.
func (e *peelOrder) done(s Site, t trip) {
	if t.arrival > 0 {
		e.now = t.arrival
	}
	for _, neighbor := range e.draft.sides[s] {
		if n := &e.strays[neighbor]; n.distance > 0 && n.distance < e.strays[s].distance {
			n.waits, n.departure = n.waits-1, max(n.departure, t.departure+1)
			e.offer(neighbor)
		}
	}
}
