package draft

import (
	"math/bits"

	"cubeflow/internal/base/lattice"
)

// linkScratch is the scratch space of holdsTogether.
type linkScratch struct {
	owners marks
	queue  []Site
}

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

// search spreads from all seeds at once, until their regions have all met or
// one of them has run out. It is lattice.Flood.Link for the innermost loop: on
// sites instead of cells, and without the paths.
func (k *linkScratch) search(sides [][6]Site, l Layer, seeds []Site, reach int) (linked bool, visits int) {
	owners := &k.owners
	owners.reset(len(l))
	queue := k.queue[:0]
	queue = append(queue, seeds...)
	var leader, pending [6]int32
	for i, s := range seeds {
		owners.put(s, int32(i))
		leader[i], pending[i] = int32(i), 1
	}
	regions := len(seeds)
	next := 0
	for ; regions > 1 && next < reach; next++ {
		owner, _ := owners.get(queue[next])
		region := leader[owner]
		for _, neighbor := range &sides[queue[next]] {
			if l[neighbor] != still {
				continue
			}
			other, seen := owners.get(neighbor)
			if !seen {
				owners.put(neighbor, region)
				queue = append(queue, neighbor)
				pending[region]++
			} else if met := leader[other]; met != region {
				pending[region] += pending[met]
				regions--
				for i := range leader {
					if leader[i] == met {
						leader[i] = region
					}
				}
			}
		}
		if pending[region]--; pending[region] == 0 {
			break
		}
	}
	k.queue = queue
	return regions == 1, next
}
