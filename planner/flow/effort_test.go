package flow

import (
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestScheduleIsTheSameOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, test := range []struct {
		family string
		side   int
		effort task.Effort
	}{{"shift", 18, task.Normal}, {"maze-maze", 4, task.Normal}, {"rubble", 4, task.Normal}, {"bump", 2, task.Thorough}} {
		var first sim.Schedule
		for _, cores := range []int{1, 7} {
			runtime.GOMAXPROCS(cores)
			result, err := Plan(t.Context(), family(t, test.family, test.side), task.Options{Seed: 3, Effort: test.effort})
			if err != nil {
				t.Fatal(err)
			}
			if first != nil && !reflect.DeepEqual(first, result.Steps) {
				t.Errorf("%s: %d cores gave another schedule than one", test.family, cores)
			}
			first = result.Steps
		}
	}
}

// On ARM, the compiler fuses a product and a sum wherever it may.
func TestEveryProcessorRoundsAlike(t *testing.T) {
	if os.Getenv("CUBEFLOW_LONG") == "" {
		t.Skip("CUBEFLOW_LONG is not set")
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-S", "./...", "../internal/draft")
	build.Env = append(os.Environ(), "GOARCH=arm64")
	assembly, err := build.CombinedOutput()
	if err != nil || !regexp.MustCompile(`\tFMUL[SD]\t`).Match(assembly) {
		t.Fatalf("no assembly: %v", err)
	}
	for _, line := range regexp.MustCompile(`\(.*\)\tFN?M(ADD|SUB)[SD]`).FindAll(assembly, -1) {
		t.Errorf("fused: %s", line)
	}
}

func TestMoreEffortIsShorterAndShowsItsFinds(t *testing.T) {
	problem := family(t, "torus", 4)
	var makespans []int
	for _, effort := range task.Efforts() {
		var found []int
		result, err := Plan(t.Context(), problem, task.Options{Effort: effort, Found: func(r task.Result) {
			if err := sim.Verify(t.Context(), problem, r.Steps); err != nil {
				t.Error(err)
			}
			found = append(found, len(r.Steps))
		}})
		if err == nil {
			err = sim.Verify(t.Context(), problem, result.Steps)
		}
		if err != nil {
			t.Fatal(err)
		}
		slices.Reverse(found)
		if effort != task.Quick && (len(found) == 0 || !slices.IsSorted(found) || found[0] < len(result.Steps)) {
			t.Errorf("%v found %v, the last first, and ended with %d", effort, found, len(result.Steps))
		}
		makespans = append(makespans, len(result.Steps))
	}
	if quick, normal, thorough := makespans[0], makespans[1], makespans[2]; thorough > normal || normal > quick || thorough == quick {
		t.Errorf("got %v for rising efforts", makespans)
	}
}

func TestSearchEndsAtTheLowerBound(t *testing.T) {
	floor, row := generate.Box(9, 9, 1), sim.Translated(generate.Line(5), sim.At(0, 0, 1))
	problem := sim.Problem{Start: slices.Concat(floor, row), Target: slices.Concat(floor, sim.Translated(row, sim.At(1, 0, 0)))}
	p := newPortfolio(problem, 1, task.Options{Effort: task.Thorough})
	furthest := 0.0
	best, err := p.run(t.Context(), func(fraction float64) { furthest = fraction })
	if err != nil || len(best.head) != 1 || furthest > 0.3 || p.polishWork(best.head) > 0 {
		t.Errorf("got %d steps and %v, at %.2f of the search", len(best.head), err, furthest)
	}
}
