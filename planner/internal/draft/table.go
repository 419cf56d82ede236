package draft

import (
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A Site is the number of a cell in a Table. Sites are dense, so that slices can
// stand in for maps.
type Site int32

// Nowhere is no cell. It is always empty.
const Nowhere Site = 0

// A Face is a direction as an index, in the order of sim.Directions. Its
// opposite is face^1, and its axis face/2.
type Face = uint8

// Across has the faces at a right angle to each face, as bits.
var Across = [8]uint8{0b111100, 0b111100, 0b110011, 0b110011, 0b001111, 0b001111}

// A Table numbers the cells on and near the modules as they are met, and links
// those that are neighbours.
type Table struct {
	world   *motion.Space
	numbers sim.Grid[Site]
	cells   []sim.Cell
	sides   [][6]Site
	// blocked lists the sites that nothing may enter, in order.
	blocked []Site
}

// NewTable returns a table of the given cells and their neighbours.
func NewTable(world *motion.Space, groups ...[]sim.Cell) *Table {
	// Numbering in order keeps neighbours close in memory.
	cells := slices.Concat(groups...)
	slices.SortFunc(cells, sim.Cell.Compare)
	cells = slices.Compact(cells)
	room := 64 + len(cells)*3/2
	t := &Table{world: world, cells: make([]sim.Cell, 1, room), sides: make([][6]Site, 1, room)}
	for _, c := range cells {
		t.Number(c)
	}
	for i := range cells {
		t.Surround(Site(i + 1))
	}
	return t
}

// World returns where modules may go.
func (t *Table) World() *motion.Space { return t.world }

// Sites returns one more than the highest site so far.
func (t *Table) Sites() int { return len(t.cells) }

// Cell returns where a site is.
func (t *Table) Cell(s Site) sim.Cell { return t.cells[s] }

// Sides returns the face neighbours of a site, with Nowhere for those not met.
func (t *Table) Sides(s Site) *[6]Site { return &t.sides[s] }

// All returns the cells and the face neighbours of all sites, only to be read.
func (t *Table) All() ([]sim.Cell, [][6]Site) { return t.cells, t.sides }

// Find returns the site of a cell, or Nowhere.
func (t *Table) Find(c sim.Cell) Site {
	s, _ := t.numbers.Get(c)
	return s
}

// Number returns the site of a cell, which is new if it has none.
func (t *Table) Number(c sim.Cell) Site {
	if s := t.Find(c); s != Nowhere {
		return s
	}
	s := Site(len(t.cells))
	t.numbers.Put(c, s)
	var sides [6]Site
	for face, d := range sim.Directions {
		if sides[face] = t.Find(c.Neighbor(d)); sides[face] != Nowhere {
			t.sides[sides[face]][face^1] = s
		}
	}
	t.cells, t.sides = append(t.cells, c), append(t.sides, sides)
	if !t.world.Open(c) {
		t.blocked = append(t.blocked, s)
	}
	return s
}

// toward returns the neighbour of a site, which is new if it has none.
func (t *Table) toward(s Site, face Face) Site {
	if known := t.sides[s][face]; known != Nowhere {
		return known
	}
	return t.Number(t.cells[s].Neighbor(sim.Directions[face]))
}

// Surround numbers the face neighbours of a site.
func (t *Table) Surround(s Site) {
	for face := range Face(6) {
		t.toward(s, face)
	}
}

// fence marks the blocked sites in a layer, from a given site on.
func (t *Table) fence(l Layer, from int) {
	for i := len(t.blocked) - 1; i >= 0 && int(t.blocked[i]) >= from; i-- {
		l[t.blocked[i]] = swept
	}
}

// step returns the moves of a layer, with the slides of a row as one run.
func (t *Table) step(l Layer) sim.Step {
	// Schedules are long-lived, so spare capacity would add up.
	runs := 0
	for _, e := range l {
		if a := e.Out(); a.Moves() && (a.IsConvex() || e.In() != a) {
			runs++
		}
	}
	step := make(sim.Step, 0, runs)
	for s, e := range l {
		a := e.Out()
		if !a.Moves() {
			continue
		}
		if p := &paths[a]; a.IsConvex() {
			step = append(step, sim.Convex(t.cells[s], p.first, p.second))
		} else if e.In() != a {
			count := 1
			for next := t.sides[s][a-FirstSlide]; l[next].Out() == a; next = t.sides[next][a-FirstSlide] {
				count++
			}
			step = append(step, sim.Run(t.cells[s], p.first, count))
		}
	}
	return step
}

func (t *Table) stillCells(l Layer) (cells []sim.Cell) {
	for s, e := range l {
		if e == still {
			cells = append(cells, t.cells[s])
		}
	}
	return cells
}

// Grown returns a slice with an element for each site of a table. Further elements
// are zero.
func Grown[T any](values []T, t *Table) []T {
	values = values[:min(len(values), t.Sites())]
	if cap(values) < t.Sites() {
		values = slices.Grow(values, t.Sites()+t.Sites()/4-len(values))
	}
	return append(values, make([]T, t.Sites()-len(values))...)
}
