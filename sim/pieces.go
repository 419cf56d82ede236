package sim

// A pieceCounter counts the connected parts of a set, a chunk of 64 cells at a
// time. That is quicker than local searches if a step moves much of the set.
type pieceCounter struct {
	// unreached has the cells of each chunk, by its block, that no flood has come to.
	unreached []uint64
	fronts    []chunkFront
}

// A chunkFront has cells of a chunk that have been reached, and not yet spread from.
type chunkFront struct {
	key   Cell
	cells uint64
}

// lowLayers has, for each axis, the cells of a chunk with the lowest coordinate.
var lowLayers = [3]uint64{0x1111111111111111, 0x000F000F000F000F, 0x000000000000FFFF}

func (p *pieceCounter) count(set *Set) (pieces int) {
	table := &set.grid.table
	p.unreached = append(p.unreached[:0], make([]uint64, table.used+1)...)
	for _, c := range table.slots {
		p.unreached[c.block] = c.bits
	}
	for i := range table.slots {
		for c := &table.slots[i]; p.unreached[c.block] != 0; pieces++ {
			p.fronts = p.fronts[:0]
			p.reach(c, p.unreached[c.block]&-p.unreached[c.block])
			for next := 0; next < len(p.fronts); next++ {
				p.spread(table, p.fronts[next])
			}
		}
	}
	return pieces
}

// reach takes in those of some cells that are in the set, and all that they are
// linked to within their chunk.
func (p *pieceCounter) reach(c *chunk, cells uint64) {
	open := p.unreached[c.block]
	if cells &= open; cells == 0 {
		return
	}
	for before := uint64(0); cells != before; {
		before = cells
		cells |= (cells<<1&^lowLayers[0] | cells&^lowLayers[0]>>1) & open
		cells |= (cells<<4&^lowLayers[1] | cells&^lowLayers[1]>>4) & open
		cells |= (cells<<16 | cells>>16) & open
	}
	p.unreached[c.block], p.fronts = open&^cells, append(p.fronts, chunkFront{c.key, cells})
}

func (p *pieceCounter) spread(table *chunkTable, front chunkFront) {
	for axis, low := range lowLayers {
		unit, across := Cell{}.With(Axis(axis), 1), 3<<(2*axis)
		if cells := front.cells & low; cells != 0 {
			p.reach(table.slot(front.key.Sub(unit)), cells<<across)
		}
		if cells := front.cells >> across & low; cells != 0 {
			p.reach(table.slot(front.key.Add(unit)), cells)
		}
	}
}
