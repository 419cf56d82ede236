package labeled

import (
	"slices"

	"cubeflow/planner/task"
	"cubeflow/sim"
)

// onCombs sorts in a plane, where walkers cannot pass each other and would all queue
// in one lane. The modules form combs that point now this way, now that, and change
// places along the teeth.
func (s *sorter) onCombs(normal, first sim.Axis) (task.Result, error) {
	const mostStages = 8
	p := s.problem
	second := 3 - first - normal
	// Turning on moves the spine, whose modules cannot change places, to each side.
	turns := [4]sim.Direction{first.Positive(), second.Positive(), first.Positive().Opposite(), second.Positive().Opposite()}
	tracks := new(sim.Grid[int])
	for i, c := range p.Start {
		tracks.Put(c, i)
	}
	var combs []comb
	var stages []stage
	var changes []task.Result
	shape, all := p.Start, s.options
	for k := range mostStages {
		all.Report("sort", float64(k)/mostStages)
		s.options = all.Within(float64(k)/mostStages, float64(k)/mostStages)
		next := s.comb(turns[k%4], normal)
		if next.cells == nil {
			break
		}
		change, err := s.reshape(shape, next.cells, task.Quick)
		if err != nil {
			return task.Result{}, err
		}
		tracks.Carry(change.Steps...)
		combs, changes, stages = append(combs, next), append(changes, change), append(stages, next.stage(tracks))
		// Fewer than three stages seldom do, and on a large shape the try is costly.
		if shape = next.cells; k < 2 && len(shape) > 200 {
			continue
		}
		last, err := s.reshape(shape, p.Target, task.Quick)
		if err != nil {
			return task.Result{}, err
		}
		network := newNetwork(stages, p.StartColors, s.goalsByTrack(tracks, last.Steps))
		if !network.balance(s.ctx, s.random) {
			continue
		}
		var result task.Result
		for done, c := range combs {
			result.Append("spread", changes[done].Steps)
			result.Append("sort", c.pass(network, done))
		}
		result.Append("gather", last.Steps)
		return result, nil
	}
	return task.Result{}, task.ErrNotFound
}

func (c comb) stage(tracks *sim.Grid[int]) (lines stage) {
	for _, l := range slices.Concat(c.lines[:]...) {
		row := make([]int, l.length)
		for i := range row {
			row[i], _ = tracks.Get(l.cell(i))
		}
		lines = append(lines, row)
	}
	return lines
}

// pass arranges all lines on one side of the teeth at once, then the others.
func (c comb) pass(n *network, stage int) (steps sim.Schedule) {
	lines := n.stages[stage]
	for _, side := range c.lines {
		first := len(steps)
		for _, l := range side {
			for i, step := range l.arrange(n.colors(stage, lines[0]), n.colors(stage+1, lines[0])) {
				if first+i == len(steps) {
					steps = append(steps, nil)
				}
				steps[first+i] = append(steps[first+i], step...)
			}
			lines = lines[1:]
		}
	}
	return steps
}

// goalsByTrack returns the colour that each track must have when some last steps
// take it to the target. Those that may have any share out what is left over, and
// keep their own if they can.
func (s *sorter) goalsByTrack(tracks *sim.Grid[int], last sim.Schedule) []sim.Color {
	p := s.problem
	tracks = tracks.Clone()
	tracks.Carry(last...)
	goals, surplus := make([]sim.Color, len(p.Start)), map[sim.Color]int{}
	for i, c := range p.Target {
		track, _ := tracks.Get(c)
		goals[track] = p.GoalColors[i]
		if surplus[p.StartColors[i]]++; goals[track] != sim.NoColor {
			surplus[goals[track]]--
		}
	}
	var open []int
	for track, color := range p.StartColors {
		if goals[track] == sim.NoColor && surplus[color] > 0 {
			goals[track], surplus[color] = color, surplus[color]-1
		} else if goals[track] == sim.NoColor {
			open = append(open, track)
		}
	}
	for _, color := range p.StartColors {
		if surplus[color] > 0 {
			goals[open[0]], open, surplus[color] = color, open[1:], surplus[color]-1
		}
	}
	return goals
}
