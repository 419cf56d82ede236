package search

import (
	"math/bits"

	"cubeflow/sim"
)

// A candidate is a move that some choice of backbone may allow.
type candidate struct {
	move sim.Move
	end  siteID
	// change is what the move does to the key of the configuration.
	change key
	// through holds the modules in the path, which must move too.
	through members
	// One of supports must stay whole.
	supports []members
}

// An expansion lists the steps from one configuration: it tries each backbone,
// then each way to give every other module a move.
type expansion struct {
	space  *Space
	config []siteID
	goal   end
	// remaining is the number of steps left after this one.
	remaining int32
	// visit gets each step, its outcome and the key of that. It returns false to stop.
	visit func(step sim.Step, outcome []siteID, k key) bool

	// links holds the neighbours of each module and fixed group.
	links      [maxMembers]members
	candidates [maxMembers][]candidate
	supports   []members
	allowed    [maxMembers][]*candidate
	step       sim.Step
	outcome    []siteID
}

// run reports whether visit let it finish. It leaves out steps after which the
// goal is plainly out of reach, and sets Space.pruned if there may be any.
func (x *expansion) run() bool {
	s := x.space
	var before key
	for i, id := range x.config {
		s.sites[id].holder = 1 << i
		before = before.xor(s.sites[id].keys[s.colors[i]])
	}
	x.link()
	everyone := members(1)<<len(x.config) - 1 | s.allGroups
	var free, mustMove members
	x.supports = x.supports[:0]
	for i, id := range x.config {
		if s.sites[id].toward[x.goal].nearest > x.remaining {
			mustMove |= 1 << i
			s.pruned[x.goal] = true
		}
		if x.connected(everyone&^(1<<i)) && x.collect(i) {
			free |= 1 << i
		}
	}
	for _, id := range x.config {
		s.sites[id].holder = 0
	}
	s.work += 4 * len(x.config)
	room := s.movers - bits.OnesCount64(uint64(mustMove))
	if mustMove&^free != 0 || room < 0 {
		return true
	}
	x.outcome = append(x.outcome[:0], x.config...)
	optional := free &^ mustMove
	if room == 0 {
		optional = 0
	}
	for extra := members(0); ; {
		s.work++
		movers := mustMove | extra
		if movers != 0 && x.connected(everyone&^movers) && x.allow(movers) {
			if x.step = x.step[:0]; !x.choose(movers, before) {
				return false
			}
		}
		// The next subset of optional that has room, in numerical order.
		stride := members(1)
		if bits.OnesCount64(uint64(extra)) == room {
			stride = max(extra&-extra, 1)
		}
		if extra = ((extra | ^optional) + stride) & optional; extra == 0 {
			return true
		}
	}
}

func (x *expansion) link() {
	s := x.space
	clear(x.links[:])
	for i, id := range x.config {
		x.links[i] = s.sites[id].anchors
		for groups := x.links[i]; groups != 0; groups &= groups - 1 {
			x.links[first(groups)] |= 1 << i
		}
		for _, d := range sim.Directions {
			x.links[i] |= s.sites[s.neighbor(id, d)].holder
		}
	}
}

func first(m members) int { return bits.TrailingZeros64(uint64(m)) }

func (x *expansion) connected(backbone members) bool {
	reached := backbone & -backbone
	for open := reached; open != 0; {
		fresh := x.links[first(open)] & backbone &^ reached
		reached |= fresh
		open = open&(open-1) | fresh
	}
	return backbone != 0 && reached == backbone
}

// collect lists the candidates of a module, and reports whether there are any.
// It is motion.Supports over sites, which spares every look-up of a cell.
func (x *expansion) collect(module int) bool {
	s, from := x.space, x.config[module]
	x.candidates[module] = x.candidates[module][:0]
	for _, d := range sim.Directions {
		ahead := s.neighbor(from, d)
		if s.sites[ahead].closed {
			continue
		}
		var rails [4]members
		railCount := 0
		for _, side := range d.Sides() {
			pivot := s.sites[s.neighbor(from, side)]
			if !pivot.solid() {
				continue
			}
			end := s.neighbor(ahead, side)
			if s.sites[end].solid() {
				rails[railCount] = pivot.holder | s.sites[end].holder
				railCount++
			}
			if !s.sites[end].closed {
				x.offer(module, sim.Convex(s.sites[from].cell, d, side), ahead, end, pivot.holder)
			}
		}
		if railCount > 0 {
			x.offer(module, sim.Slide(s.sites[from].cell, d), ahead, ahead, rails[:railCount]...)
		}
	}
	return len(x.candidates[module]) > 0
}

func (s *site) solid() bool { return s.fixed || s.holder != 0 }

func (x *expansion) offer(module int, move sim.Move, ahead, end siteID, supports ...members) {
	s := x.space
	if there := &s.sites[end].toward[x.goal]; max(there.nearest, there.idle, s.sites[x.config[module]].toward[x.goal].idle) > x.remaining {
		s.pruned[x.goal] = true
		return
	}
	begin, change := len(x.supports), s.sites[x.config[module]].keys[s.colors[module]].xor(s.sites[end].keys[s.colors[module]])
	x.supports = append(x.supports, supports...)
	x.candidates[module] = append(x.candidates[module],
		candidate{move, end, change, s.sites[ahead].holder | s.sites[end].holder, x.supports[begin:]})
}

// allow keeps the candidates that suit the backbone, and reports whether every
// mover has one.
func (x *expansion) allow(movers members) bool {
	for rest := movers; rest != 0; rest &= rest - 1 {
		module := first(rest)
		allowed := x.allowed[module][:0]
		for i := range x.candidates[module] {
			if c := &x.candidates[module][i]; c.suits(movers) {
				allowed = append(allowed, c)
			}
		}
		if x.allowed[module] = allowed; len(allowed) == 0 {
			return false
		}
	}
	return true
}

func (c *candidate) suits(movers members) bool {
	if c.through&^movers != 0 {
		return false
	}
	for _, support := range c.supports {
		if support&movers == 0 {
			return true
		}
	}
	return false
}

// choose gives the remaining movers their moves in every way that is free of collisions.
func (x *expansion) choose(movers members, k key) bool {
	if movers == 0 {
		return x.visit(x.step, x.outcome, k)
	}
	module := first(movers)
	for _, c := range x.allowed[module] {
		x.space.work++
		if x.collides(c.move) {
			continue
		}
		x.step, x.outcome[module] = append(x.step, c.move), c.end
		if !x.choose(movers&(movers-1), k.xor(c.change)) {
			return false
		}
		x.step = x.step[:len(x.step)-1]
	}
	x.outcome[module] = x.config[module]
	return true
}

func (x *expansion) collides(move sim.Move) bool {
	for _, other := range x.step {
		if x.space.collisions.between(move, other) {
			return true
		}
	}
	return false
}
