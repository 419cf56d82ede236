package snake

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/sim"
)

// rolesAfter replays the marks up to a number of steps.
func rolesAfter(marks []sim.RoleMark, steps int) map[sim.Cell]string {
	roles := map[sim.Cell]string{}
	for _, mark := range marks {
		for _, c := range mark.Cells {
			switch {
			case mark.After > steps:
			case mark.Role == "":
				delete(roles, c)
			default:
				roles[c] = mark.Role
			}
		}
	}
	return roles
}

func TestReversedHalfMirrorsPhasesAndRoles(t *testing.T) {
	const steps, before = 12, 4
	random := rand.New(rand.NewPCG(1, 6))
	var forward half
	forward.Append("grow", make(sim.Schedule, 5))
	forward.Append("sweep", make(sim.Schedule, steps-5))
	for i := range 3 * (steps - 1) {
		forward.Roles = append(forward.Roles, sim.RoleMark{
			After: 1 + i/3,
			Role:  []string{"", "spine", "skin"}[random.IntN(3)],
			Cells: []sim.Cell{sim.At(random.IntN(4), 0, 0), sim.At(random.IntN(4), 0, 0)},
		})
	}
	forward.clearRoles(steps)

	var result task.Result
	result.Append("reshape", make(sim.Schedule, before))
	appendReversed(&result, forward.Result)
	want := []sim.Phase{{Name: "reshape", Step: 1}, {Name: "un-sweep", Step: 5}, {Name: "un-grow", Step: 12}}
	if !slices.Equal(result.Phases, want) {
		t.Errorf("got phases %v, want %v", result.Phases, want)
	}
	for done := range steps + 1 {
		got, want := rolesAfter(result.Roles, before+steps-done), rolesAfter(forward.Roles, done)
		if !maps.Equal(got, want) {
			t.Errorf("%d steps from the end: got %v, want %v", done, got, want)
		}
	}
}

func TestTheNoticeNamesTheFallbackOfTeleport(t *testing.T) {
	unwound := task.Result{Phases: []sim.Phase{{Name: "grow", Step: 1}, {Name: "un-unwind", Step: 9}}}
	if said := smallMethod(unwound); strings.Contains(said, "corollary") || !strings.Contains(said, "line") {
		t.Errorf("got %q", said)
	}
}

func TestFrameTurnsItsAxisUp(t *testing.T) {
	for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
		f, c := frameFor(axis), sim.At(1, 2, 3)
		if f.direction(axis.Positive()) != sim.PlusZ || f.inverse().cell(f.cell(c)) != c {
			t.Errorf("the frame for %v takes %v to %v", axis, c, f.cell(c))
		}
	}
}
