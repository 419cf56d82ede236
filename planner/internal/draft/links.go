package draft

import (
	"math/bits"

	"cubeflow/internal/base/lattice"
)

// linkScratch is the scratch space of holdsTogether.
type linkScratch struct{ queue []Site }

// holdsTogether reports whether the backbone is still connected after losing a
// site. Nearly always the block round the site settles that.
func (d *Draft) holdsTogether(l Layer, lost Site, reach int) bool {
	around := d.stillAround(l, lost)
	var seeds [6]Site
	groups := 0
	for left := around & lattice.BlockFaces; left != 0; groups++ {
		seeds[groups] = d.blocks[lost][bits.TrailingZeros64(uint64(left))]
		left &^= around.Component(left & -left)
	}
	if groups < 2 || reach == 0 {
		return groups == 1
	}
	linked, visits := d.links.search(d.sides, l, seeds[:groups], reach)
	d.Spend(visits / 4)
	return linked
}

// During a search, the entry of a module that has been reached holds the number of
// its seed, from 1, in the bits from ownerShift on.
const ownerShift = 13

// search spreads from all seeds at once, until their regions have all met or
// one of them has run out. It is lattice.Flood.Link for the innermost loop: on
// sites instead of cells, without the paths, and with hardly a branch.
func (k *linkScratch) search(sides [][6]Site, l Layer, seeds []Site, reach int) (linked bool, visits int) {
	if len(k.queue) <= len(l) {
		k.queue = make([]Site, len(l)+len(l)/4+1)
	}
	queue, tail := k.queue, copy(k.queue, seeds)
	// For each seed, region has a bit for those that it has met, and for seed 0.
	var region [8]uint8
	var leader, pending [8]int
	for i, s := range seeds {
		l[s] = Entry(i+1) << ownerShift
		region[i+1], leader[i+1], pending[i+1] = 1|2<<i, i+1, 1
	}
	for whole := uint8(2<<len(seeds) - 1); visits < reach && !linked; visits++ {
		site := queue[visits]
		mark := l[site]
		own, before, met := leader[mark>>ownerShift]&7, tail, uint8(0)
		for _, neighbor := range &sides[site] {
			e, fresh := l[neighbor], 0
			met |= 1 << (e >> ownerShift)
			if e == still {
				e, fresh = mark, 1
			}
			l[neighbor], queue[tail] = e, neighbor
			tail += fresh
		}
		pending[own] += tail - before - 1
		for ; met&^region[own] != 0; linked = region[own] == whole {
			other := leader[bits.TrailingZeros8(met&^region[own])]
			region[own], pending[own] = region[own]|region[other], pending[own]+pending[other]
			for members := region[other] &^ 1; members != 0; members &= members - 1 {
				leader[bits.TrailingZeros8(members)] = own
			}
		}
		if pending[own] == 0 {
			break
		}
	}
	for _, s := range queue[:tail] {
		l[s] = still
	}
	return linked, visits
}
