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

// A Pipeline overlaps the walks that a router found one after another.
type Pipeline struct {
	Steps     sim.Schedule
	timetable motion.Timetable
}

// Add puts each move into the earliest step that it can join.
func (p *Pipeline) Add(moves []sim.Move) {
	for _, m := range moves {
		Claim(&p.timetable, m)
		step := p.timetable.Earliest()
		p.timetable.Book(step)
		if step > len(p.Steps) {
			p.Steps = append(p.Steps, nil)
		}
		p.Steps[step-1] = append(p.Steps[step-1], m)
	}
}

// Barrier makes every later move wait for every earlier one.
func (p *Pipeline) Barrier() { p.timetable.Restart(len(p.Steps)) }
