package fit

import (
	"cmp"
	"fmt"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

// trim removes modules from a connected shape, those that show least first.
// fullness, if not nil, says how well each cell stands for the original.
func trim(s Shape, count int, fullness []float64, keep *sim.Set) (Shape, error) {
	t := trimmer{left: sim.NewSet(s.Cells), count: count, keep: keep}
	for _, c := range s.Cells {
		t.countInRows(c, 1)
	}
	size := sim.Bounds(s.Cells).Size()
	for _, axis := range axes {
		t.flat[axis] = size.Along(axis) == 1
	}
	order := removalOrder(s.Cells, fullness, t.left)

	// Each stage gives up more of the look than the one before.
	for _, minRow := range []int32{3, 2, 1} {
		t.peel(order, func(c sim.Cell) bool {
			if t.shortestRow(c) < minRow {
				return false
			}
			around := lattice.Around(c, t.left.Has)
			return around.Bypasses(lattice.BlockCenter) && !punctures(around)
		})
	}
	t.peel(order, func(c sim.Cell) bool { return lattice.Around(c, t.left.Has).Bypasses(lattice.BlockCenter) })
	t.prune(order)
	if t.left.Len() > count {
		return Shape{}, fmt.Errorf("no way was found to keep its fixed modules connected with fewer than %d modules", t.left.Len())
	}
	return s.only(t.left), nil
}

// punctures reports whether removing the middle cell of a block would pierce a
// wall or leave a hidden hollow.
func punctures(around lattice.Window) bool {
	empty := lattice.Block &^ lattice.BlockCenter &^ around
	reached := empty & -empty
	for last := lattice.Window(0); reached != last; {
		last, reached = reached, reached.Dilate()&empty
	}
	return empty&lattice.BlockFaces == 0 || reached != empty
}

type trimmer struct {
	left, keep *sim.Set
	count      int
	// rows counts the modules on each line along an axis. Removing the last
	// changes the silhouette.
	rows [3]sim.Grid[int32]
	flat [3]bool
}

func (t *trimmer) countInRows(c sim.Cell, change int32) {
	for _, axis := range axes {
		modules, _ := t.rows[axis].Get(c.With(axis, 0))
		t.rows[axis].Put(c.With(axis, 0), modules+change)
	}
}

func (t *trimmer) shortestRow(c sim.Cell) int32 {
	shortest := int32(t.left.Len())
	for _, axis := range axes {
		if modules, _ := t.rows[axis].Get(c.With(axis, 0)); !t.flat[axis] {
			shortest = min(shortest, modules)
		}
	}
	return shortest
}

// removalOrder puts the least filled cells first, then corners before edges
// before faces, then the outer before the inner. Mirror images tie, so a
// symmetric shape stays nearly so.
func removalOrder(cells []sim.Cell, fullness []float64, occupied *sim.Set) []sim.Cell {
	type ranked struct {
		cell       sim.Cell
		fullness   float64
		neighbors  int
		remoteness int
	}
	box := sim.Bounds(cells)
	ranks := make([]ranked, len(cells))
	for i, c := range cells {
		ranks[i] = ranked{cell: c, neighbors: lattice.Around(c, occupied.Has).Len(), remoteness: remoteness(c, box)}
		if fullness != nil {
			ranks[i].fullness = fullness[i]
		}
	}
	slices.SortFunc(ranks, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.fullness, b.fullness), a.neighbors-b.neighbors, cmp.Compare(b.remoteness, a.remoteness), a.cell.Compare(b.cell))
	})
	order := make([]sim.Cell, len(cells))
	for i, r := range ranks {
		order[i] = r.cell
	}
	return order
}

// remoteness grows with the distance of a cell from the exact middle of a box.
func remoteness(c sim.Cell, box sim.Box) int {
	doubled := c.Sub(box.Min).Add(c.Sub(box.Max))
	return doubled.Dot(doubled)
}

// peel removes cells in rounds. A round takes only cells that were removable
// as it began, so the shape thins evenly instead of getting pits.
func (t *trimmer) peel(order []sim.Cell, removable func(sim.Cell) bool) {
	if t.left.Len() == t.count {
		return
	}
	var rank sim.Grid[int32]
	for i, c := range order {
		rank.Put(c, int32(i))
	}
	spare := func(c sim.Cell) bool { return t.left.Has(c) && !t.keep.Has(c) && removable(c) }
	for round := slices.Clone(order); len(round) > 0; {
		var touched []int32
		for _, c := range slices.DeleteFunc(round, func(c sim.Cell) bool { return !spare(c) }) {
			if !spare(c) {
				continue
			}
			t.left.Remove(c)
			t.countInRows(c, -1)
			if t.left.Len() == t.count {
				return
			}
			for _, d := range sim.Directions {
				if i, ok := rank.Get(c.Neighbor(d)); ok {
					touched = append(touched, i)
				}
			}
		}
		slices.Sort(touched)
		round = round[:0]
		for _, i := range slices.Compact(touched) {
			round = append(round, order[i])
		}
	}
}

// prune removes leaves of a spanning tree, farthest first. Unlike peeling it
// opens rings, so only cells to keep can stop it.
func (t *trimmer) prune(order []sim.Cell) {
	if t.left.Len() == t.count {
		return
	}
	cells := slices.DeleteFunc(slices.Clone(order), func(c sim.Cell) bool { return !t.left.Has(c) })
	root := len(cells) - 1
	if kept := slices.IndexFunc(cells, t.keep.Has); kept >= 0 {
		root = kept
	}
	cells[0], cells[root] = cells[root], cells[0]
	tree := Shape{Cells: sim.Components(cells)[0]}
	index := tree.index()
	needed := make([]bool, len(tree.Cells))
	for i := len(tree.Cells) - 1; i > 0 && t.left.Len() > t.count; i-- {
		c := tree.Cells[i]
		if !needed[i] && !t.keep.Has(c) {
			t.left.Remove(c)
			continue
		}
		parent := int32(i)
		for _, d := range sim.Directions {
			if j, ok := index.Get(c.Neighbor(d)); ok {
				parent = min(parent, j)
			}
		}
		needed[parent] = true
	}
}
