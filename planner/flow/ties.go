package flow

import (
	"math/bits"

	"cubeflow/planner/internal/draft"
)

// ties are paths that join the pieces of what two bodies share. Left alone, each
// body would keep those pieces together by a thread of its own, and neither thread
// could go before the other had been copied, one module in two steps. So both
// bodies are paid to stand on the same paths from early on.
type ties struct {
	sites []draft.Site

	// parent leads from each site that has been reached toward the largest piece.
	parent               []draft.Site
	queue, front, beyond []draft.Site
}

const (
	// tieWorth is the worth of standing on a tie.
	tieWorth = 30
	// tieRoots is how far a tie reaches into each piece.
	tieRoots = 3
	// tiePeriod is the turns between two searches while there are no ties.
	tiePeriod = 4
)

// find chooses shortest paths through the second body, or through either.
func (t *ties) find(bodies [2]*draft.Body, either bool) {
	table, first, second := bodies[0].Table, bodies[0].Layer, bodies[1].Layer
	t.sites, t.parent = t.sites[:0], draft.Grown(t.parent, table)
	clear(t.parent)
	root, largest, pieces := draft.Nowhere, 0, 0
	for s := range draft.Site(table.Sites()) {
		if first[s].Still() && second[s].Still() && t.parent[s] == draft.Nowhere {
			if pieces++; len(t.flood(bodies, s, s)) > largest {
				root, largest = s, len(t.queue)
			}
		}
	}
	if pieces < 2 {
		return
	}
	clear(t.parent)
	t.front = append(t.front[:0], t.flood(bodies, root, root)...)
	for ; len(t.front) > 0 && pieces > 1; t.front, t.beyond = t.beyond, t.front {
		t.beyond = t.beyond[:0]
		for _, from := range t.front {
			beside := bodies[1].Beside[from]
			if either {
				beside |= bodies[0].Beside[from]
			}
			for ; beside != 0; beside &= beside - 1 {
				switch s := table.Sides(from)[bits.TrailingZeros8(beside)]; {
				case t.parent[s] != draft.Nowhere:
				case first[s].Still() && second[s].Still():
					pieces--
					t.beyond = append(t.beyond, t.flood(bodies, s, from)...)
					t.tie(bodies, s, len(t.queue))
				default:
					t.parent[s], t.beyond = from, append(t.beyond, s)
				}
			}
		}
	}
}

// flood reaches the piece round a site, and returns its sites.
func (t *ties) flood(bodies [2]*draft.Body, seed, parent draft.Site) []draft.Site {
	table, first, second := bodies[0].Table, bodies[0].Beside, bodies[1].Beside
	t.parent[seed], t.queue = parent, append(t.queue[:0], seed)
	for next := 0; next < len(t.queue); next++ {
		from := t.queue[next]
		for beside := first[from] & second[from]; beside != 0; beside &= beside - 1 {
			if s := table.Sides(from)[bits.TrailingZeros8(beside)]; t.parent[s] == draft.Nowhere {
				t.parent[s], t.queue = from, append(t.queue, s)
			}
		}
	}
	return t.queue
}

// tie keeps the path from a piece to the next, unless it is longer than the piece
// is large.
func (t *ties) tie(bodies [2]*draft.Body, from draft.Site, longest int) {
	before := len(t.sites)
	s := t.parent[from]
	for ; !bodies[0].Layer[s].Still() || !bodies[1].Layer[s].Still(); s = t.parent[s] {
		t.sites = append(t.sites, s)
	}
	if len(t.sites)-before > longest {
		t.sites = t.sites[:before]
		return
	}
	for _, end := range [2]draft.Site{from, s} {
		for range tieRoots {
			t.sites, end = append(t.sites, end), t.parent[end]
		}
	}
}
