package route

import (
	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// Claim states a move as the timetable's next job. The router judges a move by
// the cells within one of it, so it may run as early as those are as it saw them.
func Claim(t *motion.Timetable, m sim.Move) {
	t.Begin()
	path, pivot := Extent(m), m.From.Neighbor(m.Second)
	for c := range lattice.Cells(View(m)) {
		if path.Contains(c) && (!m.IsConvex() || c != pivot) {
			t.Change(c, 0)
		} else {
			t.Rely(c, 0)
		}
	}
}
