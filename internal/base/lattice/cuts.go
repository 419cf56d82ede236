package lattice

import "cubeflow/sim"

// CutModules reports for each module whether its part of the shape would fall
// apart without it. One depth-first search (Hopcroft and Tarjan) answers for
// all, where asking [sim.State.Free] about each could take quadratic time.
func CutModules(cells []sim.Cell, moduleAt func(sim.Cell) (int, bool)) []bool {
	type visit struct {
		module         int32
		side, children uint8
	}
	cut := make([]bool, len(cells))
	order := make([]int32, len(cells))    // of discovery, from 1
	earliest := make([]int32, len(cells)) // the lowest order that a subtree touches
	var path []visit
	var discovered int32
	discover := func(module int) {
		discovered++
		order[module], earliest[module] = discovered, discovered
		path = append(path, visit{module: int32(module)})
	}
	for root := range cells {
		if order[root] == 0 {
			discover(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if int(top.side) < len(sim.Directions) {
				next, ok := moduleAt(cells[top.module].Neighbor(sim.Directions[top.side]))
				top.side++
				if ok && order[next] == 0 {
					top.children++
					discover(next)
				} else if ok {
					earliest[top.module] = min(earliest[top.module], order[next])
				}
				continue
			}
			path = path[:len(path)-1]
			if len(path) == 0 {
				cut[root] = top.children > 1
				continue
			}
			parent := path[len(path)-1].module
			earliest[parent] = min(earliest[parent], earliest[top.module])
			cut[parent] = cut[parent] || earliest[top.module] >= order[parent]
		}
	}
	return cut
}
