package edit

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestPhasesStayWithTheirSteps(t *testing.T) {
	s := overTheEdge()
	tests := map[string]struct {
		scene scenes.Scene
		want  []sim.Phase
	}{
		"insert first":  {InsertStep(s, 0), []sim.Phase{{Name: "shift", Step: 1}, {Name: "drop", Step: 3}}},
		"delete first":  {DeleteStep(s, 0), []sim.Phase{{Name: "drop", Step: 1}}},
		"delete last":   {DeleteStep(s, 1), []sim.Phase{{Name: "shift", Step: 1}}},
		"merge":         {MergeSteps(s, 0), []sim.Phase{{Name: "shift", Step: 1}}},
		"delete all":    {DeleteStepsFrom(s, 0), nil},
		"replace moves": {SetStep(s, 0, nil), []sim.Phase{{Name: "shift", Step: 1}, {Name: "drop", Step: 2}}},
	}
	for name, test := range tests {
		var got []sim.Phase
		for _, phase := range test.scene.Phases {
			got = append(got, phase.Phase)
		}
		if !slices.Equal(got, test.want) || test.scene.Plan != nil {
			t.Errorf("%s: got %v with the note %v, want %v", name, got, test.scene.Plan, test.want)
		}
	}
}

func TestSplitLetsTheLeaderGoFirst(t *testing.T) {
	s := overTheEdge()
	slices.Reverse(s.Steps[1])
	for _, module := range []*sim.Cell{nil, {X: 1, Z: 1}, {X: 2, Z: 1}} {
		split := SplitStep(s, 1, module)
		if err := sim.Verify(t.Context(), split.Problem, split.Steps); err != nil || len(split.Steps) != 3 {
			t.Errorf("splitting at %v gave %d steps and error %v", module, len(split.Steps), err)
		}
		if merged := MergeSteps(split, 1); sim.Verify(t.Context(), merged.Problem, merged.Steps) != nil || len(merged.Steps) != 2 {
			t.Errorf("merging again gave %v", merged.Steps)
		}
	}
}

func TestANewMoveCutsTheRunItCrosses(t *testing.T) {
	up := sim.Slide(sim.At(-1, 0, 0), sim.PlusZ)
	got := WithMove(sim.Step{sim.Run(sim.Cell{}, sim.MinusX, 5)}, up)
	if want := (sim.Step{sim.Slide(sim.Cell{}, sim.MinusX), sim.Run(sim.At(-2, 0, 0), sim.MinusX, 3), up}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPushStopsBehindAModuleThatTurns(t *testing.T) {
	s := overTheEdge()
	frame := NewFrame(s.Problem, s.Start)
	if got := frame.Push(nil, frame.RowTail(sim.At(1, 0, 1), sim.PlusX), sim.PlusX); got != s.Steps[0][0] {
		t.Errorf("got %v, want the whole row", got)
	}
	frame = NewFrame(s.Problem, playerAt(t, s, 1).Cells())
	if got := frame.Push(s.Steps[1][:1], sim.At(1, 0, 1), sim.PlusX); got != s.Steps[1][1] {
		t.Errorf("got %v, want one slide", got)
	}
}

// Options takes a short cut, which must never hide or invent a legal move.
func TestOptionsAgreeWithTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := generate.Blob(14, rapid.Uint64().Draw(t, "seed"))
		frame := NewFrame(sim.Problem{Fixed: cells[:1]}, cells)
		var step sim.Step
		for range 12 {
			options := frame.Options(step, rapid.SampledFrom(cells).Draw(t, "module"))
			for _, option := range options {
				if want := frame.Check(WithMove(step, option.Move)); (want == nil) != (option.Violation == nil) {
					t.Fatalf("%v with %v: got %v, want %v", step, option.Move, option.Violation, want)
				}
			}
			if options[0].Violation == nil {
				step = WithMove(step, options[0].Move)
			}
		}
	})
}
