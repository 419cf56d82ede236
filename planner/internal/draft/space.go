package draft

import "cubeflow/sim"

// End returns where a move from an opened site ends.
func (d *Draft) End(from Site, a Action) Site { return d.blocks[from][paths[a].end] }

// Origin returns where a move that ends in an opened site starts.
func (d *Draft) Origin(end Site, a Action) Site { return d.blocks[end][opposite(paths[a].end)] }

// Site returns the site of a cell, opened. It may invalidate every Layer.
func (d *Draft) Site(c sim.Cell) Site {
	s := d.Number(c)
	if int(s) >= len(d.blocks) {
		d.grow()
	}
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
	around[center] = s
	for _, step := range &outward {
		around[step.to] = d.toward(around[step.from], step.face)
	}
	d.grow()
	d.blocks[s] = around
	d.Spend(2)
}

// outward reaches each slot from one that is nearer the centre.
var outward = func() (steps [26]struct {
	from, to slot
	face     Face
}) {
	reached := []slot{center}
	for face := range Face(6) {
		for _, from := range reached {
			if offset := offsetOf(from); offset.Along(sim.Axis(face/2)) == 0 {
				step := &steps[len(reached)-1]
				step.from, step.to, step.face = from, slotOf(offset.Neighbor(sim.Directions[face])), face
				reached = append(reached, step.to)
			}
		}
	}
	return steps
}()

// grow makes room for the sites that the table has met since.
func (d *Draft) grow() {
	known := len(d.blocks)
	d.blocks, d.fixed, d.wanted = Grown(d.blocks, d.Table), Grown(d.fixed, d.Table), Grown(d.wanted, d.Table)
	if d.Sites() > d.room {
		d.room, d.spare = d.Sites()+d.Sites()/8+256, nil
		for t, layer := range d.layers {
			d.layers[t] = make(Layer, d.room)
			copy(d.layers[t], layer)
		}
	}
	if n := len(d.blocked); n > 0 && int(d.blocked[n-1]) >= known {
		for _, layer := range d.layers {
			d.fence(layer, known)
		}
	}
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
