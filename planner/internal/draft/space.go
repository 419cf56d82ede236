package draft

import "cubeflow/sim"

// A Site is the number of a cell that a draft has met. Sites are dense, so
// that slices can stand in for maps.
type Site int32

// Nowhere is no cell. It is always empty.
const Nowhere Site = 0

// space numbers the cells on and near the modules, as they are met.
type space struct {
	numbers sim.Grid[Site]
	cells   []sim.Cell
	// blocks holds the 27 sites round each opened site, and zeros for the rest.
	blocks [][27]Site
	// sides repeats the six face neighbours of blocks, where they are compact.
	sides [][6]Site
	fixed []bool
	// blocked lists the sites that are obstacles.
	blocked []Site
}

// Sites returns one more than the highest site so far.
func (d *Draft) Sites() int { return len(d.cells) }

// Cell returns where a site is.
func (d *Draft) Cell(s Site) sim.Cell { return d.cells[s] }

// Sides returns the face neighbours of an opened site.
func (d *Draft) Sides(s Site) *[6]Site { return &d.sides[s] }

// End returns where a move from an opened site ends.
func (d *Draft) End(from Site, a Action) Site { return d.blocks[from][paths[a].end] }

// Origin returns where a move that ends in an opened site starts.
func (d *Draft) Origin(end Site, a Action) Site { return d.blocks[end][opposite(paths[a].end)] }

// Ahead is End for a slide, and quicker.
func (d *Draft) Ahead(from Site, slide Action) Site { return d.sides[from][slide-FirstSlide] }

// Behind is Origin for a slide, and quicker.
func (d *Draft) Behind(end Site, slide Action) Site { return d.sides[end][(slide-FirstSlide)^1] }

// Site returns the site of a cell, opened. It may invalidate every Layer.
func (d *Draft) Site(c sim.Cell) Site {
	s := d.number(c)
	d.Open(s)
	return s
}

// Open makes the neighbours of a site known. A site that holds a module at any
// time is always open. Opening one may invalidate every Layer.
func (d *Draft) Open(s Site) {
	if d.blocks[s][center] == Nowhere {
		d.open(s)
	}
}

func (d *Draft) open(s Site) {
	var around [27]Site
	for i := range around {
		around[i] = d.number(d.cells[s].Add(offsetOf(slot(i))))
	}
	d.blocks[s] = around
	for i, face := range faceSlots {
		d.sides[s][i] = around[face]
	}
	d.Spend(4)
}

func (d *Draft) number(c sim.Cell) Site {
	if s, known := d.numbers.Get(c); known {
		return s
	}
	s := Site(len(d.cells))
	d.numbers.Put(c, s)
	d.addSite(c)
	if !d.world.Open(c) {
		d.blocked = append(d.blocked, s)
		for _, layer := range d.layers {
			layer[s] = swept
		}
	}
	return s
}

func (d *Draft) addSite(c sim.Cell) {
	d.cells = append(d.cells, c)
	d.blocks = append(d.blocks, [27]Site{})
	d.sides = append(d.sides, [6]Site{})
	d.fixed = append(d.fixed, false)
	d.wanted = append(d.wanted, false)
	if len(d.cells) <= d.room {
		return
	}
	d.room += d.room/4 + 256
	for t, layer := range d.layers {
		d.layers[t] = make(Layer, d.room)
		copy(d.layers[t], layer)
	}
	d.spare = nil
}

// marks is a set of sites with a value for each, which empties in constant time.
type marks struct {
	entries []mark
	round   uint32
}

type mark struct {
	round uint32
	value int32
}

// reset empties the set and makes room for the given number of sites.
func (m *marks) reset(sites int) {
	if len(m.entries) < sites {
		m.entries = make([]mark, sites+sites/4)
	}
	m.round++
}

func (m *marks) get(s Site) (value int32, ok bool) {
	if int(s) >= len(m.entries) {
		return 0, false
	}
	return m.entries[s].value, m.entries[s].round == m.round
}

func (m *marks) put(s Site, value int32) { m.entries[s] = mark{m.round, value} }
