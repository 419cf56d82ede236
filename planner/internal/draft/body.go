package draft

import (
	"math/bits"

	"cubeflow/sim"
)

// A Body is one configuration, and the step that is being made of it. It is a
// draft that cannot look back, and is several times quicker for that.
//
// Bodies may share a Table. Then Lift, Place and their kin may run at the same
// time on each, while Land and Grow may not.
type Body struct {
	*Table
	*Meter
	// Layer is the step. Beside has a bit for each face of a site beyond which a
	// module of the backbone lies, and Fixed marks those that never move. They are
	// only to be read.
	Layer  Layer
	Beside []uint8
	Fixed  []bool

	links  linkScratch
	landed []Site
}

// NewBody returns the body of some cells, all of which the table was made with.
func NewBody(meter *Meter, table *Table, cells []sim.Cell) *Body {
	b := &Body{Table: table, Meter: meter}
	b.Grow()
	for _, c := range cells {
		b.PutBack(table.Find(c))
	}
	for c := range table.world.Fixed().All() {
		b.Fixed[table.Find(c)] = true
	}
	b.Spend(len(cells))
	return b
}

// Grow makes room for the sites that the table has met since.
func (b *Body) Grow() {
	known := len(b.Layer)
	b.Layer, b.Beside, b.Fixed = Grown(b.Layer, b.Table), Grown(b.Beside, b.Table), Grown(b.Fixed, b.Table)
	b.fence(b.Layer, known)
}

// Cells returns the configuration, between steps.
func (b *Body) Cells() []sim.Cell { return b.stillCells(b.Layer) }

// Slides reports whether a slide between two neighbours has its support.
func (b *Body) Slides(from, to Site, face Face) bool {
	return b.Beside[from]&b.Beside[to]&Across[face] != 0
}

// Lift is [Draft.Lift] for the step under way.
func (b *Body) Lift(s Site, reach int) bool {
	b.take(s)
	if b.supportsHold(s) && b.holdsTogether(s, reach) {
		return true
	}
	b.PutBack(s)
	return false
}

func (b *Body) take(s Site) {
	b.Layer[s] = 0
	for face, neighbor := range &b.sides[s] {
		b.Beside[neighbor] &^= 1 << (face ^ 1)
	}
}

// PutBack undoes Lift.
func (b *Body) PutBack(s Site) {
	b.Layer[s] = still
	for face, neighbor := range &b.sides[s] {
		b.Beside[neighbor] |= 1 << (face ^ 1)
	}
}

func (b *Body) supportsHold(s Site) bool {
	for open := ^b.Beside[s] & 63; open != 0; open &= open - 1 {
		face := Face(bits.TrailingZeros8(open))
		neighbor := b.sides[s][face]
		e := b.Layer[neighbor]
		if e&^swept == 0 {
			continue
		}
		switch out := e.Out(); {
		case out.IsConvex():
			if _, second := out.Legs(); second == face^1 {
				return false
			}
		case out.Moves():
			if way := Face(out - FirstSlide); !b.Slides(neighbor, b.sides[neighbor][way], way) {
				return false
			}
		}
		if way := Face(e.In() - FirstSlide); way < 6 && !b.Slides(b.sides[neighbor][way^1], neighbor, way) {
			return false
		}
	}
	return true
}

// holdsTogether first joins the neighbours that an edge cell links, which needs
// no more than their own faces.
func (b *Body) holdsTogether(lost Site, reach int) bool {
	var seeds [6]Site
	groups := 0
	for left := b.Beside[lost]; left != 0; groups++ {
		fresh := left & -left
		seeds[groups] = b.sides[lost][bits.TrailingZeros8(fresh)]
		for left &^= fresh; fresh != 0 && left != 0; {
			face := bits.TrailingZeros8(fresh)
			linked := b.Beside[b.sides[lost][face]] & Across[face] & left
			fresh, left = fresh&(fresh-1)|linked, left&^linked
		}
	}
	if groups < 2 || reach == 0 {
		return groups == 1
	}
	linked, visits := b.links.search(b.sides, b.Layer, seeds[:groups], reach)
	b.Spend(visits / 4)
	return linked
}

// Way returns the corner and the end of a move from a module whose support is
// there. A slide has Nowhere for a corner.
func (b *Body) Way(from Site, a Action) (corner, end Site) {
	if !a.IsConvex() {
		return Nowhere, b.sides[from][a-FirstSlide]
	}
	first, second := a.Legs()
	return b.sides[from][first], b.sides[b.sides[from][second]][first]
}

// Place writes the move of a lifted module without checking it.
func (b *Body) Place(from Site, a Action) {
	corner, end := b.Way(from, a)
	b.Layer.place(from, corner, end, a)
}

// Retract takes back the move from a site in which none ends.
func (b *Body) Retract(from Site) {
	corner, end := b.Way(from, b.Layer[from].Out())
	b.Layer.erase(from, corner, end)
	b.PutBack(from)
}

// Replace undoes Retract.
func (b *Body) Replace(from Site, a Action) {
	b.take(from)
	b.Place(from, a)
}

// Source returns where the move starts that ends in a site.
func (b *Body) Source(end Site) Site {
	a := b.Layer[end].In()
	if !a.IsConvex() {
		return b.sides[end][(a-FirstSlide)^1]
	}
	first, second := a.Legs()
	return b.sides[b.sides[end][first^1]][second^1]
}

// Step returns the moves that have been placed.
func (b *Body) Step() sim.Step {
	b.Spend(len(b.Layer) / 64)
	return b.step(b.Layer)
}

// Land performs the moves that have been placed, and begins the next step.
func (b *Body) Land() {
	b.landed = b.landed[:0]
	for s, e := range b.Layer {
		if e <= still {
			continue
		}
		if b.Layer[s] = 0; e.In() != Empty {
			b.landed = append(b.landed, Site(s))
			if e.Out() == Empty {
				b.Surround(Site(s))
			}
		}
	}
	b.Grow()
	b.fence(b.Layer, 0)
	for _, s := range b.landed {
		b.PutBack(s)
	}
	b.Spend(len(b.Layer)/64 + len(b.landed)/4)
}
