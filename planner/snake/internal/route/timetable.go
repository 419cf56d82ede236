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

// ClaimAmid is Claim for a move of a route that was found amid the others. A move
// on foot needs no cell to be empty but those that it passes through. Were it to
// claim the rest, a walker on a winding wire would wait at every turn until the
// one before it had passed on the next.
func ClaimAmid(t *motion.Timetable, m sim.Move, others *sim.Set) {
	if m.Count() > 1 || others.Has(m.From) || others.Has(m.To()) {
		Claim(t, m)
		return
	}
	t.Begin()
	t.Change(m.From, 0)
	t.Change(m.To(), 0)
	if m.IsConvex() {
		t.Cross(m.From.Neighbor(m.First), 0, 0)
	}
	for c := range lattice.Cells(View(m)) {
		if others.Has(c) {
			t.Rely(c, 0)
		}
	}
}

// A Pipeline overlaps the walks that a router found one after another.
type Pipeline struct {
	Steps     sim.Schedule
	timetable motion.Timetable
}

// Add puts each move of a walk amid the others into the earliest step that it can join.
func (p *Pipeline) Add(walk []sim.Move, others *sim.Set) {
	for _, m := range walk {
		ClaimAmid(&p.timetable, m, others)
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
