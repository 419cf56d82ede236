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
	steps     sim.Schedule
	timetable motion.Timetable
}

// add schedules a trip over still, which lacks the walker.
func (p *pipeline) add(t trip, still *sim.Set, links []sim.Cell) {
	table := &p.timetable
	table.Begin()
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
	for i, move := range t {
		if start+i > len(p.steps) {
			p.steps = append(p.steps, nil)
		}
		p.steps[start-1+i] = append(p.steps[start-1+i], move)
	}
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
