// Package search finds shortest schedules for a few mobile modules, by a
// breadth-first search over configurations from both ends.
package search

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// MaxMobile is the greatest number of modules, fixed ones apart, that a search takes.
const MaxMobile = 12

// With at most fewMovers in a step, a configuration has so few steps that the
// search takes as many modules as a set of members holds.
const (
	fewMovers  = 2
	maxMembers = 64
)

// maxNodes keeps the two trees of MaxMobile modules within about a gigabyte.
const maxNodes = 6_000_000

// The ways in which a search ends without a schedule.
var (
	ErrTooShort    = errors.New("no schedule is so short")
	ErrUnreachable = errors.New("no schedule of any length exists")
	ErrBudget      = errors.New("the search has used its budget")
	ErrMemory      = errors.New("the search would need too much memory")
)

// An end is the start or the target.
type end int

const (
	start end = iota
	target
)

func (e end) other() end { return start + target - e }

// A Space is the set of configurations of one problem. It belongs to one goroutine.
type Space struct {
	// ends holds the cells of the mobile modules in the start and in the target.
	ends    [2][]sim.Cell
	terrain *motion.Space
	// movers is the most modules that may move in a step.
	movers int
	idle   func(sim.Cell) (first, last int)
	// colors has the colour of each mobile module, and takes has the cells of each
	// end in which it may stand. roots lists the ways to stand there.
	colors     []sim.Color
	takes      [2][]members
	roots      [2][][]sim.Cell
	matching   matching
	assignment assignment
	// groups gives each fixed module the bit of its connected group.
	groups    sim.Grid[members]
	allGroups members

	ids        sim.Grid[siteID]
	sites      []*site
	collisions collisions

	symmetries []symmetry
	keys       []sim.Grid[key] // for each colour
	random     *rand.ChaCha8
	// recent holds keys just seen. Most outcomes can be had in several ways,
	// and this is much faster to ask than the trees.
	recent [1 << 14]key

	// profiles has a table for each end and axis, unless some modules are fixed
	// or there are too many.
	profiles     [2][]*profileTable
	profileSteps map[uint64][]profile

	work int
	// pruned says whether the limit on steps has kept anything from the tree
	// that grows toward an end.
	pruned [2]bool
}

// New returns the space of a valid problem whose start is not its target, or
// nil if it has too many mobile modules. Colours must be small numbers.
func New(p sim.Problem) *Space {
	fixed := sim.NewSet(p.Fixed)
	mobile := len(p.Start) - fixed.Len()
	if movers := p.Rules.MaxMovers; mobile > MaxMobile && (movers <= 0 || movers > fewMovers) {
		return nil
	}
	groups := sim.Components(p.Fixed)
	if mobile+len(groups) > maxMembers {
		return nil
	}
	s := &Space{
		ends:       [2][]sim.Cell{start: fixed.Without(p.Start), target: fixed.Without(p.Target)},
		terrain:    motion.NewSpace(p),
		sites:      []*site{nil},
		symmetries: symmetriesOf(p),
		random:     newKeySource(),
		movers:     mobile,
		idle:       p.IdleSteps(),
	}
	if p.Rules.MaxMovers > 0 {
		s.movers = min(mobile, p.Rules.MaxMovers)
	}
	if !s.paint(p, fixed) {
		return nil
	}
	for i, group := range groups {
		bit := members(1) << (mobile + i)
		s.allGroups |= bit
		for _, c := range group {
			s.groups.Put(c, bit)
		}
	}
	if len(groups) == 0 && mobile <= MaxMobile {
		s.profileSteps = map[uint64][]profile{}
		for e, cells := range s.ends {
			for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
				s.profiles[e] = append(s.profiles[e], newProfileTable(profileOf(cells, axis)))
			}
		}
	}
	return s
}

// Work returns the effort of all searches so far, in units of about one move
// tried. It does not depend on the speed of the machine.
func (s *Space) Work() int { return s.work }

// Limits bound one search.
type Limits struct {
	// Steps is the longest schedule that will do.
	Steps int
	// Work is the value of [Space.Work] at which to stop.
	Work int
}

// Shortest returns a shortest schedule, if there is one within the limits.
func (s *Space) Shortest(ctx context.Context, limits Limits) (sim.Schedule, error) {
	forward, backward := s.begin(limits)
	for forward.depth+backward.depth < limits.Steps {
		near, far := forward, backward
		if far.cost() < near.cost() {
			near, far = far, near
		}
		// The trees have no node in common yet, so the first meeting is a shortest path.
		if steps, err := s.grow(ctx, near, far, limits); steps != nil || err != nil {
			return steps, err
		}
		if len(near.frontier) == 0 {
			if !s.pruned[near.goal] {
				return nil, ErrUnreachable
			}
			break
		}
	}
	return nil, ErrTooShort
}

// Guess looks for a schedule within the limits, following only so many of the
// most promising configurations at each step. If it finds none it returns nil,
// which proves nothing.
func (s *Space) Guess(ctx context.Context, limits Limits, width int) (sim.Schedule, error) {
	for _, reversed := range []bool{false, true} {
		near, far := s.begin(limits)
		if reversed {
			near, far = far, near
		}
		for near.depth < limits.Steps && len(near.frontier) > 0 {
			if steps, err := s.grow(ctx, near, far, limits); steps != nil || err != nil {
				return steps, err
			}
			near.narrow(width)
		}
	}
	return nil, nil
}

func (s *Space) begin(limits Limits) (forward, backward *tree) {
	s.pruned = [2]bool{}
	// The tables get up to half of the work, and go on from there the next time.
	tables, share := slices.Concat(s.profiles[:]...), (limits.Work-s.work)/2
	for _, table := range tables {
		s.work += table.extend(int32(limits.Steps), share/len(tables), s.profileSteps)
	}
	return s.newTree(start), s.newTree(target)
}

// estimateWork is the cost of [Space.estimate] beside that of trying a move.
const estimateWork = 8

// grow adds a level to the near tree, and returns a schedule if that meets the far one.
func (s *Space) grow(ctx context.Context, near, far *tree, limits Limits) (sim.Schedule, error) {
	frontier, sites, workBefore := near.frontier, near.sites, s.work
	near.frontier, near.sites = nil, nil
	near.depth++
	last := near.depth+far.depth == limits.Steps
	s.pruned[near.goal] = s.pruned[near.goal] || last
	clear(s.recent[:])

	var parent, meeting key
	x := expansion{space: s, goal: near.goal, remaining: int32(limits.Steps - near.depth)}
	x.visit = func(_ sim.Step, outcome []siteID, k key) bool {
		seen := &s.recent[k.low%uint64(len(s.recent))]
		if *seen == k {
			return true
		}
		*seen = k
		s.work += estimateWork
		score, possible := s.estimate(outcome, near.goal, x.remaining)
		if !possible {
			s.pruned[near.goal] = true
			return s.work <= limits.Work
		}
		if k = s.classKey(outcome); far.has(k) {
			meeting = k
			return false
		}
		if !last && !near.has(k) {
			near.parents[k] = parent
			near.add(outcome, score)
		}
		return s.work <= limits.Work
	}
	for _, n := range frontier {
		x.config = sites[n.first:][:len(s.colors)]
		parent = s.classKey(x.config)
		x.run()
		switch {
		case meeting != key{}:
			near.parents[meeting] = parent
			if near.goal == start {
				near, far = far, near
			}
			path := near.pathFrom(meeting)
			slices.Reverse(path)
			return s.follow(append(path, far.pathFrom(meeting)[1:]...)[1:]), nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case s.work > limits.Work:
			return nil, ErrBudget
		case len(near.parents)+len(far.parents) > maxNodes*MaxMobile/max(len(s.colors), MaxMobile):
			return nil, ErrMemory
		}
	}
	near.workPerNode = (s.work - workBefore) / len(frontier)
	return nil, nil
}

// follow finds steps from the start through the given classes of
// configurations, each with as few moves as possible.
func (s *Space) follow(path []key) sim.Schedule {
	steps := make(sim.Schedule, len(path))
	config := s.newTree(start).sites
	for i, wanted := range path {
		x := expansion{space: s, config: config, goal: target, remaining: int32(len(path) - i - 1)}
		x.visit = func(step sim.Step, outcome []siteID, _ key) bool {
			if (steps[i] == nil || len(step) < len(steps[i])) && s.classKey(outcome) == wanted {
				steps[i], config = slices.Clone(step), slices.Clone(outcome)
			}
			return true
		}
		x.run()
	}
	return steps
}
