package motion

import (
	"math/rand/v2"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/sim"
)

func TestMovesAgreeWithTheVerifier(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var from sim.Cell
	for range 500 {
		p, still := sim.Problem{Start: []sim.Cell{from}}, new(sim.Set)
		if random.IntN(2) == 0 {
			p.Rules.Bounds = sim.OnFloor(0)
		}
		for c := range lattice.Cells(lattice.Widen(sim.Box{}, 1)) {
			switch kind := random.IntN(8); {
			case c == from || !p.Rules.Bounds.Contains(c):
			case kind == 0:
				p.Obstacles = append(p.Obstacles, c)
			case kind < 4:
				p.Start = append(p.Start, c)
				still.Add(c)
			}
		}
		space, state, listed := NewSpace(p), sim.NewState(p), map[sim.Move]bool{}
		for m, block := range space.Moves(from, still) {
			listed[m] = block == Clear
		}
		for m := range AllMoves(from) {
			// Connectivity is judged last, and is no concern of a Space.
			v := state.Check(sim.Step{m})
			if want := (v == nil || v.Rule == sim.RuleBackbone) && p.Rules.Bounds.Contains(m.To()); listed[m] != want || space.Allows(m, still) != want {
				t.Fatalf("%v in %+v: listed %v, allowed %v, but the verifier says %v", m, p, listed[m], space.Allows(m, still), v)
			}
		}
	}
}

func TestTimetableOrdersOnlyWhatConflicts(t *testing.T) {
	table := Timetable{MaxMovers: 2}
	var c sim.Cell
	for i, job := range []struct {
		claim func()
		want  int
	}{
		{func() { table.Change(c, 1) }, 1},
		{func() { table.Change(sim.At(1, 0, 0), 0) }, 1},
		{func() { table.Cross(c, 4, 5) }, 1},
		{func() { table.Cross(c, 0, 1) }, 3},
		{func() { table.Cross(c, 0, 0) }, 7},
		{func() { table.Rely(c, 0) }, 3},
		{func() { table.Change(c, 0) }, 8},
		{func() { table.Restart(2); table.Change(c, 0) }, 3},
		{func() { table.Move(1, 3) }, 3},
		{func() { table.Move(2, 1) }, 6},
		{func() { table.Move(1, 4) }, 7},
		{func() { table.Move(1, 3) }, 3},
		{func() { table.Cross(c, 20, 21) }, 3},
		{func() { table.Forget(22); table.Cross(c, 0, 0) }, 25},
	} {
		table.Begin()
		if job.claim(); table.Earliest() != job.want {
			t.Fatalf("job %d: got step %d, want %d", i, table.Earliest(), job.want)
		}
		table.Book(job.want)
	}
}
