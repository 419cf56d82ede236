package referee

import (
	"fmt"
	"testing"

	"cubeflow/internal/base/replay"
	"cubeflow/sim"
)

// partMoves is about a minute's work for a checker that floods the whole body.
const partMoves = 1_000_000

// JudgeInParts is Judge for a long schedule. It hands the checker a stretch at a
// time, in parallel subtests. Each starts in the target of the one before, so
// the checker accepts them all only if it would accept the whole.
func JudgeInParts(t *testing.T, problem sim.Problem, steps sim.Schedule) {
	t.Helper()
	t.Run("referee", func(t *testing.T) {
		done := 0
		for _, p := range split(problem, steps, partMoves) {
			t.Run(fmt.Sprintf("steps %d to %d", done+1, done+len(p.steps)), func(t *testing.T) {
				t.Parallel()
				Judge(t, p.problem, p.steps)
			})
			done += len(p.steps)
		}
	})
}

type part struct {
	problem sim.Problem
	steps   sim.Schedule
}

// split ends a part as soon as it has the given number of moves.
func split(problem sim.Problem, steps sim.Schedule, moves int) (parts []part) {
	modules := sim.NewSet(problem.Start)
	first, taken := 0, 0
	for i, step := range steps {
		if taken >= moves {
			before := problem
			before.Target = modules.Cells()
			parts = append(parts, part{before, steps[first:i]})
			problem.Start, first, taken = before.Target, i, 0
		}
		replay.Apply(modules, step)
		taken += step.Moves()
	}
	return append(parts, part{problem, steps[first:]})
}
