package draft

import "cubeflow/internal/base/lattice"

// An Entry is all that happens in one cell during one step: the action that
// starts there, the move that ends there, and whether the cell is swept.
type Entry uint16

const (
	actionBits = 5
	actionMask = 1<<actionBits - 1
	// swept marks the corner of a convex transition, and an obstacle.
	swept Entry = 1 << (2 * actionBits)
	still       = Entry(Stay)
)

// Out returns what the module that starts in the cell does.
func (e Entry) Out() Action { return Action(e & actionMask) }

// In returns the move that ends in the cell, or Empty.
func (e Entry) In() Action { return Action(e >> actionBits & actionMask) }

// Still reports whether the cell holds a module of the backbone.
func (e Entry) Still() bool { return e == still }

// Filled reports whether the cell holds a module after the step.
func (e Entry) Filled() bool { return e == still || e.In() != Empty }

// Admits reports whether a move may end in the cell.
func (e Entry) Admits(a Action) bool { return e == 0 || e <= actionMask && a.Follows(Action(e)) }

// A Layer is one step: an entry for each site.
type Layer []Entry

// stillAround returns the backbone in the block round a site, without the site.
func (d *Draft) stillAround(l Layer, s Site) lattice.Window {
	var found lattice.Window
	for i, neighbor := range &d.blocks[s] {
		var bit lattice.Window
		if l[neighbor] == still {
			bit = 1
		}
		found |= bit << i
	}
	return found &^ lattice.BlockCenter
}

// Supported reports whether a move from a site has its support. The end of a
// slide must be open. A test holds it against the table from motion.Supports.
func (d *Draft) Supported(l Layer, from Site, a Action) bool {
	here := &d.sides[from]
	if a.IsConvex() {
		return l[here[paths[a].second-1]] == still
	}
	there := &d.sides[here[a-FirstSlide]]
	for _, side := range &sidesOf[(a-FirstSlide)/2] {
		if l[here[side]] == still && l[there[side]] == still {
			return true
		}
	}
	return false
}

// sidesOf has the faces at a right angle to each axis.
var sidesOf = [3][4]uint8{{2, 3, 4, 5}, {0, 1, 4, 5}, {0, 1, 2, 3}}

// Clear reports whether a move from a site has its support and a free corner.
func (d *Draft) Clear(l Layer, from Site, a Action) bool {
	return (!a.IsConvex() || l[d.blocks[from][paths[a].corner]] == 0) && d.Supported(l, from, a)
}

func (d *Draft) touchesBackbone(l Layer, s Site) bool {
	for _, neighbor := range &d.sides[s] {
		if l[neighbor] == still {
			return true
		}
	}
	return false
}

// Lift takes a module out of the backbone, unless it is fixed, supports a move
// or holds the backbone together. Showing that it does not may take a search,
// which gives up after visiting reach modules.
func (d *Draft) Lift(l Layer, s Site, reach int) bool {
	if d.fixed[s] {
		return false
	}
	d.Spend(1)
	l[s] = 0
	if d.supportsHold(l, s) && d.holdsTogether(l, s, reach) {
		return true
	}
	l[s] = still
	return false
}

// PutBack undoes Lift.
func (l Layer) PutBack(s Site) { l[s] = still }

// supportsHold reports whether the moves beside a site all have support.
func (d *Draft) supportsHold(l Layer, s Site) bool {
	for _, neighbor := range &d.sides[s] {
		e := l[neighbor]
		if e <= still {
			continue
		}
		if out := e.Out(); out.Moves() && !d.Supported(l, neighbor, out) {
			return false
		}
		if in := e.In(); in.Moves() && !in.IsConvex() && !d.Supported(l, d.sides[neighbor][(in-FirstSlide)^1], in) {
			return false
		}
	}
	return true
}

// fits reports whether a move from a site that is out of the backbone can join
// the step. It refuses the rare legal moves whose corner another one uses.
func (d *Draft) fits(l Layer, from Site, a Action) bool {
	e := l[from]
	return e&(swept|actionMask) == 0 && (e.In() == Empty || e.In().Follows(a)) &&
		l[d.End(from, a)].Admits(a) && d.Clear(l, from, a)
}

// Place writes a move without checking it. Its end must be open.
func (d *Draft) Place(l Layer, from Site, a Action) {
	l.place(from, d.blocks[from][paths[a].corner], d.End(from, a), a)
}

// erase undoes Place, and leaves the source empty.
func (d *Draft) erase(l Layer, from Site) {
	a := l[from].Out()
	l.erase(from, d.blocks[from][paths[a].corner], d.End(from, a))
}

func (l Layer) place(from, corner, end Site, a Action) {
	l[from] = l[from]&^actionMask | Entry(a)
	l[end] |= Entry(a) << actionBits
	if a.IsConvex() {
		l[corner] |= swept
	}
}

func (l Layer) erase(from, corner, end Site) {
	if l[from].Out().IsConvex() {
		l[corner] &^= swept
	}
	l[from] &^= actionMask
	l[end] &^= actionMask << actionBits
}
