package exact

import "cubeflow/sim"

// tidy takes a legal schedule of single moves. It drops empty steps and rings
// of modules that only trade places, unless colours count, and writes rows of slides as runs.
func tidy(problem sim.Problem, steps sim.Schedule) sim.Schedule {
	var tidied sim.Schedule
	state := sim.NewState(problem)
	for _, step := range steps {
		chains, rings := splitChains(step)
		// A ring may be what lets another move through its corner.
		if problem.Rules.MatchColors || state.Apply(chains) != nil {
			chains = append(chains, rings...)
			_ = state.Apply(chains) // This is the step as given, which is legal.
		}
		if len(chains) > 0 {
			tidied = append(tidied, chains)
		}
	}
	return tidied
}

// splitChains follows each chain of moves from the cell that it empties. The
// moves that are left over form rings.
func splitChains(step sim.Step) (chains, rings sim.Step) {
	var pending sim.Grid[sim.Move]
	var refilled sim.Set
	for _, m := range step {
		pending.Put(m.From, m)
		refilled.Add(m.To())
	}
	for _, tail := range step {
		if refilled.Has(tail.From) {
			continue
		}
		for m, ok := tail, true; ok; m, ok = pending.Get(m.To()) {
			pending.Delete(m.From)
			if last := len(chains) - 1; m != tail && !m.IsConvex() && !chains[last].IsConvex() && chains[last].First == m.First {
				chains[last].Ahead++
			} else {
				chains = append(chains, m)
			}
		}
	}
	for _, m := range step {
		if pending.Has(m.From) {
			rings = append(rings, m)
		}
	}
	return chains, rings
}
