package route

import (
	"testing"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

func TestAMoveWaitsOnlyForWhatItCanSee(t *testing.T) {
	slide := func(x, y int) sim.Move { return sim.Slide(sim.At(x, y, 0), sim.PlusX) }
	var table motion.Timetable
	table.Restart(2)
	Claim(&table, slide(0, 0))
	table.Book(5)
	for m, want := range map[sim.Move]int{
		slide(1, 0): 6,
		slide(2, 1): 6,
		slide(0, 2): 3,
		slide(3, 0): 3,
	} {
		Claim(&table, m)
		if got := table.Earliest(); got != want {
			t.Errorf("%v: got step %d, want %d", m, got, want)
		}
	}
}
