package search

import (
	"cmp"
	"slices"
)

// A node is a configuration: the sites of its mobile modules, in any order.
type node struct {
	sites [MaxMobile]siteID
	// score guesses how far the goal is.
	score int32
}

// A tree holds the configurations reached from one end, breadth first. Those
// that a symmetry of the problem exchanges count as one.
type tree struct {
	goal end
	// parents leads from each configuration toward the root, which has the zero key.
	parents map[key]key
	// frontier lists the deepest nodes that may still lead to the goal.
	frontier []node
	depth    int
	// workPerNode is what it took to expand a node of the level before.
	workPerNode int
}

func (s *Space) newTree(root end) *tree {
	var n node
	for i, c := range s.ends[root] {
		n.sites[i] = s.siteAt(c)
	}
	return &tree{goal: root.other(), parents: map[key]key{s.classKey(s.config(&n)): {}}, frontier: []node{n}}
}

func (s *Space) config(n *node) []siteID { return n.sites[:len(s.ends[start])] }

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
