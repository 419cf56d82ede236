package labeled

import (
	"math"
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A comb is a planar shape whose teeth are two lines wide. Either line of a tooth
// can be put in any order while the other stays and carries it.
type comb struct {
	cells []sim.Cell
	// lines holds those on the one side of the teeth, then those on the other.
	lines [2][]line
}

// A line is a row of cells, with a free lane on one side and a still row on the other.
type line struct {
	first       sim.Cell
	along, lane sim.Direction
	length      int
}

func (l line) cell(i int) sim.Cell { return l.first.Add(l.along.Offset().Scale(i)) }

// comb returns the one that is about square, with its teeth in a direction. It is
// empty if there are too few modules or too little room.
func (s *sorter) comb(along sim.Direction, normal sim.Axis) (c comb) {
	n := len(s.problem.Start)
	teeth := max(int(math.Round(math.Sqrt(float64(n)/6))), 2)
	width := 3*teeth - 1
	pairs := (n - width) / 2
	if pairs < 3*teeth || len(s.problem.Fixed) > 0 {
		return comb{}
	}
	across := (3 - along.Axis() - normal).Positive()
	origin := s.center((max(width, pairs/teeth+2) + 1) / 2).Sub(across.Offset().Scale(width / 2)).Sub(along.Offset().Scale((pairs/teeth + 1) / 2))
	spine := line{first: origin, along: across, length: n - 2*pairs}
	for i := range spine.length {
		c.cells = append(c.cells, spine.cell(i))
	}
	var lanes []sim.Cell
	for tooth := range teeth {
		for side, lane := range [2]sim.Direction{across.Opposite(), across} {
			l := line{spine.cell(3*tooth + side).Neighbor(along), along, lane, (pairs + tooth) / teeth}
			c.lines[side] = append(c.lines[side], l)
			for i := range l.length {
				c.cells, lanes = append(c.cells, l.cell(i)), append(lanes, l.cell(i).Neighbor(lane))
			}
		}
	}
	if slices.ContainsFunc(slices.Concat(c.cells, lanes), func(cell sim.Cell) bool { return !s.space.Open(cell) }) {
		return comb{}
	}
	return c
}

// arrange returns steps that give a line's cells the colours wanted, which are
// those that it has. It sorts from whichever end is quicker.
func (l line) arrange(have, want []sim.Color) sim.Schedule {
	places := map[sim.Color][]int{}
	for i, color := range want {
		places[color] = append(places[color], i)
	}
	goals, mirrored := make([]int, l.length), make([]int, l.length)
	for i, color := range have {
		goals[i], places[color] = places[color][0], places[color][1:]
		mirrored[l.length-1-i] = l.length - 1 - goals[i]
	}
	forward := l.insertionSort(goals)
	if backward := (line{l.cell(l.length - 1), l.along.Opposite(), l.lane, l.length}).insertionSort(mirrored); len(backward) < len(forward) {
		return backward
	}
	return forward
}

// insertionSort takes each module along the lane to its place among those ahead
// of it, which close up behind. A timetable lets many be under way at once.
func (l line) insertionSort(goals []int) (steps sim.Schedule) {
	var table motion.Timetable
	rail, back := l.lane.Opposite(), l.along.Opposite()
	// Each move has its support toward the still row, or is convex.
	move := func(m sim.Move) {
		table.Begin()
		for _, c := range [...]sim.Cell{m.From, m.From.Neighbor(m.First), m.To()} {
			table.Change(c, 0)
		}
		if m.IsConvex() {
			table.Rely(m.From.Neighbor(m.Second), 0)
		} else {
			table.Rely(m.From.Neighbor(rail), 0)
			table.Rely(m.To().Neighbor(rail), 0)
		}
		at := table.Earliest()
		if table.Book(at); at > len(steps) {
			steps = append(steps, nil)
		}
		steps[at-1] = append(steps[at-1], m)
	}
	above := func(i int) sim.Cell { return l.cell(i).Neighbor(l.lane) }
	for from := l.length - 2; from >= 0; from-- {
		to, goal := from, goals[from]
		for ; to+1 < l.length && goals[to+1] < goal; to++ {
			goals[to] = goals[to+1]
		}
		goals[to] = goal
		at := from
		if at == 0 && to > 0 {
			// With nothing behind it to stand on, it waits on the third module.
			move(sim.Convex(l.cell(0), l.lane, l.along))
			move(sim.Slide(above(1), l.along))
			move(sim.Slide(l.cell(1), back))
			move(sim.Convex(above(2), back, rail))
			at = 1
		}
		if at >= to {
			continue
		}
		move(sim.Convex(l.cell(at), l.lane, back))
		for ; at < to; at++ {
			move(sim.Slide(l.cell(at+1), back))
			move(sim.Slide(above(at-1), l.along))
		}
		move(sim.Convex(above(to-1), l.along, rail))
	}
	return steps
}
