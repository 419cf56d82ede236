package route

import (
	"testing"

	"cubeflow/sim"
)

func TestAMoveWaitsOnlyForWhatItCanSee(t *testing.T) {
	slide := func(x, y int) sim.Move { return sim.Slide(sim.At(x, y, 0), sim.PlusX) }
	var table Timetable
	table.Restart(2)
	table.Book(slide(0, 0), 5)
	table.Hold(sim.At(20, 0, 0), 8)
	for m, want := range map[sim.Move]int{
		slide(1, 0):  6,
		slide(2, 1):  6,
		slide(0, 2):  3,
		slide(3, 0):  3,
		slide(21, 0): 9,
	} {
		if got := table.Earliest(m); got != want {
			t.Errorf("%v: got step %d, want %d", m, got, want)
		}
	}
}
