package teleport

import (
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A pipeline overlaps trips that are legal one after another. Each starts at
// the earliest step from which it can run without a pause, such that:
//
//   - the modules it leans on have arrived, and leave only afterwards;
//   - the cells it crosses have been left, and no other walker is in them;
//   - when it sets out, its neighbours and the links between them are as they
//     were when it was planned.
//
// The last keeps the modules at rest connected, and walkers never lean on one
// another, so every step is legal.
type pipeline struct {
	timetable motion.Timetable
	// Until the end, a move takes only the byte for its legs.
	departures []departure
	legs       []uint8
	makespan   int
}

// A departure is a trip without its legs.
type departure struct {
	origin      sim.Cell
	step, moves int32
}

// schedule writes out the steps, in one block of memory.
func (p *pipeline) schedule() sim.Schedule {
	// How many more walkers each step has than the one before.
	more := make([]int32, p.makespan+1)
	for _, d := range p.departures {
		more[d.step-1]++
		more[d.step-1+d.moves]--
	}
	steps, room, walkers := make(sim.Schedule, p.makespan), make(sim.Step, len(p.legs)), int32(0)
	for i := range steps {
		walkers += more[i]
		steps[i], room = room[:0:walkers], room[walkers:]
	}
	legs := p.legs
	for _, d := range p.departures {
		at := d.origin
		for i, both := range legs[:d.moves] {
			move := sim.Move{From: at, First: sim.Direction(both >> 4), Second: sim.Direction(both & 15)}
			steps[int(d.step)-1+i], at = append(steps[int(d.step)-1+i], move), move.To()
		}
		legs = legs[d.moves:]
	}
	return steps
}

// add schedules a trip over still, which lacks the walker.
func (p *pipeline) add(t trip, still *sim.Set, links []sim.Cell) {
	table := &p.timetable
	table.Begin()
	table.Move(1, len(t))
	table.Change(t.origin(), 0)
	for _, d := range sim.Directions {
		table.Rely(t.origin().Neighbor(d), 0)
	}
	for _, c := range links {
		table.Rely(c, 0)
	}
	for i, move := range t {
		p.leanOnOldest(move, still, i)
		if move.IsConvex() {
			table.Cross(move.From.Neighbor(move.First), i, i)
		}
		if i < len(t)-1 {
			table.Cross(move.To(), i, i+1)
		} else {
			table.Change(move.To(), i)
		}
	}
	start := table.Earliest()
	table.Book(start)
	p.departures = append(p.departures, departure{t.origin(), int32(start), int32(len(t))})
	for _, move := range t {
		p.legs = append(p.legs, uint8(move.First<<4|move.Second))
	}
	p.makespan = max(p.makespan, start-1+len(t))
}

// leanOnOldest claims the support of a move whose modules were there first.
func (p *pipeline) leanOnOldest(move sim.Move, still *sim.Set, at int) {
	var best [2]sim.Cell
	bestTime := -1
	for a, b := range motion.Supports(move) {
		if !still.Has(a) || !still.Has(b) {
			continue
		}
		if ready := max(p.timetable.Changed(a), p.timetable.Changed(b)); bestTime < 0 || ready < bestTime {
			best, bestTime = [2]sim.Cell{a, b}, ready
		}
	}
	if p.timetable.Rely(best[0], at); best[1] != best[0] {
		p.timetable.Rely(best[1], at)
	}
}
