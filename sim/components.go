package sim

import "slices"

// Components splits cells into face-connected parts, the largest first. Each
// part is in breadth-first order from its earliest cell in the list, so every
// prefix of a part is connected too. Repeated cells count once.
func Components(cells []Cell) [][]Cell {
	unseen := NewSet(cells)
	order := make([]Cell, 0, unseen.Len())
	var parts [][]Cell
	for _, seed := range cells {
		if !unseen.Remove(seed) {
			continue
		}
		first := len(order)
		order = append(order, seed)
		for i := first; i < len(order); i++ {
			for _, d := range Directions {
				if next := order[i].Neighbor(d); unseen.Remove(next) {
					order = append(order, next)
				}
			}
		}
		parts = append(parts, slices.Clip(order[first:]))
	}
	slices.SortStableFunc(parts, func(a, b []Cell) int { return len(b) - len(a) })
	return parts
}
