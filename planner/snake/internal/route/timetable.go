package route

import "cubeflow/sim"

// A Timetable packs moves that were planned one after another into few steps.
// The router judges a move by the cells within one of it, so the move may run as
// early as those cells are as it saw them. Steps are counted from 1.
type Timetable struct {
	uses sim.Grid[use]
	// floor is the number of steps that no later move may join.
	floor int32
}

// A use has the last steps that changed a cell and that relied on it.
type use struct{ changed, read int32 }

// Restart forgets all moves, and keeps later ones out of the first steps.
func (t *Timetable) Restart(steps int) {
	t.uses.Clear()
	t.floor = int32(steps)
}

// Earliest returns the first step that m may join.
func (t *Timetable) Earliest(m sim.Move) int {
	after, path := t.floor, pathOf(m)
	for c := range Cells(View(m)) {
		u, _ := t.uses.Get(c)
		if after = max(after, u.changed); path.has(c) {
			after = max(after, u.read)
		}
	}
	return int(after) + 1
}

// Book notes that m runs in a step, which must not be before its earliest.
func (t *Timetable) Book(m sim.Move, step int) {
	path := pathOf(m)
	for c := range Cells(View(m)) {
		u, _ := t.uses.Get(c)
		if u.read = max(u.read, int32(step)); path.has(c) {
			u.changed = int32(step)
		}
		t.uses.Put(c, u)
	}
}

// Hold keeps later moves that see a cell out of the first steps.
func (t *Timetable) Hold(c sim.Cell, steps int) {
	t.uses.Put(c, use{changed: int32(steps), read: int32(steps)})
}

// A path is the cells through which a move passes.
type path struct {
	extent sim.Box
	// pivot is the one cell of the extent that a convex transition goes round.
	pivot  sim.Cell
	convex bool
}

func pathOf(m sim.Move) path { return path{Extent(m), m.From.Neighbor(m.Second), m.IsConvex()} }

func (p path) has(c sim.Cell) bool { return p.extent.Contains(c) && (!p.convex || c != p.pivot) }
