package planner

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestAutoNamesWhatMadeTheSteps(t *testing.T) {
	for seed := range uint64(4) {
		request := Request{Problem: sim.Problem{Start: generate.Tree(6, seed), Target: generate.Line(6)}, Options: task.Options{Seed: seed}}
		outcomes := map[string]Outcome{}
		for _, request.Planner = range []string{"auto", "flow", "exact"} {
			outcome, err := Run(t.Context(), request)
			if err != nil {
				t.Fatal(err)
			}
			outcomes[request.Planner] = outcome
		}
		auto, want := outcomes["auto"], "flow"
		if len(auto.Steps) < len(outcomes["flow"].Steps) {
			want = "exact"
		} else if !reflect.DeepEqual(auto.Steps, outcomes["flow"].Steps) {
			t.Errorf("seed %d: the steps are no better than flow's, yet others", seed)
		}
		if auto.Method != want || !auto.Optimal || len(auto.Steps) != len(outcomes["exact"].Steps) {
			t.Errorf("seed %d: got %s; want %s, with the optimum of %d", seed, auto.Summary(), want, len(outcomes["exact"].Steps))
		}
	}
}

func TestAutoClaimsNoProofThatItLacks(t *testing.T) {
	// The proof for this takes seconds.
	line := generate.Line(8)
	problem := sim.Problem{Start: line, Target: sim.Translated(generate.Block(8), sim.At(-3, 0, 0))}
	first, err := Run(t.Context(), Request{Problem: problem})
	if err != nil || first.Optimal || first.LowerBound >= len(first.Steps) {
		t.Fatalf("got %s and error %v", first.Summary(), err)
	}
	if second, _ := Run(t.Context(), Request{Problem: problem}); !reflect.DeepEqual(first.Result, second.Result) {
		t.Error("a second run gave another result")
	}
	for limit, want := range map[int]error{first.LowerBound - 1: task.ErrImpossible, len(first.Steps) - 1: task.ErrNotFound} {
		if _, err := Run(t.Context(), Request{Problem: problem, Options: task.Options{MaxSteps: limit}}); !errors.Is(err, want) {
			t.Errorf("within %d steps: got error %v, want %v", limit, err, want)
		}
	}
}

func TestAutoNamesTheMethodOfAnEarlySchedule(t *testing.T) {
	var methods []string
	request := Request{Problem: sim.Problem{Start: generate.Line(40), Target: generate.Block(40)}}
	request.Found = func(result task.Result) { methods = append(methods, result.Method) }
	if _, err := Run(t.Context(), request); err != nil || !reflect.DeepEqual(slices.Compact(methods), []string{"flow"}) {
		t.Errorf("the early schedules were by %q, with the error %v", methods, err)
	}
}
