package search

import (
	"cmp"
	"slices"
)

// A node is a configuration: the site of each mobile module. Modules of one
// colour come in any order.
type node struct {
	// first is where they begin in the sites of the tree.
	first int32
	// score guesses how far the goal is.
	score int32
}

// A tree holds the configurations reached from one end, breadth first. Those
// that a symmetry of the problem exchanges count as one.
type tree struct {
	goal end
	// parents leads from each configuration toward a root, whose parent is the zero key.
	parents map[key]key
	// frontier lists the deepest nodes that may still lead to the goal.
	frontier []node
	sites    []siteID
	depth    int
	// workPerNode is what it took to expand a node of the level before.
	workPerNode int
}

func (s *Space) newTree(root end) *tree {
	t := &tree{goal: root.other(), parents: map[key]key{}}
	config := make([]siteID, len(s.colors))
	for _, cells := range s.roots[root] {
		for i, c := range cells {
			config[i] = s.siteAt(c)
		}
		if k := s.classKey(config); !t.has(k) {
			t.parents[k] = key{}
			t.add(config, 0)
		}
	}
	return t
}

func (t *tree) add(config []siteID, score int32) {
	t.frontier, t.sites = append(t.frontier, node{int32(len(t.sites)), score}), append(t.sites, config...)
}

func (t *tree) has(k key) bool {
	_, ok := t.parents[k]
	return ok
}

// cost estimates the work of the next level.
func (t *tree) cost() int { return len(t.frontier) * t.workPerNode }

// narrow keeps only the most promising nodes of the frontier.
func (t *tree) narrow(width int) {
	slices.SortStableFunc(t.frontier, func(a, b node) int { return cmp.Compare(a.score, b.score) })
	t.frontier = t.frontier[:min(width, len(t.frontier))]
}

// pathFrom returns the keys from a configuration up to the root.
func (t *tree) pathFrom(k key) []key {
	var path []key
	for ; k != (key{}); k = t.parents[k] {
		path = append(path, k)
	}
	return path
}
