package labeled

import (
	"cmp"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A cycle lists cells, each of which takes the module of the next. The last takes
// that of the first, which alone may leave a cell with the wrong colour.
type cycle []sim.Cell

const (
	// longestCycle bounds the walks that are planned again when one of them fails.
	longestCycle = 24
	// While many are wrong, only modules with a short bypass are lifted. That leaves
	// the walkers short ways.
	manyWrong, shortBypass = 200, 300
)

// round lets as many modules change places as can leave the shape together. The
// rest are the backbone over which they walk. It returns no steps if none can.
func (s *sorter) round(b *board) sim.Schedule {
	wrong, bypasses := s.shuffled(b.wrong()), []int{shortBypass, len(b.cells)}
	if len(wrong) < manyWrong {
		bypasses = bypasses[1:]
	}
	for _, bypass := range bypasses {
		l := lifter{board: b, space: s.space, backbone: b.shape.Clone(), bypass: bypass}
		if steps := s.walk(l.backbone, l.cycles(wrong)); len(steps) > 0 {
			b.have.Carry(steps...)
			return steps
		}
	}
	return nil
}

func (s *sorter) shuffled(cells []sim.Cell) []sim.Cell {
	s.random.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
	return cells
}

// A lifter takes modules out of the backbone.
type lifter struct {
	*board
	space    *motion.Space
	backbone *sim.Set
	// anchors must stay, since lifted modules leave and arrive on them.
	anchors sim.Set
	// bypass is the most cells to search for a way round a lifted module.
	bypass int
	flood  lattice.Flood
}

// cycles serves first the cells whose colour is farthest away, which evens out
// the lengths of the walks.
func (l *lifter) cycles(wrong []sim.Cell) (cycles []cycle) {
	spares := l.spares(l.space.Fixed())
	var need sim.Grid[int]
	for _, c := range wrong {
		_, distance := spares.nearest(l.goalAt(c), c)
		need.Put(c, distance)
	}
	slices.SortStableFunc(wrong, func(a, b sim.Cell) int {
		needA, _ := need.Get(a)
		needB, _ := need.Get(b)
		return cmp.Compare(needB, needA)
	})
	for _, first := range wrong {
		if !l.lift(first) {
			continue
		}
		cells := cycle{first}
		for last := first; len(cells) < longestCycle && !l.goalAt(last).Accepts(l.colorAt(first)); {
			var found bool
			if last, found = spares.take(l.goalAt(last), last, l.lift); !found {
				break
			}
			cells = append(cells, last)
		}
		if len(cells) > 1 {
			cycles = append(cycles, cells)
		} else {
			l.backbone.Add(first)
		}
	}
	return cycles
}

// lift takes a module out if it has a way to the outside and the rest holds together.
func (l *lifter) lift(c sim.Cell) bool {
	if l.anchors.Has(c) || l.space.Fixed().Has(c) || !l.backbone.Remove(c) {
		return false
	}
	anchors, found := l.exit(c)
	if !found || !bypassed(&l.flood, l.backbone, c, l.bypass) {
		l.backbone.Add(c)
		return false
	}
	l.anchors.Add(anchors[0])
	l.anchors.Add(anchors[1])
	return true
}

// bypassed reports whether a search of so many cells links the modules beside a gap.
func bypassed(flood *lattice.Flood, modules *sim.Set, gap sim.Cell, limit int) bool {
	var ends []sim.Cell
	for _, d := range sim.Directions {
		if modules.Has(gap.Neighbor(d)) {
			ends = append(ends, gap.Neighbor(d))
		}
	}
	_, linked := flood.Link(nil, ends, modules.Neighbors, limit)
	return linked
}

// exit returns the support of a move to the outside, with the fewest new anchors.
func (l *lifter) exit(c sim.Cell) (anchors [2]sim.Cell, found bool) {
	least := never
	for m := range motion.AllMoves(c) {
		if !l.outside.Has(c.Neighbor(m.First)) || !l.outside.Has(m.To()) {
			continue
		}
		for a, b := range motion.Supports(m) {
			if !l.backbone.Has(a) || !l.backbone.Has(b) {
				continue
			}
			cost := 0
			for _, support := range slices.Compact([]sim.Cell{a, b}) {
				if !l.anchors.Has(support) {
					cost++
					if !l.goalAt(support).Accepts(l.colorAt(support)) {
						cost += 2 // it may want to leave too
					}
				}
			}
			if cost < least {
				anchors, least = [2]sim.Cell{a, b}, cost
			}
		}
	}
	return anchors, least < never
}

// walk routes the cycles. One that finds no way stays where it is.
func (s *sorter) walk(backbone *sim.Set, cycles []cycle) sim.Schedule {
	r := newRouter(s.space, backbone, slices.Concat(cycles...))
	var bookings []booking
	for _, cells := range cycles {
		if s.ctx.Err() != nil {
			return nil
		}
		bookings = append(bookings, r.turn(cells, 20_000+20*backbone.Len())...)
	}
	return r.schedule(bookings)
}

// turn books the walks of a cycle. The first module heads for a cell that is still
// full, and waits longer and longer until that cell's module can get away.
func (r *router) turn(cells cycle, limit int) []booking {
	for earliest, wait := int32(0), int32(2); ; wait *= 3 {
		var bookings []booking
		goal := cells[len(cells)-1]
		for _, c := range cells {
			walk, ok := r.route(r.homeOf(c), r.homeOf(goal), earliest, limit)
			if !ok {
				break
			}
			bookings, goal, earliest = append(bookings, r.book(walk)), c, 0
		}
		if len(bookings) == len(cells) {
			return bookings
		}
		r.cancel(bookings)
		if len(bookings) < len(cells)-1 || bookings[0].walk[0].step > r.horizon+window {
			return nil
		}
		earliest = bookings[0].walk[0].step + wait
	}
}
