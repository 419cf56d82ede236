package ball

import (
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// A pipeline packs moves that were planned one after another into few steps.
// The router judges a move by the cells within one of it, so the move may run as
// early as those cells are as it saw them.
type pipeline struct {
	steps sim.Schedule
	uses  sim.Grid[use]
	// floor is the number of steps that no later move may join.
	floor int32
}

// A use has the last steps, counted from 1, that changed a cell and that relied
// on it.
type use struct{ changed, read int32 }

// drain makes all later moves wait for all earlier ones.
func (p *pipeline) drain() { p.floor = int32(len(p.steps)) }

func (p *pipeline) add(m sim.Move) {
	path, near := route.Extent(m), route.View(m)
	support := m.From.Add(m.Second.Offset())
	changes := func(c sim.Cell) bool { return path.Contains(c) && (!m.IsConvex() || c != support) }

	after := p.floor
	eachCell(near, func(c sim.Cell) {
		u, _ := p.uses.Get(c)
		if after = max(after, u.changed); changes(c) {
			after = max(after, u.read)
		}
	})
	eachCell(near, func(c sim.Cell) {
		u, _ := p.uses.Get(c)
		if u.read = max(u.read, after+1); changes(c) {
			u.changed = after + 1
		}
		p.uses.Put(c, u)
	})
	if int(after) == len(p.steps) {
		p.steps = append(p.steps, nil)
	}
	p.steps[after] = append(p.steps[after], m)
}

func eachCell(box sim.Box, visit func(sim.Cell)) {
	for z := box.Min.Z; z <= box.Max.Z; z++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				visit(sim.Cell{X: x, Y: y, Z: z})
			}
		}
	}
}
