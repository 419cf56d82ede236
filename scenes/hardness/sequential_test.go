package hardness

import (
	"testing"

	"cubeflow/planner/exact"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// With one mover at a time, the makespan is the number of moves.
func TestFewestMovesShowTheSmallestCover(t *testing.T) {
	const climb = 17
	for _, test := range knownCovers() {
		construction := mustSetCover(t, test.sets, Lengths{Climb: climb})
		problem := construction.Scene().Problem
		problem.Rules.MaxMovers = 1
		fewest, err := exact.Plan(t.Context(), problem, task.Options{})
		if err != nil || !fewest.Optimal {
			t.Fatalf("%v: optimal %v, error %v", test.sets, fewest.Optimal, err)
		}
		given := mustSchedule(t, construction, test.smallest...)
		for _, steps := range []sim.Schedule{given, fewest.Steps} {
			if err := sim.Verify(t.Context(), problem, steps); err != nil {
				t.Errorf("%v: %v", test.sets, err)
			}
		}
		t.Logf("%v: %d moves at the least, %d by the smallest cover", test.sets, len(fewest.Steps), len(given))
		if saved := len(given) - len(fewest.Steps); saved < 0 || saved >= climb {
			t.Errorf("%v: the fewest moves are %d, and the smallest cover gives %d", test.sets, len(fewest.Steps), len(given))
		}
	}
}
