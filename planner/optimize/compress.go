package optimize

import (
	"cmp"
	"context"
	"slices"

	"cubeflow/planner/internal/draft"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

const (
	// batch is how many steps are read between two rounds of tidying.
	batch = 32
	// compressWork is the budget of all passes. The first may overdraw it.
	compressWork = 40_000_000
	mostPasses   = 8
)

// compress drops detours and takes moves to earlier steps, in passes, for as
// long as that pays.
func compress(ctx context.Context, problem sim.Problem, best task.Result, options task.Options) task.Result {
	meter := draft.NewMeter(func(int) bool { return ctx.Err() != nil })
	// The cost of a pass is about the moves times how far each may sink.
	depth := max(compressWork/8/max(best.Steps.Moves(), 1), 2*batch)
	low := 0.0
	for pass := 0; pass < mostPasses && len(best.Steps) > 0 && meter.Work() < compressWork && !meter.Stopped(); pass++ {
		high := (1 + low) / 2
		next := compressOnce(meter, problem, best, depth, options.Within(low, high))
		if !draft.Shorter(next.Steps, best.Steps) {
			break
		}
		gain := max(1-float64(len(next.Steps))/float64(len(best.Steps)), 1-float64(next.Steps.Moves())/float64(best.Steps.Moves()))
		if best, low = next, high; gain < 0.02 {
			break
		}
	}
	return best
}

// compressOnce reads a schedule into a draft, which stays short by closing up
// as it goes. If the meter stops, the steps not yet read follow unchanged.
func compressOnce(meter *draft.Meter, problem sim.Problem, given task.Result, depth int, options task.Options) task.Result {
	d := draft.New(meter, problem)
	if d.Stopped() {
		return given
	}
	var result task.Result
	phases := slices.Clone(given.Phases)
	slices.SortStableFunc(phases, func(a, b sim.Phase) int { return cmp.Compare(a.Step, b.Step) })
	read := 0
	for read < len(given.Steps) && !d.Stopped() {
		for ; len(phases) > 0 && phases[0].Step <= read+1; phases = phases[1:] {
			result.Phases = addPhase(result.Phases, sim.Phase{Name: phases[0].Name, Step: d.Makespan() + 1})
		}
		upTo := min(read+batch, len(given.Steps))
		if len(phases) > 0 {
			upTo = min(upTo, phases[0].Step-1)
		}
		first := d.Steps()
		for ; read < upTo && !d.Stopped(); read++ {
			d.Append(given.Steps[read])
		}
		// A detour may have begun in the batch before.
		d.Straighten(first - batch)
		d.Sink(first, depth)
		d.DropIdle(first - batch)
		d.Trim()
		options.Report("compress", float64(read)/float64(len(given.Steps)))
	}
	result.Steps = d.Schedule()
	for _, phase := range phases {
		phase.Step += len(result.Steps) - read
		result.Phases = addPhase(result.Phases, phase)
	}
	result.Steps = append(result.Steps, given.Steps[read:]...)
	result.Phases = within(result.Phases, len(result.Steps))
	return result
}
