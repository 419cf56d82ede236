package sim

import "math/bits"

// linkSearch decides whether the neighbours of a lifted move are still linked.
// It grows a region from each in turn and joins regions that touch. It ends
// when one region is left or one is used up, so it costs about as much as the
// shortest detour, or as the smallest part that is cut off.
type linkSearch struct {
	owner   Grid[int32] // the region that reached each cell
	reached []queuedCell
	regions []region
	seeds   []seed
	active  []int32
	// visits counts the cells reached, over all searches.
	visits int
}

// A queuedCell is a link in the queue of a region.
type queuedCell struct {
	cell Cell
	next int32
}

type seed struct {
	cell   Cell
	region int32
}

type region struct {
	seed        Cell
	parent      int32 // the region it was joined to, or itself
	front, back int32 // ends of its queue
}

const endOfQueue = -1

// cuts reports whether lifting m has split modules, and if so names a
// neighbour of m in a part that is cut off.
func (l *linkSearch) cuts(modules *Set, m Move) (cutOff Cell, cut bool) {
	l.sow(modules, m)
	if len(l.regions) < 2 {
		return Cell{}, false
	}
	cutOff, cut = l.grow(modules)
	for _, q := range l.reached {
		l.owner.Delete(q.cell)
	}
	l.visits += len(l.reached)
	return cutOff, cut
}

// sow makes a region of each unbroken row of neighbours. A row has a seed where
// it begins and wherever another does, so that the two can meet on the spot.
func (l *linkSearch) sow(modules *Set, m Move) {
	l.regions, l.seeds = l.regions[:0], l.seeds[:0]
	var beside Faces
	var rows [8]int32
	for single := range m.Singles() {
		faces := modules.Neighbors(single.From)
		if faces&^beside != 0 {
			for rest := faces; rest != 0; rest &= rest - 1 {
				d := Direction(bits.TrailingZeros8(uint8(rest)))
				c := single.From.Neighbor(d)
				if !beside.Has(d) {
					rows[d] = int32(len(l.regions))
					l.regions = append(l.regions, region{seed: c, parent: rows[d], front: endOfQueue})
				}
				l.seeds = append(l.seeds, seed{c, rows[d]})
			}
		}
		beside = faces
	}
}

func (l *linkSearch) grow(modules *Set) (cutOff Cell, cut bool) {
	l.reached, l.active = l.reached[:0], l.active[:0]
	for _, s := range l.seeds {
		l.claim(s.region, s.cell)
	}
	for i := range int32(len(l.regions)) {
		l.active = append(l.active, i)
	}
	for apart := len(l.regions); ; {
		stillActive := l.active[:0]
		for _, i := range l.active {
			r := &l.regions[i]
			if r.parent != i {
				continue
			}
			if r.front == endOfQueue {
				return r.seed, true
			}
			if apart -= l.expand(modules, i); apart == 1 {
				return Cell{}, false
			}
			stillActive = append(stillActive, i)
		}
		l.active = stillActive
	}
}

// expand visits the next cell of region i, and counts the regions it absorbs.
func (l *linkSearch) expand(modules *Set, i int32) (absorbed int) {
	r := &l.regions[i]
	current := l.reached[r.front]
	r.front = current.next
	faces := modules.Neighbors(current.cell)
	for _, d := range Directions {
		if !faces.Has(d) {
			continue
		}
		next := current.cell.Neighbor(d)
		owner, seen := l.owner.Get(next)
		if !seen {
			l.claim(i, next)
		} else if other := &l.regions[l.root(owner)]; other != r {
			other.parent = i
			l.enqueue(r, other.front, other.back)
			absorbed++
		}
	}
	return absorbed
}

func (l *linkSearch) claim(i int32, c Cell) {
	l.owner.Put(c, i)
	at := int32(len(l.reached))
	l.reached = append(l.reached, queuedCell{c, endOfQueue})
	l.enqueue(&l.regions[i], at, at)
}

// enqueue appends the queue from front to back to that of r.
func (l *linkSearch) enqueue(r *region, front, back int32) {
	switch {
	case front == endOfQueue:
		return
	case r.front == endOfQueue:
		r.front = front
	default:
		l.reached[r.back].next = front
	}
	r.back = back
}

func (l *linkSearch) root(i int32) int32 {
	for l.regions[i].parent != i {
		l.regions[i].parent = l.regions[l.regions[i].parent].parent
		i = l.regions[i].parent
	}
	return i
}
