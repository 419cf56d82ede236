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

func TestAWalkerWaitsOnlyForItsWayAndItsSupports(t *testing.T) {
	slide := func(x, y int) sim.Move { return sim.Slide(sim.At(x, y, 0), sim.PlusX) }
	var rails sim.Set
	for x := range 6 {
		rails.Add(sim.At(x, 0, 0))
		rails.Add(sim.At(x, 3, 0))
	}
	var table motion.Timetable
	ClaimAmid(&table, slide(0, 1), &rails)
	table.Book(5)
	table.Begin()
	table.Change(sim.At(5, 3, 0), 0) // the end of a rail arrives late
	table.Book(8)
	for m, want := range map[sim.Move]int{
		slide(1, 1): 6,
		slide(0, 2): 1,
		slide(4, 2): 9,
		slide(0, 0): 6,
		sim.Convex(sim.At(1, 1, 1), sim.MinusZ, sim.PlusX): 6,
	} {
		ClaimAmid(&table, m, &rails)
		if got := table.Earliest(); got != want {
			t.Errorf("%v: got step %d, want %d", m, got, want)
		}
	}
}
